"""Drive torque, gear motors, their currents and order data, overload, and the slip clutch."""

from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.equations.function import function
from calcs.core.errors import NoPartError
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import Part, first, highest, interpolate
from calcs.core.maths import at_most, larger, rounded
from calcs.core.number_text import plain
from calcs.varioflow.factors import VARIOFLOW
from calcs.varioflow.lengths import LINK_PITCH_M, UNITS
from catalogs import Row

MOTORS = catalogs.table("varioflow_gear_motors")
MOTOR_TYPES = catalogs.table("varioflow_motor_types")
SUPPLIES = catalogs.table("varioflow_supplies")
SEW_MOUNTING = catalogs.table("varioflow_sew_mounting")
OVERLOAD = catalogs.table("varioflow_overload_life")

PITCH_DIAMETER_MM = UNITS.rows[0].number("pitch_diameter_mm")  # the same for every drive
CHAIN_PER_TURN_M = UNITS.rows[0].number("teeth") * LINK_PITCH_M
DEFAULT_SPEED_TOLERANCE = 0.15
FIXED, CONVERTER, REXROTH = "fixed", "converter", "Rexroth"
CONVERTER_RPM_PER_HZ = 1410 / 50  # of both Rexroth motors with converter (p. 8-5)
FULL_TORQUE_FROM_HZ, FULL_TORQUE_TO_HZ = 20, 50
CLUTCH_SPEED_M_MIN = 10
CLUTCH_LENGTH_M = 20
LOWEST_CLUTCH_NM = 10
HIGHEST_CLUTCH_NM = 70
CLEATED = "cleated"

Force = Annotated[float, Quantity("Force in the chain", "F", "N", above=0)]
Torque = Annotated[float, Quantity("Torque needed", "M", "N·m", above=0)]
Speed = Annotated[float, Quantity("Chain speed", "v", "m/min", above=0)]
Maker = Annotated[str, Text("Maker of the gear motor", MOTORS.distinct("maker"))]
Frequency = Annotated[float, Quantity("Mains frequency", "f", "Hz", among=(50, 60))]
Control = Annotated[str, Text("Speed control", MOTORS.distinct("control"))]
SpeedTolerance = Annotated[float, Quantity("Share by which the real speed may differ", "δ_max", above=0, at_most=1)]
ChainType = Annotated[str, Text("Chain", ("flat", "static friction", CLEATED, "steel-coated"))]


@equation("VF_TORQUE", Quantity("Torque needed at the drive", "M", "N·m"), VARIOFLOW.page("8-36"), example=(339.8,))
def vf_torque(force_n: Force) -> float:
    """Torque that the drive needs for a force in the chain."""
    return force_n * PITCH_DIAMETER_MM / 1000 / 2


def speed_deviation(speed: float, slowest: float, fastest: float) -> float:
    """Return how far a speed lies outside a motor's range, as a share of it. It works on whole columns too."""
    outside = (speed < slowest) * (slowest - speed) + (speed > fastest) * (speed - fastest)
    return rounded(outside / speed, 9)


def field_frequency_hz(speed: float, ratio: float) -> float:
    """Return the frequency at which a Rexroth motor with converter gives a chain speed."""
    return rounded(speed * ratio / (CHAIN_PER_TURN_M * CONVERTER_RPM_PER_HZ), 9)


def assured_torque_nm(speed: float, motor: Row | Part) -> float:
    """Return the lowest printed torque, or the highest where p. 8-7 promises it. At a fixed speed they are equal."""
    field_hz = field_frequency_hz(speed, motor.ratio)
    is_full = (motor.maker == REXROTH) & (field_hz >= FULL_TORQUE_FROM_HZ) & (field_hz <= FULL_TORQUE_TO_HZ)
    torque_nm: float = motor.torque_nm + is_full * (motor.max_torque_nm - motor.torque_nm)
    return torque_nm


@equation("VF_MOTOR", Text("Gear motor"), MOTORS.source, example=(20, 22.5))
def vf_motor(
    speed_m_min: Speed,
    torque_nm: Torque,
    maker: Maker = "Rexroth",
    frequency_hz: Frequency = 50,
    control: Control = "fixed",
    speed_tolerance: SpeedTolerance = DEFAULT_SPEED_TOLERANCE,
) -> str:
    """The gear motor with enough torque whose real speed is nearest to the one wanted.

    A motor with converter must have the speed in its range, whatever the tolerance. It counts with its lowest
    torque, but Rexroth's with its full torque from 20 to 50 Hz.
    Above 40 °C, divide the torque needed by the motor's derating first. CC_PART gives the motor's figures.
    """

    def nearness(motor: Row) -> float:
        deviation = speed_deviation(speed_m_min, motor.min_speed_m_min, motor.max_speed_m_min)
        suits = (
            (motor.maker == maker)
            & (motor.frequency_hz == frequency_hz)
            & (motor.control == control)
            & at_most(torque_nm, assured_torque_nm(speed_m_min, motor))
            & at_most(deviation, speed_tolerance * (motor.control == FIXED))
        )
        score: float = suits * (2 - deviation)
        return score

    reason = f"no such gear motor gives {torque_nm:g} N·m near {speed_m_min:g} m/min"
    nearest = larger(highest(MOTORS, nearness), 1)  # a motor that suits scores at least 1
    designation: str = first(MOTORS, "designation", lambda motor: nearness(motor) >= nearest, otherwise=reason)
    return designation


@function("VF_MOTOR_CURRENT", Quantity("Rated current", "I", "A"), MOTOR_TYPES.source, example=(734, 400, 50))
def vf_motor_current(
    motor_type: Annotated[
        float,
        Quantity("Rexroth motor type", "type", among=tuple(map(float, MOTOR_TYPES.column("motor_type")))),
    ],
    voltage_v: Annotated[
        float, Quantity("Mains voltage", "U", "V", among=tuple(sorted(SUPPLIES.distinct("voltage_v"))))
    ],
    frequency_hz: Frequency = 50,
) -> float:
    """Typical current of a Rexroth motor at rated power. Its rating plate is binding."""
    column = first(
        SUPPLIES,
        "current_column",
        lambda row: (row.voltage_v == voltage_v) & (row.frequency_hz == frequency_hz),
        otherwise=f"the table has no {voltage_v:g} V at {frequency_hz:g} Hz",
    )
    current: float = first(
        MOTOR_TYPES,
        f"current_{plain(column)}_a",
        lambda row: row.motor_type == plain(motor_type),
        otherwise="no such type",
    )
    return current


@function("VF_SEW_ORDER", Text("Order data"), SEW_MOUNTING.source, example=("SEW 21 50Hz", "direct", "R"))
def vf_sew_order(
    motor: Annotated[str, Text("SEW gear motor", tuple(row.designation for row in MOTORS.rows if row.maker == "SEW"))],
    coupling: Annotated[
        str, Text("Direct (head, centre) or indirect (transmission) drive", SEW_MOUNTING.distinct("coupling"))
    ],
    motor_side: Annotated[str, Text("Side of the motor", SEW_MOUNTING.distinct("motor_side"))],
) -> str:
    """Order data for an SEW gear motor. Add the cable entry, voltage, thermal class and protection."""
    unit = next(row for row in MOTORS.rows if row.designation == motor)
    mounting = next(row for row in SEW_MOUNTING.rows if (row.coupling, row.motor_side) == (coupling, motor_side))
    return (
        f"{unit.motor_type}, i = {unit.ratio:.2f}, {unit.power_kw:g} kW, {unit.frequency_hz:g} Hz, "
        f"mounting position {mounting.mounting_position}, output {mounting.drive_output or 'as in the catalog'}, "
        f"terminal box {mounting.terminal_box_deg:g}°"
    )


@equation("VF_OVERLOAD_LIFE", Quantity("Remaining life", "", "%"), OVERLOAD.source, example=(10,))
def vf_overload_life(
    overload_percent: Annotated[float, Quantity("Overload", "x", "%", at_least=0, at_most=20)],
) -> float:
    """Life of an overloaded drive as a share of its normal life, interpolated."""
    return interpolate(OVERLOAD, "overload_percent", "life_percent", overload_percent)


@equation("VF_CLUTCH_ADVISED", Text("Slip clutch"), VARIOFLOW.page("8-9"), example=(20, 15, "flat"))
def vf_clutch_advised(
    speed_m_min: Speed,
    length_m: Annotated[float, Quantity("Length of the conveyor", "L", "m", above=0)],
    chain_type: ChainType = "flat",
) -> str:
    """Says "advised" or "optional": a slip clutch is advised for cleated chain, below 10 m/min, and below 20 m.

    It fits transmission drives and indirect connecting drives. It does not protect people.
    """
    if chain_type == CLEATED or speed_m_min < CLUTCH_SPEED_M_MIN or length_m < CLUTCH_LENGTH_M:
        return "advised"
    return "optional"


@equation(
    "VF_CLUTCH_SETTING",
    Quantity("Lowest setting of a slip clutch", "M_s,min", "N·m"),
    VARIOFLOW.page("8-9"),
    example=(339.8,),
)
def vf_clutch_setting(force_n: Force) -> float:
    """Lowest setting of the slip clutch, within its 10 to 70 N·m, that carries a force in the chain."""
    torque_nm = vf_torque(force_n)
    if torque_nm > HIGHEST_CLUTCH_NM:
        raise NoPartError(f"the drive needs {torque_nm:.3g} N·m, but the slip clutch ends at 70 N·m")
    return larger(LOWEST_CLUTCH_NM, torque_nm)
