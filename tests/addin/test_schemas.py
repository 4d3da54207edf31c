"""The add-in and the generated workbooks, held against the file format's schemas."""

import pytest

from tests.support.excel.schemas import schema_faults
from tests.support.own_figures import DATA
from workbook.data import empty_data_file
from workbook.templates import template
from workbook.xlsx.package import Package

pytestmark = pytest.mark.slow


def test_the_add_in_is_valid(add_in):
    assert schema_faults(add_in) == []


@pytest.mark.parametrize("portable", [False, True])
def test_every_sheet_is_valid(tmp_path, portable):
    path = tmp_path / "all.xlsx"
    path.write_bytes(template(portable=portable))
    assert schema_faults(path) == []


def test_an_empty_data_file_and_a_blank_sheet_with_data_are_valid(tmp_path):
    for content in (empty_data_file(), template(["backstop"], blank=True, data=DATA)):
        (tmp_path / "book.xlsx").write_bytes(content)
        assert schema_faults(tmp_path / "book.xlsx") == []


def test_batch_output_is_valid(run, tmp_path):
    table, results, sheets = (tmp_path / name for name in ("plant.csv", "results.xlsx", "sheets.xlsx"))
    table.write_text("tag,back_torque,shaft_speed\nC1,10000,360\nC2,9999999,360\nC3,heavy,360\n")
    run("batch", "fxr-backstop", table, "-o", results, "--sheets", sheets)
    assert schema_faults(results) == [] and schema_faults(sheets) == []


@pytest.mark.parametrize(
    ("part", "good", "bad", "named"),
    [
        ("xl/styles.xml", b"</font>", b'<b val="1"/></font>', "'b'"),
        ("xl/worksheets/sheet2.xml", b"</sheetData>", b"</sheetData><sheetPr/>", "sheetPr"),
        ("xl/workbook.xml", b'state="visible"', b'state="shown"', "shown"),
    ],
)
def test_the_check_finds_damage(tmp_path, part, good, bad, named):
    package, path = Package(template(["fxr-backstop"]), "template"), tmp_path / "damaged.xlsx"
    path.write_bytes(package.with_parts({part: package.read(part).replace(good, bad, 1)}))
    assert any(part in each and named in each for each in schema_faults(path))
