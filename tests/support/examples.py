"""The figures that the catalogs print."""

import csv
from pathlib import Path

import pytest

import calcs

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"

with (DATA / "worked_examples.csv").open(encoding="utf-8", newline="") as file:
    WORKED_EXAMPLES = list(csv.DictReader(file))

METHODS = calcs.method_names()
EXAMPLES = {example.name: (calcs.method(name), example) for name in METHODS for example in calcs.method(name).examples}


def methods_but_quickly(*names):
    """Every method as a test's parameter. Only these are among the quick tests."""
    return [each if each in names else pytest.param(each, marks=pytest.mark.slow) for each in METHODS]


def printed(row):
    """What a row of the worked examples expects, ready for ==."""
    return (
        pytest.approx(float(row["expected"]), abs=float(row["tolerance"]), rel=0)
        if row["tolerance"]
        else row["expected"]
    )


def sized(name, **changes):
    """An example with some inputs changed. None clears one."""
    method, example = EXAMPLES[name]
    return method.evaluate({**example.inputs, **changes})


def status(result, check):
    return next(str(each.verdict) for each in result.checks if each.name == check)


def assert_check(name, changes, check, verdict):
    """With these changes to the example, the check ends so, and the verdict is no better."""
    result = sized(name, **changes)
    assert status(result, check) == verdict
    assert verdict == "PASS" or result.verdict in (verdict, "FAIL")
