"""The named LAMBDAs in two independent programs, held against Python and the catalogs."""

import math
import re

import pytest

from calcs import registry
from tests.support.examples import WORKED_EXAMPLES, printed
from tests.support.lambda_engines import (
    ENGINES,
    agrees,
    argument_lists,
    in_ironcalc,
    in_pyopenvba,
    odd_spellings,
    write_book,
)
from tests.support.sampling import first_and_rest
from workbook.definitions.names import NOT_EMBEDDED, definitions, function_names, with_needs
from workbook.functions import spreadsheet_functions

each_engine = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)


def column_of(engine, tmp_path, formula, height=1, **cells):
    path = write_book(
        tmp_path / "book.xlsx", with_needs(re.findall(r"(\w+)\(", formula)), {f"Z1:Z{height}": formula} | cells
    )
    return engine(path, [f"Z{row}" for row in range(1, height + 1)])


def test_ironcalc_gives_every_worked_example(tmp_path):
    cells = {f"A{place}": row["formula"] for place, row in enumerate(WORKED_EXAMPLES, 1)}
    found = in_ironcalc(write_book(tmp_path / "book.xlsx", definitions(), cells), cells)
    assert found == [printed(row) for row in WORKED_EXAMPLES]


@each_engine
@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=FXR_MA(630,0,0.61)", ["#NUM!"]),
        ("=FXR_MA(C1,360,0.61)", ["#VALUE!"]),  # a blank
        ("=FXR_MA(,360,0.61)", ["#VALUE!"]),
        ('=FXR_MA("630",360,0.61)', ["#VALUE!"]),  # the add-in reads it, but a formula would follow the locale
        ("=FXR_SELECT(200000)", ["#N/A"]),
        ("=FXR_SELECT({3000;12600})", ["FXRW 85-50 MX", "FXRW 170-63 MX"]),
        ("=FXR_MA_LOAD(A1:A4)", [1200, "#VALUE!", "#NUM!", 2400]),
        ("=FW_PL(10,6,B1:B3)", [30, 60, 20]),  # a blank among them takes the default of one drive
        ("=FW_PL(10,6,C1)", [60]),
        ("=FW_PL(10,6,)", [60]),
        ("=FW_PL(C1,{1;2})", ["#VALUE!", "#VALUE!"]),  # one blank beside a range
        ("=FW_PL(10,{1;2},C1)", [10, 20]),
        ("=FW_PL({1;2;3},{1;2})", ["#VALUE!"]),
        ("=FW_PL({1,2,3},{1,2})", ["#VALUE!"]),
        ("=FW_PL(A1:A4,B1:B3)", ["#VALUE!"]),
        ('=FXR_SELECT(FXR_MA(630,360,FW_F2("belt",8)),360)', ["FXRW 140-63 MX"]),
        ("=FXR_MA_LOAD(FXR_MA_LOAD({100;200}))", [144, 288]),
        ("=ROSTA_CD(1,1E-200)", ["#NUM!"]),
    ],
)
def test_a_call_behaves_as_the_add_ins_does(engine, tmp_path, formula, expected):
    found = column_of(engine, tmp_path, formula, len(expected), A1=1000, A3=-1, A4=2000, B1=2, B3=3)
    assert found == pytest.approx(expected)


@each_engine
def test_a_row_and_a_column_give_a_grid(engine, tmp_path):
    path = write_book(tmp_path / "book.xlsx", with_needs(["FW_PL"]), {"A1:C2": "=FW_PL({1;2},{10,20,30})"})
    assert engine(path, ["A1", "B1", "C1", "A2", "B2", "C2"]) == [10, 20, 30, 20, 40, 60]


def results(engine, tmp_path, name, calls, *, as_ranges=False):
    """The function on rows of cells: a call for each row, or one call on the whole columns."""
    columns = "ABCDEFGHIJKL"[: len(calls[0])]
    rows = range(1, len(calls) + 1)
    cells = {
        f"{column}{row}": value
        for row, arguments in zip(rows, calls, strict=True)
        for column, value in zip(columns, arguments, strict=True)
    }
    if as_ranges:
        cells[f"Z1:Z{len(calls)}"] = f"={name}({','.join(f'{column}1:{column}{len(calls)}' for column in columns)})"
    else:
        cells |= {f"Z{row}": f"={name}({','.join(f'{column}{row}' for column in columns)})" for row in rows}
    return engine(write_book(tmp_path / "book.xlsx", with_needs([name]), cells), [f"Z{row}" for row in rows])


def differences(name, calls, found):
    return [
        (arguments, value, expected)
        for arguments, value in zip(calls, found, strict=True)
        if not agrees(value, expected := registry.function(name).on_values(*arguments))
    ]


@pytest.mark.parametrize(("engine", "count"), [(in_ironcalc, None), (in_pyopenvba, 40)], ids=ENGINES)
@first_and_rest(4)
@pytest.mark.parametrize("name", function_names())
def test_an_engine_agrees_with_python(engine, count, tmp_path, name, share):
    calls = argument_lists(name)[:count][share]  # pyOpenVBA is slow
    assert differences(name, calls, results(engine, tmp_path, name, calls)) == []


@pytest.mark.slow
@pytest.mark.parametrize(("engine", "count"), [(in_ironcalc, None), (in_pyopenvba, 10)], ids=ENGINES)
@pytest.mark.parametrize("name", function_names())
def test_ranges_give_pythons_result_for_each_row(engine, count, tmp_path, name):
    calls = argument_lists(name)[:count]
    assert differences(name, calls, results(engine, tmp_path, name, calls, as_ranges=True)) == []


@each_engine
@pytest.mark.parametrize(
    "name", [each if each == "FW_F2" else pytest.param(each, marks=pytest.mark.slow) for each in function_names()]
)
def test_an_odd_spelling_gives_the_same_value_or_an_error(engine, tmp_path, name):
    calls = list(odd_spellings(registry.function(name)))
    found = results(engine, tmp_path, name, calls)
    assert {value for _, value, _ in differences(name, calls, found)} <= {"#VALUE!"}


@each_engine
def test_the_conveying_speed_is_solved_and_not_read_from_a_table(engine, tmp_path):
    throws = [1.501, 1.6, 2, 2.5, 3, 3.299]
    calls = [[round(throw * 2 * 9810 / (14 * math.pi) ** 2, 9), 420, 30] for throw in throws]
    found = results(engine, tmp_path, "ROSTA_VELOCITY", calls)
    assert found == pytest.approx([registry.function("ROSTA_VELOCITY")(*each) for each in calls], rel=1e-9, abs=0)


@each_engine
def test_rounding_noise_does_not_cross_into_the_next_band(engine, tmp_path):
    assert column_of(engine, tmp_path, "=VF_CB(30+2^-48)") == pytest.approx([0.71])  # table 5: up to 30 starts
    assert registry.function("VF_CB")(30 + 2**-48) == 0.71


def test_each_function_is_embedded_or_has_a_reason():
    assert sorted([*function_names(), *NOT_EMBEDDED]) == sorted(spreadsheet_functions())
    assert all(NOT_EMBEDDED.values())


def test_needs_are_the_tables_that_a_formula_reads():
    for each in definitions().values():
        assert set(re.findall(r"(catalog\.[\w.]+)\(", each.formula)) == set(each.needs)
        assert set(with_needs([each.name])) == {each.name, *each.needs}


def test_a_comment_has_the_units_and_the_page():
    for name in function_names():
        function, comment = registry.function(name), definitions()[name].comment
        kinds = [function.result, *(each.kind for each in function.parameters)]
        assert all(f"[{kind.unit}]" in comment for kind in kinds if kind.unit)
        assert f"p. {function.source.page}" in comment


def test_a_comment_says_where_an_argument_changes_its_unit():
    """Accumulators are rated by their spring value, and every other series by a force."""
    assert "For DO-A, the duty is in N/mm" in definitions()["ROSTA_SELECT"].comment
