"""A call is checked even where its argument rests on a stored value. FXR_MA_LOAD is 1.2 times its argument."""

import pytest

from tests.support.books import edit, edit_xml, named, write_example
from tests.workbook.evaluation.test_formulas import SHEET, as_excel_saves
from workbook.audit import audit
from workbook.audit.strict import shortfalls

CHAIN = {"GAMMA(6)": 120, "FXR_MA_LOAD(A1)": 144, "B1/2": 72, "FXR_MA_LOAD(C1)": 86.4}


def places(findings):
    return [(finding.kind, finding.cell) for finding in findings]


def test_only_the_formula_that_is_not_evaluated_goes_unchecked(tmp_path):
    audited = audit(as_excel_saves(tmp_path, CHAIN))
    assert not audited.findings and audited.formulas_checked == 3
    assert places(audited.not_checked) == [("not-checked", "A1")]
    assert places(audited.notes) == [("taken-on-trust", "B1"), ("taken-on-trust", "D1")]
    assert "'Mine'!A1" in audited.notes[1].message
    assert shortfalls(audited) == ["1 not checked"]


@pytest.mark.parametrize(("formula", "cell"), [("FXR_MA_LOAD(A1)", "B1"), ("B1/2", "C1"), ("FXR_MA_LOAD(C1)", "D1")])
def test_a_halved_value_is_found_in_its_own_cell(formula, cell, tmp_path):
    audited = audit(as_excel_saves(tmp_path, CHAIN | {formula: CHAIN[formula] / 2}))
    assert places(audited.findings) == [("stale-value", cell)]


def test_a_value_that_builds_on_a_wrong_one_is_not_trusted(tmp_path):
    audited = audit(as_excel_saves(tmp_path, {"FXR_MA_LOAD(5)": 5, "GAMMA(A1)": 24, "FXR_MA_LOAD(B1)": 28.8}))
    assert places(audited.findings) == [("stale-value", "A1")]
    assert [finding.cell for finding in audited.not_checked] == ["B1", "C1"]


def test_another_programs_last_digits_do_not_end_the_trust(tmp_path):
    values = {"FXR_MA_LOAD(5)": 6.000000000001, "GAMMA(A1)": 120, "FXR_MA_LOAD(B1)": 72}
    assert places(audit(as_excel_saves(tmp_path, values)).findings) == [("stale-value", "C1")]


def test_a_call_saved_without_the_add_in_excuses_only_what_follows_it(tmp_path):
    path = as_excel_saves(tmp_path, {"FXR_MA_LOAD(5)": "#NAME?", "IFERROR(A1,0)": 0, "FXR_MA_LOAD(10)": 12, "C1*2": 12})
    audited = audit(edit_xml(path, '<c r="A1"', '<c r="A1" t="e"', part=SHEET))
    assert places(audited.findings) == [("stale-value", "D1")]


def test_strict_wants_a_pass_on_each_sheet(tmp_path):
    path = write_example(tmp_path, "fxr-backstop")
    assert shortfalls(audit(path)) == []
    edit(path, lambda book: setattr(named(book["fxr-backstop"], "motor_power"), "value", None))
    assert shortfalls(audit(path)) == ["the verdict of fxr-backstop is CHECK"]


def test_strict_changes_the_exit_code_alone(run, tmp_path):
    path = as_excel_saves(tmp_path, CHAIN)
    assert [run("audit", path, *flags).code for flags in ([], ["--strict"])] == [0, 1]
    assert run("audit", write_example(tmp_path, "fxr-backstop"), "--strict").code == 0
