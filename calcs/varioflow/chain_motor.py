"""The gear motor of the method `chain`."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Field, Limit, Part, Scope, choose, sizes_of
from calcs.methods.words import Cell, Expr, first_case, given, given_or, join, larger, one_of, or_blank, smaller, when
from calcs.varioflow import drives
from calcs.varioflow.chain_drive import Drive
from calcs.varioflow.chain_limit import ForceAtRealSpeed
from calcs.varioflow.conveyor import Conveyor
from calcs.varioflow.drives import CONVERTER, MOTORS, REXROTH
from calcs.varioflow.factors import VARIOFLOW
from calcs.varioflow.graphs import Graphs, Read, typed_or_read

FULL_POWER_UP_TO_C = 40
RATED_STARTS_PER_HOUR = 10
CONNECTING_GRAPH_ENDS_M_MIN = 25
_SLOW_CONVERTERS = [name for name in MOTORS.distinct("designation") if " 4-26 " in name]
_ABOVE_ANY_SPEED = 999
_PAGE, _CONVERTER_GRAPHS = VARIOFLOW.page("8-37"), VARIOFLOW.page("8-7")
_MORE_TORQUE = "Lighten the goods or split the conveyor. A slower motor, or the other maker's, may have more torque."


@dataclass(frozen=True, eq=False)
class _Speeds:
    slowest: Cell
    deviation: Cell


def choose_motor(
    sheet: Declaration, conveyor: Conveyor, drive: Drive, graphs: Graphs, force: Cell, torque: Cell
) -> Part:
    speed = conveyor.speed
    # Words for the remedies, filled in once there are candidates.
    either_side, too_weak = sheet.helper("speeds_either_side", ""), sheet.helper("too_weak_at_speed", "")
    advice = "Above 40 °C, enter the motor derating P_v/P_N from the catalog's graph."
    known_derating = typed_or_read(
        sheet, drive.derating, graphs.derating, conveyor.temperature, "f_T", advice, digits=3
    )
    derating = given_or(known_derating.value, 1)
    at_real_speed = ForceAtRealSpeed(sheet, conveyor, graphs.at_speed, force)

    def assess(motor: Part, scope: Scope) -> _Speeds:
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
        rated = scope.step(
            "rated_torque",
            drives.assured_torque_nm(speed, motor),
            Quantity("Rated torque", "M_N", "N·m"),
            source=MOTORS.source,
            how="from the table; with converter the lowest, but Rexroth's highest from 20 to 50 Hz",
        )
        available = scope.step(
            "motor_torque",
            rated * derating,
            Quantity("Torque after derating", "M_avail", "N·m"),
            source=_PAGE,
            listed=False,
        )
        has_converter = fastest > slowest
        on_the_graph = one_of(motor.designation, _SLOW_CONVERTERS) & (speed <= CONNECTING_GRAPH_ENDS_M_MIN)
        scope.check(
            Limit("Speed deviation", deviation, "≤", drive.speed_tolerance, source=MOTORS.source)
            .where(~has_converter)
            .never_governing()
            .or_fail(join("That motor runs at ", slowest, " m/min. ", too_weak, either_side)),
            Limit("Speed with converter", speed, "≤", fastest, "m/min", MOTORS.source)
            .and_at_least(slowest)
            .where(has_converter)
            .never_governing()
            .or_fail(
                join(
                    "That motor runs from ",
                    slowest,
                    " to ",
                    fastest,
                    " m/min. ",
                    too_weak,
                    "Enter a speed in that range.",
                )
            ),
            Limit("Drive torque", torque, "≤", available, "N·m", _PAGE)
            .or_fail(f"The motor is too weak. {_MORE_TORQUE}")
            .or_check(
                "The torque needed lies between the motor's lowest and highest. Read its torque at this speed "
                "from its maker's graph (Rexroth: p. 8-7).",
                where=torque <= motor.max_torque_nm * derating,
            ),
            Limit.that("Converter suits a connecting drive", on_the_graph, _CONVERTER_GRAPHS)
            .where(has_converter & drive.connects)
            .or_check(
                "For a connecting drive the catalog's graph has only the converter motor 4-26, up to 25 m/min. "
                "Confirm with Bosch Rexroth, or use a fixed speed."
            ),
        )
        at_real_speed.check(scope, slowest)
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
        remedy=_MORE_TORQUE,
    )
    either_side.expr = _speeds_either_side(sheet, speed, [each.slowest for each in motor.of_candidates])
    too_weak.expr = _too_weak_at_speed(drive, [each.deviation for each in motor.of_candidates])
    _compare_named_motor(sheet, drive)
    _check_rated_conditions(sheet, conveyor, known_derating)

    sheet.part("Gear motor", join(motor.designation, ": ", motor.motor_type, ", i = ", motor.ratio), 1)
    sheet.note(
        "Read F(v) at the motor's real speed where that is higher than the speed entered.",
        applies=(motor.steps.slowest > speed) & ~at_real_speed.is_checked,
    )
    sheet.ruling("motor-commas", "motor-choice")
    _describe_converter(sheet, drive, motor, speed)
    return motor


def _range_of(drive: Drive) -> list[tuple[Field, Expr]]:
    """Each input that narrows the choice, with the same figure of the motor that is named."""
    named = Part(MOTORS, drive.named_motor)
    return [(drive.maker, named.maker), (drive.frequency, named.frequency_hz), (drive.control, named.control)]


def _candidates(sheet: Declaration, drive: Drive) -> list[Expr]:
    # A default is no entry, so it gives way to the motor that is named.
    maker, frequency, control = (
        when(given(drive.named_motor) & ~field.entered, of_named, field) for field, of_named in _range_of(drive)
    )
    offered = sheet.helper("motor_range", join(maker, " ", frequency, " ", control))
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


def _speeds_either_side(sheet: Declaration, speed: Expr, speeds: Sequence[Cell]) -> Expr:
    """The remedy where a motor is not near the speed."""
    slower = [when(given(each), when(each <= speed, each, 0), 0) for each in speeds]
    faster = [when(given(each), when(each > speed, each, _ABOVE_ANY_SPEED), _ABOVE_ANY_SPEED) for each in speeds]
    below, above = sheet.helper("speed_below", larger(*slower)), sheet.helper("speed_above", smaller(*faster))
    speeds_there_are = first_case(
        [
            (below == 0, join("The lowest real speed is ", above)),
            (above == _ABOVE_ANY_SPEED, join("The highest real speed is ", below)),
        ],
        join("The real speeds on either side are ", below, " and ", above),
    )
    return or_blank(join(speeds_there_are, " m/min. Enter a real speed, or try the other maker or a converter."))


def _too_weak_at_speed(drive: Drive, deviations: Sequence[Cell]) -> Expr:
    """Where no motor suits, the nearest may miss the speed although others have it. Then the cause is their torque."""
    tolerance = when(drive.control == CONVERTER, 0, drive.speed_tolerance)
    some_have_it = smaller(*(given_or(each, _ABOVE_ANY_SPEED) for each in deviations)) <= tolerance
    words = "Every motor near the speed entered is too weak, unless you lighten the goods or split the conveyor. "
    return or_blank(when(~given(drive.named_motor) & some_have_it, words))


def _compare_named_motor(sheet: Declaration, drive: Drive) -> None:
    is_named = given(drive.named_motor)
    for (field, of_named), noun in zip(_range_of(drive), ("maker", "mains frequency", "speed control"), strict=True):
        unit = f" {field.declared.kind.unit}".rstrip()
        sheet.check(
            Limit.that(f"Named motor has the {noun} entered", of_named == field, MOTORS.source)
            .where(is_named & field.entered)
            .or_check(
                join(
                    *(f"The {noun} entered is ", field, f"{unit}, but that of ", drive.named_motor, " is ", of_named),
                    f"{unit}. Name another motor, or correct the entry.",
                )
            )
        )
    sheet.leave_out(
        "Named motor suits the mains",
        "To check it, enter the mains frequency.",
        applies=is_named & ~drive.frequency.entered,
    )


def _check_rated_conditions(sheet: Declaration, conveyor: Conveyor, derating: Read) -> None:
    hot = conveyor.temperature > FULL_POWER_UP_TO_C
    sheet.check(
        Limit.that("Motor derating is known", given(derating.value), _PAGE).where(hot).or_check(derating.why_blank)
    )
    sheet.leave_out(
        "Motor at more than 10 starts an hour",
        "The motors are rated for 10 starts an hour. Ask the motor's maker about more.",
        applies=conveyor.starts > RATED_STARTS_PER_HOUR,
    )
    sheet.note("The motors are rated for 8 h a day of even running, 10 starts an hour, up to 1000 m (p. 8-2…8-4).")
    sheet.ruling("motor-derating", applies=hot)


def _describe_converter(sheet: Declaration, drive: Drive, motor: Part, speed: Expr) -> None:
    has_converter = motor.control == CONVERTER
    sheet.step(
        "field_frequency",
        drives.field_frequency_hz(speed, motor.ratio),
        Quantity("Frequency from the converter", "f_FU", "Hz"),
        source=_CONVERTER_GRAPHS,
        applies=has_converter & (motor.maker == REXROTH),
        how="50 Hz at a motor speed of 1410 rpm, and in proportion",
        advisory=True,
    )
    sheet.note("A Rexroth motor with converter needs 380 to 500 V (p. 8-2…8-4).", applies=has_converter)
    sheet.note(
        "With converter, a Rexroth motor needs no separate fan above 15 Hz in normal use. "
        "Below 20 Hz, watch its heat (p. 8-7).",
        applies=has_converter,
    )
    sheet.unused(
        drive.speed_tolerance, "a motor with converter must have the speed in its range", applies=has_converter
    )
    sheet.ruling("converter-torque", applies=has_converter)
