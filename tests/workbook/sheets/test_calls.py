"""How often a sheet of the add-in edition calls our functions, and that sparing calls changes no value."""

import re

import pytest

import calcs
from calcs.core.expressions.tree import walk
from calcs.core.formulas.writer import FormulaWriter
from calcs.varioflow.chain.conveyor import ALWAYS
from tests.support.add_in_engine import MOST_CALLS, worked_out
from tests.support.examples import EXAMPLES, METHODS
from tests.support.own_figures import DATA
from workbook.sheets.plan.layout import plan_for
from workbook.templates import calculations

CALL = re.compile(rf"\b({'|'.join(calcs.functions())})\(")
OF_A_TABLES_ENTRY = re.compile(r"\.\d+\.used$")


def formulas(method):
    plan = plan_for(method, None)
    return {plan.calculated[at]: text for at, text in plan.outline.formulas(plan.as_written, portable=False).items()}


def fullest_chain():
    method = calcs.method("chain")
    segment = {"segment_length": 1.0, "goods_load": 20.0, "curve": "vertical", "curve_angle": 5.0, "curve_factor": 1.1}
    segments = [segment | {"incline": 5.0 * (row % 2)} for row in range(30)]
    return method, method.entries({**method.examples[0].inputs, "segments": segments, "return_strand": ALWAYS})


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_makes_few_calls(name):
    method, example = EXAMPLES[name]
    sheet = worked_out(method, method.entries(example.inputs), example)
    assert sheet.differences == []
    assert 0 < sheet.calls.total() <= MOST_CALLS


def test_another_unit_makes_no_further_call():
    own, us = (calculations(["shaker-accumulators"], units=units)[0] for units in ("catalog", "us"))
    assert worked_out(us.method, us.entries).calls == worked_out(own.method, own.entries).calls


def test_the_fullest_chain_makes_few_calls():
    sheet = worked_out(*fullest_chain())
    assert sheet.differences == []
    assert sheet.calls["VF_SEGMENT_F"] == 60  # each segment, there and back
    assert sheet.calls.total() <= MOST_CALLS


@pytest.mark.parametrize("typed", ["1,5", "1.250", 12000.0, -1.0, True])
def test_a_segment_reads_an_unusual_entry_as_python_does(typed):
    method, entries = fullest_chain()
    assert worked_out(method, entries | {"segment_length.2": typed}).differences == []


def test_a_segments_entry_that_could_be_a_date_is_left_to_the_add_in():
    method, entries = fullest_chain()
    usual, dated = (worked_out(method, entries | {"goods_load.2": load}).calls for load in (20.0, 46000.0))
    assert dated["CC_NUMBER"] > usual["CC_NUMBER"]


@pytest.mark.parametrize("name", METHODS)
def test_steps_keep_their_calls_and_formulas_stay_short(name):
    method = calcs.method(name)
    texts = formulas(method)
    for step in method.steps.values():
        called = {node.detail.name for node in walk([step.cell.expr], lambda node: node.args) if node.op == "call"}
        assert called <= set(CALL.findall(texts.get(step.cell, "")))
    assert max(map(len, texts.values())) < 4500  # Excel allows 8192


# A table's formulas hold a call for each number that might be typed as text, which is seldom made.
@pytest.mark.parametrize("name", [method_name for method_name in METHODS if method_name != "chain"])
def test_no_duty_can_make_too_many_calls(name):
    method = calcs.method(name)
    # A conversion has a branch for each unit and takes one, so it calls as often as an entry without it.
    unconverted = {
        cell: FormulaWriter(lambda _: "A1", native=False).text(cell.expr) for cell in plan_for(method, None).written_as
    }
    texts = [text for cell, text in (formulas(method) | unconverted).items() if not OF_A_TABLES_ENTRY.search(cell.name)]
    # Whether an entry is a date is asked only once it is refused, and so has spared the call that takes its value.
    texts = [text.replace("ERROR.TYPE(CC_NUMBER(", "") for text in texts]
    assert sum(len(CALL.findall(text)) for text in texts) <= MOST_CALLS


def test_a_refused_number_is_not_called_a_date_at_the_cost_of_one_call():
    method, example = EXAMPLES["fxr-backstop"]
    good, bad = (worked_out(method, method.entries({**example.inputs, "shaft_speed": rpm})) for rpm in (360.0, -1.0))
    assert bad.differences == []
    assert bad.calls["CC_NUMBER"] <= good.calls["CC_NUMBER"] + 1


@pytest.mark.parametrize("name", ["chain", "backstop", "overrunning-clutch", "fxr-backstop"])
def test_own_tables_make_few_calls(name):
    method = calcs.method(name)
    sheet = worked_out(method, method.entries({**method.examples[0].inputs, "data": DATA}))
    assert sheet.differences == []
    assert sheet.calls.total() <= MOST_CALLS
