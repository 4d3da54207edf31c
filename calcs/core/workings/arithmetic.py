"""The arithmetic of an expression as one writes it by hand: no guards, no refusals, and no factor of 1."""

import math
from collections.abc import Iterator

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.operations import OPERATIONS
from calcs.core.expressions.rewriting import prune
from calcs.core.expressions.tree import Expr, as_expr, is_const, when
from calcs.core.workings.earlier_steps import body_of, is_plain

_FEWEST_ZEROS_AS_A_POWER = 6


def is_operation(expr: Expr) -> bool:
    """Return whether a working spells it out. Anything else is an operand, shown by its symbol or its number."""
    return OPERATIONS[expr.op].is_arithmetic and expr.op != "mod"  # a remainder has no written form


def operands_of(expr: Expr) -> Iterator[Expr]:
    """Yield the operands that a working shows, in any branch."""
    if is_operation(expr) or expr.op == "if":
        for operand in expr.args[expr.op == "if" :]:
            yield from operands_of(operand)
    else:
        yield expr


def arithmetic_of(expr: Expr, *, spell_out: bool = True) -> Expr:
    """Return arithmetic of the same value, wherever that is neither blank nor an error. Look-ups stay calls."""
    kept = _simplified(expr, spell_out)
    return as_expr("") if kept is None else kept


def branch_taken(arithmetic: Expr, evaluation: Evaluation) -> Expr:
    """Return the arithmetic with each choice replaced by the branch that these inputs take."""
    if arithmetic.op == "if":
        test, then, otherwise = arithmetic.args
        return branch_taken(then if evaluation.value(test) is True else otherwise, evaluation)
    if is_operation(arithmetic):
        return _operation(arithmetic.op, [branch_taken(operand, evaluation) for operand in arithmetic.args])
    return arithmetic


def _simplified(expr: Expr, spell_out: bool) -> Expr | None:
    """Return the arithmetic, or None for what is always blank or refused."""
    if expr.op == "refuse" or is_const(expr, ""):
        return None
    if expr.op == "const":
        return _as_power_of_ten(expr)
    if expr.op == "call" and spell_out and is_plain(expr):
        return _simplified(body_of(expr), spell_out)
    if OPERATIONS[expr.op].is_choice:
        return prune(expr, lambda branch, _: _simplified(branch, spell_out))
    if not is_operation(expr):
        return expr
    operands = [kept for operand in expr.args if (kept := _simplified(operand, spell_out)) is not None]
    return _operation(expr.op, operands) if len(operands) == len(expr.args) else None


def _as_power_of_ten(expr: Expr) -> Expr:
    number = expr.detail
    if type(number) is float and number >= 10**_FEWEST_ZEROS_AS_A_POWER and math.log10(number).is_integer():
        return Expr("^", 10, math.log10(number))
    return expr


def _can_be(expr: Expr, number: float) -> bool:
    return any(_can_be(branch, number) for branch in expr.args[1:]) if expr.op == "if" else is_const(expr, number)


def _operation(op: str, operands: list[Expr]) -> Expr:
    """Return the operation without what changes nothing, such as a factor of 1 or a min inside a min."""
    if op in ("min", "max"):
        return Expr(op, *(inner for outer in operands for inner in (outer.args if outer.op == op else [outer])))
    if op == "round":  # to a whole number it is part of the rule; to decimals it only clears rounding noise
        return Expr(op, operands[0], 0) if is_const(operands[1], 0.0) else operands[0]
    if (neutral := OPERATIONS[op].neutral) is None:
        return Expr(op, *operands)
    for place in (1, 0) if OPERATIONS[op].commutes else (1,):
        operand, other = operands[place], operands[1 - place]
        if is_const(operand, neutral):
            return other
        if _can_be(operand, neutral):
            test, *branches = operand.args
            return when(test, *(_operation(op, [other, branch] if place else [branch, other]) for branch in branches))
    return Expr(op, *operands)
