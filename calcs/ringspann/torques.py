"""Selection torques of backstops and overrunning clutches, and the life of an indexing freewheel."""

from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.errors import InvalidValueError, OutOfRangeError
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import first
from calcs.core.maths import at_most, given, given_or

FREEWHEELS = catalogs.catalog("freewheels")
FACTORS = catalogs.table("ringspann_selection_factors")
DRIVERS = catalogs.table("ringspann_operating_factors")

TORQUE_PER_KW_AT_1_RPM = 9550
BACKSTOP_FACTOR = 1.75
GRAVITY_M_S2 = 9.81
SECONDS_PER_HOUR = 3600
STEEPEST_BELT_DEG = FACTORS.rows[FACTORS.column("installation").count("belt") - 1].number("max_incline_deg")
LIFT_OFF_SHARE = 0.4
INDEXES_IN_A_LIFE = 1e8
MOST_INDEXES_PER_MIN = 800

MotorPower = Annotated[float, Quantity("Rated power of one motor", "P_0", "kW", above=0)]
ShaftSpeed = Annotated[float, Quantity("Speed of the backstop's shaft", "n_SP", "rpm", above=0)]
ClutchSpeed = Annotated[float, Quantity("Speed of the clutch while driving", "n", "rpm", above=0)]
Factor = Annotated[float, Quantity("Selection factor", "F", above=0, at_most=1)]
FactorSquared = Annotated[float, Quantity("Selection factor, squared", "F²", above=0, at_most=1)]
BackTorque = Annotated[float, Quantity("Static back torque of one drive", "M_L", "N·m", above=0)]
Installation = Annotated[str, Text("Kind of installation", FACTORS.distinct("installation"))]
Incline = Annotated[float, Quantity("Incline of a belt", "β", "°", at_least=0, at_most=90)]
LiftHeight = Annotated[float, Quantity("Lift height", "H", "m", above=0)]
Throughput = Annotated[float, Quantity("Throughput at full load", "Q", "t/h", above=0)]
Drives = Annotated[float, Quantity("Number of drives", "z", at_least=1, multiple_of=1)]
Driver = Annotated[str, Text("Driving machine", DRIVERS.distinct("driver"))]
OperatingFactor = Annotated[float, Quantity("Operating factor", "K", at_least=0.8, at_most=20)]
LiftOffSpeed = Annotated[float, Quantity("Lift-off speed", "n_lift", "rpm", above=0)]
SELECTION_TORQUE = Quantity("Selection torque", "M_A", "N·m")


def _factor(column: str, installation: str, incline_deg: float | None) -> float:
    if installation == "belt":
        if not given(incline_deg):
            raise InvalidValueError("incline_deg is blank, but a belt's factor depends on it")
        if not at_most(incline_deg, STEEPEST_BELT_DEG):
            raise OutOfRangeError(f"incline_deg is {incline_deg:g}°; the table ends at {STEEPEST_BELT_DEG:g}°")
    incline = given_or(incline_deg, 0)
    factor: float = first(
        FACTORS,
        column,
        lambda row: (row.installation == installation) & at_most(incline, row.max_incline_deg),
        otherwise="the table has no such row",
    )
    return factor


@equation("FW_F", Quantity("Selection factor", "F"), FACTORS.source, example=("belt", 8))
def fw_f(installation: Installation, incline_deg: Incline | None = None) -> float:
    """Selection factor F: lifting power over lifting power plus losses.

    A belt needs its incline, up to 15°. Between two rows the steeper one counts.
    """
    return _factor("f", installation, incline_deg)


@equation("FW_F2", Quantity("Selection factor, squared", "F²"), FACTORS.source, example=("belt", 8))
def fw_f2(installation: Installation, incline_deg: Incline | None = None) -> float:
    """Selection factor F² as the catalog prints it.

    A belt needs its incline, up to 15°. Between two rows the steeper one counts.
    """
    return _factor("f_squared", installation, incline_deg)


@equation("FW_LOAD_FLOW", Quantity("Load moved each second", "q", "kN/s"), FREEWHEELS.page(14), example=(3600,))
def fw_load_flow(throughput_t_h: Throughput) -> float:
    """The weight that a conveyor moves each second."""
    return throughput_t_h * GRAVITY_M_S2 / SECONDS_PER_HOUR


@equation("FW_PL", Quantity("Lifting power of one drive", "P_L", "kW"), FREEWHEELS.page(14), example=(80, 10, 2))
def fw_pl(
    lift_height_m: LiftHeight,
    load_kn_s: Annotated[float, Quantity("Load moved each second", "q", "kN/s", above=0)],
    drives: Drives = 1,
) -> float:
    """Lifting power of one drive at full load."""
    return lift_height_m * load_kn_s / drives


@equation(
    "FW_ML",
    Quantity("Static back torque of one drive", "M_L", "N·m"),
    FREEWHEELS.page(14),
    example=(400, 360, 0.78),
)
def fw_ml(
    lift_power_kw: Annotated[float, Quantity("Lifting power of one drive", "P_L", "kW", above=0)],
    shaft_speed_rpm: ShaftSpeed,
    f: Factor,
) -> float:
    """Static back torque of the load at the backstop's shaft."""
    return TORQUE_PER_KW_AT_1_RPM * f * lift_power_kw / shaft_speed_rpm


@equation("FW_BACKSTOP_MA", SELECTION_TORQUE, FREEWHEELS.page(14), example=(630, 360, 0.61))
def fw_backstop_ma(motor_power_kw: MotorPower, shaft_speed_rpm: ShaftSpeed, f_squared: FactorSquared) -> float:
    """Selection torque of a single backstop without torque limiter, from the motor's power."""
    return BACKSTOP_FACTOR * f_squared * TORQUE_PER_KW_AT_1_RPM * motor_power_kw / shaft_speed_rpm


@equation("FW_BACKSTOP_MA_LOAD", SELECTION_TORQUE, FREEWHEELS.page(14), example=(10000,))
def fw_backstop_ma_load(back_torque_nm: BackTorque) -> float:
    """Selection torque of a single backstop without torque limiter, from a known back torque."""
    return BACKSTOP_FACTOR * back_torque_nm


@equation("FW_CLUTCH_K", Quantity("Operating factor", "K"), DRIVERS.source, example=("direct-start motor",))
def fw_clutch_k(driver: Driver, end: Annotated[str, Text("End of the range", ("high", "low"))] = "high") -> float:
    """Operating factor K of an overrunning clutch: the high or low end of the driver's range."""
    column = "max_factor" if end == "high" else "min_factor"
    factor: float = first(DRIVERS, column, lambda row: row.driver == driver, otherwise="no such driver")
    return factor


@equation("FW_CLUTCH_MA", SELECTION_TORQUE, FREEWHEELS.page(14), example=(55, 1480, 2.5))
def fw_clutch_ma(motor_power_kw: MotorPower, shaft_speed_rpm: ClutchSpeed, operating_factor: OperatingFactor) -> float:
    """Selection torque of an overrunning clutch."""
    return operating_factor * (TORQUE_PER_KW_AT_1_RPM * motor_power_kw / shaft_speed_rpm)


@equation("FW_DRIVING_SPEED", Quantity("Highest driving speed", "n_max", "rpm"), FREEWHEELS.page(12), example=(700,))
def fw_driving_speed(lift_off_speed_rpm: LiftOffSpeed) -> float:
    """Highest driving speed of an overrunning clutch with lift-off X or Z."""
    return LIFT_OFF_SHARE * lift_off_speed_rpm


@equation("FW_INDEX_LIFE", Quantity("Life", "L_h", "h"), FREEWHEELS.page(103), example=(100,))
def fw_index_life(
    indexes_per_min: Annotated[float, Quantity("Indexing rate", "f", "1/min", above=0, at_most=MOST_INDEXES_PER_MIN)],
) -> float:
    """Life of an indexing freewheel that is loaded lightly enough to wear, not fatigue."""
    return INDEXES_IN_A_LIFE / (indexes_per_min * 60)
