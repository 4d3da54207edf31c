"""A chain conveyor's route: its figures, its geometry and its labels."""

import itertools
import math
import random

import pytest

import calcs
from calcs import makers
from calcs.methods.route import Curve, Route, Segment
from tests.support.own_figures import DATA
from workbook.report.route import draw_route
from workbook.report.route.geometry import elevation, plan
from workbook.report.route.labels import HEIGHT
from workbook.report.route.views import WIDTH

CHAIN = calcs.method("chain")
EXAMPLES = {example.name: example.inputs for example in CHAIN.examples}
LEVEL_N_M = (13.47 + 50) * 0.21  # the catalog's examples: chain, goods and friction


def row(length_m, goods_n_m=50, **more):
    return {"segment_length": length_m, "goods_load": goods_n_m, **more}


def route_of(example="chain-straight", **changes):
    return makers.route(CHAIN.evaluate({**EXAMPLES[example], **changes}))


def turning(number, length_m, angle_deg):
    return Segment(number, length_m, curve=Curve(1.05, "horizontal", angle_deg))


def texts(view):
    return [label.text for label in view.labels]


def test_a_limit_from_the_users_own_graphs_is_no_ceiling():
    assert route_of(data=DATA).limit_label == "Allowed force"


def test_the_catalogs_rise_has_its_forces_and_its_height():
    route = route_of("chain-incline")
    assert [segment.force.at_end_n for segment in route.segments] == pytest.approx([32.0, 624.8, 678.1], abs=0.15)
    assert route.segments[0].force.at_curve_n == pytest.approx(2 * LEVEL_N_M)
    assert route.peak.segment_number == 3 and route.limit_label.startswith("Ceiling")
    rise_m = 9 / math.sqrt(2)
    assert elevation(route)[-1].points[-1] == pytest.approx(complex(6 + rise_m, rise_m))
    assert plan(route)[-1].points[-1] == pytest.approx(6 + rise_m)
    assert "9 m, 45° up" in texts(draw_route(route).views[1])


def test_a_segments_length_includes_its_curve():
    # A quarter circle of 0.5 m takes π/4 m of the 3 m, and moves the chain 0.5 m along and across.
    tracks = plan(Route((turning(1, 3, 90), turning(2, 2, 90))))
    assert tracks[0].points[-1] == pytest.approx(complex(3 - math.pi / 4 + 0.5, 0.5))
    assert tracks[1].points[-1] == pytest.approx(complex(3 - math.pi / 4 + 1, 2 - math.pi / 4 + 1))


def test_a_loop_of_two_half_turns_closes():
    assert plan(Route((turning(1, 6, 180), turning(2, 6, 180)), is_loop=True))[-1].points[-1] == pytest.approx(
        0, abs=1e-9
    )


def test_what_the_inputs_do_not_say_is_called_assumed():
    straight = draw_route(route_of())
    assert straight.views[0].title == "Plan" and not straight.assumptions
    curved = draw_route(route_of(segments=[row(3, curve="horizontal", curve_angle=90), row(2)]))
    assert "assumed" in curved.views[0].title and "90°, side assumed" in texts(curved.views[0])
    assert "radius" in curved.assumptions[0]
    by_factor = draw_route(route_of("chain-curves"))
    assert texts(by_factor.views[0]).count("factor 1.05") == 2 and "no known plane" in by_factor.assumptions[0]
    assert all(point.imag == 0 for track in plan(by_factor.route) for point in track.points)


def test_blank_rows_keep_the_sheets_numbers():
    route = route_of(segments=[{}, row(2), {}, row(3)])
    assert [segment.number for segment in route.segments] == [2, 4]
    assert route.segments[1].force.at_start_n == pytest.approx(2 * LEVEL_N_M)


def test_a_listed_return_strand_is_what_comes_before_the_goods():
    segments = [row(5, 0), row(4), row(1, 0)]
    route = route_of(segments=segments, return_strand="in the table")
    assert [segment.is_return_strand for segment in route.segments] == [True, False, False]
    assert route.start == "From the drive" and "unfolded" in draw_route(route).assumptions[0]
    assert not any(segment.is_return_strand for segment in route_of(segments=segments).segments)


def test_downhill_the_highest_force_may_lie_in_the_return_strand():
    route = route_of(segments=[row(10, incline=-30, curve_factor=1.1)], return_strand="always")
    assert route.peak.in_strand_running_back
    assert route.peak.force_n == pytest.approx(10 * 13.47 * (0.21 * math.sqrt(3) / 2 + 0.5))
    drawing = draw_route(route)
    assert drawing.views[1].peak == drawing.views[1].tracks[0].points[0]
    assert drawing.remarks == ["The force is highest in the return strand, at the start of segment 1."]


@pytest.mark.parametrize("faulty", [row("long"), row(-1), row(2, curve="horizontal"), row(2, incline=91), row(2, None)])
def test_a_route_with_an_invalid_segment_is_not_drawn(faulty):
    drawing = draw_route(route_of(segments=[row(3), faulty]))
    assert not drawing.views and drawing.remarks[0].endswith("invalid in segment 2.")


@pytest.mark.parametrize("length_m", [1e-300, 1e308])
def test_nor_is_one_of_an_absurd_length(length_m):
    drawing = draw_route(route_of(segments=[row(length_m), row(length_m)]))
    assert not drawing.views and "not drawn" in drawing.remarks[0]


def test_a_force_that_is_unknown_is_not_drawn():
    drawing = draw_route(route_of(segments=[row(3), row(3, incline=5, mode="accumulation"), row(2)]))
    assert [len(view.bands) for view in drawing.views] == [1, 1] and drawing.route.peak is None
    assert drawing.remarks == ["From segment 2 on, the force cannot be worked out."]


def test_other_methods_have_no_route():
    assert makers.route(calcs.method("backstop").evaluate({})) is None


@pytest.mark.parametrize("count", [1, 20, *(pytest.param(count, marks=pytest.mark.slow) for count in range(21, 31))])
def test_every_segment_is_numbered_and_no_label_is_covered_or_cut_off(count):
    rng = random.Random(count)
    curves = [{}, {"curve_factor": 1.1}, *({"curve": "horizontal", "curve_angle": angle} for angle in (30, 90, 180))]
    segments = [
        row(rng.choice([0.05, 0.5, 2, 12]), incline=rng.choice([0, 0, 30, 90, -90]), **rng.choice(curves))
        for _ in range(count)
    ]
    views = draw_route(route_of(segments=segments)).views
    assert len(views) == 2
    for view in views:
        assert [label.number for label in view.labels if label.number] == list(range(1, count + 1))
        assert all(0 <= label.left <= WIDTH - label.width for label in view.labels)
        assert all(view.top <= label.centre.imag - HEIGHT / 2 <= view.bottom - HEIGHT for label in view.labels)
        for one, other in itertools.combinations(view.labels, 2):
            apart = one.centre - other.centre
            assert abs(apart.imag) >= HEIGHT or abs(apart.real) >= (one.width + other.width) / 2
