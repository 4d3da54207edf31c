"""A compiled method gives what walking its tree gives, whichever inputs a table has."""

import random

import pytest

import calcs
from calcs.core import compiling
from calcs.core.compiling import Program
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
