"""The gear motor of the method `chain`: one that has the torque, as near as can be to the speed."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Field, Limit, Move, Part, Scope, choose, clear, lowest, rather, remedy
from calcs.methods.words import Cell, Expr, given, given_or, join, one_of
from calcs.varioflow import drives
from calcs.varioflow.chain.conveyor import Conveyor
from calcs.varioflow.chain.drive import Drive
from calcs.varioflow.chain.force_limit import ForceAtRealSpeed, Pull
from calcs.varioflow.chain.graphs import Graphs, typed_or_read
from calcs.varioflow.chain.motor_range import LIGHTEN, SpeedAdvice, advise_on_speed, compare_named_motor, offered_range
from calcs.varioflow.drives import CONVERTER, MOTORS, REXROTH
from calcs.varioflow.factors import VARIOFLOW

FULL_POWER_UP_TO_C = 40
RATED_STARTS_PER_HOUR = 10
CONNECTING_GRAPH_ENDS_M_MIN = 25
STRONGEST_UP_TO_M_MIN = 10  # a slower motor has no more torque
HIGHEST_TORQUE_NM = max(MOTORS.column("max_torque_nm"))
_SLOW_CONVERTERS = [name for name in MOTORS.distinct("designation") if " 4-26 " in name]
_RATINGS, _CONVERTER_GRAPHS, _TORQUE = (VARIOFLOW.page(page) for page in ("8-2…8-4", "8-7", "8-37"))


@dataclass(frozen=True, eq=False)
class _Speeds:
    slowest: Cell
    fastest: Cell
    deviation: Cell

    @property
    def has_converter(self) -> Expr:
        return self.fastest > self.slowest


@dataclass(frozen=True, eq=False)
class _Torque:
    """The torque that is needed, and what bears on every motor's."""

    needed: Cell
    pull: Pull
    derating: Expr
    advice: Cell


@dataclass(frozen=True, eq=False)
class _Assessed:
    deviation: Cell
    has_torque: Expr


def choose_motor(
    sheet: Declaration, conveyor: Conveyor, drive: Drive, graphs: Graphs, pull: Pull, torque_nm: Cell
) -> Part:
    """Choose or check the gear motor, and list it as a part."""
    speed = conveyor.speed
    derating = _derate_for_heat(sheet, conveyor, drive, graphs)
    torque = _Torque(torque_nm, pull, derating, _advise_on_torque(sheet, drive, speed, torque_nm, derating))
    offered = offered_range(sheet, drive)
    speed_advice = advise_on_speed(sheet, drive, offered, speed)
    at_real_speed = ForceAtRealSpeed(sheet, conveyor, graphs.at_speed, pull.force)

    def assess(motor: Part, scope: Scope) -> _Assessed:
        speeds = _real_speeds(scope, motor, speed)
        has_torque = _check_torque(scope, motor, speed, torque)
        on_speed = [
            *_fixed_speed_limits(drive, speeds, speed_advice),
            _converter_range_limit(speed, speeds, speed_advice),
            _connecting_drive_limit(motor, drive, speed, speeds),
            *at_real_speed.limits(scope, speeds.slowest),
        ]
        # Which of these apply depends on the motor's kind and speed, and so on the motor that is named.
        scope.check(*(limit.on([drive.named_motor]) for limit in on_speed))
        return _Assessed(speeds.deviation, has_torque)

    motor = choose(
        sheet,
        "motor",
        "Gear motor",
        MOTORS,
        offered.designations,
        assess,
        named=drive.named_motor,
        prefer=[rather(lambda steps: steps.has_torque), lowest(lambda steps: steps.deviation)],
        how="of those that have the torque, the nearest in speed",
        remedy=remedy("", otherwise=torque.advice),
    )
    compare_named_motor(sheet, drive)
    sheet.part("Gear motor", join(motor.designation, ": ", motor.motor_type, ", i = ", motor.ratio), 1)
    sheet.ruling("motor-commas", "motor-choice")
    _state_rated_conditions(sheet, conveyor)
    _describe_converter(sheet, conveyor, drive, motor)
    return motor


def _derate_for_heat(sheet: Declaration, conveyor: Conveyor, drive: Drive, graphs: Graphs) -> Expr:
    """Return the factor P_v/P_N on the motor's torque (p. 8-37), or 1 while it is unknown."""
    advice = "Above 40 °C, enter the motor derating P_v/P_N from the catalog's graph."
    derating = typed_or_read(sheet, drive.derating, graphs.derating, conveyor.temperature, "f_T", advice, digits=3)
    is_hot = conveyor.temperature > FULL_POWER_UP_TO_C
    sheet.check(
        Limit.that("Motor derating is known", given(derating.value), _TORQUE).where(is_hot).or_check(derating.why_blank)
    )
    sheet.ruling("motor-derating", applies=is_hot)
    return given_or(derating.value, 1)


def _advise_on_torque(sheet: Declaration, drive: Drive, speed: Field, torque_nm: Cell, derating: Expr) -> Cell:
    """Word the catalog's remedies for too little torque (p. 8-37)."""
    some_motor_has_it = torque_nm <= HIGHEST_TORQUE_NM * derating
    moves = remedy(
        "",
        Move(LIGHTEN),
        Move("take a slower motor").where(some_motor_has_it & (speed > STRONGEST_UP_TO_M_MIN)),
        Move("try the other maker").where(some_motor_has_it),
        clear(drive.named_motor, "leave the motor blank").where(some_motor_has_it),
        Move("cool the surroundings").where(derating < 1),
    )
    return sheet.helper("torque_advice", moves)


def _real_speeds(scope: Scope, motor: Part, speed: Field) -> _Speeds:
    """Look up the motor's real speeds (p. 8-5), and how far the speed entered lies from them."""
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
    return _Speeds(slowest, fastest, deviation)


def _check_torque(scope: Scope, motor: Part, speed: Field, torque: _Torque) -> Expr:
    """Hold the motor's torque against that needed (p. 8-37), and return whether it surely suffices."""
    rated = scope.step(
        "rated_torque",
        drives.assured_torque_nm(speed, motor),
        Quantity("Rated torque", "M_N", "N·m"),
        source=MOTORS.source,
        how="from the table; with converter the lowest, but Rexroth's highest from 20 to 50 Hz",
    )
    available = scope.step(
        "motor_torque",
        rated * torque.derating,
        Quantity("Torque after derating", "M_avail", "N·m"),
        source=_TORQUE,
        listed=False,
    )
    at_best = motor.max_torque_nm * torque.derating
    scope.check(
        Limit("Drive torque", torque.needed, "≤", available, "N·m", _TORQUE)
        .with_reserve()
        .or_fail(remedy("The motor is too weak.", otherwise=torque.advice))
        .or_check(torque.pull.doubt_of("The motor is too weak"), where=torque.pull.at_least(torque.needed) <= at_best)
        .or_check(
            "The torque needed lies between the motor's lowest and highest. Read its torque at this speed "
            "from its maker's graph (Rexroth: p. 8-7).",
            where=torque.needed <= at_best,
        )
    )
    return torque.needed <= available


def _fixed_speed_limits(drive: Drive, speeds: _Speeds, advice: SpeedAdvice) -> list[Limit]:
    """Hold a fixed speed to the tolerance. The catalog sets none, so only one that the user enters can fail."""
    tolerance, runs_at = drive.speed_tolerance, join("That motor runs at ", speeds.slowest, " m/min.")
    return [
        Limit("Speed deviation", speeds.deviation, "≤", drives.DEFAULT_SPEED_TOLERANCE)
        .where(~speeds.has_converter & ~tolerance.entered)
        .ours("speed-tolerance", join(runs_at, " ", advice.fixed)),
        Limit("Speed within the tolerance entered", speeds.deviation, "≤", tolerance, source=MOTORS.source)
        .where(~speeds.has_converter & tolerance.entered)
        .never_governing()
        .or_fail(remedy(runs_at, otherwise=advice.fixed)),
    ]


def _converter_range_limit(speed: Field, speeds: _Speeds, advice: SpeedAdvice) -> Limit:
    """Keep a motor with converter within its printed range of speeds (p. 8-5)."""
    runs_from = join("That motor runs from ", speeds.slowest, " to ", speeds.fastest, " m/min.")
    return (
        Limit("Speed with converter", speed, "≤", speeds.fastest, "m/min", MOTORS.source)
        .and_at_least(speeds.slowest)
        .where(speeds.has_converter)
        .never_governing()
        .or_fail(remedy(runs_from, otherwise=advice.with_converter))
        .or_check(join(runs_from, " SEW has the speed: enter that maker."), where=advice.other_maker_has_it)
    )


def _connecting_drive_limit(motor: Part, drive: Drive, speed: Field, speeds: _Speeds) -> Limit:
    """Keep a connecting drive's converter to the one graph that p. 8-7 has for it."""
    on_the_graph = one_of(motor.designation, _SLOW_CONVERTERS) & (speed <= CONNECTING_GRAPH_ENDS_M_MIN)
    return (
        Limit.that("Converter suits a connecting drive", on_the_graph, _CONVERTER_GRAPHS)
        .where(speeds.has_converter & drive.connects)
        .or_check(
            "For a connecting drive the catalog's graph has only the converter motor 4-26, up to 25 m/min. "
            "Confirm with Bosch Rexroth, or use a fixed speed."
        )
    )


def _state_rated_conditions(sheet: Declaration, conveyor: Conveyor) -> None:
    """Say what the motors' figures assume, and how a motor is connected."""
    sheet.leave_out(
        "Motor at more than 10 starts an hour",
        "The motors are rated for 10 starts an hour. Ask the motor's maker about more.",
        applies=conveyor.starts > RATED_STARTS_PER_HOUR,
    )
    sheet.note(
        "The motors are rated for 8 h a day of even running, 10 starts an hour, up to 1000 m, and their "
        f"gears at 20 °C. Wire the thermal contact to an overload switch (p. {_RATINGS.page}). The real speed "
        "varies with the load, the voltage and the motor's tolerance (p. 8-5)."
    )


def _describe_converter(sheet: Declaration, conveyor: Conveyor, drive: Drive, motor: Part) -> None:
    """Give the converter's frequency, and what the catalog asks of a motor with one."""
    has_converter = motor.control == CONVERTER
    sheet.step(
        "field_frequency",
        drives.field_frequency_hz(conveyor.speed, motor.ratio),
        Quantity("Frequency from the converter", "f_FU", "Hz"),
        source=_CONVERTER_GRAPHS,
        applies=has_converter & (motor.maker == REXROTH),
        how="50 Hz at a motor speed of 1410 rpm, and in proportion",
        advisory=True,
    )
    sheet.note(f"A Rexroth motor with converter needs 380 to 500 V (p. {_RATINGS.page}).", applies=has_converter)
    sheet.note(
        "With converter, a Rexroth motor needs no separate fan above 15 Hz in normal use. "
        "Below 20 Hz, watch its heat (p. 8-7).",
        applies=has_converter,
    )
    sheet.note(
        "A converter eases the starts, but the catalog gives no figure for that, so c_B is taken in full (p. 8-18).",
        applies=has_converter & (conveyor.starts > 1),
    )
    sheet.unused(
        drive.speed_tolerance, "a motor with converter must have the speed in its range", applies=has_converter
    )
    sheet.ruling("converter-torque", applies=has_converter)
