"""The drive of the method `chain`: gear motor, slip clutch and length of chain."""

from dataclasses import dataclass
from itertools import product

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Field, Limit, Part, Scope, choose, sizes_of
from calcs.methods.words import Cell, Expr, given, given_or, join, one_of, when
from calcs.varioflow import drives, lengths
from calcs.varioflow.conveyor import IN_TABLE, Conveyor
from calcs.varioflow.drives import MOTORS
from calcs.varioflow.factors import VARIOFLOW

FULL_POWER_UP_TO_C = 40
CONNECTING_DRIVE = "connecting drive"
_PAGE = VARIOFLOW.page("8-37")
_REMEDY = "Reduce the force or the speed, or try another maker or a converter."


@dataclass(frozen=True, eq=False)
class Drive:
    unit: Field
    maker: Field
    frequency: Field
    control: Field
    speed_tolerance: Field
    derating: Field
    named_motor: Field


@dataclass(frozen=True, eq=False)
class _Speeds:
    slowest: Cell
    deviation: Cell


def ask_for_drive(sheet: Declaration) -> Drive:
    units = tuple(row.unit for row in lengths.UNITS.rows if row.teeth)
    derating = Quantity("Motor derating, from the graph", "P_v/P_N", above=0, at_most=1)
    motor = Text("Gear motor to check", MOTORS.distinct("designation"))
    return Drive(
        sheet.input("drive", Text("Drive", units), default=units[0]),
        sheet.input("motor_maker", drives.Maker, default="Rexroth"),
        sheet.input("mains_frequency", drives.Frequency, default=50),
        sheet.input("speed_control", drives.Control, default="fixed"),
        sheet.input("speed_tolerance", drives.SpeedTolerance, default=drives.DEFAULT_SPEED_TOLERANCE),
        sheet.input("motor_derating", derating, optional=True, hint="Needed above 40 °C"),
        sheet.input("named_motor", motor, optional=True, hint="Blank: the nearest that suits"),
    )


def _candidates(sheet: Declaration, drive: Drive) -> list[Expr]:
    offered = sheet.helper("motor_range", join(drive.maker, " ", drive.frequency, " ", drive.control))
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


def choose_motor(sheet: Declaration, conveyor: Conveyor, drive: Drive, force: Cell) -> Part:
    sheet.heading("Drive")
    torque = sheet.step("drive_torque", drives.vf_torque(force), digits=2)

    def assess(motor: Part, scope: Scope) -> _Speeds:
        slowest = scope.step("motor_min_speed", motor.min_speed_m_min, Quantity("Real speed, from", "v_min", "m/min"))
        fastest = scope.step("motor_max_speed", motor.max_speed_m_min, Quantity("Real speed, up to", "v_max", "m/min"))
        deviation = scope.step(
            "speed_deviation",
            drives.speed_deviation(conveyor.speed, slowest, fastest),
            Quantity("Share by which the real speed differs", "δ"),
            source=MOTORS.source,
            digits=3,
            how="distance of v from the motor's range, over v",
        )
        rated = scope.step("rated_torque", motor.torque_nm, Quantity("Rated torque", "M_N", "N·m"))
        available = scope.step(
            "motor_torque",
            rated * given_or(drive.derating, 1),
            Quantity("Torque after derating", "M_avail", "N·m"),
            source=_PAGE,
            listed=False,
        )
        scope.check(
            Limit("Speed deviation", deviation, "≤", drive.speed_tolerance, source=MOTORS.source).never_governing(),
            Limit("Drive torque", torque, "≤", available, "N·m", _PAGE).or_fail(f"The motor is too weak. {_REMEDY}"),
        )
        return _Speeds(slowest, deviation)

    motor = choose(
        sheet,
        "motor",
        "Gear motor",
        MOTORS,
        _candidates(sheet, drive),
        assess,
        named=drive.named_motor,
        nearest=lambda speeds: speeds.deviation,
        remedy=_REMEDY,
    )
    hot = conveyor.temperature > FULL_POWER_UP_TO_C
    sheet.check(
        Limit.that("Motor derating is known", given(drive.derating), _PAGE)
        .where(hot)
        .or_check("Above 40 °C, enter the motor derating P_v/P_N from the catalog's graph.")
    )

    sheet.part("Gear motor", join(motor.designation, ": ", motor.motor_type, ", i = ", motor.ratio), 1)
    sheet.note(
        "Read F(v) at the motor's real speed where that is higher than the speed entered.",
        applies=motor.steps.slowest > conveyor.speed,
    )
    sheet.note("The motors are rated for 8 h a day of even running, 10 starts an hour, up to 1000 m (p. 8-2…8-4).")
    sheet.note("A Rexroth motor with converter needs 380 to 500 V (p. 8-2…8-4).", applies=motor.control == "converter")
    sheet.ruling("motor-commas", "motor-choice")
    sheet.ruling("motor-derating", applies=hot)
    sheet.ruling("converter-torque", applies=motor.control == "converter")
    return motor


def count_links(sheet: Declaration, conveyor: Conveyor, drive: Drive, length: Cell) -> None:
    # The catalog does not say how a connecting drive's chain returns, and a table with the return strand has it twice.
    two_strands = (drive.unit != CONNECTING_DRIVE) & (conveyor.return_strand != IN_TABLE)
    fittings = lengths.vf_unit_length(drive.unit) + lengths.vf_unit_length("return unit")
    chain_length = sheet.step(
        "chain_length", lengths.vf_chain_length(length, fittings), digits=2, applies=two_strands, advisory=True
    )
    links = sheet.step("links", lengths.vf_links(chain_length), digits=0, advisory=True)
    system = when(given(conveyor.width), join(", VF S ", conveyor.width))
    sheet.part("Chain links, about", join(conveyor.chain_type, " chain", system), links)
    sheet.ruling("link-pitch", applies=given(links))


def advise_slip_clutch(
    sheet: Declaration, conveyor: Conveyor, drive: Drive, length: Cell, force: Cell, allowed_force: Cell
) -> None:
    takes_clutch = one_of(drive.unit, ("transmission drive", CONNECTING_DRIVE))
    clutch = sheet.step(
        "slip_clutch",
        drives.vf_clutch_advised(conveyor.speed, length, conveyor.chain_type),
        applies=takes_clutch,
        advisory=True,
        how="advised for cleats, below 10 m/min, or below 20 m",
    )
    lowest = sheet.step("clutch_setting", drives.vf_clutch_setting(force), applies=takes_clutch, advisory=True)
    protects = Quantity("Slip torque that still protects the chain", "", "N·m")
    sheet.step("clutch_limit", drives.vf_torque(allowed_force), protects, applies=given(lowest), advisory=True)
    sheet.note(
        "The slip clutch is set between 10 and 70 N·m. It does not protect people, "
        "and must not slip for long (p. 8-9).",
        applies=given(clutch),
    )
