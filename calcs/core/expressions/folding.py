"""Works out ahead of time what does not depend on the entries, given that only some of them can be filled in.

A plant list has a few of a method's inputs as columns. Most branches and checks then end the same for every row.
"""

from collections.abc import Container, Mapping, Sequence

from calcs.core.errors import CellError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.rewriting import prune, with_operands
from calcs.core.expressions.tree import Cell, Entry, Expr, as_expr, is_const, join


class _CellFirst(Exception):
    """Asks for a cell to be folded first, since cells build on each other more deeply than Python can recurse."""

    def __init__(self, cell: Cell) -> None:
        self.cell = cell


def _is_fixed(expr: Expr) -> bool:
    return expr.op in ("const", "column") or (expr.op == "range" and all(map(_is_fixed, expr.args)))


def _constant(value: float | str | bool | CellError) -> Expr:
    return Expr("refuse", detail=value) if isinstance(value, CellError) else as_expr(value)


def _always_fails(expr: Expr) -> bool:
    lacks_a_number = expr.operation.needs_numbers and any(is_const(operand, "") for operand in expr.args)
    return expr.op == "refuse" or lacks_a_number


def _gives_only(expr: Expr, constant: object) -> bool:
    """Return whether the expression gives this constant, wherever it is no error."""
    if expr.op == "if":
        test, then, otherwise = expr.args
        return (_gives_only(test, False) or _gives_only(then, constant)) and _gives_only(otherwise, constant)
    if expr.op == "and" and constant is False:
        return any(_gives_only(operand, False) for operand in expr.args)
    return is_const(expr, constant) or _always_fails(expr)


class Folder:
    """Simplifies expressions for rows that fill in only `present` entries, and all share the `fixed` ones."""

    def __init__(self, present: Container[str], fixed: Mapping[str, object] | None = None) -> None:
        self._present = present
        self._fixed = fixed or {}
        self._folded: dict[Expr, Expr] = {}
        self._safe: set[Expr] = set()  # those that can never be an error

    def fold(self, expr: Expr) -> Expr:
        """Return a simpler expression with the same values and errors."""
        pending = [expr]
        while pending:
            try:
                if isinstance(top := pending[-1], Cell):
                    self._fold_cell(top)
                else:
                    self._fold(top)
                pending.pop()
            except _CellFirst as needed:
                pending.append(needed.cell)
        return self._folded[expr]

    def _is_safe(self, expr: Expr) -> bool:
        return expr.op == "const" or expr in self._safe

    def _fold_cell(self, cell: Cell) -> None:
        if cell not in self._folded:
            inner = self._fold(cell.expr)
            self._folded[cell] = inner if inner.op in ("const", "refuse", "cell") else Cell(cell.name, inner)
            if self._is_safe(inner):
                self._safe.add(self._folded[cell])

    def _fold(self, expr: Expr) -> Expr:
        if expr not in self._folded:
            if isinstance(expr, Cell):
                raise _CellFirst(expr)
            folded = self._folded[expr] = self._simplified(expr)
            operands = folded.args[1:] if folded.operation.catches_errors else folded.args
            if not folded.operation.can_fail and all(map(self._is_safe, operands)):
                self._safe.add(folded)
        return self._folded[expr]

    def _simplified(self, expr: Expr) -> Expr:
        op = expr.op
        if op in ("blank", "read") and isinstance(entry := expr.args[0], Entry) and entry.name in self._fixed:
            return _constant(Evaluation(self._fixed).value(expr))
        if isinstance(expr, Entry):
            return expr if expr.name in self._present else as_expr("")
        if not expr.args or op == "read":
            return expr
        first = self._fold(expr.args[0])
        if op == "iferror":
            if self._is_safe(first):
                return first
            fallback = self._fold(expr.args[1])
            is_moot = _always_fails(first) or (fallback.op == "const" and _gives_only(first, fallback.detail))
            return fallback if is_moot else Expr(op, first, fallback)
        if expr.operation.catches_errors:
            if first.op == "refuse":
                return as_expr(expr.operation.compute(first.detail))
            return as_expr(False) if self._is_safe(first) else Expr(op, first)
        if first.op == "refuse":
            return first
        if op != "if":
            return self._strict(expr, [first, *map(self._fold, expr.args[1:])])
        choice = as_expr(prune(expr, lambda branch, _: self._fold(branch), first))
        if choice.op == "if" and self._is_safe(choice.args[0]):
            then, otherwise = choice.branches
            return then if then.op == "const" and is_const(otherwise, then.detail) else choice
        return choice

    def _strict(self, expr: Expr, operands: Sequence[Expr]) -> Expr:
        op = expr.op
        if expr.operation.skips_blanks and operands[0].op == "range":
            operands = [Expr("range", *(cell for cell in operands[0].args if not is_const(cell, ""))), *operands[1:]]
            if all(map(self._is_safe, operands[0].args)):
                self._safe.add(operands[0])
        folded = with_operands(expr, operands)
        if op != "range" and all(map(_is_fixed, operands)):
            return _constant(Evaluation({}).value(folded))
        if op in ("and", "or"):
            decisive = op == "or"
            if any(is_const(operand, decisive) for operand in operands) and all(map(self._is_safe, operands)):
                return as_expr(decisive)
            return Expr(op, *(operand for operand in operands if not is_const(operand, not decisive)))
        return join(*operands) if op == "&" else folded
