"""A compiled method gives what walking its tree gives, whichever inputs a table has."""

import random

import pytest

import calcs
from calcs.core.expressions import compiling
from calcs.core.expressions.compiling import Program
from calcs.core.expressions.tree import Cell, Entry, Expr
from calcs.core.kinds import Quantity
from calcs.methods import Result
from tests.support.examples import METHODS
from tests.support.sampling import samples


def everything(result):
    return result.values, result.checks, result.parts, result.notes, result.candidates, result.problems


@pytest.mark.parametrize("count", [2, pytest.param(40, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", METHODS)
def test_on_seeded_duties_with_invalid_ones(name, count):
    method, rng = calcs.method(name), random.Random(name)
    for entries in samples(method, count):
        expected = everything(Result(method, entries))
        for_some = Program({*entries, *rng.sample(list(method.inputs), 2)})
        assert everything(Result(method, entries, for_some)) == expected, entries


@pytest.mark.slow
@pytest.mark.parametrize("count", [12, pytest.param(150, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", METHODS)
def test_once_it_has_learnt_which_cells_are_usual(name, count, monkeypatch):
    monkeypatch.setattr(compiling, "ROWS_TO_LEARN_FROM", 2)
    method = calcs.method(name)
    program = Program(method.all_inputs)
    extreme = [method.entries(method.examples[0].inputs) | {key: 1e308} for key in list(method.inputs)[:2]]
    for entries in [*samples(method, count), *extreme]:
        compiled, walked = Result(method, entries, program), Result(method, entries)
        assert (compiled.values, compiled.problems) == (walked.values, walked.problems), entries


@pytest.mark.parametrize(
    ("op", "operands", "expected"),
    [
        ("min", (2.0, 3.0), 2.0),
        ("max", (True, 0.0), 1.0),
        ("min", ("", ""), "#VALUE!"),
        ("round", (2.5, 0.0), 3.0),
        ("round", ("", 0.0), "#VALUE!"),
        ("mod", ("", 2.0), "#VALUE!"),
        ("mod", (1.0, 0.0), "#NUM!"),
        ("sqrt", (-1.0,), "#NUM!"),
        ("^", (1e200, 2.0), "#NUM!"),
        ("+", ("", ""), "#VALUE!"),
        ("*", (1e200, 1e200), "#NUM!"),
    ],
)
def test_arithmetic_that_is_worked_out_ahead_keeps_its_errors(op, operands, expected, monkeypatch):
    monkeypatch.setattr(compiling, "ROWS_TO_LEARN_FROM", 1)
    entries = dict(zip("ab", operands, strict=False))
    cell, program = Cell("result", Expr(op, *(Entry(name, Quantity(name)) for name in entries))), Program(entries)
    for _ in range(2):
        program.evaluation(dict.fromkeys(entries, 1.0)).value(cell)
    found = program.evaluation(entries).value(cell)
    assert repr(getattr(found, "code", found)) == repr(expected)
