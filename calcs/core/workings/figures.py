"""A hidden cell with a symbol. A working may use that symbol only where the sheet shows what it stands for."""

from collections.abc import Sequence

from calcs.core.expressions.rewriting import with_operands
from calcs.core.expressions.tree import Cell, Expr, when


class Figure(Cell):
    __slots__ = ()


def in_shown_cells(expr: Expr, steps: Sequence[Cell]) -> Expr:
    """Return the expression with each figure replaced by the step that shows it, or else by its own calculation.

    A part's dimension stays, since the table of dimensions shows it.
    """
    if isinstance(expr, Figure) and expr.expr.op != "part":
        if always := [step for step in steps if step.expr is expr]:
            return always[0]
        spelled_out = in_shown_cells(expr.expr, steps)
        sometimes = [step for step in steps if step.expr.op == "if" and step.expr.args[1] is expr]
        return when(sometimes[0] != "", sometimes[0], spelled_out) if sometimes else spelled_out
    tests = 1 if expr.op == "if" else 0  # they are not shown
    shown = [in_shown_cells(operand, steps) for operand in expr.args[tests:]]
    return with_operands(expr, [*expr.args[:tests], *shown])
