"""The report's section on headroom, fixes and the split."""

import json
import re

import pytest

import calcs
from calcs.methods.what_if.headroom import Range
from tests.workbook.report.test_page import FXR, visible
from workbook.inspection.findings import Audit, AuditedCalculation
from workbook.report import report_html
from workbook.report.bars import Bar, bar_of
from workbook.report.what_if import what_if

CHAIN = {"chain_width": 100, "temperature": 30, "speed": 20, "starts_per_hour": 5, "goods_material": "plastic"}
READINGS = {"force_at_speed": 900, "force_at_length": 1000}


def chain_of(length_m):
    return calcs.method("chain").evaluate(
        CHAIN | READINGS | {"segments": [{"segment_length": length_m, "goods_load": 50}]}
    )


def section_of(result):
    calculation = AuditedCalculation("Mine", "a test", None, None, {}, result, None, None)
    page = report_html([Audit("book.xlsx", calculations=[calculation])], headroom=True)
    return re.search('<h3>(Headroom|What would make it pass).*?<div class="small-print">', page, re.S)[0]


@pytest.mark.parametrize(
    ("lowest", "entry", "highest", "drawn"),
    [
        (50, 100, 125, Bar(54, 123, False, False)),  # 92 on either side of 100 stand for the whole entry
        (None, 100, 900, Bar(8, 192, True, True)),
        (-5, 0, 10, Bar(54, 192, False, False)),
        (0, 0, 0, Bar(100, 100, False, False)),
        (-15, -10, None, Bar(54, 192, False, True)),
    ],
)
def test_a_bar_has_the_entry_in_the_middle(lowest, entry, highest, drawn):
    assert bar_of(Range("x", "X", "", entry, lowest, highest, None, None, "")) == drawn


def test_a_pass_has_a_bar_for_each_range_and_what_ends_it():
    section = section_of(calcs.method("fxr-backstop").evaluate(FXR))
    # 1.2 · 9550 · 0.61 · 630 / 12 500 = 352.33 rpm, and the catalog allows this size 3000 rpm.
    assert "360 rpm 352.4 rpm Selection torque 3 000 rpm Shaft speed" in visible(section)
    assert section.count('<svg class="bar"') == section.count("<tr><td>") >= 3


def test_a_fail_lists_its_fixes():
    section = section_of(calcs.method("fxr-backstop").evaluate(FXR | {"shaft_speed": 30}))
    # The largest size slips at 107 000 N·m: 1.2 · 9550 · 0.61 · 630 / 107 000 = 41.16 rpm.
    assert re.search("<li>Speed of the backstop&#39;s shaft at 41.2 rpm", section) and "<svg" not in section


def test_ranges_say_that_a_typed_reading_does_not_follow_them():
    assert "Allowed force at this speed" in what_if(chain_of(5)).caution
    assert what_if(calcs.method("fxr-backstop").evaluate(FXR)).caution == ""


@pytest.mark.slow
def test_a_conveyor_that_is_too_long_is_split():
    answer = what_if(chain_of(45))  # the graph of F(L) ends at 30 m
    conveyors = json.loads(json.dumps(answer.to_json()))["split"]
    assert [calcs.method("chain")(**inputs).verdict for inputs in conveyors] == ["PASS", "PASS"]
    assert "Conveyor 2, from" in section_of(answer.result)
