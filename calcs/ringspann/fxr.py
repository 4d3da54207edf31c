"""Backstops FXR with torque limiter, for conveyors with several equal drives."""

from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import first
from calcs.core.maths import at_most, given_or
from calcs.ringspann.torques import (
    SELECTION_TORQUE,
    TORQUE_PER_KW_AT_1_RPM,
    BackTorque,
    FactorSquared,
    MotorPower,
    ShaftSpeed,
)
from catalogs import Row

FXR = catalogs.catalog("fxr")
FXRW = catalogs.table("ringspann_fxrw")

SAFETY_FACTOR = 1.2

ShaftDiameter = Annotated[float, Quantity("Shaft diameter", "d", "mm", above=0)]


@equation("FXR_MA", SELECTION_TORQUE, FXR.page(67), example=(630, 360, 0.61))
def fxr_ma(motor_power_kw: MotorPower, shaft_speed_rpm: ShaftSpeed, f_squared: FactorSquared) -> float:
    """Selection torque of one torque-limited backstop, from its motor's power.

    For two or more drives of equal power. The catalog's example:

    >>> round(fxr_ma(630, 360, 0.61))
    12234
    """
    return SAFETY_FACTOR * TORQUE_PER_KW_AT_1_RPM * f_squared * motor_power_kw / shaft_speed_rpm


@equation("FXR_MA_LOAD", SELECTION_TORQUE, FXR.page(67), example=(10000,))
def fxr_ma_load(back_torque_nm: BackTorque) -> float:
    """Selection torque of one torque-limited backstop, from the known back torque of its drive."""
    return SAFETY_FACTOR * back_torque_nm


@equation("FXR_SELECT", Text("Backstop"), FXRW.source, example=(12234, 360, 100))
def fxr_select(
    selection_torque_nm: Annotated[float, Quantity("Selection torque", "M_A", "N·m", above=0)],
    shaft_speed_rpm: ShaftSpeed | None = None,
    shaft_diameter_mm: ShaftDiameter | None = None,
) -> str:
    """The smallest FXRW whose slip torque, speed and bore suffice.

    >>> fxr_select(12234, 360)
    'FXRW 140-63 MX'
    """

    speed_rpm, diameter_mm = given_or(shaft_speed_rpm, 0.0), given_or(shaft_diameter_mm, 0.0)

    def suffices(size: Row) -> bool:
        return (
            at_most(selection_torque_nm, size.slip_torque_nm)
            & at_most(speed_rpm, size.max_speed_rpm)
            & at_most(diameter_mm, size.max_bore_mm)
        )

    reason = f"no FXRW has a slip torque of {selection_torque_nm:g} N·m with the speed and bore asked for"
    designation: str = first(FXRW, "designation", suffices, otherwise=reason)
    return designation
