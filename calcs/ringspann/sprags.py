"""Sprag geometry, and the choice of sprag type."""

from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.errors import InvalidValueError, OutOfRangeError
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import first
from calcs.core.maths import atan_deg, given, given_or, sqrt, tan_deg
from calcs.ringspann.torques import FREEWHEELS
from catalogs import Row

SPRAG_TYPES = catalogs.table("ringspann_sprag_types")

ClampingAngle = Annotated[float, Quantity("Clamping angle", "ε", "°", above=0, below=45)]
Duty = Annotated[str, Text("Freewheeling speed, or total of indexes", ("medium", "high", "very high"))]
FreeRing = Annotated[str, Text("Ring that freewheels", ("inner", "outer"))]
DrivingSpeed = Annotated[str, Text("Speed while driving", ("low", "high"))]


def _length(label: str, symbol: str) -> Quantity:
    return Quantity(label, symbol, "mm", above=0)


@equation("FW_SELF_LOCKING", Quantity("Share of the friction used", "u"), FREEWHEELS.page(10), example=(3.5, 0.1))
def fw_self_locking(
    clamping_angle_deg: ClampingAngle,
    friction: Annotated[float, Quantity("Coefficient of friction", "μ", above=0, at_most=1)],
) -> float:
    """tan ε over μ. The freewheel locks by itself when this is at most 1."""
    return tan_deg(clamping_angle_deg) / friction


@equation("FW_SPRAG_TORQUE", Quantity("Torque", "M", "N·m"), FREEWHEELS.page(10), example=(20, 40, 5000, 3.5))
def fw_sprag_torque(
    sprags: Annotated[float, Quantity("Number of sprags or rollers", "z", at_least=1, multiple_of=1)],
    track_radius_mm: Annotated[float, _length("Radius of the track", "R")],
    normal_force_n: Annotated[float, Quantity("Normal force of one sprag on that track", "F_N", "N", above=0)],
    clamping_angle_deg: ClampingAngle,
) -> float:
    """Torque that a freewheel carries at a given normal force."""
    return sprags * track_radius_mm / 1000 * normal_force_n * tan_deg(clamping_angle_deg)


@equation(
    "FW_SPRAG_ANGLE",
    Quantity("Inner clamping angle", "ε_i", "°"),
    FREEWHEELS.page(103),
    example=(48, 40, 4.2, 4.2, 0.6),
)
def fw_sprag_angle(
    outer_track_radius_mm: Annotated[float, _length("Radius of the outer ring's track", "R_a")],
    inner_track_radius_mm: Annotated[float, _length("Radius of the inner ring's track", "R_i")],
    sprag_outer_radius_mm: Annotated[float, _length("Radius of the sprag's outer face", "r_a")],
    sprag_inner_radius_mm: Annotated[float, _length("Radius of the sprag's inner face", "r_i")],
    centre_distance_mm: Annotated[float, _length("Distance between the centres of the two faces", "c")],
) -> float:
    """Clamping angle at the inner ring, from the shape of the sprag. It holds for small angles."""
    if outer_track_radius_mm <= inner_track_radius_mm or outer_track_radius_mm <= sprag_outer_radius_mm:
        raise OutOfRangeError("outer_track_radius_mm must exceed the inner track's and the sprag's outer radius")
    inner_centre = inner_track_radius_mm + sprag_inner_radius_mm
    outer_centre = outer_track_radius_mm - sprag_outer_radius_mm
    offset_squared = centre_distance_mm**2 - (inner_centre - outer_centre) ** 2
    if offset_squared < 0:
        raise OutOfRangeError("centre_distance_mm is too small: such a sprag cannot touch both tracks")
    leverage = outer_track_radius_mm / (outer_track_radius_mm - inner_track_radius_mm)
    return atan_deg(leverage * sqrt(offset_squared / (inner_centre * outer_centre)))


@equation(
    "FW_SPRAG_TYPE",
    Text("Recommended sprag type"),
    SPRAG_TYPES.source,
    example=("backstop", "very high", "inner"),
)
def fw_sprag_type(
    application: Annotated[str, Text("Use of the freewheel", SPRAG_TYPES.distinct("application"))],
    duty: Duty,
    free_ring: FreeRing | None = None,
    driving_speed: DrivingSpeed = "high",
) -> str:
    """The simplest sprag type that the catalog recommends for a duty."""
    if duty == "very high" and application != "indexing" and not given(free_ring):
        raise InvalidValueError("free_ring is blank, but at a very high speed the type depends on it")

    def covers(row: Row) -> bool:
        suits: bool = (
            (row.application == application)
            & (row.max_duty == duty)
            & ((row.free_ring == "either") | (row.free_ring == given_or(free_ring, "either")))
            & ((row.driving_speed == "any") | (row.driving_speed == driving_speed))
        )
        return suits

    sprag_type: str = first(SPRAG_TYPES, "sprag_type", covers, otherwise="the catalog has no type for this duty")
    return sprag_type
