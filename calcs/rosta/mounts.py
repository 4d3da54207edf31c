"""Choosing mounts AB, for a screen or for the frame of a feeder."""

from collections.abc import Sequence
from typing import Any

from calcs.core.expr import Cell, Expr, as_expr, attempt
from calcs.core.kinds import Quantity
from calcs.core.lookup import Part
from calcs.methods import Chart, Declaration, Limit, Scope
from calcs.rosta import free
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import MOUNT_SERIES, family

MOUNTS = family("rosta_mounts", "Mounts for free-oscillating machines", "68–71", *MOUNT_SERIES)
MOUNT_COUNT = Quantity("Number of mounts", "z", at_least=4, multiple_of=2)
EXCITATION = Quantity("Exciting frequency", "f_err", "Hz")
LOWEST_FREQUENCY_RATIO = 3
_CHART_RATIOS = (1.5, 1.6, 1.8, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 12, 15)


def isolation_limit(
    scope: Scope, part: Part, mass: Expr, mounts: Expr, excitation: Cell, *, lacks: Any = False
) -> Limit:
    page = ROSTA.page(67)
    rate = scope.step(
        "mount_rate",
        part.spring_rate_n_mm,
        Quantity("Vertical spring rate of one mount", "c_d", "N/mm"),
        digits=0,
    )
    natural = scope.step("natural_frequency", free.rosta_frequency(mounts * rate, mass), digits=2)
    ratio = scope.step(
        "frequency_ratio",
        excitation / natural,
        Quantity("Frequency ratio", "r"),
        source=page,
        digits=2,
        applies=~as_expr(lacks),
    )
    return Limit(
        "Frequency ratio",
        ratio,
        "≥",
        LOWEST_FREQUENCY_RATIO,
        source=page,
        lacks=lacks,
        advice="Enter the motors' speed.",
        remedy="The machine runs too near the mounts' natural frequency.",
    )


def declare_isolation(sheet: Declaration, excitation: Cell) -> Cell:
    return sheet.step("isolation", free.rosta_isolation(excitation, sheet["natural_frequency"]), advisory=True)


def isolation_chart(sheet: Declaration, isolation: Cell) -> None:
    curve = [round(free.rosta_isolation(ratio, 1), 3) for ratio in _CHART_RATIOS]
    # Until there is an operating point, its marker rests at the origin.
    point = [attempt(value + 0 * isolation, 0) for value in (sheet["frequency_ratio"], isolation)]
    series: list[tuple[str, Sequence[Any], Sequence[Any]]] = [
        ("Isolation", _CHART_RATIOS, curve),
        ("Lowest ratio allowed", [LOWEST_FREQUENCY_RATIO] * 2, [0, 100]),
        ("Operating point (at 0 without a speed)", point[:1], point[1:]),
    ]
    sheet.chart(Chart("Isolation against frequency ratio", "lines", "Exciting over natural frequency", "%", series))
