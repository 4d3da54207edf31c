"""Seeded formulas up to Excel's limits of length and nesting. None crashes the audit or hangs it."""

import json
import random
import subprocess
import sys

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.support.books import users_book
from workbook.evaluation.rules.allowed import FUNCTIONS, OPERATORS

LONGEST, DEEPEST, MOST_ARGUMENTS = 8192, 64, 255
ROOM = LONGEST - len("=FXR_MA_LOAD()")
NUMBERS = ["1", "2", "3", "T!A2", "T!$B$2", "FXR_MA_LOAD(2)"]
ODD = [
    "0",
    "0.5",
    "-1",
    "1E+300",
    "1E-300",
    "1999999",
    '""',
    '"C-2"',
    '">2"',
    '"é"',
    "TRUE",
    "#N/A",
    "T!Z9",
    "T!D1",
    "{1,2}",
]
RANGES = ["T!A1:A30", "T!B1:B30"]
ODD_RANGES = ["T!A:A", "T!A1:D30", "T!1:1", "T!A1", "T!D1:D30", "{1;2;3}", "T!A1:XFD1048576"]
TABLE = [[row, row * 1.5, f"C-{row}", ("x" * 32_767, None, True, "#DIV/0!")[row % 4 - 1]] for row in range(1, 31)]
# Each level hands on the number that it is given.
LADDERS = [
    "IF(T!A1>5,0,{})",
    "IFERROR({},0)",
    "IFERROR(1/0,{})",
    "CHOOSE(2,0,{})",
    "_xlfn.IFS(FALSE,0,TRUE,{})",
    "_xlfn.SWITCH(2,1,0,2,{})",
    "_xlfn.SWITCH({},7,7,0)",
    "_xlfn.XLOOKUP(99,T!A1:A30,T!B1:B30,{})",
    "VLOOKUP({},T!A:B,1,0)",
    "MAX(0,{})",
]


def leaf(rng, kind, oddness):
    usual, odd = (NUMBERS, ODD) if kind.takes == "one" else (RANGES, ODD_RANGES)
    return rng.choice(odd if rng.random() < oddness else usual)


def call(rng, name, inner, oddness, count=None):
    rule = FUNCTIONS[name]
    count = count or len(rule.required) + rng.randint(0, len(rule.optional)) + len(rule.repeated) * rng.randint(0, 2)
    kinds = rule.kinds(count)
    arguments = [leaf(rng, kind, oddness) for kind in kinds]
    if not arguments:
        return f"{name}()+{inner}"
    arguments[rng.choice([place for place, kind in enumerate(kinds) if kind.takes == "one"] or [0])] = inner
    return f"{name}({','.join(arguments)})"


def nested(rng, names, oddness):
    formula = rng.choice(NUMBERS[:-1])
    for _ in range(DEEPEST - 1):
        deeper = call(rng, rng.choice(names), formula, oddness)
        if rng.random() < 0.3:
            deeper += rng.choice(list(OPERATORS)) + rng.choice(NUMBERS[:-1])
        formula = deeper if len(deeper) <= ROOM else formula
    return formula


def repeated(first, piece, last=""):
    return first + piece * ((ROOM - len(first) - len(last)) // len(piece)) + last


def with_variables():
    doubling = "".join(f"_xlpm.v_{step + 1},_xlpm.v_{step}+_xlpm.v_{step}," for step in range(125))
    yield f"_xlfn.LET(_xlpm.v_0,1,{doubling}_xlpm.v_125)"
    yield "_xlfn.LAMBDA(_xlpm.f,_xlpm.f(_xlpm.f))(_xlfn.LAMBDA(_xlpm.f,_xlpm.f(_xlpm.f)))"
    for level in ("_xlfn.LET(_xlpm.x,{},_xlpm.x*_xlpm.x)", "_xlfn.LAMBDA(_xlpm.x,_xlpm.x&_xlpm.x)({})"):
        yield ladder(level)


def ladder(level):
    formula = "7"
    for _ in range(DEEPEST - 1):  # the call of ours around it is the last level
        formula = level.format(formula)
    return formula


def formulas(rng):
    names = sorted(FUNCTIONS)
    for name in names:
        yield nested(rng, [name], 0)
        yield call(rng, name, rng.choice(ODD + ODD_RANGES), 0.5)
        if FUNCTIONS[name].repeated:
            yield call(rng, name, "1", 0, MOST_ARGUMENTS - 1 - rng.randint(0, 1))
    for _ in range(20):
        yield nested(rng, names, rng.choice((0, 0.1)))
    for operator in OPERATORS:
        yield repeated("1", operator + rng.choice(("1", "T!A1", "-1")))
    yield from (repeated("", "-", "1"), repeated("", "+", "1"), repeated("1", "%"), repeated("T!D1", "&T!D1"))
    yield from (repeated("SUM({1", ",1", "})"), repeated("T!A1", ":A1"), repeated("T!A1", " A1"))
    yield from (repeated("SUM((A1", ",A1", "))"), "(" * (ROOM // 2 - 1) + "1" + ")" * (ROOM // 2 - 1))
    yield from (repeated("", "@", "T!A1"), repeated("T!A1", "#"), repeated("ABS(1)", "(1)"))
    yield from ('SUBSTITUTE(T!D1,"x",T!D1)', "TEXTJOIN(T!D1,FALSE,T!E1:E200000)")
    yield from with_variables()


def audited(path):
    """Audit in a process of its own, so that a crash or a hang fails one test."""
    command = [sys.executable, "-m", "addin", "audit", str(path), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert (done.returncode in (0, 1), done.stderr) == (True, "")
    return json.loads(done.stdout)["files"][0]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 6))])
def test_each_formula_is_checked_or_listed(tmp_path, seed):
    rng = random.Random(seed)
    texts = [f"=FXR_MA_LOAD({formula})" for formula in formulas(rng)]
    assert LONGEST - 2 <= max(map(len, texts)) <= LONGEST
    rows = [[None, ArrayFormula(f"B{row}", text) if rng.random() < 0.2 else text] for row, text in enumerate(texts, 1)]
    result = audited(users_book(tmp_path / "in.xlsx", rows, T=TABLE))
    assert result["formulas_checked"] + len(result["not_checked"]) == len(texts)
    assert result["formulas_checked"] > len(texts) / 5


def test_ladders_of_the_greatest_depth_are_checked(tmp_path):
    rows = [[f"=FXR_MA_LOAD({ladder(level)})"] for level in LADDERS]
    result = audited(users_book(tmp_path / "in.xlsx", rows, T=TABLE))
    assert (result["formulas_checked"], result["not_checked"], result["findings"]) == (len(rows), [], [])
