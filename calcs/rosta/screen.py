"""The method `screen-ab`."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Example, Field, Limit, Method, Part, Says, Scope, choose, compared, sizes_of
from calcs.methods.words import Cell, Expr, given, given_or, in_catalog, join, larger, or_blank, when
from calcs.rosta import crank, free, machine, mounts, ratings, screen_ends
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import MOUNT_SERIES, sizes
from calcs.rosta.velocity import ThrowAngle

PAGE = ROSTA.page(69)
LONGEST_SCREEN_M = 7
ADVISED_EXCITATION_HZ = (15, 50)
USUAL_K = (1, 10)
STROKE_TOLERANCE = 0.1
ENTER_THE_MOTION = "Enter the speed, and the stroke or working moment."
LIGHT_END_RATE = Quantity("Vertical spring rate of one at the lighter end", "c_v2", "N/mm")
CANDIDATES = {"AB": sizes("AB", "AB TWIN"), "AB TWIN": screen_ends.AB_50_TYPES, "AB-D": sizes("AB-D")}

EXAMPLE = Example(
    "screen-ab",
    "680 kg screen on 6 mounts",
    {"empty_mass": 680, "material_mass": 200, "mounts": 6, "series": "AB"},
    PAGE,
    {"mass": 720, "mount_load": 1177.2, "size": "AB 38"},
    ("screen_length", "throw_angle"),
)


@dataclass(frozen=True, eq=False)
class _Motion:
    known: Expr
    stroke: Cell
    empty_stroke: Cell


@dataclass(frozen=True, eq=False)
class _Mounting:
    at_light_end: Part
    tuning: mounts.Tuning
    preference: Expr


def screen_ab() -> Method:
    sheet = Declaration("screen-ab", "Free-oscillating screen on mounts AB, AB TWIN or AB-D", ROSTA)
    masses = machine.ask_for_masses(sheet, "Mass of the empty screen with its motors")
    support = screen_ends.ask_for_support(sheet)
    speed = sheet.input("speed", crank.Speed, optional=True, label="Speed of the motors")
    moment = sheet.input("working_moment", free.WorkingMoment, optional=True, hint="Gives the stroke")
    known_stroke = sheet.input(
        "known_stroke",
        free.Stroke,
        optional=True,
        label="Stroke, if known",
        hint="Loaded; used in place of the working moment",
    )
    length = sheet.input("screen_length", Quantity("Length of the screen", "L", "m", above=0), optional=True)
    angle = sheet.input("throw_angle", ThrowAngle, default=45, hint="For the conveying speed")
    series, named = machine.ask_for_series(sheet, MOUNT_SERIES)

    sheet.heading("The machine")
    mass = sheet.step("mass", masses.oscillating, source=PAGE)
    machine.check_coupling(sheet, masses)
    ends = screen_ends.load_the_ends(sheet, mass, masses.empty, support)
    motion = _find_motion(sheet, mass, masses.empty, speed, moment, known_stroke)
    excitation = sheet.step(
        "excitation", speed / 60, mounts.EXCITATION, source=ROSTA.page(66), digits=2, applies=given(speed)
    )
    _check_machine_factor(sheet, motion, speed)
    machine.estimate_velocity(sheet, motion.stroke / 2, speed, angle, applies=motion.known)
    sheet.unused(angle, "the conveying speed needs the speed and the stroke", applies=~motion.known)
    light_end = screen_ends.LightEnd(sheet, ends, support, named, speed)

    def assess(mount: Part, scope: Scope) -> _Mounting:
        other = light_end.mount(scope, mount)
        screen_ends.check_loads(scope, ends, mount, other)
        _check_stroke(scope, mount, motion, speed)
        rate = mounts.spring_rate(scope, mount)
        other_rate = scope.step("light_end_rate", other.spring_rate_n_mm, LIGHT_END_RATE, digits=0, listed=False)
        of_both_ends = ends.heavy.count * rate + ends.light.count * other_rate
        loaded = free.rosta_frequency(when(ends.uneven, of_both_ends, support.count * rate), mass)
        at_heavy_end = free.rosta_frequency(rate, ends.heavy.empty_mass_on_each)
        at_light_end = free.rosta_frequency(other_rate, ends.light.empty_mass_on_each)
        empty = when(ends.uneven, larger(at_heavy_end, at_light_end), at_heavy_end)
        tuning = mounts.check_isolation(scope, loaded, empty, excitation, speed_known=given(speed))
        # One size of the series goes first, then one of another series, then a mix; within each, the smallest.
        detour = when(other.designation != mount.designation, 200, when(mount.series != series, 100, 0))
        return _Mounting(other, tuning, detour + mount.max_load_n / 1000)

    mount = choose(
        sheet,
        "size",
        "Mount",
        mounts.MOUNTS,
        sizes_of(series, CANDIDATES),
        assess,
        named=named,
        remedy="Change the number of mounts, the series or the stroke.",
        nearest=lambda mounting: mounting.preference,
        how="the smallest suitable size of the series, or else of the AB 50 types",
    )
    mounts.show_isolation(sheet, mount.steps.tuning)
    sheet.check(
        Limit("Length of the screen", length, "≤", LONGEST_SCREEN_M, "m", ROSTA.page(66))
        .lacking(~given(length), "Enter the screen's length.")
        .or_fail("A free-oscillating screen this long bends, and stops conveying in places. Make it shorter.")
        .never_governing()
    )

    _list_mounts(sheet, mount, mount.steps.at_light_end, ends)
    sheet.unused(series, "the size that is named is of another series", applies=given(named) & (mount.series != series))
    sheet.note(
        "No size of the series suits, so the other AB 50 types were tried (p. 70).",
        applies=~given(named) & (mount.series != series),
    )
    mounts.note_natural_frequency(sheet, mount, mount.steps.tuning)
    slowest, fastest = ADVISED_EXCITATION_HZ
    outside_advice = (excitation < slowest) | (excitation > fastest)
    sheet.note("The catalog advises an excitation of 15 to 50 Hz (p. 66).", applies=outside_advice)
    sheet.note("Fit all mounts the same way round, the upper arm with the flow, and square to it within ±1° (p. 69).")
    sheet.ruling("excitation-advice", applies=outside_advice)
    sheet.ruling("screen-k", applies=motion.known)
    sheet.ruling("ab-d-article", "ab-d-header", "speed-columns", "isolation-claim", applies=mount.series == "AB-D")
    heavy_end, other_end = (
        mount.designation,
        given_or(or_blank(mount.steps.at_light_end.designation), mount.designation),
    )
    return sheet.finish(when(heavy_end == other_end, heavy_end, join(heavy_end, " + ", other_end)), EXAMPLE)


def _find_motion(
    sheet: Declaration, mass: Cell, empty_mass: Field, speed: Field, moment: Field, known_stroke: Field
) -> _Motion:
    page, of_moment = ROSTA.page(67), free.rosta_stroke(moment, mass)
    stroke = sheet.step(
        "stroke", given_or(known_stroke, of_moment), digits=2, applies=given(known_stroke) | given(moment)
    )
    # The same motors move less mass further.
    empty_stroke = sheet.step(
        "empty_stroke",
        stroke * mass / empty_mass,
        Quantity("Stroke of the empty screen", "sw₀", "mm"),
        source=page,
        digits=2,
        applies=given(stroke),
    )
    sheet.check(
        compared(
            "Known stroke",
            Says("the known stroke", known_stroke),
            Says("what the working moment gives", of_moment),
            safer="higher",
            advice="Correct one of them, or leave it blank.",
            unit="mm",
            tolerance=STROKE_TOLERANCE,
            ruling="known-stroke",
        )
    )
    return _Motion(given(speed) & given(stroke), stroke, empty_stroke)


def _check_machine_factor(sheet: Declaration, motion: _Motion, speed: Field) -> None:
    page, (lowest, highest) = ROSTA.page(67), USUAL_K
    loaded = sheet.step(
        "machine_factor", crank.rosta_k(motion.stroke / 2, speed), source=page, digits=2, applies=motion.known
    )
    empty = sheet.step(
        "empty_machine_factor",
        crank.rosta_k(motion.empty_stroke / 2, speed),
        Quantity("Machine factor of the empty screen", "K_0"),
        source=page,
        digits=2,
        applies=motion.known,
    )
    sheet.check(
        Limit("Machine factor", empty, "≤", highest)
        .not_checked(~motion.known, ENTER_THE_MOTION)
        .ours("screen-k-range", f"K is above {highest} on the empty screen. Reduce the speed or the stroke."),
        Limit("Machine factor, lower end", loaded, "≥", lowest)
        .where(motion.known)
        .ours("screen-k-range", f"K is below {lowest}, so the material is not thrown. Raise the speed or the stroke."),
    )


def _check_stroke(scope: Scope, mount: Part, motion: _Motion, speed: Field) -> None:
    rating = ratings.rosta_max_stroke(mount.designation, speed)
    rated = when(given(speed), in_catalog(rating), False)
    largest = scope.step("max_stroke", rating, digits=0, applies=rated)
    advice = when(motion.known, "AB-D has no stroke rating above 1500 rpm. Ask ROSTA.", ENTER_THE_MOTION)
    remedy = join(
        "The stroke of the empty screen is more than the mounts allow. Reduce the stroke or the working moment",
        when(mount.series == "AB-D", ", or take the series AB.", "."),
    )
    scope.check(
        Limit("Stroke", motion.empty_stroke, "≤", largest, "mm", ROSTA.page("67, 71"))
        .lacking(~(motion.known & rated), advice)
        .or_fail(remedy)
    )


def _list_mounts(sheet: Declaration, main: Part, at_light_end: Part, ends: screen_ends.Ends) -> None:
    heavy, light = ends.heavy.count, ends.light.count
    mixed = at_light_end.designation != main.designation
    machine.list_part(sheet, "Mount", main, heavy + light, applies=~mixed)
    machine.list_part(sheet, "Mount at the heavier end", main, heavy, applies=mixed)
    machine.list_part(sheet, "Mount at the lighter end", at_light_end, light, applies=mixed)
    sheet.note(
        join("The heavier end stands on ", heavy, " × ", main.designation),
        join(", and the lighter end on ", light, " × ", at_light_end.designation, "."),
        applies=mixed | (heavy != light),
    )
