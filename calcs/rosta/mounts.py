"""The isolation that mounts AB give, under a screen or under the frame of a feeder."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Chart, Declaration, Limit, Part, Scope
from calcs.methods.model import Series
from calcs.methods.words import Cell, Condition, Expr, given, when
from calcs.rosta import free
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import MOUNT_SERIES, family

MOUNTS = family("rosta_mounts", "Mounts for free-oscillating machines", "68–71", *MOUNT_SERIES)
MOUNT_COUNT = Quantity("Number of mounts", "z", at_least=4, multiple_of=2)
EXCITATION = Quantity("Exciting frequency", "f_err", "Hz")
LOWEST_FREQUENCY_RATIO = 3
_CHART_RATIOS = (1.5, 1.6, 1.8, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 12, 15)


@dataclass(frozen=True, eq=False)
class Tuning:
    excitation: Cell
    natural_frequency: Cell
    ratio: Cell


def check_isolation(
    scope: Scope, part: Part, mass: Expr, count: Expr, excitation: Cell, *, speed_known: Condition = True
) -> Tuning:
    page = ROSTA.page(67)
    rate = scope.step(
        "mount_rate", part.spring_rate_n_mm, Quantity("Vertical spring rate of one mount", "c_d", "N/mm"), digits=0
    )
    natural = scope.step("natural_frequency", free.rosta_frequency(count * rate, mass), digits=2)
    ratio = scope.step(
        "frequency_ratio",
        excitation / natural,
        Quantity("Frequency ratio", "r"),
        source=page,
        digits=2,
        applies=speed_known,
    )
    scope.check(
        Limit("Frequency ratio", ratio, "≥", LOWEST_FREQUENCY_RATIO, source=page)
        .lacking(when(speed_known, False, True), "Enter the motors' speed.")
        .or_fail("The machine runs too near the mounts' natural frequency.")
    )
    return Tuning(excitation, natural, ratio)


def show_isolation(sheet: Declaration, tuning: Tuning) -> None:
    isolation = sheet.step(
        "isolation", free.rosta_isolation(tuning.excitation, tuning.natural_frequency), advisory=True
    )
    curve = [round(free.rosta_isolation(ratio, 1), 3) for ratio in _CHART_RATIOS]
    ratio, percent = (when(given(isolation), value, 0) for value in (tuning.ratio, isolation))
    series: list[Series] = [
        ("Isolation", _CHART_RATIOS, curve),
        ("Lowest ratio allowed", [LOWEST_FREQUENCY_RATIO] * 2, [0, 100]),
        ("Operating point (at 0 without a speed)", [ratio], [percent]),
    ]
    sheet.chart(Chart("Isolation against frequency ratio", "lines", "Exciting over natural frequency", "%", series))
