"""Seeded inputs for any method: ordinary ones, ones on a limit, and invalid ones."""

import random

import pytest

from calcs import CellError
from calcs.core.kinds import Quantity

# Plausible sizes for inputs that the examples leave blank.
TYPICAL = {
    "own_factor": 0.85,
    "lift_height": 60,
    "throughput": 2500,
    "back_torque": 9000,
    "shaft_diameter": 100,
    "plant_back_torque": 22000,
    "nominal_torque": 900,
    "ambient_min": -5,
    "ambient_max": 20,
    "lift_off_speed": 3500,
    "required_life": 12000,
    "peak_torque": 700,
    "arm_length": 220,
    "arm_length_2": 200,
    "counter_mass": 375,
    "material_mass": 80,
    "head_swing": 4,
    "heavy_end_share": 0.6,
    "heavy_end_mounts": 4,
    "speed": 980,
    "incline": 9,
    "working_moment": 288,
    "known_stroke": 6,
    "screen_length": 5,
    "cross_radius": 8,
    "own_chain_load": 16,
    "own_mu_rail": 0.25,
    "own_mu_goods": 0.3,
    "force_at_speed": 950,
    "force_at_length": 900,
    "motor_derating": 0.9,
}

# Figures at which a table or a rule changes.
BOUNDARIES = {
    "back_torque": [3300 / 1.2, 12500 / 1.2, 107000 / 1.2, 25000],
    "shaft_speed": [320, 2100, 3000, 6000],
    "shaft_diameter": [65, 110, 240],
    "incline": [0, 6, 8, 15],
    "index_rate": [800, 801],
    "radius": [7.5, 10.5, 12.5, 14, 17.5],
    "speed": [10, 20, 400, 510, 590, 740, 800, 980, 1200, 1460],
    "arm_angle": [10, 30],
    "arm_length": [160, 300],
    "temperature": [0, 20, 40, 60],
    "starts_per_hour": [0, 1, 1.5, 2, 10, 10.5, 11, 30, 31],
    "known_stroke": [5, 15],
    "stroke": [3, 4, 8],
    "screen_length": [7],
    "head_swing": [5],
    "rod_length": [140],
    "force_at_speed": [1250],
}

INVALID = [None, "abc", "*", " ", -1.0, 0.0, 1e7, True, CellError("#DIV/0!")]


def _value(rng, declared, name, usual):
    kind = declared.kind
    if not isinstance(kind, Quantity):
        option = rng.choice(kind.options)
        return rng.choice([option, option, option.upper(), f" {option.replace('-', ' - ')}"])
    if kind.among:
        return float(rng.choice(kind.among))
    usual = usual or declared.default or TYPICAL.get(name, 6)
    for _ in range(20):
        value = (
            rng.choice(BOUNDARIES[name])
            if name in BOUNDARIES and rng.random() < 0.3
            else usual * 1.7 ** rng.uniform(-1, 1)
        )
        value = float(round(value / kind.multiple_of) * kind.multiple_of if kind.multiple_of else f"{value:.15g}")
        if kind.admits(value):
            return value
    return None


def _segments(rng):
    entries = {}
    for row in sorted(rng.sample(range(1, 31), rng.choice([1, 2, 3, 5, 8, 30]))):
        segment = {
            "segment_length": round(rng.uniform(0.3, 4), 2),
            "goods_load": rng.choice([0.0, 20.0, 50.0, 50.0, 90.0, 140.0]),
        }
        segment |= rng.choice(
            [
                {},
                {},
                {},
                {"mode": "accumulation"},
                {"incline": rng.choice([5.0, 20.0, 45.0, -15.0])},
                {"curve": "horizontal", "curve_angle": rng.choice([30.0, 50.0, 90.0, 180.0])},
                {"curve": "vertical", "curve_angle": rng.choice([5.0, 12.0, 45.0])},
                {"curve_factor": 1.12},
            ]
        )
        entries |= {f"{name}.{row}": value for name, value in segment.items()}
    return entries


def samples(method, count, *, invalid_share=0.25):
    rng = random.Random(method.name)
    for _ in range(count):
        example = rng.choice(method.examples).inputs
        entries = _segments(rng) if method.table else {}
        for name, declared in method.inputs.items():
            entries[name] = example.get(name)
            if rng.random() < (0.12 if name.startswith("named") else 0.4):
                entries[name] = _value(rng, declared, name, example.get(name))
        for name, problem in method.evaluate(entries).problems.items():
            if name in method.inputs and "blank" in problem.reason and rng.random() < 0.9:
                entries[name] = _value(rng, method.inputs[name], name, None)
        if rng.random() < invalid_share:
            entries[rng.choice(list(entries))] = rng.choice(INVALID)
        yield {
            name: float(value) if type(value) is int else value for name, value in entries.items() if value is not None
        }


def first_and_rest(count):
    """Runs a test on two shares of its samples: the first `count` always, and the rest among the slow tests."""
    return pytest.mark.parametrize(
        "share",
        [pytest.param(slice(count), id="first"), pytest.param(slice(count, None), id="rest", marks=pytest.mark.slow)],
    )
