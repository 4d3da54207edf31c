"""Stored values that may be stale, and cells that hold only a format."""

import openpyxl
import pytest
from openpyxl.styles import Font

import calcs
from tests.support.books import edit_xml, users_book
from workbook import FileProblemError
from workbook.reading.table_files import read_table
from workbook.xlsx.reader import open_book

SHEET = "xl/worksheets/sheet1.xml"


def manual_list(tmp_path, formula, settings):
    path = tmp_path / "plant.xlsx"
    users_book(path, [["tag", "motor_power", "shaft_speed", "hp"], ["C-1", formula, 360, 800]])
    edit_xml(path, r"</f><v ?(/>|></v>)", "</f><v>75</v>", part=SHEET)
    edit_xml(path, r"<calcPr[^>]*>", f'<calcPr calcMode="manual" {settings}/>', part="xl/workbook.xml")
    return read_table(path, calcs.method("fxr-backstop")).rows[0][1][1]


@pytest.mark.parametrize(("settings", "power_kw"), [('calcOnSave="0"', 600), ("", 75)])
def test_manual_calculation_is_redone_unless_the_file_calculates_on_saving(tmp_path, settings, power_kw):
    assert manual_list(tmp_path, "=D2*0.75", settings) == power_kw


def test_with_manual_calculation_no_stored_value_is_taken_on_trust(tmp_path):
    assert "may be stale" in manual_list(tmp_path, '=INDIRECT("D2")', 'calcOnSave="0"').reason


def test_every_cell_of_a_what_if_table_is_a_formula(tmp_path):
    path = tmp_path / "book.xlsx"
    users_book(path, [[1, "=A1", 3, 4], [5, 6, 7, 8], [9, 10, 11, 12]])
    edit_xml(path, "<f>A1</f>", '<f t="dataTable" ref="B1:C2" r1="A1"/>', part=SHEET)
    cells = open_book(path).sheets[0].cells
    assert [position for position, cell in cells.items() if cell.formula] == [(1, 2), (1, 3), (2, 2), (2, 3)]


def test_cells_with_only_a_format_count_toward_no_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("workbook.xlsx.reader.MOST_CELLS", 5)
    book, path = openpyxl.Workbook(), tmp_path / "book.xlsx"
    for row in range(1, 20):
        book.active.cell(row, 1).font = Font(bold=True)
    book.active["A1"] = 1
    book.save(path)
    assert list(open_book(path).sheets[0].cells) == [(1, 1)]
    book.active.append(range(5))
    book.save(path)
    with pytest.raises(FileProblemError, match="limit"):
        open_book(path)
