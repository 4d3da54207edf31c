"""The force in the chain, and the force that it may carry."""

from typing import Annotated

from calcs.core.equations.arrays import as_grid
from calcs.core.equations.equation import equation
from calcs.core.equations.function import function
from calcs.core.equations.parameter import AsEntered
from calcs.core.errors import CellError, InvalidValueError, OutOfRangeError, PassedOnError
from calcs.core.kinds import Quantity, Text, is_blank
from calcs.core.maths import cos_deg, given, larger, sin_deg, smaller
from calcs.varioflow.factors import VARIOFLOW, Starts, Temperature, vf_cb, vf_kt

GRAVITY_M_S2 = 9.80665
HIGHEST_FORCE_N = 1250
TRANSPORT, ACCUMULATION = "transport", "accumulation"

PreviousForce = Annotated[float, Quantity("Force at the start of the segment", "F_prev", "N", at_least=0)]
Length = Annotated[float, Quantity("Length", "L_i", "m", above=0)]
ChainLoad = Annotated[float, Quantity("Weight of the chain", "q_K", "N/m", above=0)]
GoodsLoad = Annotated[float, Quantity("Weight of the goods", "q_F", "N/m", at_least=0)]
RailFriction = Annotated[float, Quantity("Friction of the chain on its rail", "μ_r,KG", above=0, at_most=1)]
GoodsFriction = Annotated[float, Quantity("Friction of the goods on the chain", "μ_r,FK", above=0, at_most=2)]
CurveFactor = Annotated[float, Quantity("Factor of the curve that ends the segment", "k", at_least=1, at_most=3)]
Mode = Annotated[str, Text("Mode", (TRANSPORT, ACCUMULATION))]
Incline = Annotated[float, Quantity("Incline; downhill is negative", "β", "°", at_least=-90, at_most=90)]
ForceAtSpeed = Annotated[
    float,
    Quantity("Allowed force at this speed, from the graph", "F(v)", "N", above=0, at_most=HIGHEST_FORCE_N),
]
ForceAtLength = Annotated[
    float,
    Quantity("Allowed force at this length, from the graph", "F(L)", "N", above=0, at_most=HIGHEST_FORCE_N),
]
FORCE = Quantity("Force after the segment", "F_i", "N")


@equation(
    "VF_SEGMENT_F",
    FORCE,
    VARIOFLOW.page("8-40"),
    example=(133.3, 4, 13.47, 100, 0.21, 1.05, TRANSPORT, 0.25, 0),
)
def vf_segment_f(
    previous_force_n: PreviousForce,
    length_m: Length,
    chain_load_n_m: ChainLoad,
    goods_load_n_m: GoodsLoad,
    mu_rail: RailFriction,
    curve_factor: CurveFactor = 1,
    mode: Mode = TRANSPORT,
    mu_goods: GoodsFriction | None = None,
    incline_deg: Incline = 0,
) -> float:
    """Force in the chain at the end of a segment, after its curve if it has one.

    Accumulation needs mu_goods, and is not covered on a slope. Downhill the force does not fall below 0.

    >>> round(vf_segment_f(133.3, 4, 13.47, 100, 0.21, mode="accumulation", mu_goods=0.25), 1)
    328.6
    """
    load_n_m = chain_load_n_m + goods_load_n_m
    if mode == ACCUMULATION:
        if not given(mu_goods):
            raise InvalidValueError("mu_goods is blank, but accumulation needs it")
        if incline_deg != 0:
            raise OutOfRangeError(f"incline_deg is {incline_deg:g}°; the catalog covers accumulation only at 0°")
        return (previous_force_n + length_m * (load_n_m * mu_rail + goods_load_n_m * mu_goods)) * curve_factor
    if incline_deg == 0:
        return (previous_force_n + length_m * load_n_m * mu_rail) * curve_factor
    resistance = mu_rail * cos_deg(incline_deg) + sin_deg(incline_deg)
    return larger(0, previous_force_n + length_m * load_n_m * resistance) * curve_factor


_SEGMENT_COLUMNS = "length [m], goods load [N/m], then optionally curve factor, mode and incline [°]"


@function("VF_SEGMENTS", FORCE, VARIOFLOW.page("8-40"), example=([[10, 50], [1, 40]], 13.47, 0.21))
def vf_segments(
    segments: Annotated[object, AsEntered(f"A range with one row for each segment: {_SEGMENT_COLUMNS}", whole=True)],
    chain_load_n_m: ChainLoad,
    mu_rail: RailFriction,
    mu_goods: GoodsFriction | None = None,
    start_force_n: PreviousForce = 0,
) -> list[list[float | str | CellError]]:
    """Spills the force after each segment of a table.

    A blank row stays blank. An error in a row also spoils the rows after it, which build on it.
    The return strand is not added: list it as segments without goods, or give its force as the start force.
    """
    if isinstance(segments, CellError):
        raise PassedOnError(segments, "segments")
    rows = as_grid(segments)
    if not 2 <= len(rows[0]) <= 5:
        raise InvalidValueError(f"segments must have 2 to 5 columns: {_SEGMENT_COLUMNS}")
    force: float | CellError = start_force_n
    spilled: list[list[float | str | CellError]] = []
    for row in rows:
        if all(map(is_blank, row)):
            spilled.append([""])
            continue
        length, goods, curve, mode, incline = (*row, None, None, None)[:5]
        force = vf_segment_f.on_values(force, length, chain_load_n_m, goods, mu_rail, curve, mode, mu_goods, incline)
        spilled.append([force])
    if all(row == [""] for row in spilled):
        raise InvalidValueError("segments is blank; it needs at least one row")
    return spilled


@equation("VF_GOODS_LOAD", Quantity("Weight of the goods", "q_F", "N/m"), VARIOFLOW.page("8-40"), example=(1.5, 0.3))
def vf_goods_load(
    mass_kg: Annotated[float, Quantity("Mass of one item", "m_item", "kg", above=0)],
    pitch_m: Annotated[float, Quantity("Pitch of the items; in accumulation their length", "p", "m", above=0)],
) -> float:
    """Weight of the goods per metre of chain."""
    return mass_kg * GRAVITY_M_S2 / pitch_m


@equation(
    "VF_F_ALLOWED",
    Quantity("Allowed force", "F_perm", "N"),
    VARIOFLOW.page("8-37"),
    example=(1100, 1000, 45, 5),
)
def vf_f_allowed(
    force_at_speed_n: ForceAtSpeed,
    force_at_length_n: ForceAtLength,
    temperature_c: Temperature,
    starts_per_hour: Starts,
) -> float:
    """Force that the chain may carry; never more than 1250 N.

    Read F(v) from table 2 (p. 8-16) and F(L) from table 3 (p. 8-17).
    """
    reading_n = smaller(force_at_speed_n, force_at_length_n)
    return smaller(HIGHEST_FORCE_N, reading_n * vf_kt(temperature_c) * vf_cb(starts_per_hour))
