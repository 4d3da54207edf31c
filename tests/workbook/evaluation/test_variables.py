"""LET, users' LAMBDAs, and formulas up to Excel's limits. The expected values are worked out by hand."""

import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support.books import edit, users_book
from workbook.engine import Recalculation, evaluate_formula
from workbook.xlsx.reader import open_book


def results(folder, formulas, **names):
    """Each formula's value or obstacle, on a sheet with 10, 20 and a text in A1:C1."""

    def define(book):
        for name, meaning in names.items():
            book.defined_names[name] = DefinedName(name, attr_text=meaning)

    rows = [[10, 20, "text"], *([f"={formula}"] for formula in formulas)]
    run = Recalculation(open_book(edit(users_book(folder / "in.xlsx", rows), define)))
    return [run.obstacles.get(address) or run.values[address] for address in run.formulas()]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("LET(x,2,y,X*3,x+y)", 8),
        ("LET(x,2,LET(x,x+1,x*10)+x)", 32),
        ("LET(x,1/0,IFERROR(x,7))", 7),
        ("LET(x,{1,2,3}*2,SUM(x)+MAX(x))", 18),
        ('LET(x,"A"&"b",IF(x="ab",x,0))', "Ab"),
        ("LET(load,FXR_MA_LOAD(100),load+load)", 240),
        ("LAMBDA(a,b,a-b)(5,3)", 2),
        ("LET(k,2,f,LAMBDA(x,x*k),LET(k,100,f(f(3))))", 12),
        ("LET(twice,LAMBDA(f,x,f(f(x))),twice(LAMBDA(y,y*y),3))", 81),
        ("LET(v_0,1+0," + "".join(f"v_{n + 1},v_{n}+v_{n}," for n in range(100)) + "v_100)", 2**100),
        ("+".join(["1"] * 4096), 4096),
        ("5000" + "-2*1" * 2000, 1000),
        ("LAMBDA(x,-x^2" + "+x" * 300 + ")(SUM({1,2}))", 909),
        ("IF(1>0,1+" * 64 + "1" + ")" * 64, 65),
        ("IF(1>0,FXR_MA_LOAD(100),GAMMA(3))", 120),
    ],
    ids=lambda value: str(value)[:30],
)
def test_eval_gives_the_value(formula, expected):
    assert evaluate_formula(formula) == expected


@pytest.mark.parametrize(
    "formula",
    [
        "LET(x,1,x,2,x)",
        "LET(A1,1,A1)",
        "LET(x,1)",
        "LET(x,1,x)+x",
        "LAMBDA(x,x)",
        "LAMBDA(x,y,x)(1)",
        "LAMBDA(x,[y],x)(1,2)",
        "LET(f,LAMBDA(g,g(g)),f(f))",
        "LET(year,LAMBDA(x,x),year(3))",
        "IFERROR(FXR_MA_LOAD(GAMMA(3)),0)",
        "IF(ISNA(GAMMA(3)),FXR_MA_LOAD(1),0)",
        "LET(x,GAMMA(3),IFERROR(FXR_MA_LOAD(x),0))",
    ],
)
def test_eval_refuses(formula):
    assert evaluate_formula(formula).code == "#NAME?"


def test_stored_forms_keep_references_as_references(tmp_path):
    formulas = [f"_xlfn.LET(_xlpm.x,{cells},SUM(_xlpm.x)+SUM(_xlpm.x))" for cells in ("A1:C1", "B1:C1", "C1")]
    formulas += ["Torque(A1)", "Torque(Torque(B1))", "Same(B1)"]
    torque = "_xlfn.LAMBDA(_xlpm.x,FXR_MA_LOAD(_xlpm.x)+Mine!$A$1)"
    assert results(tmp_path, formulas, Torque=torque, Same="Torque") == pytest.approx([60, 40, 0, 22, 50.8, 34])


def test_recursion_and_doubling_are_refused(tmp_path):
    names = {f"Step_{n + 1}": f"_xlfn.LAMBDA(_xlpm.x,Step_{n}(_xlpm.x)+Step_{n}(_xlpm.x))" for n in range(40)}
    names |= {
        "Step_0": "_xlfn.LAMBDA(_xlpm.x,_xlpm.x)",
        "Down": "_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n<1,0,Down(_xlpm.n-1)))",
    }
    recursive, doubling, again, short = results(tmp_path, ["Down(3)", "Step_40(1)", "Step_40(2)", "Step_5(1)"], **names)
    assert "calls itself" in recursive and "too long" in doubling and again == doubling and short == 32
