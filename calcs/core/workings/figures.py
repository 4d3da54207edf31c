"""A hidden cell with a symbol. A working may use that symbol only where the sheet shows what it stands for."""

from collections.abc import Sequence

from calcs.core.expressions.tree import Cell, Expr, when


class Figure(Cell):
    __slots__ = ()


def in_shown_cells(expr: Expr, steps: Sequence[Cell]) -> Expr:
    """Each figure gives way to the step that shows it, or else to its own calculation. The value stays the same.

    A part's dimension stays, since the table of dimensions shows it.
    """
    if isinstance(expr, Figure) and expr.expr.op != "part":
        if always := [each for each in steps if each.expr is expr]:
            return always[0]
        spelled_out = in_shown_cells(expr.expr, steps)
        sometimes = [each for each in steps if each.expr.op == "if" and each.expr.args[1] is expr]
        return when(sometimes[0] != "", sometimes[0], spelled_out) if sometimes else spelled_out
    tests = 1 if expr.op == "if" else 0  # they are not shown
    operands = [*expr.args[:tests], *(in_shown_cells(each, steps) for each in expr.args[tests:])]
    if all(new is old for new, old in zip(operands, expr.args, strict=True)):
        return expr
    return Expr(expr.op, *operands, detail=expr.detail)
