"""A sheet asks for its inputs in the order in which one thinks, and in sentences."""

import pytest

import calcs
from workbook.sheets.plan.layout import plan_for


def lines_of(name):
    return {line.key: line for line in plan_for(calcs.method(name), None).lines}


def hint_of(line):
    return next(slot.content for slot in line.slots if slot.style == "small")


def test_a_backstops_required_inputs_come_first_and_the_rest_under_headings():
    shown = [
        line.slots[0].content if key.startswith("group.") else key.removeprefix("input.")
        for key, line in lines_of("fxr-backstop").items()
        if key.startswith(("input.", "group."))
    ]
    assert shown == [
        *("motor_power", "shaft_speed", "installation", "incline"),
        *("If you know the lift", "lift_height", "throughput"),
        *("If you know the back torque", "back_torque", "plant_back_torque"),
        *("More about the machine", "drives", "shaft_diameter"),
        *("The choice of part", "set_slip_torque", "named_size", "reserve"),
        *("Your own figures", "own_factor"),
    ]


def test_the_chains_segments_follow_its_required_inputs():
    keys = [key for key in lines_of("chain") if key.startswith(("input.", "group.", "step.")) or key == "segments.1"]
    first = ["chain_width", "temperature", "speed", "starts_per_hour", "force_at_speed", "force_at_length"]
    assert keys[:8] == [*(f"input.{name}" for name in first), "segments.1", "group.chain_type"]


@pytest.mark.parametrize(
    ("method", "name", "hint"),
    [
        (
            "backstop",
            "installation",
            "Choose from the list. Not needed if you enter the known back torque or the own selection factor.",
        ),
        ("backstop", "incline", "Needed for a belt. It must be from 0 to 90°."),
        ("sifter-ak", "legs", "It must be whole and at least 4. Blank means 4."),
        ("sifter-ak", "material_mass", "Enter 0 if it is counted already."),
    ],
)
def test_a_hint_is_what_a_person_would_say(method, name, hint):
    assert hint_of(lines_of(method)[f"input.{name}"]) == hint


@pytest.mark.parametrize("name", calcs.method_names())
def test_every_hint_is_made_of_sentences(name):
    for declared in calcs.method(name).inputs.values():
        hint = declared.hint
        assert not hint or (hint[0].isupper() and hint.endswith(".") and ";" not in hint), declared.name
