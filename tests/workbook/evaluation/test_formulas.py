"""A user's formula gives Excel's value or none. The expected values are worked out by hand."""

import re
from pathlib import Path

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.support.books import edit, edit_xml, named, parts, stored, users_book, write_example
from workbook.audit import audit
from workbook.engine import current_values, evaluate_formula
from workbook.evaluation.rules.allowed import FUNCTIONS
from workbook.recalc import recalc
from workbook.report import report_html
from workbook.xlsx.reader import open_book

SHEET, BOOK = "xl/worksheets/sheet1.xml", "xl/workbook.xml"
DRIVES = [["C-1", 90, "belt"], ["C-2", 250, "Belt"], ["C-3", 630, None]]


def result_of(formula, folder):
    path = users_book(folder / "in.xlsx", [[*DRIVES[0], None, formula], *DRIVES[1:]])
    path.write_bytes(recalc(path).content)
    return open_book(path).sheets[0].value((1, 5))


def store(path, formula, value, part=SHEET):
    return edit_xml(path, rf"(<f>{re.escape(formula)}</f>)<v ?/?>(</v>)?", rf"\1<v>{value}</v>", part=part)


def as_excel_saves(folder, values):
    path = users_book(folder / "in.xlsx", [[f"={formula}" for formula in values]])
    for formula, value in values.items():
        store(path, formula, value)
    return edit_xml(path, ' fullCalcOnLoad="1"', "", part=BOOK)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('=VLOOKUP("c-2",A1:C9,2,FALSE)', 250),
        ('=VLOOKUP("C-3",A:C,3,0)&"!"', "!"),
        ("=VLOOKUP(300,B1:B20,1)", 250),
        ('=IFERROR(VLOOKUP("C-9",A1:B3,2,0),-1)', -1),
        ('=INDEX(B1:B3,MATCH("C-3",A1:A3,0))', 630),
        ('=_xlfn.XLOOKUP("C-2",A1:A3,B1:B3)', 250),
        ("=_xlfn.XLOOKUP(100,B1:B3,A1:A3,,1)", "C-2"),
        ('=SUMIF(C1:C3,"belt",B1:B3)', 340),
        ('=SUMIF(A:A,"C-2",B:B)', 250),
        ('=SUMIF(B1:B3,">100")', 880),
        ('=SUMPRODUCT((C1:C3="belt")*B1:B3)', 340),
        ('=IF(C3="",MAX(A1:B3),MIN(B1:B3))', 630),
        ("=MIN(C3,B1)", 90),
        ("=SUM(C3,A1,B1)", 90),
        ("=ROUND(2.675,2)", 2.68),
        ("=" + "+".join(["B1"] * 30), 2700),
    ],
)
def test_what_designers_write_is_evaluated(formula, expected, tmp_path):
    assert result_of(formula, tmp_path) == expected


@pytest.mark.parametrize(
    "formula",
    [
        '=LOOKUP(2,1/(A1:A3="C-1"),B1:B3)',
        "=FXR_MA_LOAD(ROUNDUP(B1:B3,-1))",
        '=SUM(SUMIF(A1:A3,{"C-2","C-3"},B1:B3))',
        '=SUMIF(A1:A3,"C~*",B1:B3)',
        "=SUMIF(B1:B3,90,B1)",
        "=MATCH(2,{3;1;2})",
        '="1,5"*2',
        '=1.5&""',
        "=IFERROR(IF(0.1+0.2=0.3,1,2),3)",
        "=0.1+0.2-0.3",
        "=SUM(B1:B3*2)",
        "=YEAR(B1)",
    ],
)
def test_what_excel_might_do_otherwise_gets_no_value(formula, tmp_path):
    assert result_of(formula, tmp_path) is None


def test_eval_follows_the_same_rule():
    assert "not evaluated" in evaluate_formula("=0.1+0.2=0.3").reason


def test_nothing_is_evaluated_at_the_precision_displayed(tmp_path):
    path = edit_xml(users_book(tmp_path / "in.xlsx", [["=1/3"]]), "<calcPr", '<calcPr fullPrecision="0"', part=BOOK)
    assert list(recalc(path).left) == ["'Mine'!A1"]


def test_a_value_that_owes_us_nothing_stays(tmp_path):
    path = as_excel_saves(tmp_path, {"1+1": 10, "FXR_MA_LOAD(A1)": 12, "NOW()": 5})
    assert parts(recalc(path).content) == parts(path.read_bytes())


@pytest.mark.parametrize("has_settings", [True, False])
def test_what_cannot_follow_a_change_is_listed_and_recalculated_on_opening(has_settings, tmp_path):
    path = as_excel_saves(tmp_path, {"FXR_MA_LOAD(10)": 7, "GAMMA(A1)": 720, "B1*2": 1440, "A1*2": 14})
    if not has_settings:
        edit_xml(path, "<calcPr[^>]*>", "", part=BOOK)
    result = recalc(path)
    path.write_bytes(result.content)
    book = open_book(path)
    assert list(result.left) == ["'Mine'!B1", "'Mine'!C1"] and book.stored_values_out_of_date
    assert [cell.value for cell in book.sheets[0].cells.values()] == [12, 720, 1440, 24]


def test_a_placeholder_is_never_a_current_value(tmp_path):
    path = users_book(tmp_path / "in.xlsx", [["=2*3", "=GAMMA(4)", "=B1+1"]])
    for formula in ("2*3", "GAMMA(4)", "B1+1"):
        store(path, formula, 0)
    assert [str(each) for each in current_values(open_book(path)).values()] == ["6.0", "#N/A", "#N/A"]


def test_running_totals(tmp_path):
    rows = [[n, f"=SUM(A$1:A{n})", f"=SUM(A{n}:A$1200)", f"=D{n + 1}+A{n}"] for n in range(1, 1201)]
    values = current_values(book := open_book(users_book(tmp_path / "in.xlsx", rows)))
    for n in (1, 17, 600, 1200):
        rest = sum(range(n, 1201))
        assert [values[book.sheets[0], (n, column)] for column in (2, 3, 4)] == [n * (n + 1) / 2, rest, rest]


def test_each_error_in_an_array_has_its_own_reason(tmp_path):
    path = users_book(tmp_path / "in.xlsx", [[-1], [-2]])
    edit(path, lambda book: book["Mine"].__setitem__("B1", ArrayFormula("B1:B2", "=FXR_MA_LOAD(A1:A2)*2")))
    first, second = (each.message for each in audit(path).findings)
    assert "-1" in first and "-2" in second


def test_a_value_taken_on_trust_is_named_beside_its_verdict(tmp_path):
    def link(book):
        named(book["fxr-backstop"], "motor_power").value = "=GAMMA(2)*630"

    path = edit(write_example(tmp_path, "fxr-backstop"), link)
    assert audit(path).calculations[0].result.verdict == "CHECK"
    audited = audit(store(path, "GAMMA(2)*630", 630, open_book(path).sheet("fxr-backstop").part))
    (calculation,) = audited.to_json()["calculations"]
    assert calculation["verdict"] == "PASS" and calculation["taken_on_trust"][0].startswith("motor_power = 630")
    label = audited.calculations[0].result.method.inputs["motor_power"].kind.label
    assert report_html([audited]).count(f"Taken on trust:</b> {label} = 630") == 2


@pytest.mark.parametrize("portable", [False, True])
def test_a_generated_sheet_follows_a_linked_input(portable, tmp_path):
    def link(book):
        book.create_sheet("Mine")["A1"] = "=2*450"
        named(book["fxr-backstop"], "motor_power").value = "=Mine!A1"

    path = edit(write_example(tmp_path, "fxr-backstop", portable=portable), link)
    result = recalc(path)
    path.write_bytes(result.content)
    assert not result.left and not [each for each in audit(path).findings if each.kind == "stale-value"]
    assert stored(path, "fxr-backstop", "selection_torque") == pytest.approx(1.2 * 9550 * 0.61 * 900 / 360)


def test_the_manual_lists_what_is_evaluated():
    manual = (Path(__file__).parents[3] / "docs" / "audit.md").read_text(encoding="utf-8")
    assert [name for name in FUNCTIONS if f"`{name}`" not in manual] == []
