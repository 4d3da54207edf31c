"""Seeded inputs for any method: ordinary ones, ones on a limit, and invalid ones."""

import math
import random

import pytest

from calcs import CellError
from calcs.core.kinds import Quantity
from tests.duties import SOUND, TYPICAL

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


def _value(rng, method, name, usual):
    declared = method.inputs[name]
    kind = declared.kind
    if not isinstance(kind, Quantity):
        option = rng.choice(kind.options)
        return rng.choice([option, option, option.upper(), f" {option.replace('-', ' - ')}"])
    if kind.among:
        return float(rng.choice(kind.among))
    usual = usual or declared.default or TYPICAL[method.name].get(name, 6)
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
        example = rng.choice([*(each.inputs for each in method.examples), *SOUND[method.name]])
        entries = _segments(rng) if method.table else {}
        for name in method.inputs:
            entries[name] = example.get(name)
            if rng.random() < (0.12 if name.startswith("named") else 0.4):
                entries[name] = _value(rng, method, name, example.get(name))
        for name, problem in method.evaluate(entries).problems.items():
            if name in method.inputs and "blank" in problem.reason and rng.random() < 0.9:
                entries[name] = _value(rng, method, name, None)
        if rng.random() < invalid_share:
            entries[rng.choice(list(entries))] = rng.choice(INVALID)
        yield {
            name: float(value) if type(value) is int else value for name, value in entries.items() if value is not None
        }


def _own_table(rng, table, around):
    """Made-up rows in any order, with gaps. `around` is the size of a usual figure, by column."""
    entries = {}
    for row in rng.sample(range(1, table.room + 1), rng.choice([1, 3, 6, 6, 12, table.room])):
        for column, kind in table.columns.items():
            if not isinstance(kind, Quantity):
                value = rng.choice([f"TEST {row}", f"={row}+1", f"*{row}", str(row)])
            elif column in table.optional and rng.random() < 0.1:
                continue
            else:
                value = min(round(around[column] * 3 ** rng.uniform(-1, 1), 2), kind.at_most or math.inf)
            entries[f"{table.column_name(column)}.{row}"] = value
    return entries


def samples_with_own_tables(method, count):
    rng = random.Random(method.name)
    torque_nm = 3000 if method.name == "overrunning-clutch" else 20000
    around = {"speed": 20, "length": 8, "temperature": 30, "force": 900, "factor": 0.7, "max_speed": 900}
    around |= {"lift_off_speed": 700, "max_bore": 100, "nominal_torque": torque_nm, "slip_torque": torque_nm}
    for entries in samples(method, count, invalid_share=0.1):
        own = {}
        for each in method.own_tables.values():
            own |= _own_table(rng, each.table, around)
        if rng.random() < 0.15:
            own[rng.choice(list(own))] = rng.choice(INVALID)
        typed = () if rng.random() < 0.3 else ("nominal_torque", *method.own_tables)
        yield {name: value for name, value in (entries | own).items() if value is not None and name not in typed}


def first_and_rest(count):
    """Runs a test on two shares of its samples: the first `count` always, and the rest among the slow tests."""
    return pytest.mark.parametrize(
        "share",
        [pytest.param(slice(count), id="first"), pytest.param(slice(count, None), id="rest", marks=pytest.mark.slow)],
    )
