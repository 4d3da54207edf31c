"""Duties whose answers were decided from the catalogs get those answers."""

import pytest

import calcs
from tests.duties import CASES


@pytest.mark.parametrize("case", CASES, ids=str)
def test_a_duty_gets_its_answer(case):
    result = calcs.method(case.method).evaluate(case.inputs)
    assert result.verdict in case.verdicts.split(), result.reason
    for name, expected in case.results.items():
        acceptable = expected if isinstance(expected, tuple) else (expected,)
        assert result[name] in [pytest.approx(x, rel=2e-3) if type(x) is float else x for x in acceptable], name
    for words in case.not_checked:
        assert words.lower() in "; ".join(result.not_checked).lower()
