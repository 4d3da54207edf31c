"""From the built file's VBA, through xlwings' real call and conversion code, to our functions and back."""

import re
import shlex
import subprocess
import sys

import pytest

from tests.support.examples import WORKED_EXAMPLES, printed
from workbook.functions import spreadsheet_functions


def test_every_worked_example(excel):
    for row in WORKED_EXAMPLES:
        assert excel.value(row["formula"][1:]) == printed(row), row["formula"]
    assert len(excel.windows.commands) == 1  # Python is started, and the settings read, once


def test_every_function_is_registered_with_xlwings_and_answers(excel, server):
    registered = server.ask("registered")
    assert registered.keys() == spreadsheet_functions().keys()
    for name, function in spreadsheet_functions().items():
        assert [each["doc"] for each in registered[name]["args"]] == [each.help for each in function.parameters]
        assert not registered[name]["volatile"]
        if not function.takes_a_table:
            assert excel.value(function.example_formula[1:]) == function(*function.example)
            assert excel.value(
                re.sub(r'\(("[^"]*"|[^,)]*)', "(CVErr(2007)", function.example_formula[1:], count=1)
            ) == {"#DIV/0!"}


@pytest.mark.parametrize(
    ("setup", "call", "expected"),
    [
        ("", "FXR_SELECT(19000, , 130)", "FXRW 170-63 MX"),
        ("", 'FXR_SELECT(19000, Range("A1"), Range("A2"))', "FXRW 170-63 MX"),
        ("", 'FXR_MA_LOAD(Range("A1"))', {"#VALUE!"}),
        ('Range("A1").Value = CVErr(xlErrRef)', 'FXR_SELECT(19000, Range("A1"))', {"#REF!"}),
        ("", "FXR_SELECT(19000, CVErr(2045))", {"#SPILL!"}),
        ("", "FXR_MA_LOAD(-1)", {"#NUM!"}),
        ("", "FXR_MA_LOAD(-2146826246#)", {"#NUM!"}),
        ("", "FXR_SELECT(200000)", {"#N/A"}),
        ("", "FXR_MA_LOAD(True)", {"#VALUE!"}),
        ("", 'FXR_MA_LOAD("12 500")', 15000),
        ('Range("A1").Value = DateSerial(2026, 1, 5)', 'FXR_MA_LOAD(Range("A1"))', {"#VALUE!"}),
        (
            'Range("A1").Value = 1.23456789: Range("A1").NumberFormat = "$#,##0.00"',
            'CC_NUMBER(Range("A1"))',
            1.23456789,
        ),
        ('Range("A1:A2").Value = 10', 'FXR_MA_LOAD(Union(Range("A1"), Range("A3")))', {"#VALUE!"}),
        ("", "FXR_MA_LOAD(Array(10#, -1#))", (12, {"#NUM!"})),
        (
            'Range("A1").Value = 10: Range("A3").Value = CVErr(xlErrNA): '
            'Range("A4").Value = DateSerial(2026, 1, 5): Range("A5").Value = -1',
            'FXR_MA_LOAD(Range("A1:A5"))',
            ((12,), ({"#VALUE!"},), ({"#N/A"},), ({"#VALUE!"},), ({"#NUM!"},)),
        ),
        (
            'Range("A1:A2").Value = 100: Range("B1").Value = 0: Range("C1").Value = 50',
            'ROSTA_MASS(Range("A1:A2"), Range("B1:C1"))',
            ((100, 110), (100, 110)),
        ),
        (
            'Range("A1:B1").Value = 10: Range("A3:B3").Value = 10',
            'VF_SEGMENTS(Range("A1:B3"), 10, 0.25)',
            ((50,), ("",), (100,)),
        ),
    ],
)
def test_omitted_blank_error_array_and_refused_arguments(setup, call, expected, excel):
    assert excel.do(f"{setup}\nRESULT = {call}") == expected


def test_a_long_text_is_cut_to_what_excel_takes(excel):
    assert len(excel.value('CC_EXPLAIN("VF_CHEMICAL", "tea")')) == 255


def test_when_python_cannot_start_cells_get_an_error_and_do_not_each_wait(excel):
    excel.windows.starts = False
    assert [excel.value("FXR_MA_LOAD(10)") for _ in range(3)] == [{"#NAME?"}] * 3 and len(excel.windows.commands) == 1


def test_without_the_dll_cells_get_an_error(excel):
    excel.windows.dll_folder = "D:"
    assert excel.value("FXR_MA_LOAD(10)") == {"#NAME?"} and not excel.windows.commands


def test_a_python_that_has_ended_is_started_again(excel):
    excel.value("FXR_MA_LOAD(10)")
    excel.windows.python_has_ended = True
    assert excel.value("FXR_MA_LOAD(10)") == 12 and len(excel.windows.commands) == 2


def test_a_received_workbook_cannot_choose_the_interpreter(excel, interpreter):
    excel.windows.dll_folder = r"C:\Users\Jörg 김 & Co\my env"
    for name in ("xlwings.conf", "myaddin.conf", "conveycalc.conf"):
        excel.do(
            f'Worksheets.Add.Name = "{name}": Range("A1").Value = "INTERPRETER_WIN": '
            'Range("B1").Value = "C:\\other.exe"'
        )
    assert excel.value("FXR_MA_LOAD(10)") == 12
    assert excel.windows.commands == [f'"{interpreter}" -E -P -c "import xlwings; xlwings.serve(\'$(CLSID)\')"']


def test_a_file_beside_the_workbook_is_not_imported(excel, tmp_path, monkeypatch):
    options = shlex.split(excel.value("CcCommand()"))[1:-1]
    for name in ("calcs", "xlwings", "csv"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('imported')")
    monkeypatch.setenv("PYTHONPATH", ".")

    def start(*flags):
        return subprocess.run(
            [sys.executable, *flags, "import addin.udfs"], cwd=tmp_path, capture_output=True, text=True, check=False
        )

    assert start(*options).returncode == 0 and "imported" in start("-c").stderr
