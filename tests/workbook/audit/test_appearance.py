"""The audit of cells that show otherwise than they are stored."""

import datetime

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from tests.support.books import edit, edit_xml, named, users_book, write_example
from workbook.audit import audit

STRUCK = Font(strike=True)
FOOTNOTED = CellRichText("60", TextBlock(InlineFont(vertAlign="superscript"), "1"))
DISGUISES = [
    ("font", STRUCK, "struck out"),
    ("value", FOOTNOTED, "60¹"),
    ("number_format", "0,", "in the format 0,"),
    ("number_format", ";;;", "in the format ;;;"),
]


def refused(audited):
    return {finding.cell: finding.message for finding in audited.findings if finding.kind == "invalid-input"}


@pytest.mark.parametrize("is_linked", [False, True])
@pytest.mark.parametrize(("attribute", "value", "cause"), DISGUISES)
def test_no_verdict_rests_on_an_entry_that_shows_otherwise(tmp_path, is_linked, attribute, value, cause):
    def change(book):
        cell = named(book.worksheets[1], "shaft_speed")
        if is_linked:
            cell.value, cell = "=Plant!A1", book.create_sheet("Plant").cell(1, 1, 360)
        setattr(cell, attribute, value)

    path = write_example(tmp_path, "fxr-backstop")
    edit(path, change)
    audited = audit(path)
    assert [cause in message for message in refused(audited).values()] == [True]
    assert audited.calculations[0].result.verdict != "PASS"


def test_a_call_that_builds_on_a_struck_cell_is_a_finding_and_through_a_look_up_a_note(tmp_path):
    calls = ["=FXR_MA(B1,360,0.61)", "=FXR_MA(INDEX(A1:A2,2),360,0.61)", "=FXR_MA(A2,360,0.61)"]
    path = users_book(tmp_path / "a.xlsx", [[630, "=A1*1"], [55], calls])
    edit(path, lambda book: setattr(book.active["A1"], "font", STRUCK))
    audited = audit(path)
    assert refused(audited) == {"A3": "this formula builds on 'Mine'!A1, which is struck out"}
    assert [note.cell for note in audited.notes if note.kind == "shown-otherwise"] == ["B3"]


def test_a_date_is_no_hidden_figure(tmp_path):
    path = users_book(tmp_path / "a.xlsx", [[datetime.date(2024, 1, 2), "=FXR_MA(IF(A1>0,630,55),360,0.61)"]])
    assert "shown-otherwise" not in [note.kind for note in audit(path).notes]


def test_what_is_struck_or_raised_in_a_list_is_a_finding(tmp_path):
    def change(book):
        book["Plant"]["A2"].font = book["Plant"]["F1"].font = STRUCK
        book["Plant"]["C3"] = FOOTNOTED

    plant = [["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"]]
    plant += [[tag, 630, 360, "belt", 8, 2] for tag in ("C-1", "C-2")]
    path = users_book(tmp_path / "a.xlsx", [['=CC_SIZE("fxr-backstop",Plant!A1:F3)']], Plant=plant)
    edit(path, change)
    assert set(refused(audit(path))) == {"F1", "A2", "C3"}


def test_manual_calculation_is_noted(tmp_path):
    path = users_book(tmp_path / "a.xlsx", [["=FXR_MA(630,360,0.61)"]])
    edit_xml(path, "<calcPr[^>]*>", '<calcPr calcMode="manual" calcOnSave="0"/>', part="xl/workbook.xml")
    assert "manual-calculation" in [note.kind for note in audit(path).notes]
