"""A compiled method gives what walking its tree gives, whichever inputs a table has."""

import random

import pytest

import calcs
from calcs.core.compiling import Program
from calcs.methods import Result
from tests.support.examples import METHODS
from tests.support.sampling import samples


def everything(result):
    return result.values, result.checks, result.parts, result.notes, result.candidates, result.problems


@pytest.mark.parametrize("count", [3, pytest.param(40, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", METHODS)
def test_on_seeded_duties_with_invalid_ones(name, count):
    method, rng = calcs.method(name), random.Random(name)
    for_all = Program(method.all_inputs)
    for entries in samples(method, count):
        expected = everything(Result(method, entries))
        for_some = Program({*entries, *rng.sample(list(method.inputs), 2)})
        assert everything(Result(method, entries, for_some)) == expected, entries
        assert count < 10 or everything(Result(method, entries, for_all)) == expected, entries
