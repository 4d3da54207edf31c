"""Rewriting replaces nodes and keeps the rest, and pruning drops the dead branches of a choice."""

import pytest

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.rewriting import prune, rewrite
from calcs.core.expressions.tree import Cell, as_expr, attempt, when

A, B = Cell("a", 2), Cell("b", 5)
CHOICE = when(A < B, A, B)


def test_a_rewrite_keeps_what_it_does_not_replace():
    untouched = B * 3
    rewritten = rewrite(A + untouched, lambda node: B if node is A else None)
    assert Evaluation({}).value(rewritten) == 20
    assert rewritten.args[1] is untouched


@pytest.mark.parametrize(("alive", "expected"), [({True, False}, CHOICE), ({True}, A), ({False}, B), (set(), None)])
def test_pruning_leaves_the_live_branches(alive, expected):
    assert prune(CHOICE, lambda branch, outcome: branch if outcome in alive else None) is expected


@pytest.mark.parametrize(("test", "expected"), [(True, A), (False, B)])
def test_a_constant_test_rules_out_a_branch(test, expected):
    assert prune(CHOICE, lambda branch, _: branch, as_expr(test)) is expected


@pytest.mark.parametrize(("divisor", "expected"), [(4, 0.5), (0, 5)])
def test_a_pruned_attempt_still_falls_back_on_an_error(divisor, expected):
    assert Evaluation({}).value(prune(attempt(A / divisor, B), lambda branch, _: branch)) == expected
