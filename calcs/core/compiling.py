"""Turns expressions into Python functions, for a method that is worked out on many rows.

The source is written from the method's own tree, never from a user's text. Each operation is that of `evaluate`.
"""

from collections.abc import Callable, Container, Mapping, Sequence
from functools import lru_cache
from typing import Any

from calcs.core.errors import CalcError, CellError, NoPartError, PassedOnError
from calcs.core.evaluate import OPERATIONS, Evaluation, figure_reader
from calcs.core.expr import Cell, Entry, Expr
from calcs.core.folding import Folder

_REMEMBERED_CALLS = 256  # of each equation; look-ups are asked the same again and again
_TRUTHS = frozenset({"and", "or", "not", "blank", "iserror", "isna", "=", "<>", "<", "<=", ">", ">="})
_WITH_TEXT = {"=": "==", "<>": "!="}


class _Row(dict[int, Any]):
    """The values of one set of entries, by the number of their function. Each is worked out when first read."""

    __slots__ = ("entries", "errors", "functions")
    entries: Mapping[str, object]
    errors: dict[int, CellError]
    functions: list[Callable[["_Row"], object]]

    def __missing__(self, number: int) -> object:
        if number in self.errors:
            raise PassedOnError(self.errors[number])
        try:
            value = self[number] = self.functions[number](self)
        except CalcError as error:
            self.errors[number] = error.as_cell()
            raise
        return value


def _entry(value: object, name: str) -> object:
    if type(value) is CellError:
        raise PassedOnError(value, name)
    return value


def _refuse(error: CellError) -> None:
    raise PassedOnError(error)


def _remembering(compute: Callable[[Sequence[object]], object]) -> Callable[..., object]:
    @lru_cache(_REMEMBERED_CALLS, typed=True)
    def call(*arguments: object) -> object:
        result = compute(arguments)
        return float(result) if type(result) is int else result

    return call


class Program:
    """For entries that fill in none but the `present` ones. A cell is compiled when a row first needs it."""

    def __init__(self, present: Container[str]) -> None:
        self._folder = Folder(present)
        self._numbers: dict[Expr, int] = {}
        self._plans: dict[int, tuple[Sequence[Expr], list[object], list[tuple[int, int]]]] = {}
        self._functions: list[Callable[[_Row], object]] = []
        self._calls: dict[object, str] = {}
        self._names: dict[str, object] = {"CalcError": CalcError, "entry": _entry, "refuse": _refuse}

    def evaluation(self, entries: Mapping[str, object]) -> Evaluation:
        row = _Row()
        row.entries, row.errors, row.functions = entries, {}, self._functions
        return _CompiledEvaluation(self, row)

    def number_of(self, expr: Expr) -> int:
        if expr not in self._numbers:
            self._numbers[expr] = self._number(self._folder.fold(expr))
        return self._numbers[expr]

    def plan(self, exprs: Sequence[Expr]) -> tuple[list[object], list[tuple[int, int]]]:
        """The values that all rows share, and the place and number of each of the others."""
        if id(exprs) not in self._plans:
            folded = [self._folder.fold(each) for each in exprs]
            varying = [(place, self._number(each)) for place, each in enumerate(folded) if each.op != "const"]
            self._plans[id(exprs)] = exprs, [each.detail for each in folded], varying  # kept, so that its id is too
        return self._plans[id(exprs)][1:]

    def _number(self, folded: Expr) -> int:
        while isinstance(folded, Cell):
            folded = folded.expr
        if folded not in self._numbers:
            number = self._numbers[folded] = len(self._functions)

            def compile_and_run(row: _Row) -> object:
                self._functions[number] = self._function(folded)
                return self._functions[number](row)

            self._functions.append(compile_and_run)
        return self._numbers[folded]

    def _function(self, expr: Expr) -> Callable[[_Row], object]:
        if expr.op in ("iferror", "iserror", "isna"):
            value = self._source(expr.args[0])
            if expr.op == "iferror":
                body = f"try: return {value}\n except CalcError: pass\n return {self._source(expr.args[1])}"
            else:
                found = "True" if expr.op == "iserror" else f"error.code == {NoPartError.code!r}"
                body = f"try: {value}\n except CalcError as error: return {found}\n return False"
        else:
            body = f"return {self._source(expr)}"
        defined: dict[str, Callable[[_Row], object]] = {}
        exec(f"def function(row):\n {body}", self._names, defined)
        return defined["function"]

    def _named(self, thing: object) -> str:
        name = f"known_{id(thing)}"
        self._names[name] = thing
        return name

    def _source(self, expr: Expr) -> str:
        op = expr.op
        if op in ("cell", "iferror", "iserror", "isna"):
            return f"row[{self._number(expr)}]"
        if op == "const":
            return repr(expr.detail) if isinstance(expr.detail, str | bool) else self._named(expr.detail)
        if isinstance(expr, Entry):
            return f"entry(row.entries.get({expr.name!r}), {expr.name!r})"
        if op == "refuse":
            return f"refuse({self._named(expr.detail)})"
        if op == "read":
            entry = expr.args[0]
            return f"{self._named(entry.kind.read)}({self._source(entry)}, {entry.name!r})"
        if op == "part":
            return f"{self._named(figure_reader(expr.args[0].detail[1]))}({self._source(expr.args[1])})"
        return self._operation(expr, [self._source(each) for each in expr.args])

    def _operation(self, expr: Expr, operands: list[str]) -> str:
        op, listed = expr.op, ", ".join(operands)
        if op == "if":
            return f"({operands[1]} if {operands[0]} else {operands[2]})"
        if op == "not":
            return f"(not {listed})"
        if op == "range":
            return f"[{listed}]"
        if op in ("and", "or") and all(each.op in _TRUTHS for each in expr.args):
            return f"({(' & ' if op == 'and' else ' | ').join(operands)})"  # every operand is worked out, as on a sheet
        if op in _WITH_TEXT and any(each.op == "const" and type(each.detail) is str for each in expr.args):
            return f"({operands[0]} {_WITH_TEXT[op]} {operands[1]})"
        if op == "call":
            if expr.detail not in self._calls:
                self._calls[expr.detail] = self._named(_remembering(expr.detail.compute))
            return f"{self._calls[expr.detail]}({listed})"
        return f"{self._named(OPERATIONS[op])}({listed})"


class _CompiledEvaluation(Evaluation):
    def __init__(self, program: Program, row: _Row) -> None:
        self.entries = row.entries
        self._program = program
        self._row = row

    def value(self, expr: Expr) -> object:
        try:
            return self._row[self._program.number_of(expr)]
        except CalcError as error:
            return error.as_cell()

    def values(self, exprs: Sequence[Expr]) -> list[object]:
        shared, varying = self._program.plan(exprs)
        values, row = shared.copy(), self._row
        for place, number in varying:
            try:
                values[place] = row[number]
            except CalcError as error:
                values[place] = error.as_cell()
        return values
