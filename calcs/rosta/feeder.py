"""The method `feeder-au-do`."""

from calcs.core.expr import Expr, first_case
from calcs.core.kinds import Quantity
from calcs.core.lookup import Part
from calcs.core.maths import given
from calcs.methods import Declaration, Example, Limit, Method, Scope, select
from calcs.rosta import crank, free, machine, mounts, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import SERIES, SPEED_COLUMNS_RPM, sizes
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


def feeder_au_do() -> Method:
    sheet = Declaration("feeder-au-do", "Two-mass feeder on arms AU-DO, excited at its frame", ROSTA)
    frame = sheet.input("frame_mass", Quantity("Mass of the frame with its motors", "m₁", "kg", above=0))
    machine.declare_masses(sheet, "Mass of the empty trough")
    speed = sheet.input("speed", crank.Speed, label="Speed of the motors")
    stroke = sheet.input("stroke", free.Stroke)
    angle = sheet.input("throw_angle", ThrowAngle, default=30, hint="For the conveying speed")
    length = sheet.input(
        "trough_length",
        Quantity("Length of the trough", "L", "m", above=0),
        optional=True,
        hint="For the spacing of the arms",
    )
    named = machine.declare_named_size(sheet, sizes("AU-DO"), label="Arm to check")
    sheet.input("mounts", mounts.MOUNT_COUNT, default=4, label="Number of mounts under the frame")
    machine.declare_named_size(sheet, sizes("AB"), "named_mount", "Mount to check")

    sheet.heading("The machine")
    trough = machine.oscillating_mass(sheet, PAGE, Quantity("Oscillating mass of the trough", "m₂", "kg"))
    ratio = sheet.step("mass_ratio", frame / trough, Quantity("Mass ratio; ideally 3"), source=PAGE, digits=2)
    sheet.step("machine_factor", crank.rosta_k(stroke / 2, speed), source=PAGE, digits=2)
    machine.estimate_velocity(sheet, stroke / 2, speed, angle)
    reduced = sheet.step("reduced_mass", free.rosta_reduced_mass(frame, trough), digits=2)
    total = sheet.step(
        "total_rate",
        crank.rosta_ct(reduced, speed),
        Quantity("Spring rate at resonance", "c_f", "N/mm"),
        source=PAGE,
    )
    sheet.step(
        "needed_rate",
        total / crank.RESONANCE_TUNING,
        Quantity("Spring rate that the arms need", "", "N/mm"),
        source=PAGE,
    )
    sheet.check(
        Limit(
            "Mass ratio m₁/m₂",
            ratio,
            "≥",
            LOWEST_MASS_RATIO,
            source=PAGE,
            remedy="Make the frame at least twice as heavy as the trough.",
            governs=False,
        )
    )

    def assess(part: Part, scope: Scope) -> list[Limit]:
        rating = ratings.rosta_max_stroke(part.designation, speed)
        largest = scope.step("max_stroke", rating, source=ARMS.source, digits=0)
        rated = scope.step("rated_load", ratings.rosta_audo_load(part.designation, speed), digits=0)
        rate = scope.step("arm_rate", ratings.rosta_audo_cd(part.designation, speed), digits=0)
        count = scope.step(
            "arms",
            crank.rosta_arms_resonant(total, rate),
            Quantity("Number of arms, for resonance", "z"),
            source=PAGE,
            digits=0,
        )
        load = scope.step(
            "arm_load", crank.rosta_load(trough, count), Quantity("Load on each arm", "G", "N"), source=PAGE
        )
        return [
            Limit("Advised at this speed", holds=~Expr("isna", rating), source=ARMS.source),
            Limit("Stroke", stroke, "≤", largest, "mm", ARMS.source),
            Limit("Load", load, "≤", rated, "N", ARMS.source),
        ]

    arm = select(
        sheet,
        "size",
        "Arm",
        ARMS,
        sizes("AU-DO"),
        assess,
        named=named,
        remedy="Change the speed or the stroke.",
    )
    _declare_drive(sheet, length)
    mount = _select_mounts(sheet, frame + trough)
    machine.list_part(sheet, "Arm", arm, sheet["arms"])
    machine.list_part(sheet, "Mount under the frame", mount, sheet["mounts"])
    sheet.note("ROSTA asks to check a first design with AU-DO for you (p. 72).")
    sheet.ruling("theta-is-pi", "feeder-equations", "speed-columns", "arms-in-pairs")
    return sheet.finish(arm.designation, EXAMPLE)


def _declare_drive(sheet: Declaration, length: Expr) -> None:
    arms, rate, speed = sheet["arms"], sheet["arm_rate"], sheet["speed"]
    of_arms = sheet.step("arms_rate", arms * rate, Quantity("Spring rate of all arms", "Σc_d", "N/mm"), source=PAGE)
    force = sheet.step("exciter_force", free.rosta_exciter_force(arms, rate, sheet["stroke"]), digits=0)
    sheet.step(
        "motor_force",
        force / MOTORS,
        Quantity("Centrifugal force of each of two motors", "", "N"),
        source=PAGE,
        digits=0,
    )
    spacing = sheet.step(
        "arm_spacing",
        length / (arms / 2 - 1),
        Quantity("Spacing of the arms, at most", "", "m"),
        source=PAGE,
        digits=2,
        applies=given(length),
    )
    column = first_case(((speed <= rpm, rpm) for rpm in SPEED_COLUMNS_RPM[:-1]), SPEED_COLUMNS_RPM[-1])
    found = ~Expr("isna", arms)
    sheet.check(
        Limit(
            "Speed is near the table's",
            speed,
            "≥",
            NEAR_A_COLUMN * column,
            "rpm",
            ARMS.source,
            tolerated=True,
            advice="The arms' spring rate is known at 740, 980 and 1460 rpm only. Confirm it with ROSTA.",
            governs=False,
        ),
        Limit(
            "Runs below resonance",
            sheet["total_rate"],
            "<",
            of_arms,
            "N/mm",
            PAGE,
            applies=found,
            tolerated=True,
            advice="The nearest even number of arms is too soft. Adjust the masses or the speed.",
            governs=False,
        ),
        Limit(
            "Spacing of the arms",
            spacing,
            "≤",
            WIDEST_ARM_SPACING_M,
            "m",
            PAGE,
            applies=given(length) & found,
            tolerated=True,
            advice="The catalog spaces arms 1 to 1.5 m apart. Confirm that the trough is stiff enough.",
            governs=False,
        ),
    )


def _select_mounts(sheet: Declaration, mass: Expr) -> Part:
    count = sheet["mounts"]
    sheet.heading("The frame")
    load = sheet.step(
        "mount_load", crank.rosta_load(mass, count), Quantity("Load on each mount", "G", "N"), source=PAGE
    )
    excitation = sheet.step("excitation", sheet["speed"] / 60, mounts.EXCITATION, source=ROSTA.page(66), digits=2)

    def assess(part: Part, scope: Scope) -> list[Limit]:
        loads = machine.load_range_limits(scope, part, load, load, "mount_")
        return [*loads, mounts.isolation_limit(scope, part, mass, count, excitation)]

    mount = select(
        sheet,
        "mount_size",
        "Mount",
        SERIES["AB"],
        sizes("AB"),
        assess,
        named=sheet["named_mount"],
        remedy="Change the number of mounts.",
    )
    mounts.isolation_chart(sheet, mounts.declare_isolation(sheet, excitation))
    return mount
