"""Headroom: the catalog's backstop by hand, and the ranges of seeded duties run through the plain evaluation."""

import math
import random
import re

import pytest

import calcs
from calcs import CalcError
from calcs.core.kinds import Quantity
from calcs.makers import method_names
from calcs.methods import Declaration, Limit
from calcs.ringspann.fxr import FXR
from tests.duties import SOUND
from tests.support.what_if import ordinary_duties

BACKSTOP = {"motor_power": 630, "shaft_speed": 360, "installation": "belt", "incline": 8, "drives": 2}


def sizes_and_counts(result):
    """The parts list without bores, set torques and the number of a chain's links."""
    return [
        (
            re.split(r", (?:d|M_R) = ", line.designation)[0],
            None if line.item.startswith("Chain links") else line.quantity,
        )
        for line in result.parts
    ]


def test_a_bore_is_made_to_measure_up_to_the_sizes_largest():
    duty = {"back_torque": 10000, "shaft_speed": 360, "drives": 2, "shaft_diameter": 100}
    bore = calcs.method("fxr-backstop").headroom(duty)["shaft_diameter"]
    assert (bore.lowest, bore.highest) == (None, 110)  # FXRW 140-63 MX, p. 68


def test_the_catalogs_backstop():
    # 1.2 · 9550 · 0.61 · P / n reaches 12 500 N·m at 643.72 kW, or at 352.33 rpm. The size runs at up to 3000 rpm.
    headroom = calcs.method("fxr-backstop").headroom(BACKSTOP)
    ends = {name: (found.lowest, found.highest) for name, found in headroom.items()}
    assert ends["motor_power"] == (None, 643.7)
    assert ends["shaft_speed"] == (352.4, 3000)
    assert ends["incline"] == (None, 8)
    speed = headroom["shaft_speed"]
    assert (speed.lowest_ended_by, speed.highest_ended_by) == ("Selection torque", "Shaft speed")
    assert speed.words == "from 352.4 to 3000 rpm"
    assert headroom.held == {"named_size": "FXRW 140-63 MX"}


def test_only_the_inputs_named_are_worked_out():
    method = calcs.method("fxr-backstop")
    assert list(method.headroom(BACKSTOP, ["incline", "back_torque"])) == ["incline"]
    with pytest.raises(CalcError, match="no input 'power'"):
        method.headroom(BACKSTOP, ["power"])


@pytest.mark.parametrize("changes", [{"motor_power": 1e5}, {"motor_power": None}, {"shaft_speed": "fast"}])
def test_a_duty_that_does_not_pass_has_none(changes):
    assert calcs.method("fxr-backstop").headroom(BACKSTOP | changes) == {}


def test_a_range_ends_at_a_gap_and_is_rounded_inward():
    sheet = Declaration("gapped", "Gapped", FXR)
    speed = sheet.input("speed", Quantity("Speed", "n", "rpm", above=0), role="choice")
    sheet.check(
        Limit("Fast enough", speed, "≥", 100 / 3, "rpm", FXR.page(67)),
        Limit.that("Clear of resonance", (speed < 200 / 3) | (speed > 70), FXR.page(67)),
    )
    found = sheet.finish("").headroom({"speed": 50})["speed"]
    assert (found.lowest, found.highest, found.highest_ended_by) == (33.34, 66.66, "Clear of resonance")


def assert_ranges_hold(method, duty, between):
    duty, rng = method.entries(duty), random.Random(method.name)
    headroom, parts = method.headroom(duty), sizes_and_counts(method.evaluate(duty))
    assert headroom

    def holds(name, value):
        changes = {name: value}
        if name not in method.all_inputs:
            changes = {cell: float(f"{duty[cell] * value:.15g}") for cell in duty if cell.startswith(f"{name}.")}
        result = method.evaluate(duty | headroom.held | changes)
        return result.verdict == "PASS" and sizes_and_counts(result) == parts

    for name, found in headroom.items():
        kind = method.all_inputs[name].kind if name in method.all_inputs else Quantity("Factor", above=0)
        for end, direction in ((found.lowest, -1), (found.highest, 1)):
            if end is not None:
                digit = max(10 ** (math.floor(math.log10(abs(end))) - 3) if end else 0, 1e-6)
                beyond = end + direction * (kind.multiple_of or digit)
                assert holds(name, end) and not holds(name, beyond), (name, end, duty)
            far = end if end is not None else found.entry * 20.0**direction
            for value in (rng.uniform(found.entry, far) for _ in range(between)):
                value = round(value) if kind.multiple_of else value
                assert not kind.admits(value) or holds(name, value), (name, value, duty)


@pytest.mark.parametrize("name", ["fxr-backstop", "sifter-av"])
def test_the_ends_pass_with_the_same_parts_and_a_step_beyond_does_not(name):
    assert_ranges_hold(calcs.method(name), SOUND[name][0], between=1)


@pytest.mark.slow
@pytest.mark.parametrize("name", method_names())
def test_the_ranges_of_seeded_duties_are_unbroken_and_end_where_they_say(name):
    method = calcs.method(name)
    duties = list(ordinary_duties(method, "PASS", 2 if method.table else 4))
    assert duties
    for duty in duties:
        assert_ranges_hold(method, duty, between=4)


def test_the_goods_of_a_chain_are_scaled_as_a_whole():
    method = calcs.method("chain")
    duty = method.entries(SOUND["chain"][0])
    goods = method.headroom(duty, ["goods_load"])["goods_load"]

    def verdict(factor):
        return method.evaluate(duty | {name: duty[name] * factor for name in duty if "goods_load." in name}).verdict

    assert goods.entry == 1
    assert (verdict(goods.highest), verdict(goods.highest + 0.001)) == ("PASS", "FAIL")
