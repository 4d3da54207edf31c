"""Weights, friction and factors from the VarioFlow tables."""

from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.errors import OutOfRangeError
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import first, interpolate
from calcs.core.maths import at_most, exceeds
from catalogs import Table

VARIOFLOW = catalogs.catalog("varioflow")
CHAIN_LOADS = catalogs.table("varioflow_chain_loads")
TEMPERATURES = catalogs.table("varioflow_temperature_factors")
CURVES = catalogs.table("varioflow_curve_factors")
RAIL_FRICTION = catalogs.table("varioflow_rail_friction")
GOODS_FRICTION = catalogs.table("varioflow_goods_friction")

_STARTS = catalogs.table("varioflow_start_factors")
*_START_BANDS, _ABOVE_THE_BANDS = _STARTS.rows
START_POINTS = Table.of(
    "varioflow_start_points",
    "Operating factor c_B at the ends of the bands of table 5",
    _STARTS.source,
    (
        {"starts_per_hour": starts, "factor": band.factor}
        for band in _START_BANDS
        for starts in (band.from_starts_per_hour, band.to_starts_per_hour)
    ),
)
MOST_STARTS_IN_A_BAND = _ABOVE_THE_BANDS.number("from_starts_per_hour")
FACTOR_ABOVE_THE_BANDS = _ABOVE_THE_BANDS.number("factor")
STEEPEST_VERTICAL_CURVE_DEG = max(row.number("angle_deg") for row in CURVES.rows if row.plane == "vertical")

Temperature = Annotated[float, Quantity("Ambient temperature", "T", "°C", at_least=0, at_most=60)]
Starts = Annotated[float, Quantity("Starts an hour", "s", "1/h", at_least=0)]
ChainWidth = Annotated[float, Quantity("Width of the system", "b", "mm", among=CHAIN_LOADS.distinct("width_mm"))]
CurveAngle = Annotated[float, Quantity("Curve angle", "α", "°", at_least=0, at_most=180)]
Plane = Annotated[str, Text("Plane of the curve", ("horizontal", "vertical"))]
RailCondition = Annotated[str, Text("State of the slide rail", RAIL_FRICTION.distinct("condition"))]
GoodsMaterial = Annotated[str, Text("Material of the goods", GOODS_FRICTION.distinct("material"))]
GoodsCondition = Annotated[str, Text("State of the goods' underside", GOODS_FRICTION.distinct("condition"))]


@equation("VF_CHAIN_LOAD", Quantity("Weight of the chain", "q_K", "N/m"), CHAIN_LOADS.source, example=(100, "flat"))
def vf_chain_load(
    width_mm: ChainWidth,
    chain_type: Annotated[str, Text("Chain", CHAIN_LOADS.distinct("chain_type"))] = "flat",
) -> float:
    """Weight of the chain per metre."""
    load: float = first(
        CHAIN_LOADS,
        "load_n_m",
        lambda row: (row.width_mm == width_mm) & (row.chain_type == chain_type),
        otherwise="table 1 has no such chain",
    )
    return load


@equation("VF_KT", Quantity("Temperature factor", "K_T"), TEMPERATURES.source, example=(40,))
def vf_kt(temperature_c: Temperature) -> float:
    """Temperature factor of the chain's strength, interpolated."""
    return interpolate(TEMPERATURES, "temperature_c", "factor", temperature_c)


@equation("VF_ELONGATION", Quantity("Elongation of the chain", "ε", "%"), TEMPERATURES.source, example=(40,))
def vf_elongation(temperature_c: Temperature) -> float:
    """Elongation of the chain with temperature, against 20 °C, interpolated."""
    return interpolate(TEMPERATURES, "temperature_c", "elongation_percent", temperature_c)


@equation("VF_CB", Quantity("Operating factor", "c_B"), START_POINTS.source, example=(5,))
def vf_cb(starts_per_hour: Starts) -> float:
    """Operating factor for the number of starts: constant inside a band, interpolated between bands."""
    if exceeds(starts_per_hour, MOST_STARTS_IN_A_BAND):
        return FACTOR_ABOVE_THE_BANDS
    return interpolate(START_POINTS, "starts_per_hour", "factor", starts_per_hour)


@equation("VF_CURVE_K", Quantity("Curve factor", "k"), CURVES.source, example=(45, "vertical"))
def vf_curve_k(angle_deg: CurveAngle, plane: Plane) -> float:
    """Curve factor. An angle between two rows takes the larger factor; vertical curves end at 90°."""
    if plane == "vertical" and angle_deg > STEEPEST_VERTICAL_CURVE_DEG:
        raise OutOfRangeError(f"angle_deg is {angle_deg:g}°; a vertical curve has at most 90°")
    factor: float = first(
        CURVES,
        "factor",
        lambda row: (row.plane == plane) & at_most(angle_deg, row.angle_deg),
        otherwise="no such curve",
    )
    return factor


@equation(
    "VF_MU_RAIL",
    Quantity("Friction of the chain on its rail", "μ_r,KG"),
    RAIL_FRICTION.source,
    example=("dry",),
)
def vf_mu_rail(condition: RailCondition) -> float:
    """Coefficient of friction between the chain and a PE-UHMW slide rail, as a mean over the chain's life."""
    friction: float = first(
        RAIL_FRICTION, "friction", lambda row: row.condition == condition, otherwise="no such state"
    )
    return friction


@equation(
    "VF_MU_GOODS",
    Quantity("Friction of the goods on the chain", "μ_r,FK"),
    GOODS_FRICTION.source,
    example=("plastic", "dry"),
)
def vf_mu_goods(
    material: GoodsMaterial,
    condition: GoodsCondition = "dry",
    surface: Annotated[str, Text("Surface of the chain", GOODS_FRICTION.distinct("surface"))] = "POM",
) -> float:
    """Typical coefficient of friction between goods and chain. An exact design needs a test."""
    friction: float = first(
        GOODS_FRICTION,
        "friction",
        lambda row: (row.material == material) & (row.condition == condition) & (row.surface == surface),
        otherwise=f"table 10 has no figure for {material}, {condition}, on {surface}",
    )
    return friction
