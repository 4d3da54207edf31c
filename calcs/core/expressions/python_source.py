"""Writes an expression as Python source. It is written from a method's own tree, never from a user's text."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from calcs.core.errors import CalcError, CellError, PassedOnError
from calcs.core.expressions.evaluation import ARITHMETIC, OPERATIONS, figure_reader
from calcs.core.expressions.tree import Cell, Entry, Expr, is_const_text
from calcs.core.kinds import is_blank

CATCHING = ("iferror", "iserror", "isna")  # these need a statement, so each is a function of its own, as a cell is
_REMEMBERED_CALLS = 256  # of each equation; look-ups are asked the same again and again
_TRUTHS = frozenset({"and", "or", "not", "blank", "iserror", "isna", "=", "<>", "<", "<=", ">", ">="})
_WITH_TEXT = {"=": "==", "<>": "!="}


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
    return expr.op in _TRUTHS or expr.op in ("if", "iferror") or type(expr.detail) is bool


def _gives_text(expr: Expr) -> bool:
    """Wherever it is no error. A cell is not followed, since cells build on each other deeply."""
    if expr.op == "if":
        return all(map(_gives_text, expr.args[1:]))
    return expr.op in ("&", "drop_two", "refuse") or is_const_text(expr)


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
        if op == "cell" or op in CATCHING:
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
        operands = [self.write(each, refer, hasty=hasty) for each in expr.args]
        if hasty and op in ARITHMETIC:
            return f"(x if (x := {self._bare_arithmetic(expr, operands)}) - x == 0.0 else not_finite())"
        return self._operation(expr, operands)

    def _bare_arithmetic(self, expr: Expr, operands: list[str]) -> str:
        if expr.op in ("+", "-", "*", "/") and not all(map(_may_be_a_truth, expr.args)):
            return f"{operands[0]} {expr.op} {operands[1]}"
        return f"{self._named(ARITHMETIC[expr.op])}({', '.join(operands)}) * 1.0"  # a float, or TypeError for a text

    def _operation(self, expr: Expr, operands: list[str]) -> str:
        op, listed = expr.op, ", ".join(operands)
        if op == "if":
            return f"({operands[1]} if {operands[0]} else {operands[2]})"
        if op == "not":
            return f"(not {listed})"
        if op == "range":
            return f"[{listed}]"
        if op == "&" and all(map(_gives_text, expr.args)):
            return f"''.join([{listed}])"
        if op in ("and", "or") and all(each.op in _TRUTHS for each in expr.args):
            return f"({(' & ' if op == 'and' else ' | ').join(operands)})"  # every operand is worked out, as on a sheet
        if op in _WITH_TEXT and any(is_const_text(each) for each in expr.args):
            return f"({operands[0]} {_WITH_TEXT[op]} {operands[1]})"
        if op == "call":
            if expr.detail not in self._calls:
                self._calls[expr.detail] = self._named(_remembering(expr.detail.compute))
            return f"{self._calls[expr.detail]}({listed})"
        return f"{self._named(OPERATIONS[op])}({listed})"

    def _named(self, thing: object) -> str:
        name = f"known_{id(thing)}"
        self.names[name] = thing
        return name
