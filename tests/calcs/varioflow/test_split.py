"""Splitting a chain conveyor. By hand, a level VF S 100 pulls (13.47 + q_F) · 0.21 N for each metre."""

import random

import pytest

import calcs
from calcs import CalcError

DUTY = {"chain_width": 100, "temperature": 20, "speed": 10, "starts_per_hour": 1}
READINGS = {"force_at_speed": 400, "force_at_length": 1000}


def segment(length, goods, **more):
    return {"segment_length": length, "goods_load": goods, **more}


def split(*segments, **more):
    return calcs.method("chain").split(DUTY | READINGS | {"segments": segments} | more)


def lengths(conveyors):
    return [[row["segment_length"] for row in conveyor["segments"]] for conveyor in conveyors]


def all_pass(conveyors):
    return all(calcs.method("chain").evaluate(conveyor).verdict == "PASS" for conveyor in conveyors)


def test_an_overloaded_conveyor_becomes_the_fewest_that_pass_and_they_share_the_force():
    conveyors = split(segment(24, 200))  # 44.83 N/m, so 400 N reach 8.9 m
    assert lengths(conveyors) == [[8], [8], [8]]
    assert all_pass(conveyors)
    words = "\n".join(conveyors.words)
    assert "Conveyor 2, from 8 to 16 m, in segment 1: PASS" in words
    assert "359 of 400 N" in words
    assert "transfers between the conveyors are yours to add" in words
    assert "gives at least that at 8 m" in words


@pytest.mark.parametrize(("length", "count"), [(30, 1), (60, 2), (60.1, 3)])
def test_no_conveyor_is_longer_than_the_graph(length, count):
    assert len(split(segment(length, 30))) == count


def test_a_curve_stays_at_the_end_of_a_cut_segment():
    first, second = split(segment(14, 200, curve="horizontal", curve_angle=90), segment(1, 200))
    assert [row.get("curve_angle") for row in first["segments"] + second["segments"]] == [None, 90, None]


def test_each_conveyor_gets_its_own_return_strand_in_place_of_a_listed_one():
    conveyors = split(segment(14, 0), segment(14, 200), return_strand="in the table")
    assert lengths(conveyors) == [[7], [7]]
    assert [conveyor["return_strand"] for conveyor in conveyors] == ["always", "always"]
    assert all_pass(conveyors)


def test_an_own_graph_is_read_at_each_length_in_place_of_the_typed_reading():
    graph = [{"length": 1, "force": 600}, {"length": 12, "force": 600}, {"length": 30, "force": 300}]
    conveyors = split(segment(24, 200), force_at_speed=1000, force_at_length=400, data={"force_at_length": graph})
    assert lengths(conveyors) == [[12], [12]]  # 538 N each
    assert not any("force_at_length" in conveyor for conveyor in conveyors)
    assert all_pass(conveyors)


def test_the_last_conveyor_is_long_enough_for_an_own_graph():
    graph = [{"length": 5, "force": 900}, {"length": 30, "force": 600}]
    assert lengths(split(segment(32, 30), force_at_length=None, data={"force_at_length": graph})) == [[16], [16]]


def test_a_named_motor_is_kept():
    motor = calcs.method("chain").evaluate(DUTY | READINGS | {"segments": [segment(8, 200)]}).part
    conveyors = split(segment(24, 200), named_motor=motor)
    assert [conveyor["named_motor"] for conveyor in conveyors] == [motor] * 3


@pytest.mark.parametrize(
    ("segments", "more", "reason"),
    [
        ([segment(24, 200)], {"drive": "connecting drive"}, "closed loop cannot be split"),
        ([segment(24, 200)], {"force_at_speed": None}, r"no split passes.*Enter F\(v\)"),
        ([segment(5, 50), segment(2, 900)], {}, "no split passes.*segment 2.*too heavy"),
        ([segment(5, 50), segment(2, 50, incline=5)], {"goods_material": "plastic"}, "no vertical curve"),
        ([segment(2000, 50)], {}, "at most 50 conveyors"),
        ([segment(-1, 50)], {}, "segment_length"),
    ],
)
def test_where_no_split_passes_the_error_says_why(segments, more, reason):
    with pytest.raises(CalcError, match=reason):
        split(*segments, **more)


def test_other_methods_have_no_split():
    assert calcs.method("chain").can_split
    assert not calcs.method("fxr-backstop").can_split
    with pytest.raises(CalcError, match="cannot be split"):
        calcs.method("fxr-backstop").split({})


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_nothing_of_a_seeded_route_is_lost(seed):
    rng = random.Random(seed)
    route = []
    for _ in range(rng.randint(1, 3)):
        goods, rise = rng.randint(20, 150), {"curve": "vertical", "curve_angle": 5}
        route += [
            segment(round(rng.uniform(2, 15), 2), goods, curve="horizontal", curve_angle=90),
            segment(round(rng.uniform(2, 9), 2), goods, **rise),
            segment(round(rng.uniform(2, 9), 2), goods, incline=5, **rise),
            segment(round(rng.uniform(1, 6), 2), 2 * goods, mode="accumulation"),
        ]
    conveyors = split(*route, goods_material="plastic")
    rows = [row for conveyor in conveyors for row in conveyor["segments"]]

    def totals(rows):
        per_metre = [(1, row["goods_load"], row.get("incline", 0), "mode" in row) for row in rows]
        return [
            sum(row["segment_length"] * figures[n] for row, figures in zip(rows, per_metre, strict=True))
            for n in range(4)
        ]

    assert all_pass(conveyors)
    assert totals(rows) == pytest.approx(totals(route))
    assert [row["curve"] for row in rows if "curve" in row] == [row["curve"] for row in route if "curve" in row]
