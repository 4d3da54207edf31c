"""The method `screen-ab`."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Example, Field, Limit, Method, Part, Scope, choose, sizes_of
from calcs.methods.words import Cell, given, given_or, in_catalog, larger, smaller, when
from calcs.rosta import crank, free, machine, mounts, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import MOUNT_SERIES, sizes
from calcs.rosta.velocity import ThrowAngle

PAGE = ROSTA.page(69)
LONGEST_SCREEN_M = 7
ADVISED_EXCITATION_HZ = (15, 50)

EXAMPLE = Example(
    "screen-ab",
    "680 kg screen on 6 mounts",
    {"empty_mass": 680, "material_mass": 200, "mounts": 6, "series": "AB"},
    PAGE,
    {"mass": 720, "mount_load": 1177.2, "size": "AB 38"},
    ("screen_length", "throw_angle"),
)


@dataclass(frozen=True, eq=False)
class _Support:
    """The mounts, and how the mass lies on them."""

    count: Field
    heavy_end_share: Field
    heavy_end_count: Field


def screen_ab() -> Method:
    sheet = Declaration("screen-ab", "Free-oscillating screen on mounts AB, AB TWIN or AB-D", ROSTA)
    masses = machine.ask_for_masses(sheet, "Mass of the empty screen with its motors")
    support = _ask_for_support(sheet)
    speed = sheet.input("speed", crank.Speed, optional=True, label="Speed of the motors")
    moment = sheet.input("working_moment", free.WorkingMoment, optional=True, hint="Gives the stroke")
    known_stroke = sheet.input(
        "known_stroke", free.Stroke, optional=True, label="Stroke, if known", hint="Goes before the working moment"
    )
    length = sheet.input("screen_length", Quantity("Length of the screen", "L", "m", above=0), optional=True)
    angle = sheet.input("throw_angle", ThrowAngle, default=45, hint="For the conveying speed")
    series, named = machine.ask_for_series(sheet, MOUNT_SERIES)

    sheet.heading("The machine")
    mass = sheet.step("mass", masses.oscillating, source=PAGE)
    lightest, heaviest = _mount_loads(sheet, mass, support)
    stroke = sheet.step(
        "stroke",
        given_or(known_stroke, free.rosta_stroke(moment, mass)),
        digits=2,
        applies=given(known_stroke) | given(moment),
    )
    excitation = sheet.step(
        "excitation", speed / 60, mounts.EXCITATION, source=ROSTA.page(66), digits=2, applies=given(speed)
    )
    motion_known = given(speed) & given(stroke)
    sheet.step(
        "machine_factor", crank.rosta_k(stroke / 2, speed), source=ROSTA.page(67), digits=2, applies=motion_known
    )
    machine.estimate_velocity(sheet, stroke / 2, speed, angle, applies=motion_known)

    def assess(mount: Part, scope: Scope) -> mounts.Tuning:
        machine.check_load_range(scope, mount, lightest, heaviest)
        rating = ratings.rosta_max_stroke(mount.designation, speed)
        rated = when(given(speed), in_catalog(rating), False)
        largest = scope.step("max_stroke", rating, digits=0, applies=rated)
        advice = when(
            motion_known,
            "AB-D has no stroke rating above 1460 rpm. Ask ROSTA.",
            "Enter the speed, and the stroke or working moment.",
        )
        scope.check(
            Limit("Stroke", stroke, "≤", largest, "mm", ROSTA.page("67, 71")).lacking(~(motion_known & rated), advice)
        )
        return mounts.check_isolation(scope, mount, mass, support.count, excitation, speed_known=given(speed))

    candidates = sizes_of(series, {name: sizes(name) for name in MOUNT_SERIES})
    remedy = "Change the number of mounts, the series or the stroke."
    mount = choose(sheet, "size", "Mount", mounts.MOUNTS, candidates, assess, named=named, remedy=remedy)
    mounts.show_isolation(sheet, mount.steps)
    sheet.check(
        Limit("Length of the screen", length, "≤", LONGEST_SCREEN_M, "m", ROSTA.page(66))
        .lacking(~given(length), "Enter the screen's length.")
        .or_fail("A free-oscillating screen this long bends, and stops conveying in places.")
        .never_governing()
    )

    machine.list_part(sheet, "Mount", mount, support.count)
    slowest, fastest = ADVISED_EXCITATION_HZ
    outside_advice = (excitation < slowest) | (excitation > fastest)
    sheet.note("The catalog advises an excitation of 15 to 50 Hz (p. 66).", applies=outside_advice)
    sheet.note("Fit all mounts the same way round, the upper arm with the flow, and square to it within ±1° (p. 69).")
    sheet.ruling("excitation-advice", applies=outside_advice)
    sheet.ruling("screen-k", applies=motion_known)
    sheet.ruling("ab-d-article", "ab-d-header", "speed-columns", "isolation-claim", applies=mount.series == "AB-D")
    return sheet.finish(mount.designation, EXAMPLE)


def _ask_for_support(sheet: Declaration) -> _Support:
    count = sheet.input("mounts", mounts.MOUNT_COUNT)
    share = sheet.input(
        "heavy_end_share",
        Quantity("Share of the mass at the heavier end", "s", at_least=0.5, below=1),
        optional=True,
        hint="Such as 0.6; blank: all mounts alike",
    )
    heavy_count = sheet.input(
        "heavy_end_mounts",
        Quantity("Mounts at the heavier end", "z₁", at_least=2, multiple_of=1),
        optional=True,
        hint="Blank: half of them",
    )
    share.needed_with(heavy_count)
    return _Support(count, share, heavy_count)


def _load(label: str, symbol: str) -> Quantity:
    return Quantity(label, symbol, "N")


def _mount_loads(sheet: Declaration, mass: Cell, support: _Support) -> tuple[Cell, Cell]:
    """The lightest and the heaviest load on a mount."""
    page, share, uneven = ROSTA.page(67), support.heavy_end_share, given(support.heavy_end_share)
    at_heavy_end = given_or(support.heavy_end_count, support.count / 2)
    at_light_end = support.count - at_heavy_end
    mean = sheet.step(
        "mount_load", crank.rosta_load(mass, support.count), _load("Mean load on each mount", "G"), source=PAGE
    )
    heavy = sheet.step(
        "heavy_end_load",
        crank.rosta_load(share * mass, at_heavy_end),
        _load("Load on each at the heavier end", "G₁"),
        source=page,
        applies=uneven,
    )
    light = sheet.step(
        "light_end_load",
        crank.rosta_load((1 - share) * mass, at_light_end),
        _load("Load on each at the lighter end", "G₂"),
        source=page,
        applies=uneven,
    )
    sheet.check(
        Limit("Mounts at the lighter end", at_light_end, "≥", 2, source=page)
        .where(uneven)
        .or_fail("Each end needs at least two mounts.")
        .never_governing()
    )
    return (
        sheet.helper("lightest", when(uneven, smaller(heavy, light), mean)),
        sheet.helper("heaviest", when(uneven, larger(heavy, light), mean)),
    )
