"""The method `feeder-au-do`."""

from dataclasses import dataclass, replace

from calcs.core.kinds import Quantity
from calcs.core.maths import sin_deg
from calcs.methods import Choice, Declaration, Example, Field, Limit, Method, Part, Scope, choose
from calcs.methods.words import Cell, Expr, Number, first_case, given, in_catalog, larger, when
from calcs.rosta import crank, free, machine, mounts, ratings, resonance
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import SERIES, SERVED_UP_TO_RPM, SPEED_COLUMNS_RPM, sizes
from calcs.rosta.velocity import ThrowAngle

PAGE = ROSTA.page(73)
ARMS = SERIES["AU-DO"]
LOWEST_MASS_RATIO = 2
WIDEST_ARM_SPACING_M = 1.5
NEAR_A_COLUMN = 0.95
MOTORS = 2

EXAMPLE = Example(
    "feeder-au-do",
    "1.2 m trough of 30 kg on a 92 kg frame",
    {
        "frame_mass": 92,
        "empty_mass": 30,
        "material_mass": 8,
        "speed": 1460,
        "stroke": 4,
        "trough_length": 1.2,
    },
    PAGE,
    {
        "mass": 31.6,
        "mass_ratio": 2.9,
        "machine_factor": 5,
        "conveying_speed": (15, 0.6),  # 25 cm/s, read from a nomogram
        "total_rate": 550,
        "needed_rate": 611,
        "size": "AU-DO 27",
        "arm_rate": 155,
        "arms": 4,
        "arms_rate": 620,
        "motor_force": 620,
        "mount_load": 303,
        "mount_size": "AB 27",
    },
)


@dataclass(frozen=True, eq=False)
class _Arms:
    count: Cell
    rate: Cell


def feeder_au_do() -> Method:
    sheet = Declaration("feeder-au-do", "Two-mass feeder on arms AU-DO, excited at its frame", ROSTA)
    frame = sheet.input("frame_mass", Quantity("Mass of the frame with its motors", "m_1", "kg", above=0))
    masses = machine.ask_for_masses(sheet, "Mass of the empty trough")
    speed = sheet.input("speed", crank.Speed, label="Speed of the motors")
    stroke = sheet.input("stroke", free.Stroke)
    angle = sheet.input("throw_angle", ThrowAngle, default=30, hint="For the throw and the conveying speed")
    length = sheet.input(
        "trough_length",
        Quantity("Length of the trough", "L", "m", above=0),
        optional=True,
        hint="For the spacing of the arms",
    )
    named_arm = machine.ask_for_size(sheet, sizes("AU-DO"), label="Arm to check")
    mount_count = sheet.input(
        "mounts", replace(mounts.MOUNT_COUNT, symbol="z_M"), default=4, label="Number of mounts under the frame"
    )
    named_mount = machine.ask_for_size(sheet, sizes("AB"), "named_mount", "Mount to check")

    sheet.heading("The machine")
    trough = sheet.step(
        "mass", masses.oscillating, Quantity("Oscillating mass of the trough", "m_2", "kg"), source=PAGE
    )
    ratio = sheet.step(
        "mass_ratio", frame / trough, Quantity("Mass ratio; ideally 3", "m_1/m_2"), source=PAGE, digits=2
    )
    sheet.check(
        Limit("Mass ratio m₁/m₂", ratio, "≥", LOWEST_MASS_RATIO, source=PAGE)
        .or_fail("Make the frame at least twice as heavy as the trough.")
        .never_governing()
    )
    machine.check_coupling(sheet, masses)
    k = sheet.step("machine_factor", crank.rosta_k(stroke / 2, speed), source=PAGE, digits=2)
    _check_motion(sheet, k * sin_deg(angle), speed)
    machine.estimate_velocity(sheet, stroke / 2, speed, angle)
    reduced = sheet.step("reduced_mass", free.rosta_reduced_mass(frame, trough), digits=2)
    total = sheet.step(
        "total_rate", crank.rosta_ct(reduced, speed), _rate("Spring rate at resonance", "c_f"), source=PAGE
    )
    sheet.step(
        "needed_rate", total / crank.RESONANCE_TUNING, _rate("Spring rate that the arms need", "c_aim"), source=PAGE
    )

    def assess(arm: Part, scope: Scope) -> _Arms:
        rating = ratings.rosta_max_stroke(arm.designation, speed)
        largest = scope.step("max_stroke", rating, source=ARMS.source, digits=0)
        rated = scope.step("rated_load", ratings.rosta_audo_load(arm.designation, speed), digits=0)
        rate = scope.step("arm_rate", ratings.rosta_audo_cd(arm.designation, speed), digits=0)
        resonance.show_unrounded_arms(scope, total, rate, PAGE)
        by_load = scope.step(
            "arms_by_load", crank.rosta_arms_static(trough, rated), source=PAGE, digits=0, listed=False
        )
        count = scope.step(
            "arms",
            _count_arms(total, rate, by_load),
            Quantity("Number of arms, for resonance", "z"),
            source=PAGE,
            digits=0,
            how=f"{resonance.HOW_ARMS_ARE_ROUNDED}; at least 4; z_G if that is more and still reaches 80 %",
        )
        load = scope.step(
            "arm_load", crank.rosta_load(trough, count), Quantity("Load on each arm", "G", "N"), source=PAGE
        )
        scope.check(
            Limit.that("Advised at this speed", in_catalog(rating), ARMS.source).or_fail(
                "The catalog does not advise this arm at this speed. Use motors of 740, 980 or 1460 rpm that suit it."
            ),
            Limit("Stroke", stroke, "≤", largest, "mm", ARMS.source).or_fail(
                "The stroke is more than the arms allow at this speed. Reduce the stroke, or use slower motors."
            ),
            Limit("Load", load, "≤", rated, "N", ARMS.source).or_fail(
                "The arms that resonance needs cannot carry the trough. Make the frame heavier, or use faster motors."
            ),
        )
        _check_tuning(scope, count, rate, total)
        _check_spacing(scope, count, length)
        return _Arms(count, rate)

    arm = choose(
        sheet, "size", "Arm", ARMS, sizes("AU-DO"), assess, named=named_arm, remedy="Change the speed or the stroke."
    )
    _size_motors(sheet, arm.steps, stroke)
    mount = _choose_mounts(sheet, frame + trough, frame + masses.empty, speed, mount_count, named_mount)

    machine.list_part(sheet, "Arm", arm, arm.steps.count)
    machine.list_part(sheet, "Mount under the frame", mount, mount_count)
    sheet.unused(length, "the arm has no rating at this speed", applies=arm.found & ~in_catalog(arm.steps.count))
    sheet.note("ROSTA asks to check a first design with AU-DO for you (p. 72).")
    sheet.ruling("theta-is-pi", "feeder-equations", "speed-columns", "arms-in-pairs", "resonance-share")
    return sheet.finish(arm.designation, EXAMPLE)


def _rate(label: str, symbol: str) -> Quantity:
    return Quantity(label, symbol, "N/mm")


def _count_arms(total_rate: Cell, rate: Cell, by_load: Number) -> Number:
    """As many as resonance needs, or as many as the load needs while those still run near resonance."""
    tuned = crank.rosta_arms_resonant(total_rate, rate)
    still_tuned = resonance.share_percent(total_rate, by_load * rate) >= resonance.LOWEST_SHARE_PERCENT
    return larger(tuned, when(still_tuned, by_load, 0))


def _check_motion(sheet: Declaration, throw: Expr, speed: Field) -> None:
    *slower, fastest = SPEED_COLUMNS_RPM
    column = first_case(((speed <= SERVED_UP_TO_RPM[rpm], rpm) for rpm in slower), fastest)
    sheet.check(
        Limit("Speed is near the table's", speed, "≥", NEAR_A_COLUMN * column, "rpm").ours(
            "near-a-column", "The arms' spring rate is known at 740, 980 and 1460 rpm only. Confirm it with ROSTA."
        ),
        Limit("Material is thrown", throw, "≥", 1, source=ROSTA.page(51))
        .or_check("K·sin β is below 1, so the material slides. Raise the stroke, the speed or the angle.")
        .never_governing(),
    )


def _check_tuning(scope: Scope, count: Cell, rate: Cell, total_rate: Cell) -> None:
    of_arms = scope.step("arms_rate", count * rate, _rate("Spring rate of all arms", "Σc_d"), source=PAGE, listed=False)
    share = scope.step(
        "resonance_share",
        resonance.share_percent(total_rate, of_arms),
        Quantity("Share of resonance", "c_f/Σc_d", "%"),
        source=PAGE,
    )
    advice = "The frame's motion is not amplified. Make the trough and the frame heavier."
    scope.check(resonance.not_too_stiff(share, PAGE, advice).where(in_catalog(count)))


def _size_motors(sheet: Declaration, arms: _Arms, stroke: Field) -> None:
    force = sheet.step("exciter_force", free.rosta_exciter_force(arms.count, arms.rate, stroke), digits=0)
    of_each = Quantity("Centrifugal force of each of two motors", "F_z1", "N")
    sheet.step("motor_force", force / MOTORS, of_each, source=PAGE, digits=0)


def _check_spacing(scope: Scope, count: Cell, length: Field) -> None:
    spacing = scope.step(
        "arm_spacing",
        length / (count / 2 - 1),
        Quantity("Spacing of the arms, at most", "a", "m"),
        source=PAGE,
        digits=2,
        applies=given(length),
        listed=False,
    )
    scope.check(
        Limit("Spacing of the arms", spacing, "≤", WIDEST_ARM_SPACING_M, "m", PAGE)
        .where(in_catalog(count))
        .needing(length)
        .or_check("The catalog spaces arms 1 to 1.5 m apart. Confirm that the trough is stiff enough.")
        .never_governing()
    )


def _choose_mounts(
    sheet: Declaration, mass: Expr, empty_mass: Expr, speed: Field, count: Field, named: Field
) -> Choice[mounts.Tuning]:
    sheet.heading("The frame")
    load = sheet.step(
        "mount_load", crank.rosta_load(mass, count), Quantity("Load on each mount", "G_M", "N"), source=PAGE
    )
    empty_load = sheet.step(
        "empty_mount_load",
        crank.rosta_load(empty_mass, count),
        Quantity("Load on each mount, empty", "G_M,0", "N"),
        source=PAGE,
    )
    excitation = sheet.step("excitation", speed / 60, mounts.EXCITATION, source=ROSTA.page(66), digits=2)

    def assess(mount: Part, scope: Scope) -> mounts.Tuning:
        machine.check_load_range(scope, mount, empty_load, load, "Mount load", "mount_", stem="G_M,")
        rate = count * mounts.spring_rate(scope, mount)
        loaded, empty = (free.rosta_frequency(rate, each) for each in (mass, empty_mass))
        return mounts.check_isolation(scope, loaded, empty, excitation)

    remedy = "Change the number of mounts."
    mount = choose(sheet, "mount_size", "Mount", SERIES["AB"], sizes("AB"), assess, named=named, remedy=remedy)
    mounts.show_isolation(sheet, mount.steps)
    mounts.note_natural_frequency(sheet, mount, mount.steps)
    return mount
