"""Takes an expression apart into its equation and its guard, so that a native formula can show the equation alone."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from calcs.core.expressions.tree import Cell, Expr, is_const, walk
from calcs.core.workings.earlier_steps import body_of, in_earlier_steps

KEPT_WHOLE = ("iferror", "iserror", "isna", "read", "range")  # a refusal inside the first three is part of the value
_NEUTRAL = {"+": 0.0, "*": 1.0}
_ARITHMETIC = ("+", "-", "*", "/", "^", "neg")

_Facts = frozenset[tuple[Hashable, bool]]
"""Pairs that were compared on the way to an expression, and whether they were equal."""


class Guarded(NamedTuple):
    """The guard is TRUE where the equation gives the value, FALSE where that is blank, and else the error.

    It asks the whole expression, so it cannot let through what that would refuse. None stands for no need of one.
    """

    guard: Expr | None
    equation: Expr


def guards_apart(expr: Expr, earlier: Sequence[Cell] = ()) -> Guarded:
    """The equation is stated in the `earlier` steps."""
    has_calls = any(node.op == "call" for node in walk([expr], lambda node: node.args))
    if not has_calls and _bare(expr, frozenset(), is_result=True) is expr:
        return Guarded(None, expr)
    restated = in_earlier_steps(expr.args[0] if _fails_quietly(expr) else expr, earlier)
    return Guarded(expr != "", _bare(restated, frozenset(), is_result=True))


def _fails_quietly(expr: Expr) -> bool:
    return expr.op == "iferror" and is_const(expr.args[1], "")


def _bare(expr: Expr, facts: _Facts, *, is_result: bool = False) -> Expr:
    """Without the branches that refuse, leave the result blank or are never taken. With none, the same object."""
    if is_result and _fails_quietly(expr):
        return _bare(expr.args[0], facts, is_result=True)
    if not expr.args or expr.op in KEPT_WHOLE:
        return expr
    if expr.op == "call":
        return _bare(body_of(expr), facts, is_result=is_result)
    if expr.op == "if":
        kept = [
            (branch, known)
            for branch, known in _possible_branches(expr, facts)
            if branch.op != "refuse" and not (is_result and is_const(branch, ""))
        ]
        if not kept:
            return expr
        operands = [_bare(branch, known, is_result=is_result) for branch, known in kept]
        if len(operands) == 1:
            return operands[0]
        operands.insert(0, _bare(expr.args[0], facts))
    else:
        operands = [_bare(each, facts) for each in expr.args]
        counting = [each for each in operands if not is_const(each, _NEUTRAL.get(expr.op))]
        if expr.op in _NEUTRAL and len(counting) == 1:
            return counting[0]
    if all(new is old for new, old in zip(operands, expr.args, strict=True)):
        return expr
    return Expr(expr.op, *operands, detail=expr.detail)


def _key(test: Expr) -> Hashable:
    return test.op, *(each.detail if each.op == "const" else id(each) for each in test.args)


def _possible_branches(choice: Expr, facts: _Facts) -> list[tuple[Expr, _Facts]]:
    """Each with what is known once it is taken."""
    test, then, otherwise = choice.args
    if test.op in ("=", "<>") and is_const(test.args[1], "") and not _may_be_blank(test.args[0], facts):
        return [(otherwise if test.op == "=" else then, facts)]
    if test.op not in ("=", "<>"):
        return [(then, facts), (otherwise, facts)]
    key, on_equal = _key(Expr("=", *test.args)), test.op == "="
    ends = ((then, on_equal), (otherwise, not on_equal))
    return [(branch, facts | {(key, equal)}) for branch, equal in ends if (key, not equal) not in facts]


def _may_be_blank(expr: Expr, facts: _Facts) -> bool:
    """It errs towards yes."""
    if (_key(Expr("=", expr, "")), False) in facts:
        return False
    if isinstance(expr, Cell):
        return _may_be_blank(expr.expr, facts)
    if expr.op == "if":
        return any(_may_be_blank(branch, known) for branch, known in _possible_branches(expr, facts))
    return is_const(expr, "") or expr.op not in (*_ARITHMETIC, "const", "read", "refuse", "part", "min", "max")
