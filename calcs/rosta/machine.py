"""What the ROSTA methods share: masses, the conveying speed, naming a size, and lines of the parts list."""

from typing import Any

from calcs.core.expr import Cell, Expr, join, when
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import Part
from calcs.core.maths import given
from calcs.methods import Declaration, Limit, Scope
from calcs.rosta import crank
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import sizes
from calcs.rosta.velocity import rosta_velocity
from catalogs import Source

LARGEST_SWING_DEG = 5
BOTH_HANDS, RIGHT_HAND = "right and left", "right only"
SUPPORT_COUNT = Quantity("Number of arms", "z", at_least=crank.FEWEST_ARMS, multiple_of=2)
STROKE = Quantity("Stroke, peak to peak", "sw", "mm")


def declare_masses(sheet: Declaration, empty: str) -> None:
    sheet.input("empty_mass", crank.EmptyMass, label=empty)
    sheet.input("material_mass", crank.MaterialMass, hint="0 if it is already counted")
    sheet.input("coupling", crank.Coupling, default=crank.DEFAULT_COUPLING)


def oscillating_mass(sheet: Declaration, page: Source, kind: Quantity | None = None) -> Cell:
    mass = crank.rosta_mass(sheet["empty_mass"], sheet["material_mass"], sheet["coupling"])
    return sheet.step("mass", mass, kind, source=page)


def declare_named_size(
    sheet: Declaration, options: tuple[str, ...], name: str = "named_size", label: str = "Size to check"
) -> Cell:
    return sheet.input(name, Text(label, options), optional=True, hint="Blank: the smallest that suits")


def declare_series(sheet: Declaration, series: tuple[str, ...]) -> tuple[Cell, Cell]:
    """The inputs `series` and `named_size`. A named size goes before the series."""
    chosen = sheet.input("series", Text("Series", series), default=series[0])
    return chosen, declare_named_size(sheet, sizes(*series))


def declare_threads(sheet: Declaration, hint: str = "Both hands let an arm be adjusted") -> None:
    sheet.input("threads", Text("Threads of the heads", (BOTH_HANDS, RIGHT_HAND)), default=BOTH_HANDS, hint=hint)


def estimate_velocity(sheet: Declaration, radius: Any, speed: Expr, angle: Expr, *, applies: Any = True) -> None:
    velocity = sheet.step("conveying_speed", rosta_velocity(radius, speed, angle), applies=applies, advisory=True)
    sheet.note(
        "No conveying speed is estimated: micro-throw theory needs K·sin β above 1 and at most 3.3.",
        applies=when(applies, ~given(velocity), False),
    )
    sheet.ruling("velocity-estimate", applies=given(velocity))


def speed_limit(scope: Scope, part: Part, speed: Expr) -> Limit:
    top = scope.step("max_speed", part.max_speed_rpm, Quantity("Highest speed", "n_max", "rpm"), digits=0)
    return Limit("Speed", speed, "≤", top, "rpm", part.table.source)


def load_range_limits(scope: Scope, part: Part, lightest: Expr, heaviest: Expr, prefix: str = "") -> list[Limit]:
    """Mounts and hanging heads work only inside their load range."""
    least = scope.step(f"{prefix}min_load", part.min_load_n, Quantity("Least load of one", "G_min", "N"), digits=0)
    most = scope.step(f"{prefix}max_load", part.max_load_n, Quantity("Highest load of one", "G_max", "N"), digits=0)
    noun = "Mount load" if prefix else "Load"
    return [
        Limit(noun, heaviest, "≤", most, "N", part.table.source),
        Limit(f"{noun}, lower end", lightest, "≥", least, "N", part.table.source, governs=False),
    ]


def list_part(sheet: Declaration, role: str, part: Part, quantity: Any, *, applies: Any = True) -> None:
    item = when(part.on_request == "yes", f"{role} (on request)", role)
    sheet.part(item, part.designation, quantity, part.article, applies=applies)


def left_hand(part: Part) -> Part:
    return Part(part.table, join(part.designation, "L"))


def list_threaded_heads(sheet: Declaration, part: Part, arms: Expr, *, applies: Any = True) -> None:
    """Two heads and a rod for each arm."""
    both = sheet["threads"] == BOTH_HANDS
    list_part(sheet, "Head, right-hand thread", part, when(both, arms, 2 * arms), applies=applies)
    list_part(sheet, "Head, left-hand thread", left_hand(part), arms, applies=both & applies)
    sheet.part("Rod with nuts, by the customer", join("Threaded rod ", part.dim_m), arms, applies=applies)


def note_spring_rate_range(sheet: Declaration, speed: Expr) -> None:
    sheet.note(
        "The catalog's spring rates are measured at 300 to 600 rpm and ±5°.",
        applies=(speed < 300) | (speed > 600),
    )


def declare_crank(sheet: Declaration) -> tuple[Cell, Cell]:
    return sheet.input("radius", crank.Radius), sheet.input("speed", crank.Speed, label="Speed of the crank")


def declare_crank_steps(sheet: Declaration, page: Source) -> tuple[Cell, Cell]:
    """Mass, K, c_t, force and power. A counter mass, where there is one, oscillates too. Returns mass and K."""
    radius, speed = sheet["radius"], sheet["speed"]
    sheet.heading("The machine")
    if "counter_mass" in sheet.method.inputs:
        trough = crank.rosta_mass(sheet["empty_mass"], sheet["material_mass"], sheet["coupling"])
        counter = sheet["counter_mass"]
        mass = sheet.step("mass", when(given(counter), trough + counter, trough), source=page)
    else:
        mass = oscillating_mass(sheet, page)
    sheet.step("stroke", 2 * radius, STROKE, source=ROSTA.page(52))
    factor = sheet.step("machine_factor", crank.rosta_k(radius, speed), digits=2)
    sheet.step("total_rate", crank.rosta_ct(mass, speed))
    sheet.step("force", crank.rosta_force(mass, radius, speed), digits=0)
    sheet.step("power", crank.rosta_power(mass, radius, speed), digits=2)
    sheet.ruling("theta-is-pi")
    return mass, factor
