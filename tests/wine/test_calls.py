"""From the installed add-in's VBA, through xlwings' DLL and COM, to every function on Windows Python and back."""

import pytest

from addin.xlam.wrappers import vba_text
from calcs import CellError
from tests.support.examples import WORKED_EXAMPLES, printed
from tests.support.excel.dll_server import DllServer
from workbook.functions import spreadsheet_functions

BLANK = 'Range("Z99")'
FUNCTIONS = spreadsheet_functions()
OF_SINGLE_VALUES = [name for name, function in FUNCTIONS.items() if not function.takes_a_table]


def in_a_cell(value):
    """What Python on Linux gives, as the cell should show it. The platforms may round a last digit differently."""
    if isinstance(value, list):
        return tuple(map(in_a_cell, value))
    if isinstance(value, CellError):
        return {value.code}
    if isinstance(value, str):
        return value if len(value) <= 255 else value[:254] + "…"
    return pytest.approx(value, rel=1e-12)


def literal(value):
    if value is None:
        return BLANK
    return vba_text(value) if isinstance(value, str) else f"CDbl({value!r})"


def called(excel, name, arguments):
    """Rows among the arguments are typed into a range. VBA's own text stands in a set."""
    lines, given = ['Range("A1:Y50").ClearContents'], []
    top = 1
    for argument in arguments:
        if isinstance(argument, list | tuple):
            for row, cells in enumerate(argument, top):
                lines += [
                    f"Cells({row}, {column}).Value = {literal(cell)}"
                    for column, cell in enumerate(cells, 1)
                    if cell is not None
                ]
            given.append(f"Cells({top}, 1).Resize({len(argument)}, {len(argument[0])})")
            top += len(argument)
        else:
            given.append(next(iter(argument)) if isinstance(argument, set) else literal(argument))
    return excel.do("\n".join([*lines, f"RESULT = {name}({', '.join(given)})"]))


def test_every_worked_example(excel):
    for row in WORKED_EXAMPLES:
        assert excel.value(row["formula"][1:]) == printed(row), row["formula"]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_with_omitted_blank_and_error_arguments(name, excel):
    function = FUNCTIONS[name]
    example = list(function.example)
    required = example[: sum(each.required for each in function.parameters)]
    blanks = [None] * (len(function.parameters) - len(required))
    for arguments in (example, required, required + blanks, [None, *example[1:]]):
        assert called(excel, name, arguments) == in_a_cell(function.on_cells(*arguments)), arguments
    assert called(excel, name, [{"CVErr(2007)"}, *example[1:]]) == {"#DIV/0!"}


@pytest.mark.parametrize("name", OF_SINGLE_VALUES)
def test_with_a_range_that_has_a_blank(name, excel):
    function = FUNCTIONS[name]
    first, *rest = function.example
    expected = tuple((in_a_cell(function.on_cells(each, *rest)),) for each in (first, None, first))
    assert called(excel, name, [[[first], [None], [first]], *rest]) == expected


@pytest.mark.parametrize(
    ("setup", "call", "expected"),
    [
        ("", "FXR_SELECT(19000, , 130)", "FXRW 170-63 MX"),
        ("", "FXR_SELECT(19000, CVErr(2045))", {"#SPILL!"}),
        ("", "FXR_MA_LOAD(-2146826246#)", {"#NUM!"}),  # the number that COM uses for #N/A
        ("", "FXR_MA_LOAD(True)", {"#VALUE!"}),
        ("", "FXR_MA_LOAD(Array(10#, -1#))", (12, {"#NUM!"})),
        (
            'Range("A1").Value = 10: Range("A2").Value = CVErr(xlErrNA): Range("A3").Value = -1',
            'FXR_MA_LOAD(Range("A1:A3"))',
            ((12,), ({"#N/A"},), ({"#NUM!"},)),
        ),
        (
            'Range("A1").Value = 100: Range("A2").Value = 200: Range("B1").Value = 0: Range("C1").Value = 50',
            'ROSTA_MASS(Range("A1:A2"), Range("B1:C1"))',
            ((100, 110), (200, 210)),
        ),
    ],
)
def test_values_and_shapes_survive_com(setup, call, expected, excel):
    assert excel.do(f"{setup}\nRESULT = {call}") == expected


def test_files_beside_the_workbook_are_not_imported(installed, tmp_path):
    for name in ("calcs", "addin", "xlwings"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('imported')")
    with DllServer(installed, cwd=tmp_path) as server:
        assert server.ask(("addin.udfs", "FXR_MA_LOAD", [10.0])) == 12
