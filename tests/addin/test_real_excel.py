"""Runs only on Windows with Excel. It opens a private instance and does not install anything."""

import sys

import pytest

from addin.computer import Computer
from addin.xlam.build import add_in_bytes
from tests.support.books import write_example
from tests.support.examples import WORKED_EXAMPLES, printed
from workbook.audit import audit


@pytest.fixture
def real_excel(tmp_path):
    if sys.platform != "win32":
        pytest.skip("real Excel needs Windows")
    import winreg

    import xlwings

    try:
        winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application").Close()
    except OSError:
        pytest.skip("Excel is not installed")
    add_in = tmp_path / "conveycalc-test.xlam"
    add_in.write_bytes(add_in_bytes(Computer.current().interpreter))
    with xlwings.App(visible=False) as app:
        app.api.Workbooks.Open(str(add_in))
        yield app


def test_the_worked_examples_and_errors_in_real_excel(real_excel):
    cell = real_excel.books[0].sheets[0]["A1"]
    for row in WORKED_EXAMPLES:
        cell.formula = row["formula"]
        assert cell.value == printed(row), row["formula"]
    for formula, error_type in (
        ("FXR_MA(B1,360,0.61)", 3),
        ("FXR_MA(-1,360,0.61)", 6),
        ("FXR_SELECT(1E6)", 7),
        ("FXR_SELECT(1,1/0)", 2),
    ):
        cell.formula = f"=ERROR.TYPE({formula})"
        assert cell.value == error_type


def test_a_template_calculates_in_real_excel_and_passes_the_audit(real_excel, tmp_path, portable):
    book = real_excel.books.open(write_example(tmp_path, portable=portable))
    sheet = book.sheets["fxr-backstop"]
    sheet["motor_power"].value, sheet["shaft_speed"].value = 900, 410
    real_excel.api.CalculateFull()
    assert (round(sheet["selection_torque"].value), sheet["size"].value) == (15345, "FXRW 170-63 MX")
    book.save(tmp_path / "saved.xlsx")
    book.close()
    result = audit(tmp_path / "saved.xlsx")
    assert (result.findings, result.notes) == ([], [])
