"""LibreOffice recalculates the portable edition from its formulas alone, and must agree with Python."""

import math

import openpyxl
import pytest

import calcs
from calcs import CellError
from calcs.core.equations.equation import Equation
from calcs.core.expressions.tree import Cell
from calcs.core.formulas.writer import FormulaWriter, column_name, columns_used
from calcs.core.kinds import Quantity
from calcs.methods import OwnFigures
from tests.support.books import (
    cells_only,
    named,
    set_entries,
    two_sheets_then_all,
    without_stored_values,
    write_example,
)
from tests.support.examples import METHODS
from tests.support.own_figures import DATA
from tests.support.programs import all_through_libreoffice, through_libreoffice
from tests.support.sampling import first_and_rest, samples, samples_with_own_tables
from workbook import templates
from workbook.compare import same_value
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.plan.layout import plan_for
from workbook.sheets.render.writer import workbook_bytes
from workbook.xlsx.reader import open_book

INPUT_SETS = 60
VELOCITY_ACCURACY = 5e-4  # as the docs state it


def examples_of(method):
    return [Calculation(method, method.entries(example.inputs), example.name, example) for example in method.examples]


def input_sets_of(method):
    return [
        Calculation(method, entries, f"set {n}", method.examples[0])
        for n, entries in enumerate(samples(method, INPUT_SETS))
    ]


def agrees(theirs, ours, name):
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(
            theirs, ours, rel_tol=VELOCITY_ACCURACY if name == "conveying_speed" else 1e-9, abs_tol=1e-12
        )
    return same_value(theirs, ours) if "." in name or isinstance(ours, CellError | bool) else theirs == ours


def assert_every_cell_agrees(folder, workbooks):
    """Each of `workbooks` is a list of calculations."""
    paths = [folder / f"portable {number}.xlsx" for number in range(len(workbooks))]
    for path, calculations in zip(paths, workbooks, strict=True):
        path.write_bytes(without_stored_values(workbook_bytes(calculations, portable=True)))
    for path, calculations in zip(all_through_libreoffice(paths), workbooks, strict=True):
        book = open_book(path)
        for calculation in calculations:
            assert_the_sheet_agrees(book.sheet(calculation.sheet_name), calculation)


def assert_the_sheet_agrees(sheet, calculation):
    method = calculation.method
    plan, result = plan_for(method, calculation.example), method.evaluate(calculation.entries)
    pairs = {
        cell.name: (sheet.value(plan.as_written[place]), calculation.value(cell))
        for place, cell in plan.calculated.items()
    }
    assert not {key: pair for key, pair in pairs.items() if not agrees(*pair, key)}, (method.name, calculation.entries)
    assert not (result.problems and pairs["verdict"][0] == "PASS"), (method.name, calculation.entries)


@two_sheets_then_all
def test_every_cell_agrees_with_python_on_the_examples(names, tmp_path):
    assert_every_cell_agrees(tmp_path, [examples_of(calcs.method(name)) for name in names or METHODS])


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_every_cell_agrees_with_python_on_the_input_sets(name, tmp_path):
    assert_every_cell_agrees(tmp_path, [input_sets_of(calcs.method(name))])


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in METHODS if calcs.method(name).own_tables])
def test_every_cell_agrees_with_python_on_a_users_own_tables(name, tmp_path):
    method = calcs.method(name)
    sets = list(samples_with_own_tables(method, 30))
    results = list(map(method.evaluate, sets))
    assert {"invalid", "PASS", "FAIL"} <= {"invalid" if result.problems else result.verdict for result in results}
    assert_every_cell_agrees(tmp_path, [[Calculation(method, entries, f"set {n}") for n, entries in enumerate(sets)]])


@pytest.mark.slow
def test_every_cell_agrees_with_python_in_the_smaller_rooms(tmp_path):
    names = ["chain-curves", "backstop", "overrunning-clutch", "fxr-backstop"]
    few_rows = {name: OwnFigures(table.rows[:3], table.source) for name, table in DATA.items()}
    workbooks = [templates.calculations(names, data=few_rows), templates.calculations(names, data=DATA, room="medium")]
    assert [{sheet.method.room for sheet in sheets} for sheets in workbooks] == [{"small"}, {"medium"}]
    assert_every_cell_agrees(tmp_path, workbooks)


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_the_input_sets_reach_every_outcome(name):
    """Or agreeing on them would prove little."""
    method = calcs.method(name)
    results = [method.evaluate(calculation.entries) for calculation in examples_of(method) + input_sets_of(method)]
    assert {"invalid", "PASS", "FAIL"} <= {"invalid" if result.problems else result.verdict for result in results}


@pytest.mark.slow
@first_and_rest(2)
def test_a_bad_entry_never_gives_a_number_or_a_pass(share, tmp_path):
    entries, paths = [None, "lots", "900", -5, 0, True, "=1/0"][share], []
    for number, entry in enumerate(entries):
        path = set_entries(write_example(tmp_path, "fxr-backstop", portable=True), "fxr-backstop", motor_power=entry)
        paths.append(path.rename(tmp_path / f"entry {number}.xlsx"))
    for entry, path in zip(entries, all_through_libreoffice(paths), strict=True):
        sheet = cells_only(path, values=True)["fxr-backstop"]
        assert named(sheet, "selection_torque").data_type == "e", entry
        assert named(sheet, "verdict").value == "CHECK", entry
        assert "Rated power of one motor" in named(sheet, "verdict_reason").value, entry


def test_every_equation_has_a_native_formula_that_agrees(tmp_path):
    """Also those that no sheet uses: on the example, and with each number made -1 and ten times larger."""
    book = openpyxl.Workbook()
    sheet, data = book.active, book.create_sheet("data")
    expected, calls = [], []
    for equation in (function for function in calcs.functions().values() if isinstance(function, Equation)):
        numbers = [
            place
            for place, parameter in enumerate(equation.parameters[: len(equation.example)])
            if isinstance(parameter.kind, Quantity)
        ]
        variants = [list(equation.example)]
        variants += [
            [*equation.example[:p], value, *equation.example[p + 1 :]]
            for p in numbers
            for value in (-1, equation.example[p] * 10)
        ]
        for arguments in variants:
            row = len(expected) + 1
            calls.append(equation(*(Cell(f"{chr(66 + place)}{row}", value) for place, value in enumerate(arguments))))
            sheet.append(["=" + FormulaWriter(lambda cell: cell.name, native=True).text(calls[-1]), *arguments])
            expected.append((equation, arguments, equation.on_values(*arguments)))
    for number, (table, column) in enumerate(columns_used(calls), 1):
        for row, figure in enumerate(table.column(column), 1):
            last = data.cell(row, number, "–" if figure is None else figure)
        name, letters = column_name(table, column), last.column_letter
        book.defined_names[name] = openpyxl.workbook.defined_name.DefinedName(
            name, attr_text=f"data!${letters}$1:${letters}${last.row}"
        )
    book.save(tmp_path / "equations.xlsx")
    theirs = openpyxl.load_workbook(through_libreoffice(tmp_path / "equations.xlsx"), data_only=True).worksheets[0]
    for (equation, arguments, ours), (cell,) in zip(expected, theirs.iter_rows(max_col=1), strict=True):
        wanted = (
            str(ours)
            if isinstance(ours, str | CellError)
            else pytest.approx(ours, rel=equation.native_accuracy or 1e-9)
        )
        assert cell.value == wanted, (equation.name, arguments)
