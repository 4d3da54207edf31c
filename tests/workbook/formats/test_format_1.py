"""Workbooks of format 1 under a later release: are they untouched, and are they still right?

Real corrections may bear on the kept sheets. So a test allows for listed ones, or looks at what its own change adds.
"""

import dataclasses
import datetime

import pytest

import calcs
import catalogs
from calcs import InvalidValueError
from calcs.core.expressions.tree import Cell, Entry, as_expr, refuse, when
from tests.support.books import edit, edit_xml, named, without_stored_values
from tests.support.formats import (
    TODAYS,
    book_of,
    filled_entries,
    kept_bytes,
    list_correction,
    method_to_change,
    raise_format,
    unexplained,
)
from tests.support.programs import edited_in_libreoffice
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.audit.run import audit_book
from workbook.explain import explain_cell
from workbook.formats import live
from workbook.sheets import record
from workbook.xlsx.addresses import a1

FXR = "fxr-backstop"
# The small workbook has 900 kW at 410 rpm, and the example 630 kW.
OLD_TORQUE_NM = 1.2 * 9550 * 0.61 * 900 / 410

both_workbooks = pytest.mark.parametrize("which", ["examples", "filled"])
examples_when_slow = pytest.mark.parametrize("which", [pytest.param("examples", marks=pytest.mark.slow), "filled"])


@pytest.fixture(autouse=True)
def later_release(monkeypatch):
    raise_format(monkeypatch)


@pytest.fixture
def small(tmp_path, portable):
    path = tmp_path / "old.xlsx"
    path.write_bytes(kept_bytes("small", portable))
    return path


def on_fxr(result, kind):
    return {each.name: each for each in result.findings if (each.sheet, each.kind) == (FXR, kind)}


def raise_large_torques(monkeypatch):
    method = method_to_change(monkeypatch, FXR)
    torque = method.results["selection_torque"]
    torque.expr = when(method.inputs["motor_power"].cell > 700, 1.5, 1) * torque.expr


@both_workbooks
def test_a_kept_workbook_is_clean_without_todays_layout(which, portable, monkeypatch):
    monkeypatch.delattr(live, "plan_for")
    monkeypatch.delattr(live, "summary")
    result = audit_book(book_of(kept_bytes(which, portable)))
    assert (unexplained(result), result.not_checked, result.notes, result.users_own) == ([], [], [], [])
    assert len(result.calculations) == {"examples": 18, "filled": 15}[which]
    assert len({each.record.content for each in result.calculations}) == 15


@pytest.mark.slow
@both_workbooks
def test_a_kept_workbook_regenerates_whole(which, portable):
    old = audit_book(book_of(kept_bytes(which, portable)))
    new = audit_book(book_of(regenerate(old)))
    assert [(each.kind, each.sheet, each.name) for each in new.findings] == [
        (each.kind, each.sheet, each.name) for each in old.findings if each.kind != "method-corrected"
    ]
    for before, after in zip(old.calculations, new.calculations, strict=True):
        assert (after.record.format_version, after.record.portable) == (record.FORMAT_VERSION, portable)
        assert (after.sheet_name, filled_entries(after), after.title_block, after.example) == (
            before.sheet_name,
            filled_entries(before),
            before.title_block,
            before.example,
        )
    if which == "filled":
        block = {"project": "North quarry", "revision": 2, "author": "AB", "checker": "CD"}
        assert new.title_block == block | {"date": datetime.datetime(2026, 3, 4)}
        assert new.calculations[14].title_block == new.title_block | {"tag": "C-15"}


def forged(value):
    return value * 1.01 + 1 if isinstance(value, float) else "forged"


@pytest.mark.slow
@examples_when_slow
def test_every_formula_and_stored_value_is_guarded_beside_a_correction(which, portable, monkeypatch):
    """Three audits, in which the cells are changed, typed over and given other stored values."""
    raise_large_torques(monkeypatch)
    book = book_of(kept_bytes(which, portable))
    cells = [(sheet, at, cell) for sheet in book.sheets[1:] for at, cell in sheet.cells.items() if cell.formula]
    for kind, change in {
        "formula-changed": lambda cell: {"formula": f"+{cell.formula}"},
        "formula-typed-over": lambda cell: {"formula": None},
        "stale-value": lambda cell: {"value": forged(cell.value)},
    }.items():
        altered = cells[::10] if kind == "formula-changed" else cells  # telling formulas apart takes time
        for sheet, position, cell in altered:
            sheet.cells[position] = dataclasses.replace(cell, **change(cell))
        findings = [each for each in audit_book(book).findings if each.kind not in TODAYS]
        assert {(each.kind, each.sheet, each.cell) for each in findings} == {
            (kind, sheet.name, a1(position)) for sheet, position, _ in altered
        }


def test_the_other_alterations_are_found(small, portable):
    def change(book):
        named(book[FXR], "motor_power").offset(column=2).value = "hp"
        book[FXR].defined_names.pop("size")
        book["Summary"]["O7"] = "PASS"

    edit_xml(small, "<t>FXRW 85-50 MX</t>", "<t>FXRW 310-96 LX</t>")
    if portable:
        edit_xml(small, "<v>12500</v>", "<v>22500</v>", part="xl/worksheets/sheet5.xml")
    assert {(each.kind, each.name) for each in unexplained(audit(edit(small, change)))} == {
        ("constant-changed", "motor_power"),
        ("constant-changed", "size_candidates.name.1"),
        ("name-missing", "size"),
        ("formula-typed-over", "verdict"),
        *[("table-changed", "ringspann_fxrw.slip_torque_nm")] * portable,
    }


def test_a_forged_summary_is_found(small):
    edit_xml(small, "<v>FXRW 170-63 MX</v>", "<v>FXRW 85-50 MX</v>", part="xl/worksheets/sheet1.xml")
    assert [(each.kind, each.sheet, each.name) for each in unexplained(audit(small))] == [
        ("stale-value", "Summary", "part")
    ]


@pytest.mark.slow
def test_inserted_rows_and_a_copied_sheet_raise_no_alarm(small):
    result = audit(edited_in_libreoffice(small, "insert", "rename", "copy"))
    assert (unexplained(result), len(result.calculations)) == ([], 4)


@pytest.mark.parametrize("prepare", [bytes, without_stored_values], ids=["stored", "not stored"])
def test_a_correction_is_named_with_the_old_and_the_new_value(prepare, portable, monkeypatch):
    raise_large_torques(monkeypatch)
    list_correction(monkeypatch, "large-motors", (FXR,), results=("selection_torque",))
    result = audit_book(book_of(prepare(kept_bytes("small", portable))))
    corrected = on_fxr(result, "method-corrected")
    torque, part = corrected["selection_torque"], corrected["part"]
    assert (float(torque.found), float(torque.expected)) == pytest.approx((OLD_TORQUE_NM, 1.5 * OLD_TORQUE_NM))
    assert (part.found, part.expected) == ("FXRW 170-63 MX", "FXRW 200-63 MX")
    assert all("large-motors" in each.message and each.cell for each in corrected.values())
    assert "large-motors: It is so." in next(iter(corrected.values())).message
    assert unexplained(result) == [] and result.calculations[0].to_json()["results"]["part"] == "FXRW 200-63 MX"


@pytest.mark.slow
def test_a_sheet_that_the_correction_leaves_alone_has_no_finding_of_it(portable, monkeypatch):
    book = book_of(kept_bytes("examples", portable))
    before = audit_book(book).findings
    raise_large_torques(monkeypatch)
    list_correction(monkeypatch, "large-motors", (FXR,), results=("selection_torque",))
    assert audit_book(book).findings == before


def test_a_correction_that_is_not_listed_is_still_reported_and_explained(small, monkeypatch):
    raise_large_torques(monkeypatch)
    monkeypatch.setattr(catalogs, "corrections", dict)
    finding = on_fxr(audit(small), "method-corrected")["selection_torque"]
    assert "the correction is not listed" in finding.message
    explained = explain_cell(small, FXR, finding.cell)
    assert explained.startswith("Warning: today's method gives another result") and "= 23017." in explained


def test_a_check_that_ends_otherwise_gives_todays_verdict(small, monkeypatch):
    dict(live.checks_of(method_to_change(monkeypatch, FXR)))["Selection torque"].expr = as_expr("FAIL")
    list_correction(monkeypatch, "stricter", (FXR,), checks=("Selection torque",))
    result = audit(small)
    verdict = on_fxr(result, "method-corrected")["verdict"]
    assert (verdict.found, verdict.expected, result.calculations[0].result.verdict) == ("PASS", "FAIL", "FAIL")
    assert "stricter" in verdict.message and on_fxr(result, "check-failed")["Selection torque"].cell
    assert unexplained(result) == []


def test_other_wording_checks_and_columns_are_no_finding(small, monkeypatch):
    before = audit(small).findings
    method = method_to_change(monkeypatch, FXR)
    for cell in (*method.notes, *method.checks.cells("check"), method.outcome["verdict_reason"]):
        cell.expr = as_expr("Other words")
    method.outcome["utilisation"].expr = as_expr(0.5)
    method.outcome["new_result"] = Cell("new_result", 1)
    method.fingerprint = "0123456789ab"
    assert [(each.kind, each.cell) for each in audit(small).findings] == [(each.kind, each.cell) for each in before]


def test_an_input_that_is_refused_or_needed_today(small, monkeypatch):
    fails_anyway = bool(on_fxr(audit(small), "check-failed"))
    method = method_to_change(monkeypatch, FXR)
    power = method.inputs["motor_power"]
    power.cell.expr = refuse(InvalidValueError("motor_power is too large"))
    needed = Cell("age.used", refuse(InvalidValueError("age is blank")))
    method.inputs["age"] = dataclasses.replace(power, name="age", entry=Entry("age", power.kind), cell=needed)
    result = audit(small)
    invalid, corrected = on_fxr(result, "invalid-input"), on_fxr(result, "method-corrected")
    assert invalid["motor_power"].message.startswith("the sheet accepts this, but today's method does not")
    assert "that this sheet lacks" in invalid["age"].message and invalid["age"].cell == ""
    assert (
        corrected["verdict"].expected == ("FAIL" if fails_anyway else "CHECK") and "selection_torque" not in corrected
    )
    assert {each.kind for each in result.findings} <= set(TODAYS)


def test_a_sheet_that_a_newer_add_in_has_recalculated_is_not_stale(run, tmp_path, monkeypatch):
    old, recalculated = tmp_path / "old.xlsx", tmp_path / "recalculated.xlsx"
    old.write_bytes(kept_bytes("small", portable=False))
    function = calcs.function("FXR_MA")
    monkeypatch.setattr(function, "body", lambda *values, usual=function.body: 1.5 * usual(*values))
    list_correction(monkeypatch, "safety-factor", (FXR,), results=("selection_torque",))
    assert run("recalc", old, "-o", recalculated).code == 0
    before, after = audit(old), audit(recalculated)
    assert unexplained(before) == unexplained(after) == []
    assert "selection_torque" in on_fxr(before, "method-corrected").keys() - on_fxr(after, "method-corrected").keys()


def test_a_corrected_catalog_figure_is_reported_as_such(small, monkeypatch):
    method_to_change(monkeypatch, FXR)
    monkeypatch.setitem(vars(catalogs.part("FXRW 170-63 MX")), "slip_torque_nm", 15000.0)
    result = audit(small)
    part = on_fxr(result, "catalog-changed")["part"]
    assert (part.found, part.expected) == ("FXRW 170-63 MX", "FXRW 200-63 MX")
    assert {(each.kind, each.sheet) for each in unexplained(result)} == {("catalog-changed", FXR)}


def test_a_record_of_a_format_that_never_was(small):
    assert unexplained(audit(edit_xml(small, r"\| format 1 \|", "| format 0 |")))[0].kind == "record-changed"


def test_a_newer_format_gets_one_line_even_if_its_record_says_more(run, small):
    outcome = run("audit", edit_xml(small, r"\| format 1 \|", "| format 99 | something new |"))
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1) and "upgrade conveycalc" in outcome.err
