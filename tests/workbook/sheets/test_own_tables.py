"""A sheet holds a copy of the user's own tables, and needs nothing else."""

import io

import openpyxl
import pytest

from tests.support.books import edit, named
from tests.support.own_figures import DATA, FREEWHEEL_COLUMNS, SOURCE, figures
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.recalc import recalc
from workbook.templates import template
from workbook.xlsx.addresses import Area, split_sheet

HELD = {"back_torque": 6000, "shaft_speed": 400}  # M_A = 10 500 N·m


def column_of(sheet, name):
    area = Area.parse(split_sheet(sheet.defined_names[name].attr_text)[1])
    return [row[0] for row in sheet[area.text()]]


def backstop(tmp_path, portable, data=DATA):
    path = tmp_path / "backstop.xlsx"
    path.write_bytes(template(["backstop"], HELD, portable=portable, blank=True, data=data))
    return path


def shown_texts(sheet):
    rows = (row for row in sheet.iter_rows(max_col=16) if not sheet.row_dimensions[row[0].row].hidden)
    return {str(cell.value) for row in rows for cell in row if cell.value}


def test_a_sheet_shows_the_rows_that_it_needs_and_whose_they_are():
    filled, empty = (
        openpyxl.load_workbook(io.BytesIO(template(["backstop"], HELD, blank=True, data=data)), data_only=True)[
            "backstop"
        ]
        for data in (DATA, None)
    )
    rows = column_of(filled, "freewheels_designation")
    assert [cell.value for cell in rows if not filled.row_dimensions[cell.row].hidden] == [
        *("TEST 10", "TEST 20", "TEST 25", "TEST 30", "TEST 50"),
        *[None] * 3,
    ]
    of_the_table = {SOURCE, "Not the maker's: Your own sizes of freewheel", "Its nominal torque", "Parts list"}
    assert of_the_table <= shown_texts(filled) and not of_the_table & shown_texts(empty)


@pytest.mark.slow
def test_an_edit_of_the_table_is_recalculated_audited_and_regenerated(tmp_path, portable):
    path = backstop(tmp_path, portable)

    def add_a_size(book):
        sheet = book["backstop"]
        for column, value in zip(FREEWHEEL_COLUMNS.split(), ("Added", 10500, 400, 70), strict=True):
            column_of(sheet, f"freewheels_{column}")[6].value = value

    path.write_bytes(recalc(edit(path, add_a_size)).content)
    assert named(openpyxl.load_workbook(path, data_only=True)["backstop"], "part").value == "Added"
    first = audit(path)
    path.write_bytes(regenerate(first, portable=not portable))
    second = audit(path)
    assert (first.status, second.status) == ("clean", "clean")
    before, after = (audited.calculations[0].result for audited in (first, second))
    assert (after.part, after.own_figures["freewheels"].source) == ("Added", SOURCE)
    assert after.own_figures == before.own_figures


@pytest.mark.slow
def test_a_repeated_point_is_found_in_its_cell(tmp_path, portable):
    path = tmp_path / "chain.xlsx"
    path.write_bytes(template(["chain-straight"], {"force_at_speed_speed.3": 10}, portable=portable, data=DATA))
    result = audit(path)
    cells = column_of(openpyxl.load_workbook(path)["chain-straight"], "force_at_speed_speed")
    assert [(finding.kind, finding.cell) for finding in result.findings] == [
        ("invalid-input", cell.coordinate) for cell in cells[1:3]
    ]
    assert (result.findings[0].expected, result.calculations[0].result.verdict) == ("another entry", "CHECK")


@pytest.mark.parametrize(
    "designation",
    ["=1+1", *(pytest.param(text, marks=pytest.mark.slow) for text in ("6205", "#N/A", "+A", "*", 'a"b'))],
)
def test_a_designation_stays_text(designation, tmp_path):
    rows = [("Other", 9000, 500, 90), (designation, 11000, 500, 90)]
    path = backstop(tmp_path, True, {"freewheels": figures(FREEWHEEL_COLUMNS, *rows)})
    cell = column_of(openpyxl.load_workbook(path)["backstop"], "freewheels_designation")[1]
    assert (cell.value, cell.data_type, cell.number_format) == (designation, "s", "@")
    result = audit(path)
    assert (result.status, result.calculations[0].result.part) == ("clean", designation)
