"""Conveying speed by micro-throw theory. This is an estimate of ours, not ROSTA's nomogram."""

import math
from typing import Annotated

from calcs.core.equations.equation import equation
from calcs.core.errors import OutOfRangeError
from calcs.core.kinds import Quantity
from calcs.core.lookup import interpolate
from calcs.core.maths import cos_rad, hypot, sin_deg, sin_rad, tan_deg
from calcs.core.solving import solve_rising
from calcs.rosta.crank import GRAVITY_M_S2, ROSTA, Radius, Speed, rosta_k
from catalogs import Table

LOWEST_THROW = 1.5  # ours: below it sliding, which the theory ignores, moves much of the material
HIGHEST_THROW = 3.3  # above it a flight outlasts one period
_LONGEST_FLIGHT = 1.01  # in periods; its throw factor is just above that
_TABLE_STEPS = 72
_FIRST_STEP = 36  # its throw factor is below the lowest
_SOURCE = ROSTA.page("52, 67")

ThrowAngle = Annotated[float, Quantity("Angle of the throw above the trough", "β", "°", above=0, below=90)]


def _throw_of_flight(flight: float) -> float:
    """Return the throw factor Γ at which the material flies for this share of a period."""
    phase = 2 * flight * math.pi
    return hypot(1, (cos_rad(phase) + phase**2 / 2 - 1) / (phase - sin_rad(phase)))


FLIGHTS = Table.of(
    "rosta_flight_times",
    "Flight time against throw factor (generated from micro-throw theory)",
    _SOURCE,
    (
        {"throw_factor": round(_throw_of_flight(flight), 12), "flight_squared": round(flight**2, 12)}
        for flight in (_LONGEST_FLIGHT * step / _TABLE_STEPS for step in range(_FIRST_STEP, _TABLE_STEPS + 1))
    ),
)


def _throw(radius_mm: float, speed_rpm: float, throw_angle_deg: float) -> float:
    throw = rosta_k(radius_mm, speed_rpm) * sin_deg(throw_angle_deg)
    if not LOWEST_THROW <= throw <= HIGHEST_THROW:
        raise OutOfRangeError(f"the throw factor K·sin β is {throw:.3g}; the estimate holds from 1.5 to 3.3")
    return throw


def _speed_m_min(flight_squared: float, speed_rpm: float, throw_angle_deg: float) -> float:
    frequency_hz = speed_rpm / 60
    return GRAVITY_M_S2 * flight_squared / (2 * frequency_hz * tan_deg(throw_angle_deg)) * 60


@equation(
    "ROSTA_VELOCITY",
    Quantity("Conveying speed (estimate, not ROSTA's)", "v", "m/min"),
    _SOURCE,
    example=(25, 420, 30),
)
def rosta_velocity(radius_mm: Radius, speed_rpm: Speed, throw_angle_deg: ThrowAngle = 30) -> float:
    """Estimate of the conveying speed by micro-throw theory; it is not ROSTA's.

    It holds while the throw factor K·sin β is from 1.5 to 3.3. β equals the arms' lean from the vertical.
    """
    flight = solve_rising(_throw_of_flight, _throw(radius_mm, speed_rpm, throw_angle_deg), _LONGEST_FLIGHT)
    return _speed_m_min(flight**2, speed_rpm, throw_angle_deg)


def _velocity_from_table(radius_mm: float, speed_rpm: float, throw_angle_deg: float) -> float:
    throw = _throw(radius_mm, speed_rpm, throw_angle_deg)
    return _speed_m_min(interpolate(FLIGHTS, "throw_factor", "flight_squared", throw), speed_rpm, throw_angle_deg)


rosta_velocity.approximate_natively(_velocity_from_table, accuracy=5e-4)
