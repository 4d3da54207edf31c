"""The functions that designers write. Expected values are worked out by hand, or are Microsoft's examples."""

import math

import pytest

from tests.support.books import users_book
from workbook.engine import current_values, evaluate_formula
from workbook.evaluation.steps import Steps
from workbook.evaluation.values import flat
from workbook.xlsx.reader import open_book

# Tag, power, area, utilisation, size and a bound.
PLANT = [
    ["C-1", 90, "North", 0.98, "FXRW 140", 0.65],
    ["C-2", 250, "south", 0.06, "FXRW 85", 1.125],
    ["C-3", 630, None, 0.8, "FXRU 85", None],
    ["C-4", 710, "North", 0.7, None, 1 / 3],
]


def result_of(formula, folder):
    book = open_book(users_book(folder / "in.xlsx", [[*PLANT[0], None, f"={formula}"], *PLANT[1:]]))
    result = current_values(book)[book.sheets[0], (1, 8)]
    return result if isinstance(result, float | str | bool) else f"{result.code} {result.reason}"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('IFS(B1>100,1,C1="north",1.5,TRUE,1/0)', 1.5),
        ("ISNA(IFS(B1>100,1,C3,2))", True),
        ("IFS(B1>1,C3)", 0),
        ('SWITCH(C2,"North",1,"South",2,3)', 2),
        ('SWITCH(B1,"90",1,TRUE,2,"other")', "other"),
        ("ISNA(SWITCH(C3,1,2))", True),
        ("ISERR(SWITCH(1/0,1,2,3))", True),
        ("ISERR(NA())", False),
        ('CONVERT(400,"HP","kW")', 400 * 550 * 0.3048 * 0.45359237 * 9.80665 / 1000),
        ('CONVERT(1,"lbm","kg")', 0.45359237),
        ('CONVERT(1000,"lbf","kN")', 0.45359237 * 9.80665),
        ('CONVERT(36,"km/h","m/s")', 10),
        ('CONVERT(1,"in2","mm2")', 645.16),
        ('CONVERT(1,"dm^3","l")', 1),
        ('CONVERT(90,"min","hr")', 1.5),
        ('CONVERT(68,"F","C")', 20),
        ('CONVERT(-40,"C","F")', -40),
        ("LOOKUP(300,B1:B9)", 250),
        ("LOOKUP(630,B1:B4,A1:A4)", "C-3"),
        ("LOOKUP(999,B1:D4)", 0.7),
        ("LOOKUP(2.5,{1,2,3;10,20,30})", 20),
        ("ISNA(LOOKUP(1,B1:B4))", True),
        ("FORECAST(30,{6,7,9,15,21},{20,28,31,38,40})", 10.607253086419755),
        ("FORECAST.LINEAR(170,D1:D2,B1:B2)", 0.52),
        ("SLOPE({1,5},{1,3})+INTERCEPT({1,5},{1,3})", 1),
        ("ATAN2(-1,1)", 0.75 * math.pi),
        ("ISERR(ATAN2(0,0))", True),
        ("EVEN(-2.1)&ODD(3.2)", "-45"),
        ("CEILING.MATH(24.3,5)", 25),
        ("CEILING.MATH(-8.1,2)", -8),
        ("FLOOR.MATH(6.7)", 6),
        ("LARGE(A1:B4,2)-SMALL(B:B,1)", 540),
        ("ROWS(A2:B9)&COLUMNS(A2:B9)&ROWS(C3)", "821"),
        ("VALUE(MID(E1,5,9))", 140),
        ('VALUE("2.5")+VALUE("40%")+VALUE(C3)', 2.9),
        ('ISERR(VALUE("belt"))', True),
        ('TEXT(D1,"0%")&TEXT(6.5,"00")', "98%07"),
        ('TEXTJOIN("/",TRUE,C1:C4,B1)', "North/south/North/90"),
        ('TEXTJOIN("/",FALSE,C2:C4)', "south//North"),
        ('SUBSTITUTE(E1,"FXRW","FXRU")', "FXRU 140"),
        ('COUNTIF(D1:D4,">0.8")', 1),
        ('COUNTIF(D:D,">=80%")', 2),
        ('COUNTIF(A1:D4,"<=0.7")', 2),
        ('COUNTIF(D1:D4,">"&F1)', 3),
        ('COUNTIF(D1:D4,"<"&F2)', 4),
        ('COUNTIF(D1:D4,"<"&F4)', 1),
        ('COUNTIF(C:C,"<>")', 3),
        ('COUNTIF(C1:C4,"<>north")', 2),
        ('COUNTIF(E:E,"fxr? 85")', 2),
        ('COUNTIF(A1:E4,"*")', 10),
        ('SUMIF(E:E,"FXRW*",B:B)', 340),
        ('SUMIF(C:C,"<>North",B:B)', 880),
        ('SUMIF(C:C,"East",B:B)', 0),
        ('SUMIFS(B:B,C:C,"North",D:D,"<0.9",A:A,"C-4")', 710),
        ('MINIFS(B:B,E:E,"<>",D:D,"<0.9")', 250),
        ('AVERAGEIF(C1:C4,"North",B1:B4)', 400),
        ('AVERAGEIFS(F1:F4,B1:B4,">100",B1:B4,"<700")', 1.125),
        ('ISERR(AVERAGEIF(B1:B4,">999"))', True),
    ],
)
def test_it_is_evaluated(formula, expected, tmp_path):
    assert result_of(formula, tmp_path) == (expected if isinstance(expected, str) else pytest.approx(expected, 1e-13))


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ('IFS("1",2)', "text as a condition"),
        ("SWITCH(C3,0,1,2)", "empty cell"),
        ("SWITCH(0.1+0.2,0.3,1,2)", "rounding noise"),
        ("SWITCH(1,1.0000000000001,1,2)", "outside the range"),
        ('CONVERT(1,"hp","kW")', 'the unit "hp"'),
        ('CONVERT(1,"kft","m")', 'the unit "kft"'),
        ('CONVERT(1,"h","s")', "power into time"),
        ("LOOKUP(0.5,D1:D4)", "rising"),
        ("FORECAST(1,F1:F4,B1:B4)", "needs a number"),
        ("FORECAST(1,{1,2},{3,3})", "outside the range"),
        ("EVEN(0.1*3/0.3*2)", "rounding noise"),
        ("CEILING.MATH(0.1+0.2,0.1)", "rounding noise"),
        ("LARGE(B1:B4,5)", "outside the range"),
        ("ROWS(A:A)", "whole columns"),
        ('VALUE("1,5")', "regional"),
        ('VALUE("1.250")', "regional"),
        ('TEXT(B1,"#,##0")', "regional"),
        ('TEXTJOIN("/",FALSE,C:C)', "empty cells"),
        ('COUNTIF(D1:D4,">0,8")', "criterion"),
        ('COUNTIF(A1:A4,">C-2")', "criterion"),
        ('COUNTIF(A1:A4,"C-"&F1)', "regional"),
        ('COUNTIF(D1:D4,">"&F3)', "criterion"),
        ('COUNTIF(F1:F4,">"&F4)', "rounding noise"),
        ('COUNTIF(C:C,"<>North")', "empty cells"),
    ],
)
def test_what_excel_might_do_otherwise_is_refused(formula, reason, tmp_path):
    assert reason in result_of(formula, tmp_path)


def test_eval_has_them_too():
    assert evaluate_formula('=FXR_MA_LOAD(CONVERT(1,"kJ","J"))') == pytest.approx(1200)


def test_filter_keeps_the_rows_that_are_asked_for():
    assert evaluate_formula("=SUM(FILTER({1;2;4},{TRUE;FALSE;TRUE}))") == 5


def test_criteria_hand_the_engine_only_the_rows_that_can_match(tmp_path, monkeypatch):
    sizes, result = [], Steps.result

    def measured(self, name, count, operand):
        sizes.extend(len(flat(operand(place))) for place in range(count))
        return result(self, name, count, operand)

    monkeypatch.setattr(Steps, "result", measured)
    rows = [[n // 10, n % 10, n, f"=SUMIFS(C:C,A:A,A{n},B:B,B{n})", '=SUMIF(C:C,">98")'] for n in range(1, 101)]
    values = current_values(book := open_book(users_book(tmp_path / "in.xlsx", rows)))
    assert [values[book.sheets[0], (57, column)] for column in (4, 5)] == [57, 199]
    assert max(sizes) <= 3
