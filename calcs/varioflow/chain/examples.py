"""The catalog's four worked examples of a chain conveyor."""

from collections.abc import Mapping

from calcs.methods import Example
from calcs.varioflow.factors import VARIOFLOW
from calcs.varioflow.forces import ACCUMULATION

Segment = dict[str, float | str]

_CONVEYOR = {"chain_width": 100, "temperature": 45, "speed": 20, "starts_per_hour": 5}
_PLASTIC_GOODS = {"goods_material": "plastic"}  # the row of table 10 that has the examples' 0.25
_ROUNDING_N = 0.15  # the catalog carries rounded forces from one segment to the next
_READINGS = (
    "force_at_speed",
    "force_at_length",
    "motor_derating",
    "motor_maker",
    "mains_frequency",
    "speed_control",
)


def _example(
    name: str,
    title: str,
    page: str,
    inputs: Mapping[str, object],
    segments: list[Segment],
    forces_n: list[float],
    *rulings: str,
) -> Example:
    figures: dict[str, float | tuple[float, float]] = {
        "chain_load": 13.47,
        "mu_rail": 0.21,
        "total_length": 15,
    }
    figures |= {f"segment_force.{row}": (force, _ROUNDING_N) for row, force in enumerate(forces_n, 1)}
    figures["chain_force"] = (forces_n[-1], _ROUNDING_N)
    if "goods_material" in inputs:
        figures["mu_goods"] = 0.25
    if sum(float(segment["segment_length"]) for segment in segments) != figures["total_length"]:
        del figures["total_length"]  # example 4 contradicts itself; see the rulings
    return Example(
        name,
        title,
        {**_CONVEYOR, **inputs, "segments": segments},
        VARIOFLOW.page(page),
        figures,
        _READINGS,
        rulings,
    )


def _segment(length_m: float, goods_n_m: float, **more: float | str) -> Segment:
    return {"segment_length": length_m, "goods_load": goods_n_m, **more}


EXAMPLES = (
    _example(
        "chain-straight",
        "Example 1: a straight conveyor",
        "8-42",
        _PLASTIC_GOODS,
        [_segment(10, 50), _segment(4, 100, mode=ACCUMULATION), _segment(1, 40)],
        [133.3, 328.6, 339.8],
    ),
    _example(
        "chain-curves",
        "Example 2: two horizontal curves",
        "8-44",
        _PLASTIC_GOODS,
        [
            _segment(6, 50, curve_factor=1.05),
            _segment(4, 50, curve_factor=1.05),
            _segment(4, 100, mode=ACCUMULATION),
            _segment(1, 40),
        ],
        [84.0, 144.2, 339.5, 350.7],
    ),
    _example(
        "chain-incline",
        "Example 3: a 45° rise between two vertical curves",
        "8-46",
        {"chain_type": "cleated", "own_chain_load": 13.47},
        [
            _segment(2, 50, curve="vertical", curve_angle=45),
            _segment(9, 50, incline=45, curve="vertical", curve_angle=45),
            _segment(4, 50),
        ],
        [32.0, 624.8, 678.1],
        "example-3-mode",
    ),
    _example(
        "chain-connecting-drive",
        "Example 4: a connecting drive",
        "8-48",
        _PLASTIC_GOODS | {"drive": "connecting drive"},
        [_segment(13, 50, curve_factor=1.15), _segment(1, 100, mode=ACCUMULATION), _segment(8, 40)],
        [199.3, 248.1, 337.9],
        "example-4-lengths",
    ),
)
