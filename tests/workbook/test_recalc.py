"""recalc changes stored values and nothing else."""

import datetime
import gc
import re
import subprocess
import sys

import openpyxl
import pytest
from openpyxl.chart import LineChart, Reference
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

import calcs
from tests.support.books import edit, edit_xml, parts, users_book
from workbook import FileProblemError
from workbook.recalc import recalc

FIRST_SHEET = "xl/worksheets/sheet1.xml"


def values(path, cells):
    done = path.with_name("done.xlsx")
    done.write_bytes(recalc(path).content)
    sheet = openpyxl.load_workbook(done, data_only=True)["Mine"]
    return [sheet[cell].value for cell in cells.split()]


def test_chains_of_formulas_names_and_other_sheets(tmp_path):
    rows = [
        [
            "='Jo''s data'!A1*2",
            "=FXR_MA(A1,speed,0.61)",
            '=FXR_SELECT(B1,,130)&" <&> ä"',
            "=B1>12000",
            "=FXR_MA(A9,1,1)",
            "=ISNA(FXR_SELECT(1E9))",
        ]
    ]
    path = users_book(tmp_path / "in.xlsx", rows, **{"Jo's data": [[315, 360]]})
    edit(path, lambda book: book.defined_names.add(DefinedName("speed", attr_text="'Jo''s data'!$B$1")))
    assert values(path, "B1 C1 D1 E1 F1") == [pytest.approx(12233.55), "FXRW 170-63 MX <&> ä", True, "#VALUE!", True]


def test_a_date_is_not_taken_for_a_number(tmp_path):
    path = users_book(tmp_path / "in.xlsx", [[datetime.date(2026, 1, 5), "=FXR_MA_LOAD(A1)", "=A1+1"], [10, None]])
    edit(path, lambda book: book["Mine"].__setitem__("D1", ArrayFormula("D1:D2", "=FXR_MA_LOAD(A1:A2)")))
    assert values(path, "B1 C1 D1 D2") == ["#VALUE!", 46028, "#VALUE!", 12]


def test_arrays_fill_their_cells_and_a_plain_formula_only_its_own(tmp_path):
    path = users_book(
        tmp_path / "in.xlsx", [[10, "=FXR_MA_LOAD(A1:A3)", None, "=SUM(_xlfn.ANCHORARRAY(E1))"], [20, "mine"], [30]]
    )

    def add_arrays(book):
        book["Mine"]["E1"] = ArrayFormula("E1:E3", "=FXR_MA_LOAD(A1:A3)")
        book["Mine"]["C3"] = ArrayFormula("C3:C5", "=FXR_MA_LOAD({1;-1;3})")

    assert values(edit(path, add_arrays), "B1 B2 E1 E2 E3 D1 C4 C5") == [
        12,
        "mine",
        12,
        24,
        36,
        72,
        "#NUM!",
        pytest.approx(3.6),
    ]


def test_shared_formulas_and_excel_tables(tmp_path):
    rows = [
        ["load", "torque", "again"],
        *(
            [load, "=FXR_MA_LOAD(Plant[[#This Row],[load]])", f"=[1]!FXR_MA_LOAD(A{row})"]
            for row, load in ((2, 10), (3, 20))
        ),
    ]
    path = edit(
        users_book(tmp_path / "in.xlsx", rows),
        lambda book: book["Mine"].add_table(Table(displayName="Plant", ref="A1:C3")),
    )
    edit_xml(path, r"<f>(\[1\]!FXR_MA_LOAD\(A2)", r'<f t="shared" ref="C2:C3" si="0">\1', part=FIRST_SHEET)
    edit_xml(path, r"<f>\[1\][^<]*</f>", '<f t="shared" si="0"/>', part=FIRST_SHEET)
    assert values(path, "B2 B3 C2 C3") == [12, 24, 12, 24]


def test_foreign_values_charts_and_every_other_part_stay_as_they_are(tmp_path):
    path = users_book(tmp_path / "in.xlsx", [["=[1]!Other(1)", "=FXR_MA_LOAD(A1)", "=NOW()", "=OTHER(2)", "=D1+1"]])

    def add_chart(book):
        chart = LineChart()
        chart.add_data(Reference(book["Mine"], 1, 1, 2, 1))
        book["Mine"].add_chart(chart)

    edit_xml(edit(path, add_chart), r"Other\(1\)</f><v ?/?>(</v>)?", "Other(1)</f><v>100</v>", part=FIRST_SHEET)
    before, result = parts(path.read_bytes()), recalc(path)
    after = parts(result.content)
    assert list(after) == list(before) and [name for name in before if before[name] != after[name]] == [FIRST_SHEET]
    assert len({re.sub(rb"<v ?/>|<v>[^<]*</v>", b"", each[FIRST_SHEET]) for each in (before, after)}) == 1
    assert values(path, "A1 B1 C1 E1") == [100, 120, None, None]
    assert list(result.left) == ["'Mine'!A1", "'Mine'!C1", "'Mine'!D1", "'Mine'!E1"]


def test_a_circle_or_an_implicit_intersection_keeps_its_stored_value(tmp_path):
    result = recalc(users_book(tmp_path / "in.xlsx", [["=B1", "=A1", 1], [None, "=C1:C2*2", 2], ["=FXR_MA_LOAD(10)"]]))
    assert list(result.left) == ["'Mine'!A1", "'Mine'!B1", "'Mine'!B2"] and result.changed == 1


def test_xml_with_prefixes_and_without_addresses(tmp_path):
    path = users_book(tmp_path / "in.xlsx", [[10, "=FXR_MA_LOAD(A1)"], [20, "=FXR_MA_LOAD(A2)"]])
    for pattern, replacement in ((r' r="\w+"', ""), (r"<(/?)(?=[a-zA-Z])", r"<\1x:"), ("xmlns=", "xmlns:x=")):
        edit_xml(path, pattern, replacement, part=FIRST_SHEET)
    assert values(path, "B1 B2") == [12, 24]


@pytest.mark.slow
@pytest.mark.parametrize("function", calcs.functions().values(), ids=lambda each: each.name)
def test_a_lone_call_gives_the_same_in_brackets(function, tmp_path):
    example = [10 if isinstance(each, list) else each for each in function.example]
    odd = [None, "abc", "1,250", "630", -1, True, "#DIV/0!", datetime.date(2026, 1, 5)]
    rows = []
    for number, first in enumerate([example[0], *odd], 1):
        call = f"{function.name}({','.join(f'{letter}{number}' for letter in 'CDEFGHIJK'[: len(example)])})"
        rows.append([f"={call}", f"=({call})", first, *example[1:]])
    path = users_book(tmp_path / "in.xlsx", rows)
    bare, in_brackets = (values(path, " ".join(f"{letter}{row}" for row in range(1, 10))) for letter in "AB")
    assert bare == in_brackets and None not in bare


def test_a_lone_call_waits_for_the_formulas_and_arrays_that_it_reads(tmp_path):
    rows = [
        ["=FXR_MA_LOAD(10)", "=FXR_MA_LOAD(A1)", None, "=FXR_MA_LOAD($C$2)", "=D1+FXR_MA_LOAD(10)"],
        [None, None, 7],
    ]
    path = users_book(tmp_path / "in.xlsx", rows)
    edit(path, lambda book: book["Mine"].__setitem__("C1", ArrayFormula("C1:C2", "={1;100}")))
    assert values(path, "B1 D1 E1") == [pytest.approx(14.4), 120, 132]


@pytest.mark.parametrize("name", ["P0", "ZZZ1", "A1048577", "P0_kw", "motor1", "동력1"])
def test_a_name_that_only_looks_like_a_cell_is_a_name(name, tmp_path):
    path = users_book(tmp_path / "in.xlsx", [[130, f"=FXR_SELECT(12234,360,{name})", f"={name}*2", "=alias"]])

    def add_names(book):
        book.defined_names.add(DefinedName(name, attr_text="Mine!$A$1"))
        book.defined_names.add(DefinedName("alias", attr_text=name))

    assert values(edit(path, add_names), "B1 C1 D1") == ["FXRW 170-63 MX", 260, 130]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=SUM(FXR_MA_LOAD($A$1:A3))", 72),
        ("=fxr_ma_load(a1)", 12),
        ("=FXR_MA_LOAD( A1 )", 12),
        ("=FXR_MA_LOAD(A1*10%)", 1.2),
        ("=FXR_MA_LOAD(1.5E+1)", 18),
        ("=FXR_MA_LOAD(-2^2)", 4.8),
        ("=FXR_MA_LOAD(2^3^2)", 76.8),
        ('=FXR_MA_LOAD("0,5")', 0.6),
        ("=FXR_MA_LOAD(INDEX(A1:A3,2))", 24),
        ("=FXR_MA_LOAD(SUM(A:A))", 72),
        ("=FXR_MA_LOAD(ROUND(2.5,0))", 3.6),
        ("=FXR_MA_LOAD(VLOOKUP(25,A1:A3,1))", 24),
    ],
)
def test_formulas_as_people_write_them(formula, expected, tmp_path):
    path = users_book(tmp_path / "in.xlsx", [[10, formula], [20], [30]])
    assert values(path, "B1") == [pytest.approx(expected)]


def test_a_plain_formula_that_calculates_with_a_range_is_left_and_not_guessed(tmp_path):
    rows = [[load, "=FXR_MA_LOAD($A$1:$A$2*1)", "=FXR_MA_LOAD(1)*$A$1:$A$2"] for load in (10, 20)]
    assert sorted(recalc(users_book(tmp_path / "in.xlsx", rows)).left) == [
        f"'Mine'!{cell}" for cell in ("B1", "B2", "C1", "C2")
    ]


@pytest.mark.parametrize("beside", [7, "=FXR_MA_LOAD(A1)"])
def test_an_array_fills_its_cells_between_typed_in_values(beside, tmp_path):
    path = users_book(tmp_path / "in.xlsx", [[10, None, beside, "=SUM(B1:B3)"], [20], [30]])
    edit(path, lambda book: book["Mine"].__setitem__("B1", ArrayFormula("B1:B3", "=FXR_MA_LOAD(A1:A3)")))
    assert values(path, "B1 B2 B3 D1") == [12, 24, 36, 72]


def test_a_workbook_without_our_sheets_loads_neither_the_audit_nor_the_methods(tmp_path):
    users_book(tmp_path / "book.xlsx", [["=FXR_MA(630,360,0.61)"]])
    script = (
        "import sys, pathlib; from workbook.recalc import recalc; "
        "print(recalc(pathlib.Path(sys.argv[1])).changed, *{'workbook.audit', 'calcs.methods'} & {*sys.modules})"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "book.xlsx"], capture_output=True, check=True)
    assert done.stdout.split() == [b"1"]


def test_garbage_is_collected_again_after_a_file_is_refused(tmp_path):
    with pytest.raises(FileProblemError):
        recalc(tmp_path / "missing.xlsx")
    assert gc.isenabled()
