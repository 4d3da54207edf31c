"""The work grows with the job and no faster. It is counted as the values that the engine is handed."""

import random

import pytest

from tests.support.books import edit_xml, users_book
from workbook.engine import Recalculator, evaluate_formula
from workbook.evaluation import at_once, steps
from workbook.evaluation.rules import allowance, lookups
from workbook.evaluation.values import flat
from workbook.xlsx.addresses import column_letters
from workbook.xlsx.reader import open_book


@pytest.fixture
def handed(monkeypatch):
    """The size of each operand that the engine has asked for."""
    sizes, result = [], steps.Steps.result

    def counting(self, name, count, operand):
        def counted(place):
            sizes.append(1)
            value = operand(place)
            sizes[-1] = len(flat(value))
            return value

        return result(self, name, count, counted)

    monkeypatch.setattr(steps.Steps, "result", counting)
    return sizes


def results(tmp_path, rows, **sheets):
    run = Recalculator(open_book(users_book(tmp_path / "in.xlsx", rows, **sheets)))
    for address in run.formulas():
        run.standing(address)
    values = [run.values.get(address) for address in run.formulas()]
    return [getattr(value, "code", value) for value in values]


@pytest.mark.parametrize(
    "level", ["IF(1>2,0,{})", "IF({}=7,7,0)", "IFERROR({},0)", "IFERROR(1/0,{})", "IFNA(NA(),{})", "CHOOSE(2,0,{})"]
)
def test_nesting_costs_its_length(handed, level):
    formula = "7"
    for _ in range(64):
        formula = level.format(formula)
    assert evaluate_formula(formula) == 7
    assert sum(handed) < 64 * 20


@pytest.mark.parametrize(
    "formula",
    [
        "=VLOOKUP(A{0},T!A:C,3,FALSE)",
        '=VLOOKUP("c-"&A{0},T!B:C,2,FALSE)',
        "=VLOOKUP(A{0}+0.5,T!A:C,3)",
        "=HLOOKUP(A{0},Across!$1:$2,2,FALSE)",
        "=HLOOKUP(A{0}+0.5,Across!$1:$2,2)",
        "=INDEX(T!C:C,MATCH(A{0},T!A:A,0))",
        "=INDEX(T!A:C,MATCH(A{0}+0.5,T!A:A),3)",
        "=INDEX(Across!$2:$2,MATCH(A{0},Across!$1:$1,0))",
        "=_xlfn.XLOOKUP(A{0},T!A:A,T!C:C)",
        "=_xlfn.XLOOKUP(A{0}-0.5,T!$A$1:$A$100,T!$C$1:$C$100,,1)",
        "=_xlfn.XLOOKUP(A{0}+0.5,T!$A$1:$A$100,T!$C$1:$C$100,,-1)",
        "=_xlfn.LET(_xlpm.table,T!A:C,VLOOKUP(A{0},_xlpm.table,3,0))",
        "=10*MATCH(A{0},INDEX(T!$A$1:$C$100,0,1),0)",
        "=SUMIFS(T!C:C,T!A:A,A{0})",
        "=LOOKUP(A{0},T!A:A,T!C:C)",
        "=A{0}*MAX(T!C:C)/100",
    ],
)
def test_a_table_is_not_read_again_for_each_cell(tmp_path, handed, formula):
    keys = range(1, 101)
    table, across = [[key, f"C-{key}", key * 10] for key in keys], [list(keys), [key * 10 for key in keys]]
    found = results(tmp_path, [[key, formula.format(key)] for key in keys], T=table, Across=across)
    assert found == pytest.approx([key * 10 for key in keys])
    assert sum(handed) < 100 * 30


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('=MATCH("twice",T!B1:B8,0)', 3),
        ('=VLOOKUP("twice",T!B1:C8,2,0)', 30),
        ('=_xlfn.XLOOKUP("twice",T!B1:B8,T!C1:C8,,0,-1)', 70),
        ('=MATCH("gone",T!B1:B8,0)', "#N/A"),
        ('=MATCH("4",T!A1:A8,0)', "#N/A"),
        ("=MATCH(0,T!A1:A8)", "#N/A"),
        ("=MATCH(4,T!A1:A8)", 4),
        ("=MATCH(99,T!A1:A8)", 8),
        ("=MATCH(99,T!A1:A20)", 8),
        ("=VLOOKUP(0.5,T!A1:C8,3)", "#N/A"),
        ("=VLOOKUP(1,T!A1:C8,3)", 10),
        ("=_xlfn.XLOOKUP(9,T!A1:A8,T!C1:C8,-1,1)", -1),
        ("=SUM(INDEX(T!A1:C8,0,3))", 360),
        ("=SUM(INDEX(T!A1:C8,8,0))", 88),
        ("=INDEX(T!A1:C8,9,1)", None),
        ('=MATCH("tw*",T!B1:B8,0)', None),
    ],
)
def test_the_ends_of_a_table_and_its_repeated_keys(tmp_path, formula, expected):
    table = [[key, "Twice" if key in (3, 7) else column_letters(key), key * 10] for key in range(1, 9)]
    assert results(tmp_path, [[formula]], T=table) == [expected]


def test_a_filled_down_block_goes_to_the_engine_at_once(tmp_path, handed):
    found = results(tmp_path, [[row, f"=FXR_MA_LOAD(A{row}*10)-A{row}"] for row in range(1, 51)])
    assert found == pytest.approx([11 * row for row in range(1, 51)])
    assert handed == [50] * 4


def test_odd_rows_of_a_block_get_their_own_answers(tmp_path):
    inputs = [*[2] * 10, 0, "text", None, True, "4", 1e305, "=2*2"]
    found = results(tmp_path, [[value, f"=1/A{row}"] for row, value in enumerate(inputs, 1)])
    assert found == [*[0.5] * 10, "#DIV/0!", "#VALUE!", "#DIV/0!", 1, 0.25, None, 4, 0.25]


def test_a_block_does_not_build_on_stale_stored_values(tmp_path):
    path = users_book(tmp_path / "in.xlsx", [[1], *([f"=A{row}*2"] for row in range(1, 21))])
    run = Recalculator(
        open_book(edit_xml(path, r"</f><v ?/?>(</v>)?", "</f><v>5</v>", part="xl/worksheets/sheet1.xml"))
    )
    run.standing(run.formulas()[-1])
    assert run.values[run.formulas()[-1]] == 2**20


def test_past_the_limit_long_ranges_are_left_and_short_ones_are_not(tmp_path, monkeypatch):
    monkeypatch.setattr(allowance, "MOST_CELLS", 10_000)
    rows = [[1, f"=FXR_MA_LOAD(SUMPRODUCT(A$1:A$300*{row}))"] for row in range(1, 11)]
    run = Recalculator(open_book(users_book(tmp_path / "in.xlsx", [*rows, [1, "=SUM(A1:A11)"]])))
    first, *_, tenth, short = run.formulas()
    for address in run.formulas():
        run.standing(address)
    assert run.obstacles[tenth] == "would take the workbook past 10,000 cells read"
    assert run.values[short] == 11
    assert [call.arguments for call in run.calls_in(first)] == [[11]]


def test_a_long_row_is_not_spread_over_a_long_column(tmp_path, handed):
    assert results(tmp_path, [["=SUMPRODUCT(T!A1:A9000*T!A1:XFD1)"]], T=[[1]]) == [None]
    assert handed == [9000, 1]


@pytest.mark.parametrize("formula", ['=LEN(SUBSTITUTE(T!A1,"x",T!A1))', "=LEN(_xlfn.TEXTJOIN(T!A1,FALSE,T!B1:B2000))"])
def test_a_text_that_would_fill_the_memory_is_not_made(tmp_path, formula):
    run = Recalculator(open_book(users_book(tmp_path / "in.xlsx", [[formula]], T=[["x" * 32_767]])))
    run.standing(run.formulas()[0])
    assert list(run.obstacles.values()) == ["could make too long a text"]


def test_the_index_changes_no_answer_that_the_engine_gives_on_a_whole_table(tmp_path, monkeypatch):
    rng = random.Random(1)
    cells = [0, 1, 2, 2.5, -3, "a", "A", "b", "2", True, None]
    table = [[rng.choice(cells), row * 2, rng.choice([*cells, "#N/A"])] for row in range(1, 13)]
    forms = [
        "=VLOOKUP({0},T!A1:C12,3,0)",
        "=VLOOKUP({0},T!B1:C15,2)",
        "=HLOOKUP({0},Across!A1:L3,3,0)",
        "=MATCH({0},T!A1:A12,0)",
        "=MATCH({0},Across!A2:P2)",
        "=INDEX(T!A1:C12,{0},3)",
        "=INDEX(Across!A3:L3,{0})",
        "=_xlfn.XLOOKUP({0},T!A1:A12,T!C1:C12,,0,-1)",
        "=_xlfn.XLOOKUP({0},T!B1:B12,T!C1:C12,,1,-1)",
        "=_xlfn.XLOOKUP({0},Across!A2:L2,Across!A3:L3,,-1)",
    ]
    keys = [0, 1, 2, 2.5, -3, 7, 12, 24, 25, '"a"', '"B"', '"2"', '"c"', "#N/A"]
    rows, across = [[form.format(key) for form in forms] for key in keys], list(zip(*table, strict=True))
    indexed = results(tmp_path, rows, T=table, Across=across)
    monkeypatch.setattr(lookups, "_FEW_CELLS", 100)
    assert list(map(repr, indexed)) == list(map(repr, results(tmp_path, rows, T=table, Across=across)))
    assert indexed.count(None) < len(indexed) / 3


def test_a_block_gives_what_its_formulas_give_one_by_one(tmp_path, monkeypatch):
    numbers = [0, 1, -1, 0.1 + 0.2, 0.3, -2.5, 1e200, 1e-200]
    forms = ["=A{0}-B{0}", "=-A{0}*B{0}%", "=A{0}/B{0}+1", "=A{0}^B{0}", "=2*FXR_MA(A{0}+1,B{0}*100,0.61)"]
    pairs = [(first, second) for first in numbers for second in numbers]
    rows = [[*pair, *(form.format(row) for form in forms)] for row, pair in enumerate(pairs, 1)]
    together = results(tmp_path, rows)
    monkeypatch.setattr(at_once, "_FEWEST_COPIES", 100)
    assert list(map(repr, together)) == list(map(repr, results(tmp_path, rows)))
