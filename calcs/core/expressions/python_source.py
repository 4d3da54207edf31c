"""Writes an expression as Python source. It is written from a method's own tree, never from a user's text."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from calcs.core.errors import CalcError, CellError, PassedOnError
from calcs.core.expressions.evaluation import figure_reader
from calcs.core.expressions.operations import COMPARISON
from calcs.core.expressions.tree import Cell, Entry, Expr, is_const_text
from calcs.core.kinds import is_blank

_REMEMBERED_CALLS = 256  # of each equation; look-ups are asked the same again and again


def _entry(value: object, name: str) -> object:
    if type(value) is CellError:
        raise PassedOnError(value, name)
    return value


def _refuse(error: CellError) -> None:
    raise PassedOnError(error)


def _not_finite() -> None:
    raise OverflowError


def _remembering(compute: Callable[[Sequence[object]], object]) -> Callable[..., object]:
    @lru_cache(_REMEMBERED_CALLS, typed=True)
    def call(*arguments: object) -> object:
        result = compute(arguments)
        return float(result) if type(result) is int else result

    return call


def _may_be_a_truth(expr: Expr) -> bool:
    while isinstance(expr, Cell):
        expr = expr.expr
    return expr.operation.gives_truth or expr.operation.is_choice or type(expr.detail) is bool


def _gives_text(expr: Expr) -> bool:
    """Wherever it is no error. A cell is not followed, since cells build on each other deeply."""
    if expr.branches:
        return all(map(_gives_text, expr.branches))
    return expr.operation.gives_text or expr.op == "refuse" or is_const_text(expr)


def _takes_python_operator(expr: Expr) -> bool:
    """Return whether Python's own operator gives what a spreadsheet gives on these operands."""
    if expr.operation.is_arithmetic:
        return not all(map(_may_be_a_truth, expr.args))
    if expr.operation.precedence == COMPARISON:
        return any(map(is_const_text, expr.args))
    return all(operand.operation.gives_truth for operand in expr.args)  # & and | work out all, as AND and OR do


class SourceWriter:
    """Its source runs with `names` as its globals, and `entries` as a local. Each operation is that of `evaluate`."""

    def __init__(self) -> None:
        self._calls: dict[object, str] = {}
        self.names: dict[str, object] = {
            "CalcError": CalcError,
            "HasteFailed": (CalcError, TypeError, ValueError, ArithmeticError),
            "entry": _entry,
            "is_blank": is_blank,
            "refuse": _refuse,
            "not_finite": _not_finite,
        }

    def write(self, expr: Expr, refer: Callable[[Expr], str], *, hasty: bool = False) -> str:
        """`refer` gives the source for a cell's value.

        Hasty source uses Python's own arithmetic. On a blank or out of range it raises one of `HasteFailed`.
        """
        op = expr.op
        if op == "cell" or expr.operation.catches_errors:  # catching needs a statement, and so a function of its own
            return refer(expr)
        if op == "const":
            return repr(expr.detail) if isinstance(expr.detail, str | bool) else self._named(expr.detail)
        if op == "refuse":
            return f"refuse({self._named(expr.detail)})"
        if isinstance(expr, Entry):
            return f"entry(entries.get({expr.name!r}), {expr.name!r})"
        if isinstance(entry := expr.args[0], Entry) and op == "read":
            return f"{self._named(entry.kind.read)}(entries.get({entry.name!r}), {entry.name!r})"
        if isinstance(entry, Entry) and op == "blank":
            filled = f"type(e := entries.get({entry.name!r})) is not float"
            return f"({filled} and (e is None or is_blank(entry(e, {entry.name!r}))))"
        if op == "part":
            return f"{self._named(figure_reader(*expr.args[0].detail))}({self.write(expr.args[1], refer)})"
        return self._operation(expr, [self.write(operand, refer, hasty=hasty) for operand in expr.args], hasty)

    def _operation(self, expr: Expr, operands: list[str], hasty: bool) -> str:
        operation, listed = expr.operation, ", ".join(operands)
        infix = ""
        if operation.python_operator and _takes_python_operator(expr):
            infix = f" {operation.python_operator} ".join(operands)
        if operation.is_arithmetic and hasty:
            bare = infix or f"{self._named(operation.on_numbers)}({listed}) * 1.0"  # a float, or TypeError for a text
            return f"(x if (x := {bare}) - x == 0.0 else not_finite())"
        if infix and not operation.is_arithmetic:
            return f"({infix})"
        if operation.python:
            return operation.python.format(*operands, all=listed)
        if expr.op == "&" and all(map(_gives_text, expr.args)):
            return f"''.join([{listed}])"
        if expr.op == "call":
            if expr.detail not in self._calls:
                self._calls[expr.detail] = self._named(_remembering(expr.detail.compute))
            return f"{self._calls[expr.detail]}({listed})"
        return f"{self._named(operation.compute)}({listed})"

    def _named(self, thing: object) -> str:
        name = f"known_{id(thing)}"
        self.names[name] = thing
        return name
