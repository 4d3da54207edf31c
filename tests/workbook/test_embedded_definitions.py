"""The named LAMBDAs in two independent programs, held against Python, the catalogs and Excel's limits."""

import re

import pytest

from calcs import registry
from tests.support.examples import WORKED_EXAMPLES, printed
from tests.support.lambda_engines import ENGINES, agrees, argument_lists, in_ironcalc, write_book
from tests.support.sampling import first_and_rest
from workbook.embedded.definitions import NOT_EMBEDDED, definitions, function_names, with_needs
from workbook.functions import spreadsheet_functions

each_engine = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)
LOOKS_LIKE_A_CELL = re.compile(r"[A-Z]{1,3}\d+|R\d*|C\d*|R\d*C\d*", re.IGNORECASE)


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
        ("=FW_PL({1;2;3},{1;2})", ["#VALUE!"]),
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


@each_engine
@first_and_rest(7)
@pytest.mark.parametrize("name", function_names())
def test_an_engine_agrees_with_python(engine, tmp_path, name, share):
    function, needed = registry.function(name), with_needs([name])
    calls = argument_lists(function, [needed[each] for each in needed[name].needs])[share]
    columns = "ABCDEFGHIJKL"[: len(function.parameters)]
    cells = {}
    for row, arguments in enumerate(calls, 1):
        cells |= {f"{column}{row}": value for column, value in zip(columns, arguments, strict=True)}
        cells[f"Y{row}"] = f"={name}({','.join(f'{column}{row}' for column in columns)})"
    cells[f"Z1:Z{len(calls)}"] = f"={name}({','.join(f'{column}1:{column}{len(calls)}' for column in columns)})"
    addresses = [f"{column}{row}" for column in "YZ" for row in range(1, len(calls) + 1)]
    found = engine(write_book(tmp_path / "book.xlsx", needed, cells), addresses)
    differences = [
        (address, arguments, value, expected)
        for address, arguments, value in zip(addresses, calls * 2, found, strict=True)
        if not agrees(value, expected := function.on_values(*arguments))
    ]
    assert differences == []


def test_each_function_is_embedded_or_has_a_reason():
    assert sorted([*function_names(), *NOT_EMBEDDED]) == sorted(spreadsheet_functions())
    assert all(NOT_EMBEDDED.values())


def test_needs_are_the_tables_that_a_formula_reads():
    for each in definitions().values():
        assert set(re.findall(r"(catalog\.[\w.]+)\(", each.formula)) == set(each.needs)
        assert set(with_needs([each.name])) == {each.name, *each.needs}


def test_definitions_keep_to_excels_limits():
    assert len({name.lower() for name in definitions()}) == len(definitions())
    for each in definitions().values():
        assert len(each.formula) < 8192 and 0 < len(each.comment) <= 255
        for name in {each.name, *re.findall(r"_xl(?:pm|op)\.([\w.]+)", each.formula)}:
            assert re.fullmatch(r"[A-Za-z][\w.]{0,254}", name, re.ASCII) and not LOOKS_LIKE_A_CELL.fullmatch(name)
        assert all(len(text) <= 255 for text in re.findall(r'"([^"]*)"', each.formula))
        code = re.sub(r'"[^"]*"', "", each.formula)
        assert "[" not in code
        depth = 0
        for character in code:
            depth += (character == "(") - (character == ")")
            assert 0 <= depth <= 64
        assert depth == 0


def test_a_comment_has_the_units_and_the_page():
    for name in function_names():
        function, comment = registry.function(name), definitions()[name].comment
        kinds = [function.result, *(each.kind for each in function.parameters)]
        assert all(f"[{kind.unit}]" in comment for kind in kinds if kind.unit)
        assert f"p. {function.source.page}" in comment
