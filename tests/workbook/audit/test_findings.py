"""What the audit must find."""

import dataclasses
import datetime
import re
from itertools import cycle, permutations, product
from random import Random

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support.books import (
    cells_only,
    edit,
    edit_xml,
    example_bytes,
    named,
    parts,
    set_entries,
    users_book,
    write_example,
    zipped,
)
from tests.support.examples import EXAMPLES
from tests.support.programs import edited_in_libreoffice
from tests.support.sampling import first_and_rest
from workbook.audit import audit
from workbook.audit.run import audit_book
from workbook.xlsx.addresses import a1
from workbook.xlsx.package import Package
from workbook.xlsx.reader import read_book

FXR = "fxr-backstop"
MORE_CHAINS = [name for name in EXAMPLES if name.startswith("chain")][1:]
ALTERATIONS = ("formula-typed-over", "formula-changed")


def found(path):
    return [(each.kind, each.name) for each in audit(path).findings]


def address(path, name):
    return named(openpyxl.load_workbook(path)[FXR], name).coordinate


def untouched(name, portable):
    """An example's workbook as the audit reads it, and the places of its formulas."""
    book = read_book(Package(example_bytes(name, portable=portable), name))
    places = [(sheet, position) for sheet in book.sheets for position, cell in sheet.cells.items() if cell.formula]
    assert len(places) > 50 and not audit_book(book).findings
    return book, places


def assert_just_these_are_found(book, alterations):
    """Each formula is changed without changing its value, or typed over with its value. It is put back afterwards."""
    originals = [(sheet, position, sheet.cells[position], kind) for (sheet, position), kind in alterations]
    for sheet, position, cell, kind in originals:
        formula = f"IF(TRUE,{cell.formula})" if kind == "formula-changed" else None
        sheet.cells[position] = dataclasses.replace(cell, formula=formula)
    findings = audit_book(book).findings
    assert sorted((each.kind, each.sheet, each.cell) for each in findings) == sorted(
        (kind, sheet.name, a1(position)) for sheet, position, _, kind in originals
    )
    for sheet, position, cell, _ in originals:
        sheet.cells[position] = cell


@first_and_rest(1)
@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.slow) if name in MORE_CHAINS else name for name in EXAMPLES]
)
def test_each_formula_cell_is_found_when_changed_and_when_typed_over(name, portable, share):
    """One audit takes every seventh cell, so that each has untouched neighbours, which must not be reported."""
    book, places = untouched(name, portable)
    for start, kinds in list(product(range(7), permutations(ALTERATIONS)))[share]:
        assert_just_these_are_found(book, zip(places[start::7], cycle(kinds)))


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_formula_cell_altered_alone_is_found(name, portable):
    """The test above takes every cell. An audit for each would take time with the square of the sheet."""
    book, places = untouched(name, portable)
    for alteration in zip(Random(name).sample(places, 40), cycle(ALTERATIONS)):
        assert_just_these_are_found(book, [alteration])


@pytest.mark.slow
@pytest.mark.parametrize("replacement", ["", r"<f>IF(TRUE,\1)</f>"], ids=["typed over", "changed"])
def test_all_formulas_altered_in_the_file_are_found(replacement, portable, tmp_path):
    path = write_example(tmp_path, portable=portable)
    expected = {
        (s.title, c.coordinate)
        for s in cells_only(path).worksheets[1:]
        for row in s.iter_rows()
        for c in row
        if c.data_type == "f"
    }
    contents = parts(path.read_bytes())
    sheets = {
        n: re.sub("<f>([^<]*)</f>", replacement, xml.decode())
        for n, xml in contents.items()
        if "worksheets/sheet" in n and "sheet1." not in n
    }
    path.write_bytes(zipped(contents | sheets))
    assert {(each.sheet, each.cell) for each in audit(path).findings} == expected


def test_a_finding_has_the_sheet_cell_name_and_both_values(tmp_path):
    path = set_entries(write_example(tmp_path, FXR), FXR, selection_torque=12233.55)
    (finding,) = audit(path).findings
    assert (finding.sheet, finding.cell, finding.name, finding.found) == (
        FXR,
        address(path, "selection_torque"),
        "selection_torque",
        "12233.55",
    )
    assert "FXR_MA(" in finding.expected


def test_an_input_changed_without_recalculating_leaves_stale_values(tmp_path, portable):
    path = edit_xml(write_example(tmp_path, FXR, portable=portable), "<v>630</v>", "<v>900</v>", count=1)
    stale = {
        each.name: (each.expected, each.found)
        for each in audit(path).findings
        if each.kind == "stale-value" and each.sheet == FXR
    }
    assert stale["selection_torque"] == ("17476.5", "12233.55") and stale["size"] == (
        "FXRW 170-63 MX",
        "FXRW 140-63 MX",
    )


def test_a_forged_verdict_is_found_on_the_sheet_and_on_the_summary(tmp_path):
    for part in ("sheet1", "sheet2"):
        path = edit_xml(
            write_example(tmp_path, "chain-straight"),
            "<v>CHECK</v>",
            "<v>PASS</v>",
            part=f"xl/worksheets/{part}.xml",
            count=1,
        )
        assert found(path) == [("stale-value", "verdict")]


def test_a_stored_name_error_does_not_hide_a_forged_result(tmp_path):
    path = edit_xml(
        write_example(tmp_path, FXR),
        r'(<c r="\w+" s="\d+")(><f>[^<]*CC_PART[^<]*</f>)<v>12500</v>',
        r'\1 t="e"\2<v>#NAME?</v>',
    )
    edit_xml(path, r"<v>12233\.5\d*</v>", "<v>9000</v>", count=1)
    assert found(path) == [("stale-value", "selection_torque")]


def test_a_changed_catalog_figure_or_limit_in_a_portable_workbook(tmp_path):
    path = edit_xml(
        write_example(tmp_path, FXR, portable=True), "<v>12500</v>", "<v>22500</v>", part="xl/worksheets/sheet3.xml"
    )
    (finding,) = audit(path).findings
    assert (finding.kind, finding.sheet, finding.expected, finding.found) == (
        "table-changed",
        "RINGSPANN tables",
        "12500",
        "22500",
    )
    path = edit_xml(write_example(tmp_path, "sifter-av", portable=True), r"RADIANS\(2\)", "RADIANS(3)", count=1)
    assert [kind for kind, _ in found(path)] == ["formula-changed"]


def test_a_catalog_name_that_is_removed_moved_or_shadowed(tmp_path):
    name = "ringspann_fxrw.slip_torque_nm"
    elsewhere = DefinedName(name, attr_text="'RINGSPANN tables'!$A$1:$A$3")
    for change, kind in (
        (lambda book: book.defined_names.pop(name), "name-missing"),
        (lambda book: book.defined_names.add(elsewhere), "name-redirected"),
        (lambda book: book[FXR].defined_names.add(elsewhere), "name-redirected"),
    ):
        assert found(edit(write_example(tmp_path, FXR, portable=True), change)) == [(kind, name)]


def test_a_missing_or_redirected_name(tmp_path):
    assert found(edit(write_example(tmp_path, FXR), lambda book: book[FXR].defined_names.pop("size"))) == [
        ("name-missing", "size")
    ]
    redirected = DefinedName("motor_power", attr_text=f"'{FXR}'!$Z$1")
    assert found(edit(write_example(tmp_path, FXR), lambda book: book[FXR].defined_names.add(redirected))) == [
        ("name-redirected", "motor_power")
    ]
    shadow = DefinedName("FXR_MA", attr_text="_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.c,1)")
    assert found(edit(write_example(tmp_path, FXR), lambda book: book.defined_names.add(shadow))) == [
        ("name-redirected", "FXR_MA")
    ]


@pytest.mark.slow
def test_a_deleted_step(tmp_path):
    assert found(edited_in_libreoffice(write_example(tmp_path, FXR, portable=True), "delete-step"))[0] == (
        "step-deleted",
        "f_squared",
    )


def test_a_changed_unit_or_candidate(tmp_path):
    path = edit(
        write_example(tmp_path, FXR),
        lambda book: setattr(named(book[FXR], "shaft_speed").offset(column=2), "value", "rad/s"),
    )
    assert found(path) == [("constant-changed", "shaft_speed")]
    path = edit_xml(
        write_example(tmp_path, FXR), "<t>FXRW 85-50 MX</t>", "<t>FXRW 310-96 LX</t>", part="xl/worksheets/sheet2.xml"
    )
    assert found(path) == [("constant-changed", "size_candidates.name.1")]


@pytest.mark.parametrize("entry", [None, "1,250", "lots", -1, True, datetime.datetime(2026, 5, 1), "=1/0"])
def test_an_invalid_input(entry, tmp_path):
    result = audit(set_entries(write_example(tmp_path, FXR), FXR, motor_power=entry))
    assert [(each.kind, each.name) for each in result.findings] == [("invalid-input", "motor_power")]
    assert result.calculations[0].result.verdict == "CHECK"


def test_a_failed_check(tmp_path):
    finding = audit(set_entries(write_example(tmp_path, FXR), FXR, named_size="FXRW 120-50 MX")).findings[0]
    assert (finding.kind, finding.name, finding.expected, finding.found) == (
        "check-failed",
        "Selection torque",
        "≤ 7300 N·m",
        "12233.55 N·m",
    )


def test_changed_catalog_data_is_reported_with_the_results_that_change(tmp_path):
    path = edit_xml(write_example(tmp_path, FXR), r"catalog data \w+", "catalog data 0123456789ab")
    assert "no stored result changes" in audit(path).findings[0].message
    edit_xml(path, "<v>133</v>", "<v>130</v>")
    assert [(each.kind, each.name, each.expected, each.found) for each in audit(path).findings[1:]] == [
        ("catalog-changed", "weight", "133", "130")
    ]


def test_a_sheet_without_its_record_does_not_slip_out_of_the_audit(tmp_path):
    path = set_entries(write_example(tmp_path, FXR, "sifter-ak"), FXR, cc_record=None)
    assert found(path)[0] == ("record-changed", "")


def test_a_summary_line_that_shows_another_sheet(tmp_path):
    path = edit_xml(
        write_example(tmp_path, FXR, "screen-ab"),
        "'screen-ab'!([A-Z]+\\d+[,&])",
        f"'{FXR}'!\\1",
        part="xl/worksheets/sheet1.xml",
    )
    assert found(path) == [("formula-changed", "screen-ab")]


@pytest.mark.slow
def test_a_segment_in_an_inserted_row_is_not_silently_left_out(tmp_path):
    result = audit(edited_in_libreoffice(write_example(tmp_path, "chain-straight", portable=True), "insert-segment"))
    assert [(each.kind, each.found) for each in result.findings] == [("row-added", "7")]


def test_our_functions_in_the_users_own_sheets(tmp_path):
    path = users_book(tmp_path / "own.xlsx", [[630, "=FXR_MA(A1,360,0.61)", "=FXR_SELECT(B1,,130)"]])
    assert (audit(path).status, audit(path).formulas_checked) == ("clean", 2)
    edit_xml(path, r"0\.61\)</f><v ?/?>(</v>)?", "0.61)</f><v>9000</v>", part="xl/worksheets/sheet1.xml")
    assert [(each.kind, each.cell, each.expected, each.found) for each in audit(path).findings] == [
        ("stale-value", "B1", "12233.55", "9000")
    ]
    (finding,) = audit(users_book(path, [["=FXR_MA(630,0,0.61)"]])).findings
    assert (finding.kind, finding.message) == ("invalid-input", "shaft_speed_rpm is 0 rpm; it must be above 0")


def test_what_cannot_be_evaluated_is_never_counted_as_correct(tmp_path):
    rows = [
        ["=OTHER(1)", "=A1*2", "=IFERROR(FXR_MA_LOAD(B1),0)"],
        ["=[1]Plant!A1", "=FXR_MA_LOAD(A2)", "=FXR_MA_LOAD(5)"],
        ["=FXR_MA_LOAD(A3)"],
    ]
    result = audit(users_book(tmp_path / "own.xlsx", rows))
    assert [each.cell for each in result.not_checked] == ["A1", "C1", "A2", "B2", "A3"]
    assert (result.status, result.formulas_checked) == ("incomplete", 1)


def test_an_entry_linked_to_another_file_is_taken_on_trust_and_says_so(tmp_path):
    path = edit_xml(write_example(tmp_path, FXR), "<v>630</v>", "<f>[1]Plant!A1</f><v>630</v>", count=1)
    result = audit(path)
    assert (result.status, [each.name for each in result.not_checked]) == ("incomplete", ["motor_power"])


def test_a_workbook_with_nothing_of_ours_does_not_pass(tmp_path):
    assert found(users_book(tmp_path / "other.xlsx", [[1, "=A1+1"]])) == [("nothing-to-audit", "")]
