"""Writes an expression as Python source. It is written from a method's own tree, never from a user's text."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from calcs.core.errors import CalcError, unless_error
from calcs.core.expressions.evaluation import figure_reader
from calcs.core.expressions.numeric import joined
from calcs.core.expressions.operations import COMPARISON
from calcs.core.expressions.tree import Cell, Entry, Expr, is_const_text
from calcs.core.kinds import Quantity, is_blank

_CACHED_CALLS = 256  # of each equation; look-ups are asked the same again and again


def _not_finite() -> None:
    raise OverflowError


def _cached(compute: Callable[[Sequence[object]], object]) -> Callable[..., object]:
    @lru_cache(_CACHED_CALLS, typed=True)
    def call(*arguments: object) -> object:
        result = compute(arguments)
        return float(result) if type(result) is int else result

    return call


_cached_join = lru_cache(_CACHED_CALLS, typed=True)(joined)


def _may_be_a_truth(expr: Expr) -> bool:
    while isinstance(expr, Cell):
        expr = expr.expr
    return expr.operation.gives_truth or expr.operation.is_choice or type(expr.detail) is bool


def _gives_text(expr: Expr) -> bool:
    """Return whether it gives text wherever it is no error. Cells are not followed, since they nest deeply."""
    if expr.branches:
        return all(map(_gives_text, expr.branches))
    return expr.operation.gives_text or expr.op == "refuse" or is_const_text(expr)


def _takes_python_operator(expr: Expr) -> bool:
    """Return whether Python's own operator gives what a spreadsheet gives on these operands."""
    if expr.operation.is_arithmetic:
        return not all(map(_may_be_a_truth, expr.args))
    if expr.operation.precedence == COMPARISON:
        are_truths = all(operand.operation.gives_truth or type(operand.detail) is bool for operand in expr.args)
        return are_truths or any(map(is_const_text, expr.args))
    return all(operand.operation.gives_truth for operand in expr.args)  # & and | work out all, as AND and OR do


class SourceWriter:
    """Writes source that gives what `Evaluation` gives. It runs with `names` as globals and `entries` as a local."""

    def __init__(self) -> None:
        self._calls: dict[object, str] = {}
        self.names: dict[str, object] = {
            "CalcError": CalcError,
            "UncheckedErrors": (CalcError, TypeError, ValueError, ArithmeticError),
            "unless_error": unless_error,
            "is_blank": is_blank,
            "not_finite": _not_finite,
        }

    def write(self, expr: Expr, refer: Callable[[Expr], str], *, unchecked: bool = False) -> str:
        """Return the source of an expression. `refer` gives the source for a cell's value.

        Unchecked source uses Python's own arithmetic. On a blank or out of range it raises one of `UncheckedErrors`.
        """
        op = expr.op
        if op == "cell" or expr.operation.catches_errors:  # catching needs a statement, and so a function of its own
            return refer(expr)
        if op == "const":
            return repr(expr.detail) if isinstance(expr.detail, str | bool) else self.name_of(expr.detail)
        if op == "refuse":
            return f"unless_error({self.name_of(expr.detail)})"
        if isinstance(expr, Entry):
            return f"unless_error(entries.get({expr.name!r}), {expr.name!r})"
        if isinstance(entry := expr.args[0], Entry) and op == "read":
            return self._read(entry)
        if isinstance(entry, Entry) and op == "blank":
            no_number = f"type(e := entries.get({entry.name!r})) is not float"
            return f"({no_number} and (e is None or is_blank(unless_error(e, {entry.name!r}))))"
        if op == "part":
            return f"{self.name_of(figure_reader(*expr.args[0].detail))}({self.write(expr.args[1], refer)})"
        operands = [self.write(operand, refer, unchecked=unchecked) for operand in expr.args]
        return self._operation(expr, operands, unchecked)

    def _read(self, entry: Entry) -> str:
        """Return the source that checks an entry. A number well within its bounds needs no call."""
        read, value = self.name_of(entry.kind.read), f"entries.get({entry.name!r})"
        if not isinstance(entry.kind, Quantity):
            return f"{read}({value}, {entry.name!r})"
        low, high = map(self.name_of, entry.kind.inside)
        return f"(e if type(e := {value}) is float and {low} < e < {high} else {read}(e, {entry.name!r}))"

    def _operation(self, expr: Expr, operands: list[str], unchecked: bool) -> str:
        operation, listed = expr.operation, ", ".join(operands)
        infix = ""
        if operation.python_operator and _takes_python_operator(expr):
            infix = f" {operation.python_operator} ".join(operands)
        if operation.is_arithmetic and unchecked:
            bare = infix or f"{self.name_of(operation.on_numbers)}({listed}) * 1.0"  # a float, or TypeError for a text
            return f"(x if (x := {bare}) - x == 0.0 else not_finite())"
        if infix and not operation.is_arithmetic:
            return f"({infix})"
        if operation.python:
            return operation.python.format(*operands, all=listed)
        if expr.op == "&" and all(map(_gives_text, expr.args)):
            return f"''.join([{listed}])"
        if expr.op == "&":  # writing a number as text is slow, and most are a part's figures
            return f"{self.name_of(_cached_join)}({listed})"
        if expr.op == "call":
            if expr.detail not in self._calls:
                self._calls[expr.detail] = self.name_of(_cached(expr.detail.compute))
            return f"{self._calls[expr.detail]}({listed})"
        return f"{self.name_of(operation.compute)}({listed})"

    def name_of(self, thing: object) -> str:
        """Return the name by which the source can refer to a Python object."""
        name = f"known_{id(thing)}"
        self.names[name] = thing
        return name
