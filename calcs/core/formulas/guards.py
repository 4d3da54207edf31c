"""Takes an expression apart into its equation and its guard, so that a native formula can show the equation alone."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from calcs.core.expressions.operations import OPERATIONS
from calcs.core.expressions.rewriting import prune, with_operands
from calcs.core.expressions.tree import Cell, Expr, as_expr, is_const, walk
from calcs.core.workings.earlier_steps import body_of, in_earlier_steps

KEPT_WHOLE = {"read", "range", *(op for op, operation in OPERATIONS.items() if operation.catches_errors)}
"""Operations that are not taken apart. Inside one that catches errors, a refusal is part of the value."""

_Facts = frozenset[tuple[Hashable, bool]]
"""Pairs that were compared on the way to an expression, and whether they were equal."""


class Guarded(NamedTuple):
    """An equation and its guard, which is TRUE where the equation gives the value, FALSE for a blank, or the error.

    The guard asks the whole expression, so it cannot let through what that would refuse. None means none is needed.
    """

    guard: Expr | None
    equation: Expr


def guards_apart(expr: Expr, earlier: Sequence[Cell] = ()) -> Guarded:
    """Return the expression's guard, and its equation stated in the `earlier` steps."""
    has_calls = any(node.op == "call" for node in walk([expr]))
    if not has_calls and _unguarded(expr, frozenset(), is_result=True) is expr:
        return Guarded(None, expr)
    restated = in_earlier_steps(expr.args[0] if _fails_quietly(expr) else expr, earlier)
    return Guarded(expr != "", _unguarded(restated, frozenset(), is_result=True))


def _fails_quietly(expr: Expr) -> bool:
    return expr.op == "iferror" and is_const(expr.args[1], "")


def _unguarded(expr: Expr, facts: _Facts, *, is_result: bool = False) -> Expr:
    """Return the expression without the branches that refuse, leave the result blank or are never taken."""
    if is_result and _fails_quietly(expr):
        return _unguarded(expr.args[0], facts, is_result=True)
    if not expr.args or expr.op in KEPT_WHOLE:
        return expr
    if expr.op == "call":
        return _unguarded(body_of(expr), facts, is_result=is_result)
    if expr.op == "if":
        outcomes = _possible_outcomes(expr.args[0], facts)

        def kept(branch: Expr, outcome: bool) -> Expr | None:
            if outcome not in outcomes or branch.op == "refuse" or (is_result and is_const(branch, "")):
                return None
            return _unguarded(branch, outcomes[outcome], is_result=is_result)

        pruned = prune(expr, kept, _unguarded(expr.args[0], facts))
        return expr if pruned is None else pruned
    operands = [_unguarded(operand, facts) for operand in expr.args]
    counting = [operand for operand in operands if not is_const(operand, expr.operation.neutral)]
    return counting[0] if expr.operation.commutes and len(counting) == 1 else with_operands(expr, operands)


def _compared(*operands: Expr) -> Hashable:
    return tuple(operand.detail if operand.op == "const" else id(operand) for operand in operands)


def _possible_outcomes(test: Expr, facts: _Facts) -> dict[bool, _Facts]:
    """Return each way that the test can end, with what is known once it has."""
    if test.op not in ("=", "<>"):
        return {True: facts, False: facts}
    pair, on_equal = _compared(*test.args), test.op == "="
    if is_const(test.args[1], "") and not _may_be_blank(test.args[0], facts):
        return {not on_equal: facts}
    return {equal == on_equal: facts | {(pair, equal)} for equal in (True, False) if (pair, not equal) not in facts}


def _may_be_blank(expr: Expr, facts: _Facts) -> bool:
    """Return whether the expression can be blank where these facts hold. It errs towards yes."""
    if (_compared(expr, as_expr("")), False) in facts:
        return False
    if isinstance(expr, Cell):
        return _may_be_blank(expr.expr, facts)
    if expr.op == "if":
        outcomes = _possible_outcomes(expr.args[0], facts)
        return any(_may_be_blank(expr.args[1 if outcome else 2], known) for outcome, known in outcomes.items())
    return is_const(expr, "") or not (expr.operation.is_arithmetic or expr.op in ("const", "read", "refuse", "part"))
