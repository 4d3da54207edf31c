"""CC_SIZE takes whole columns, down to the last row that they fill."""

from openpyxl.worksheet.formula import ArrayFormula

from tests.support.books import edit, users_book
from workbook.engine import Recalculation
from workbook.xlsx.reader import open_book

PLANT = [["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"], ["C-1", 630, 360, "belt", 8, 2]]


def test_whole_columns_end_with_the_list_though_other_cells_lie_lower(tmp_path):
    def add_call(book):
        book["Mine"]["A1"] = ArrayFormula("A1:A2", '=CC_SIZE("fxr-backstop",Plant!A:F,"part")')
        book["Plant"]["H40"] = "a note"

    book = open_book(edit(users_book(tmp_path / "in.xlsx", [], Plant=PLANT), add_call))
    assert list(Recalculation(book).values.values()) == ["part", "FXRW 140-63 MX"]  # the catalog's worked example


def test_an_equation_takes_no_whole_column(tmp_path):
    book = open_book(users_book(tmp_path / "in.xlsx", [[1, "=FXR_MA_LOAD(A:A)"]]))
    assert list(Recalculation(book).obstacles.values()) == ["passes whole columns or rows to FXR_MA_LOAD"]
