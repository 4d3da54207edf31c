"""Length of the chain, and its number of links."""

from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import first
from calcs.core.maths import round_up
from calcs.varioflow.factors import CurveAngle, Plane

UNITS = catalogs.table("varioflow_units")
CURVE_LENGTHS = catalogs.table("varioflow_curve_lengths")
_PAGE = CURVE_LENGTHS.source

LINK_PITCH_M = 0.0345


def _chain(label: str) -> Quantity:
    return Quantity(label, "L_c", "m")


@equation("VF_UNIT_LENGTH", Quantity("Chain in the unit", "L_u", "m"), _PAGE, example=("head drive",))
def vf_unit_length(unit: Annotated[str, Text("Drive or return unit", UNITS.distinct("unit"))]) -> float:
    """Length of chain in a drive or a return unit."""
    length: float = first(UNITS, "chain_length_m", lambda row: row.unit == unit, otherwise="no such unit")
    return length


@equation("VF_CURVE_LENGTH", _chain("Chain in the curve"), _PAGE, example=(90, "horizontal", 500))
def vf_curve_length(
    angle_deg: CurveAngle,
    plane: Plane,
    radius_mm: Annotated[float, Quantity("Radius of the curve", "R", "mm", among=(250, 500))],
) -> float:
    """Length of chain in a catalog curve, both strands together."""
    length: float = first(
        CURVE_LENGTHS,
        "chain_length_m",
        lambda row: (row.plane == plane) & (row.radius_mm == radius_mm) & (row.angle_deg == angle_deg),
        otherwise=f"table 11 has no {plane} curve of {angle_deg:g}° and {radius_mm:g} mm",
    )
    return length


@equation("VF_CHAIN_LENGTH", _chain("Length of the chain, about"), _PAGE, example=(15, 1.6565))
def vf_chain_length(
    straight_length_m: Annotated[float, Quantity("Length of the straight sections", "L", "m", at_least=0)],
    fittings_length_m: Annotated[float, Quantity("Chain in the drive, return unit and curves", "ΣL_c", "m", above=0)],
    strands: Annotated[float, Quantity("Strands in a straight section", "z", among=(1, 2))] = 2,
) -> float:
    """Approximate length of the whole chain."""
    return strands * straight_length_m + fittings_length_m


@equation("VF_LINKS", Quantity("Number of links", "z_links"), _PAGE, example=(31.6565,))
def vf_links(chain_length_m: Annotated[float, Quantity("Length of the chain", "L_c", "m", above=0)]) -> float:
    """Number of 34.5 mm links in a length of chain, rounded up."""
    return round_up(chain_length_m / LINK_PITCH_M)
