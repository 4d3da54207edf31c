"""What the reader learns from a file besides its values."""

import datetime
import io

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.worksheet.table import Table

from tests.support.books import parts, zipped
from workbook import FileProblemError
from workbook.xlsx.package import Package
from workbook.xlsx.patch import with_stored_values
from workbook.xlsx.reader import read_book


def read(content):
    return read_book(Package(content, "book.xlsx"))


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


@pytest.fixture
def book():
    book = openpyxl.Workbook()
    for row in (["tag", "power"], ["A", 845], ["Total", "=B2"]):
        book.active.append(row)
    return book


@pytest.mark.parametrize("respell", [lambda name: name.replace("/", "\\"), str.upper])
def test_parts_are_found_and_patched_however_their_names_are_spelt(book, respell):
    found = read(zipped({respell(name): xml for name, xml in parts(saved(book)).items()}))
    assert found.sheets[0].value((2, 1)) == "A"
    assert read(with_stored_values(found, {found.sheets[0]: {(3, 2): 845.0}})).sheets[0].value((3, 2)) == 845


def test_two_spellings_of_one_part_are_refused(book):
    with pytest.raises(FileProblemError, match="twice"):
        read(zipped(parts(saved(book)) | {"XL/workbook.xml": "<workbook/>"}))


def test_the_1904_date_system(book):
    book.epoch = CALENDAR_MAC_1904
    found = read(saved(book))
    assert found.date_1904 and found.as_entered(1.0, is_date=True) == datetime.datetime(1904, 1, 2)


@pytest.mark.parametrize(
    ("setting", "value", "flag"),
    [
        ("fullCalcOnLoad", True, "stored_values_out_of_date"),
        ("calcCompleted", False, "stored_values_out_of_date"),
        ("fullPrecision", False, "precision_as_displayed"),
        ("iterate", True, "iterative_calculation"),
        ("calcMode", "manual", "manual_calculation"),
    ],
)
def test_calculation_settings(book, setting, value, flag):
    book.calculation.fullCalcOnLoad = False
    assert not getattr(read(saved(book)), flag)
    setattr(book.calculation, setting, value)
    assert getattr(read(saved(book)), flag)


def test_what_is_hidden_merged_totalled_and_formatted(book):
    sheet = book.active
    book.create_sheet("Old").sheet_state = "veryHidden"
    sheet.row_dimensions[2].hidden = True
    sheet.column_dimensions.group("C", "D", hidden=True)
    sheet.merge_cells("E1:F2")
    sheet.add_table(Table(displayName="Plant", ref="A1:B3", totalsRowCount=1))
    sheet["B2"].number_format, sheet["B3"].number_format = '0 "hp"', "0%"
    found = read(saved(book))
    first = found.sheets[0]
    assert [each.hidden for each in found.sheets] == [False, True]
    assert (first.hidden_rows, first.hidden_columns, first.merged) == ({2}, {3, 4}, [((1, 5), (2, 6))])
    assert list(found.tables["plant"].totals_rows) == [3]
    assert [first.cells[row, 2].number_format for row in (1, 2, 3)] == ["General", '0 "hp"', "0%"]
