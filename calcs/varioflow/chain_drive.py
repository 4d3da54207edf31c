"""The drive of the method `chain`: gear motor, slip clutch and length of chain."""

from itertools import product

from calcs.core.expr import Cell, Expr, attempt, join, when
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import Part
from calcs.core.maths import given, given_or
from calcs.methods import Declaration, Limit, Scope, select
from calcs.methods.selection import sizes_of
from calcs.varioflow import drives, lengths
from calcs.varioflow.drives import MOTORS
from calcs.varioflow.factors import VARIOFLOW

FULL_POWER_UP_TO_C = 40
CONNECTING_DRIVE = "connecting drive"
_PAGE = VARIOFLOW.page("8-37")
_REMEDY = "Reduce the force or the speed, or try another maker or a converter."


def declare_inputs(sheet: Declaration) -> None:
    drive_units = tuple(row.unit for row in lengths.UNITS.rows if row.teeth)
    sheet.input("drive", Text("Drive", drive_units), default=drive_units[0])
    sheet.input("motor_maker", drives.Maker, default="Rexroth")
    sheet.input("mains_frequency", drives.Frequency, default=50)
    sheet.input("speed_control", drives.Control, default="fixed")
    sheet.input("speed_tolerance", drives.SpeedTolerance, default=drives.DEFAULT_SPEED_TOLERANCE)
    derating = Quantity("Motor derating, from the graph", "P_v/P_N", above=0, at_most=1)
    sheet.input("motor_derating", derating, optional=True, hint="Needed above 40 °C")
    sheet.input(
        "named_motor",
        Text("Gear motor to check", MOTORS.distinct("designation")),
        optional=True,
        hint="Blank: the nearest that suits",
    )


def _candidates(sheet: Declaration) -> list[Expr]:
    offered = sheet.helper(
        "motor_range", join(sheet["motor_maker"], " ", sheet["mains_frequency"], " ", sheet["speed_control"])
    )
    ranges = product(*(MOTORS.distinct(column) for column in ("maker", "frequency_hz", "control")))
    groups = {
        f"{maker} {frequency:g} {control}": [
            row.designation
            for row in MOTORS.rows
            if (row.maker, row.frequency_hz, row.control) == (maker, frequency, control)
        ]
        for maker, frequency, control in ranges
    }
    return sizes_of(offered, groups)


def declare_drive(sheet: Declaration, force: Cell, allowed_force: Cell) -> Expr:
    """Returns the gear motor's designation."""
    speed, derating = sheet["speed"], sheet["motor_derating"]
    sheet.heading("Drive")
    torque = sheet.step("drive_torque", drives.vf_torque(force), digits=2)

    def assess(motor: Part, scope: Scope) -> list[Limit]:
        slowest = scope.step("motor_min_speed", motor.min_speed_m_min, Quantity("Real speed, from", "v_min", "m/min"))
        fastest = scope.step("motor_max_speed", motor.max_speed_m_min, Quantity("Real speed, up to", "v_max", "m/min"))
        deviation = scope.step(
            "speed_deviation",
            drives.speed_deviation(speed, slowest, fastest),
            Quantity("Share by which the real speed differs", "δ"),
            source=MOTORS.source,
            digits=3,
            how="distance of v from the motor's range, over v",
        )
        rated = scope.step("rated_torque", motor.torque_nm, Quantity("Rated torque", "M_N", "N·m"))
        available = scope.step(
            "motor_torque",
            rated * given_or(derating, 1),
            Quantity("Torque after derating", "M_avail", "N·m"),
            source=_PAGE,
            listed=False,
        )
        return [
            Limit(
                "Speed deviation",
                deviation,
                "≤",
                sheet["speed_tolerance"],
                source=MOTORS.source,
                governs=False,
            ),
            Limit(
                "Drive torque",
                torque,
                "≤",
                available,
                "N·m",
                _PAGE,
                remedy=f"The motor is too weak. {_REMEDY}",
            ),
        ]

    motor = select(
        sheet,
        "motor",
        "Gear motor",
        MOTORS,
        _candidates(sheet),
        assess,
        named=sheet["named_motor"],
        lowest="speed_deviation",
        remedy=_REMEDY,
    )
    hot = sheet["temperature"] > FULL_POWER_UP_TO_C
    sheet.check(
        Limit(
            "Motor derating is known",
            holds=given(derating),
            source=_PAGE,
            applies=hot,
            tolerated=True,
            advice="Above 40 °C, enter the motor derating P_v/P_N from the catalog's graph.",
        )
    )
    sheet.part("Gear motor", join(motor.designation, ": ", motor.motor_type, ", i = ", motor.ratio), 1)
    _declare_chain_and_clutch(sheet, force, allowed_force)
    sheet.note(
        "Read F(v) at the motor's real speed where that is higher than the speed entered.",
        applies=sheet["motor_min_speed"] > speed,
    )
    sheet.note("The motors are rated for 8 h a day of even running, 10 starts an hour, up to 1000 m (p. 8-2…8-4).")
    sheet.note("A Rexroth motor with converter needs 380 to 500 V (p. 8-2…8-4).", applies=motor.control == "converter")
    sheet.ruling("motor-commas", "motor-choice")
    sheet.ruling("motor-derating", applies=hot)
    sheet.ruling("converter-torque", applies=motor.control == "converter")
    return motor.designation


def _declare_chain_and_clutch(sheet: Declaration, force: Cell, allowed_force: Cell) -> None:
    drive, length = sheet["drive"], sheet["total_length"]
    sheet.heading("Chain length and slip clutch")
    # The catalog does not say how a connecting drive's chain returns, and a table with the return strand has it twice.
    two_strands = (drive != CONNECTING_DRIVE) & (sheet["return_strand"] != "in the table")
    fittings = lengths.vf_unit_length(drive) + lengths.vf_unit_length("return unit")
    chain_length = sheet.step(
        "chain_length",
        lengths.vf_chain_length(length, fittings),
        digits=2,
        applies=two_strands,
        advisory=True,
    )
    links = sheet.step("links", lengths.vf_links(chain_length), digits=0, advisory=True)
    sheet.part(
        "Chain links, about",
        join(
            sheet["chain_type"],
            " chain",
            when(given(sheet["chain_width"]), join(", VF S ", sheet["chain_width"])),
        ),
        links,
    )
    takes_clutch = (drive == "transmission drive") | (drive == CONNECTING_DRIVE)
    clutch = sheet.step(
        "slip_clutch",
        drives.vf_clutch_advised(sheet["speed"], length, sheet["chain_type"]),
        applies=takes_clutch,
        advisory=True,
        how="advised for cleats, below 10 m/min, or below 20 m",
    )
    lowest = sheet.step("clutch_setting", drives.vf_clutch_setting(force), applies=takes_clutch, advisory=True)
    protects = Quantity("Slip torque that still protects the chain", "", "N·m")
    sheet.step(
        "clutch_limit",
        drives.vf_torque(allowed_force),
        protects,
        applies=attempt(given(lowest), False),
        advisory=True,
    )
    sheet.note(
        "The slip clutch is set between 10 and 70 N·m. It does not protect people, "
        "and must not slip for long (p. 8-9).",
        applies=given(clutch),
    )
    sheet.ruling("link-pitch", applies=given(links))
