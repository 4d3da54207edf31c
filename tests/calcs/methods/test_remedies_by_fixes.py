"""The written remedies, held against the fixes that are known to work."""

import pytest

import calcs
from calcs.makers import method_names
from tests.support.what_if import offered_moves, ordinary_duties


def moves_that_pass(method, duty):
    """The (input, direction) of each fix that moves one entered number."""
    singles = (change for fix in method.fixes(duty) if len(fix.changes) == 1 for change in fix.changes.items())
    return {(name, 1 if value > duty[name] else -1) for name, value in singles if type(value) is float and name in duty}


def misleading(method, duty):
    """The words of the moves that point one way, where only the other way is found to pass and is not offered."""
    offered, passing = offered_moves(method.evaluate(duty)), moves_that_pass(method, duty)
    return [
        words
        for (name, direction), words in offered.items()
        if (name, direction) not in passing and (name, -direction) in passing - offered.keys()
    ]


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in method_names() if name != "chain"])
def test_no_remedy_points_away_from_the_only_fix_of_its_input(name):
    method = calcs.method(name)
    for duty in [*ordinary_duties(method, "FAIL", 3), *ordinary_duties(method, "CHECK", 2)]:
        if sum(check.verdict in ("FAIL", "CHECK") for check in method.evaluate(duty).checks) == 1:
            assert misleading(method, duty) == [], duty


def test_a_feeder_just_past_a_step_of_its_arms_is_told_that_less_mass_will_do():
    method = calcs.method("feeder-au-do")
    duties = (
        {"frame_mass": 3 * kg, "empty_mass": kg, "material_mass": 10, "speed": 1460, "stroke": 3}
        for kg in range(30, 200)
    )
    too_stiff = next(duty for duty in duties if "too stiff" in method.evaluate(duty).reason)
    lighter = too_stiff | {"empty_mass": too_stiff["empty_mass"] - 1, "frame_mass": too_stiff["frame_mass"] - 3}
    assert method.evaluate(lighter).verdict == "PASS"
    assert "or lighten them" in method.evaluate(too_stiff).reason


def test_a_swing_that_is_typed_is_not_cured_by_the_radius_alone():
    duty = {"empty_mass": 200, "material_mass": 50, "radius": 14, "speed": 320, "head_swing": 6.5}
    assert "enter the new swing" in calcs.method("drive-head-elastic")(**duty).reason


@pytest.mark.parametrize(("speed", "is_advised"), [(480, True), (980, False)])
def test_more_legs_are_advised_only_where_a_few_more_would_do(speed, is_advised):
    # Only AK 15 runs at 980 rpm, and 1800 kg at 160 N a leg take more than a hundred of them.
    duty = {"empty_mass": 1500, "material_mass": 300, "radius": 25, "speed": speed, "leg_length": 800}
    result = calcs.method("sifter-ak")(**duty)
    assert result.verdict == "FAIL" and (("legs", 1) in offered_moves(result)) is is_advised


def test_a_size_named_for_the_lighter_end_is_pointed_out():
    method = calcs.method("screen-ab")
    duty = {"empty_mass": 980, "material_mass": 330, "mounts": 6, "heavy_end_share": 0.52, "speed": 1460}
    assert "leave the size at the lighter end blank" in method(**duty, named_light_end="AB 50-2").reason
    assert method(**duty).part
