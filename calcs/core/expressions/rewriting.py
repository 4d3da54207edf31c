"""Makes one expression of another. Whatever is left unchanged stays the same object."""

import operator
from collections.abc import Callable, Sequence

from calcs.core.expressions.tree import Expr, is_error


def with_operands(expr: Expr, operands: Sequence[Expr]) -> Expr:
    """Return the same operation on these operands."""
    if len(operands) == len(expr.args) and all(map(operator.is_, operands, expr.args)):
        return expr
    return Expr(expr.op, *operands, detail=expr.detail)


def rewrite(expr: Expr, replacement: Callable[[Expr], Expr | None]) -> Expr:
    """Return the expression with nodes replaced, from the top down. A node without a replacement is looked into."""
    if (replaced := replacement(expr)) is not None:
        return replaced
    return with_operands(expr, [rewrite(operand, replacement) for operand in expr.args])


def prune(choice: Expr, kept: Callable[[Expr, bool], Expr | None], test: Expr | None = None) -> Expr | None:
    """Return an `if` without its dead branches: a choice still, the one branch left, or None where none is.

    `kept` gets a branch and the outcome of the test that leads to it. It returns the branch's new form, or None for a
    dead one. `test` replaces the choice's own, and a constant one rules out a branch. An `iferror` counts as an `if`.
    """
    if choice.op == "iferror":
        choice = Expr("if", is_error(choice.args[0]), *reversed(choice.args))
    test = choice.args[0] if test is None else test
    if test.op == "const":
        return kept(choice.args[1 if test.detail else 2], bool(test.detail))
    then, otherwise = kept(choice.args[1], True), kept(choice.args[2], False)
    if then is None or otherwise is None:
        return otherwise if then is None else then
    return with_operands(choice, [test, then, otherwise])
