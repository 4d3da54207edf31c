"""A user's own graphs and sizes. The figures are made up, and each expected value is worked out by hand."""

import itertools
import random

import numpy
import pandas
import pytest

import calcs
from calcs import InvalidValueError, OutOfRangeError
from calcs.core.expressions.compiling import Program
from calcs.makers import own_tables
from calcs.methods import OwnFigures, Result
from tests.support.examples import METHODS, status
from tests.support.own_figures import DATA, FREEWHEEL_COLUMNS, SOURCE, figures

CHAIN, BACKSTOP, CLUTCH, FXR = map(calcs.method, ("chain", "backstop", "overrunning-clutch", "fxr-backstop"))
STRAIGHT = dict(CHAIN.examples[0].inputs)  # 15 m at 20 m/min and 45 °C, with 339.8 N
HELD = {"back_torque": 6000, "shaft_speed": 400}  # M_A = 1.75 · 6000 = 10 500 N·m


def conveyor(tables=None, **changes):
    return CHAIN(**STRAIGHT | changes, data=DATA | (tables or {}))


def sizes(*rows):
    return {"freewheels": figures(FREEWHEEL_COLUMNS, *rows)}


def test_each_table_is_read_by_a_method_under_its_own_name():
    read = {name: own.table for method in METHODS for name, own in calcs.method(method).own_tables.items()}
    assert read == own_tables() and all(name == table.name for name, table in read.items())


def test_graphs_are_read_between_their_points():
    result = conveyor()
    assert result["graph_force_at_speed"] == 1000  # halfway from 1200 to 800
    assert result["graph_force_at_length"] == 1112.5  # a quarter of the way from 1250 to 700
    assert result["graph_motor_derating"] == 0.9375
    assert result["allowed_force"] == pytest.approx(1000 * 0.955 * 0.83)
    assert result["motor_torque"] == pytest.approx(71.1 * 0.9375)
    assert (result.verdict, result.own_figures["force_at_speed"].source) == ("PASS", SOURCE)


def test_points_in_any_order_and_with_gaps_read_as_numpy_reads_them():
    rng = random.Random(1)
    for _ in range(30):
        speeds = rng.sample(range(1, 61), rng.randint(2, 40))
        forces = [rng.uniform(300, 1250) for _ in speeds]
        entries = {}
        for row, speed, force in zip(rng.sample(range(1, 41), len(speeds)), speeds, forces, strict=True):
            entries |= {f"force_at_speed_speed.{row}": speed, f"force_at_speed_force.{row}": force}
        at = rng.choice([min(speeds), max(speeds), rng.uniform(min(speeds), max(speeds))])
        wanted = numpy.interp(at, *zip(*sorted(zip(speeds, forces, strict=True)), strict=True))
        assert CHAIN.evaluate(STRAIGHT | entries | {"speed": at})["graph_force_at_speed"] == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("table", "points", "words"),
    [
        (
            "force_at_speed",
            figures("speed force", (5, 1250), (19.9, 900)),
            "from 5 to 19.9 m/min, and is not extended to 20",
        ),
        ("force_at_speed", figures("speed force", (20.1, 900), (60, 400)), "from 20.1 to 60 m/min"),
        ("force_at_length", figures("length force", (0, 1250), (14, 1100)), "is not extended to 15 m"),
        ("motor_derating", figures("temperature factor", (20, 1), (40, 1)), "is not extended to 45 °C"),
    ],
)
def test_outside_its_points_a_graph_gives_check_and_no_reading(table, points, words):
    result = conveyor({table: points})
    assert (result.verdict, result[f"graph_{table}"]) == ("CHECK", None) and words in result.reason


def test_a_motor_needs_no_derating_up_to_40_degrees():
    result = conveyor(temperature=20)
    assert (result.verdict, result["motor_torque"]) == ("PASS", 71.1)


def test_a_graph_can_fail_the_chain():
    weak = figures("speed force", (10, 500), (30, 300))  # 400 · 0.955 · 0.83 = 317 N
    assert status(conveyor({"force_at_speed": weak}), "Chain force") == "FAIL"


@pytest.mark.parametrize(
    ("name", "lower", "higher", "of_the_graph"),
    [
        ("force_at_speed", 900, 1100, "1000 N"),
        ("force_at_length", 900, 1200, "1112.5 N"),
        ("motor_derating", 0.9, 1, "0.938"),
    ],
)
def test_a_typed_reading_is_used_and_must_not_exceed_the_graph(name, lower, higher, of_the_graph):
    safe, unsafe = conveyor(**{name: lower}), conveyor(**{name: higher})
    assert safe.verdict == "PASS"
    assert safe["motor_torque"] == pytest.approx(71.1 * 0.9) if lower < 1 else safe["lower_reading"] == 900
    assert unsafe.verdict == "CHECK" and f", {higher}" in unsafe.reason and of_the_graph in unsafe.reason


def test_beyond_a_graphs_end_a_typed_reading_must_not_exceed_its_last_point():
    short = {"force_at_speed": figures("speed force", (5, 1250), (15, 1000))}
    assert [conveyor(short, force_at_speed=typed).verdict for typed in (900, 1100)] == ["PASS", "CHECK"]


def test_a_motor_that_runs_faster_than_entered_is_held_against_the_graph():
    """The motor runs at 19.8 m/min. There F(v) is 400 N, which allows 317 N."""
    steep = {"force_at_speed": figures("speed force", (18, 1000), (19.8, 400), (30, 300))}
    result = conveyor(steep, speed=18, named_motor="Rexroth 21 50Hz", mains_frequency=50)
    assert (result.verdict, result["graph_force_at_real_speed"]) == ("CHECK", 400)
    slower = conveyor(steep | {"force_at_speed": figures("speed force", (10, 1100), (18, 1000), (19.8, 400))}, speed=18)
    assert (slower.verdict, slower.part) == ("PASS", "Rexroth 16 50Hz")  # 15.4 m/min is within 15 %


@pytest.mark.parametrize(
    ("points", "error", "name"),
    [
        ([(10, 1200), (10, 900)], InvalidValueError, "force_at_speed_speed.1"),
        ([(10, 1251), (30, 900)], OutOfRangeError, "force_at_speed_force.1"),
        ([(10, 1200), (30, "lots")], InvalidValueError, "force_at_speed_force.2"),
        ([(10, 1200), (30, None)], InvalidValueError, "force_at_speed_force.2"),
    ],
)
def test_a_bad_point_is_refused_by_name_and_never_passes(points, error, name):
    data = DATA | {"force_at_speed": figures("speed force", *points)}
    with pytest.raises(error, match=name):
        CHAIN(**STRAIGHT, data=data)
    typed = CHAIN.evaluate(STRAIGHT | {"data": data, "force_at_speed": 900})
    assert typed.verdict == "CHECK" and "Your own graph of F(v)" in typed.reason


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("data.xlsx", "tables by name"),
        ({"freewheel": []}, "no table 'freewheel'"),
        ({"freewheels": [{"torque": 1}]}, "no column 'torque'"),
        ({"freewheels": [{"designation": "A", "nominal_torque": 1}] * 101}, "at most 100 fit"),
        (sizes(("TEST 30", 9000, 500, 90), ("test30", 30000, 500, 90)), "the designation 'test30' twice"),
    ],
)
def test_data_of_the_wrong_shape_is_refused(data, words):
    with pytest.raises(InvalidValueError, match=words):
        BACKSTOP(**HELD, data=data)


def test_a_frame_serves_as_a_table():
    frame = pandas.DataFrame([{"designation": "TEST", "nominal_torque": 11000, "max_speed": 500, "max_bore": None}])
    assert BACKSTOP(**HELD, data={"freewheels": frame}).part == "TEST"


def test_the_lowest_freewheel_that_passes_every_check_is_the_part():
    result = BACKSTOP(**HELD, data=DATA)
    assert (result.verdict, result.part, result.utilisation) == ("PASS", "TEST 30", 10500 / 12000)
    assert [row.assessment for row in result.candidates["size"][1:4]] == [
        "rejected: Selection torque 10500 > 5000 N·m",
        "rejected: Speed 400 > 350 rpm",
        "suitable",
    ]
    assert [(line.designation, line.quantity) for line in result.parts] == [("TEST 30", 1)]
    assert "Shaft diameter" in result.not_checked and "shaft_speed" not in result.unused_inputs
    assert BACKSTOP(**HELD, shaft_diameter=100, data=DATA).parts[0].designation == "TEST 50, d = 100 mm"


def test_the_order_of_the_rows_decides_nothing():
    rows = [("B", 12000, 1500, 90), ("A", 12000, 1500, 90), ("C", 11000, 300, 90), ("D", 20000, 900, 90)]
    assert {BACKSTOP(**HELD, data=sizes(*order)).part for order in itertools.permutations(rows)} == {"A"}
    on_a_sheet = {"freewheels_designation.2": "Large", "freewheels_nominal_torque.2": 20000}
    on_a_sheet |= {"freewheels_designation.100": "Small", "freewheels_nominal_torque.100": 10500}
    assert BACKSTOP(**HELD, **on_a_sheet).part == "Small"


def test_where_no_size_suits_the_nearest_is_named():
    result = BACKSTOP(back_torque=18000, shaft_speed=400, data=DATA)
    assert (result.verdict, result.part, result.parts) == ("FAIL", None, [])
    assert "The nearest, TEST 50, is rejected: Selection torque 31500 > 30000 N·m" in result.reason


def test_a_size_without_a_speed_limit_never_passes():
    unknown = ("A", 11000, None, 90)
    assert BACKSTOP(**HELD, data=sizes(unknown, ("B", 20000, 500, 90))).part == "B"
    alone = BACKSTOP(**HELD, data=sizes(unknown))
    assert (alone.verdict, alone.part) == ("CHECK", "A") and "no limit for the speed" in alone.reason


def test_a_size_without_a_bore_passes_until_there_is_a_shaft():
    data = sizes(("A", 11000, 500, None))
    assert [BACKSTOP(**HELD, shaft_diameter=bore, data=data).verdict for bore in (None, 50)] == ["PASS", "CHECK"]


def test_a_typed_nominal_torque_is_used_in_place_of_the_sizes():
    result = BACKSTOP(**HELD, nominal_torque=10000, data=DATA)
    assert (result.verdict, result["size"]) == ("FAIL", None)
    assert "Speed and bore of the freewheel" in result.not_checked


def test_a_clutch_is_chosen_for_the_faster_of_its_two_speeds():
    duty = {"motor_power": 11, "shaft_speed": 100, "own_factor": 2, "data": DATA}  # 2101 N·m
    driving, overrunning = CLUTCH(**duty), CLUTCH(**duty, overrunning_speed=2500)
    assert driving.part == "TEST 20" and "Speed while overrunning" in driving.not_checked
    assert overrunning.verdict == "FAIL" and CLUTCH(**duty, overrunning_speed=2000).part == "TEST 20"


def test_own_releasable_sizes_name_one_and_leave_the_verdict_alone():
    duty = dict(FXR.examples[0].inputs)  # 12 234 N·m
    assert FXR(**duty, data=DATA)["releasable_size"] == "TEST U2"
    too_large = FXR(**duty | {"motor_power": 900}, data=DATA)
    assert (too_large.verdict, too_large["releasable_size"]) == ("PASS", None)
    assert "None of your own sizes of the releasable FXRU suits." in too_large.notes


@pytest.mark.parametrize(
    ("method", "duty", "varied", "values"),
    [
        (CHAIN, STRAIGHT, "speed", [3, 5, 15, 18, 20, 45, 61]),
        (BACKSTOP, HELD, "back_torque", [1, 6000, 7000, 18000, -1]),
    ],
)
@pytest.mark.parametrize(
    "data", [DATA, DATA | {"force_at_speed": OwnFigures(({"speed": 1.0},)), **sizes(("A", "x", 1, 1))}]
)
def test_a_compiled_method_with_fixed_data_agrees(method, duty, varied, values, data):
    entries, fixed = method.entries(duty), method.own_entries(data)
    program = Program(entries.keys(), fixed)
    for value in values:
        row = fixed | entries | {varied: value}
        compiled, plain = Result(method, row, program), Result(method, row)
        assert (compiled.values, compiled.checks, compiled.problems) == (plain.values, plain.checks, plain.problems)
