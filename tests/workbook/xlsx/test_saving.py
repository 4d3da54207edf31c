"""Our own writing of rows, against openpyxl's."""

import datetime
import io

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from calcs import CellError
from workbook.sheets.render.writer import saved


def _loaded(stored, **options):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append([" a < b & c ", "8°\nµ", 1.5, True, datetime.date(2024, 2, 29), "#N/A"])
    sheet.append(['=IF(C1<2,"ä"&"<","")', "=C1*2", "=C1>0", "=NA()"])
    sheet["A3"] = CellRichText("M", TextBlock(InlineFont(vertAlign="subscript"), "A°"))
    sheet["B3"].font = Font(bold=True)
    sheet["A1"].hyperlink = "other.xlsx"
    sheet.merge_cells("A5:C6")
    sheet.row_dimensions[8].height, sheet.row_dimensions[8].hidden = 9.5, True
    return openpyxl.load_workbook(io.BytesIO(saved(book, stored).content), rich_text=True, **options).active


def test_a_sheet_reads_as_if_openpyxl_had_written_it():
    def content(sheet):
        cells = [(cell.value, cell.data_type, cell.font.b, cell.number_format) for row in sheet.rows for cell in row]
        rows = {number: dict(row) for number, row in sheet.row_dimensions.items()}
        return cells, rows, str(sheet.merged_cells), sheet["A1"].hyperlink.target

    assert content(_loaded({"Sheet": {}})) == content(_loaded({}))


def test_each_formula_has_its_value_stored():
    values = {(2, 1): "ä<", (2, 2): 3.0, (2, 3): True, (2, 4): CellError("#N/A")}
    sheet = _loaded({"Sheet": values}, data_only=True)
    assert [cell.value for cell in sheet[2][:4]] == ["ä<", 3, True, "#N/A"]
