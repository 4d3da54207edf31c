"""Fixes: each passes, none touches an assumption, and what is missing is asked for."""

import pytest

import calcs
from calcs.core.kinds import Quantity
from calcs.makers import method_names
from calcs.methods import Declaration, Limit
from calcs.ringspann.fxr import FXR
from tests.support.what_if import ordinary_duties

BACKSTOP = {"motor_power": 630, "shaft_speed": 360, "installation": "belt", "incline": 8, "drives": 2}
PAGE = FXR.page(67)


def made_up(limits):
    """A method with a choice, a load and an assumption."""
    sheet = Declaration("made-up", "Made up", FXR)
    roles = {"speed": "choice", "mass": "load", "friction": "assumption"}
    fields = [sheet.input(name, Quantity(name.title(), above=0), role=role) for name, role in roles.items()]
    sheet.check(*limits(*fields))
    return sheet.finish("X 1")


def test_choices_come_before_loads_and_each_is_rounded_to_the_side_that_passes():
    # 1.2 · 9550 · 0.61 · P / n is 12 500 N·m at 391.5 rpm for 700 kW, and at 643.7 kW for 360 rpm.
    fixes = calcs.method("fxr-backstop").fixes(BACKSTOP | {"motor_power": 700, "named_size": "FXRW 140-63 MX"})
    assert [fix.changes for fix in fixes[:3]] == [{"named_size": None}, {"shaft_speed": 392}, {"motor_power": 643}]
    assert fixes[0].part == "FXRW 170-63 MX"
    assert fixes[1].words.endswith("at 392 rpm or more, up to 3000 rpm: PASS, FXRW 140-63 MX")


def test_an_assumption_is_never_offered():
    method = made_up(lambda speed, mass, friction: [Limit("Drag", mass * friction, "≤", 10, source=PAGE)])
    assert method.fixes({"speed": 1, "mass": 30, "friction": 0.5}).words == ["Mass at 20 or less: PASS, X 1"]


def test_two_inputs_are_changed_where_one_will_not_do():
    method = made_up(
        lambda speed, mass, _: [Limit("Speed", speed, "≤", 40, source=PAGE), Limit("Mass", mass, "≤", 7, source=PAGE)]
    )
    assert [fix.changes for fix in method.fixes({"speed": 50, "mass": 9, "friction": 1})] == [{"speed": 40, "mass": 7}]


def test_a_check_gets_fixes_too():
    method = made_up(lambda speed, *_: [Limit("Speed", speed, "≤", 40, source=PAGE).or_check("Ask.")])
    assert method.fixes({"speed": 50, "mass": 9, "friction": 1})[0].changes == {"speed": 40}


def test_without_a_fix_it_says_so_and_names_the_check_in_the_way():
    method = made_up(lambda _, __, friction: [Limit("Grip", friction, "≥", 2, source=PAGE).or_fail("It slips.")])
    fixes = method.fixes({"speed": 50, "mass": 9, "friction": 1})
    assert fixes == [] and fixes.words[0].startswith("No fix was found")
    assert fixes.words[1].endswith("“Grip”. It slips.")


def test_a_pass_needs_none():
    fixes = calcs.method("fxr-backstop").fixes(BACKSTOP)
    assert (fixes, fixes.needed, fixes.words) == ([], [], [])


@pytest.mark.parametrize("entry", [None, "fast", -1])
def test_a_missing_or_invalid_entry_is_asked_for(entry):
    fixes = calcs.method("fxr-backstop").fixes(BACKSTOP | {"shaft_speed": entry})
    assert (fixes, fixes.needed) == ([], ["shaft_speed"]) and "shaft_speed is" in fixes.words[0]


@pytest.mark.parametrize(
    ("name", "needed"),
    [
        ("backstop", ["nominal_torque"]),
        pytest.param("chain", ["force_at_speed", "force_at_length"], marks=pytest.mark.slow),
    ],
)
def test_a_rating_or_reading_that_is_lacking_is_asked_for_and_not_made_up(name, needed):
    method = calcs.method(name)
    fixes = method.fixes(method.examples[0].inputs)
    assert (fixes, fixes.needed) == ([], needed)


@pytest.mark.slow
def test_every_fix_of_a_seeded_duty_passes_and_three_of_four_that_fail_get_one():
    fixed = []
    for method in map(calcs.method, method_names()):
        for verdict, count in (("FAIL", 5), ("CHECK", 1)):
            for duty in ordinary_duties(method, verdict, count):
                fixes = method.fixes(duty)
                fixed += [bool(fixes)] if verdict == "FAIL" else []
                assert fixes or any(line.startswith("No fix was found") for line in fixes.words)
                for fix in fixes:
                    result = method.evaluate(duty | fix.changes)
                    assert (result.verdict, result.part) == ("PASS", fix.part), (method.name, duty, fix)
                    assert all(method.all_inputs[name].role != "assumption" for name in fix.changes)
    assert len(fixed) >= 50 and sum(fixed) >= 0.75 * len(fixed)
