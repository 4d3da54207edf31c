"""Turns expressions into Python functions, for a method that is worked out on many rows.

Each cell is a function that runs when its value is first read. Once some rows have shown which cells are usually read,
one straight function works those out ahead. That changes no value: it only spares the calls between them.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from graphlib import TopologicalSorter
from operator import itemgetter
from typing import Any

from calcs.core.errors import CalcError, CellError, PassedOnError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.folding import Folder
from calcs.core.expressions.python_source import SourceWriter
from calcs.core.expressions.tree import Cell, Expr

ROWS_TO_LEARN_FROM = 40
_USUAL_SHARE = 0.25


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


_Reader = Callable[[_Row], tuple[object, ...]]


class Program:
    """Compiles each cell when a row first needs it. A row fills in only `present` entries, and all share `fixed`."""

    def __init__(self, present: Container[str], fixed: Mapping[str, object] | None = None) -> None:
        self._folder = Folder(present, fixed)
        self._numbers: dict[Expr, int] = {}
        self._constants: dict[str, Expr] = {}
        self._readers: dict[tuple[int, bool], tuple[Sequence[Expr], _Reader]] = {}
        self._functions: list[Callable[[_Row], object]] = []
        self._expressions: list[Expr] = []
        self._writer = SourceWriter()
        self._first_rows: list[_Row] = []
        self._usual_cells: Callable[[_Row], object] | None = None

    def evaluation(self, entries: Mapping[str, object]) -> Evaluation:
        """Return the evaluation of one row of entries."""
        row = _Row()
        row.entries, row.errors, row.functions = entries, {}, self._functions
        if self._usual_cells:
            self._usual_cells(row)
        elif len(self._first_rows) < ROWS_TO_LEARN_FROM:
            self._first_rows.append(row)
        else:
            counts = Counter(number for first_row in self._first_rows for number in first_row)
            usual = {number for number, count in counts.items() if count >= _USUAL_SHARE * ROWS_TO_LEARN_FROM}
            self._usual_cells, self._first_rows = self._straight_function(usual), []
        return _CompiledEvaluation(self, row)

    def number_of(self, expr: Expr) -> int:
        """Return the number of the function that works out an expression."""
        if expr not in self._numbers:
            self._numbers[expr] = self._number(self._folder.fold(expr))
        return self._numbers[expr]

    def reader(self, exprs: Sequence[Expr], *, distinct: bool = False) -> _Reader:
        """Return a function that reads two or more expressions at once, and raises where one is an error.

        With `distinct`, those that came to the same function are read only once.
        """
        key = id(exprs), distinct
        if key not in self._readers:
            numbers = list(map(self.number_of, exprs))
            read = itemgetter(*dict.fromkeys(numbers) if distinct else numbers)
            self._readers[key] = exprs, read  # kept, so that its id is too
        return self._readers[key][1]

    def _number(self, folded: Expr) -> int:
        while isinstance(folded, Cell):
            folded = folded.expr
        if folded.op == "const":  # hundreds of cells come to a blank
            folded = self._constants.setdefault(repr(folded.detail), folded)
        if folded not in self._numbers:
            number = self._numbers[folded] = len(self._functions)

            def compile_and_run(row: _Row) -> object:
                self._functions[number] = self._function(folded)
                return self._functions[number](row)

            self._functions.append(compile_and_run)
            self._expressions.append(folded)
        return self._numbers[folded]

    def _function(self, expr: Expr) -> Callable[[_Row], object]:
        def source(part: Expr) -> str:
            return self._writer.write(part, lambda cell: f"row[{self._number(cell)}]")

        if expr.op == "iferror":
            value, fallback = map(source, expr.args)
            return self._define([f"try: return {value}", "except CalcError: pass", f"return {fallback}"])
        if expr.operation.catches_errors:
            found = f"{self._writer.name_of(expr.operation.compute)}(error)"
            tried = f"try: {source(expr.args[0])}"
            return self._define([tried, f"except CalcError as error: return {found}", "return False"])
        return self._define([f"return {source(expr)}"])

    def _straight_function(self, usual: set[int]) -> Callable[[_Row], object]:
        """Compile the cells into one function, which falls back on a cell's own and stops at the first error."""
        # Since it stops there, a test for an error in one of its own cells is False once that cell is worked out.
        tested = {
            number: self._number(expr.args[0])
            for number in usual
            if (expr := self._expressions[number]).operation.catches_errors and expr.operation.gives_truth
            if isinstance(expr.args[0], Cell) and self._number(expr.args[0]) in usual
        }
        needs: dict[int, set[int]] = {number: set() for number in usual}

        def statements(number: int) -> list[str]:
            def refer(cell: Expr) -> str:
                if (other := self._number(cell)) not in usual:
                    return f"row[{other}]"
                needs[number].add(other)
                return "False" if other in tested else f"cell_{other}"

            if number in tested:
                needs[number].add(tested[number])
                return []
            expr = self._expressions[number]
            value = self._writer.write(expr.args[0] if expr.operation.catches_errors else expr, refer, unchecked=True)
            if expr.operation.catches_errors and expr.operation.gives_truth:
                value = f"not [{value}]"  # False, once the value is worked out
            return [
                f" try: cell_{number} = row[{number}] = {value}",
                f" except UncheckedErrors: cell_{number} = row[{number}]",
            ]

        written = {number: statements(number) for number in usual}
        lines = [line for number in TopologicalSorter(needs).static_order() for line in written[number]]
        return self._define(["try:", " pass", *lines, "except CalcError: pass"])

    def _define(self, lines: Iterable[str]) -> Callable[[_Row], object]:
        defined: dict[str, Callable[[_Row], object]] = {}
        exec("\n ".join(["def function(row):", "entries = row.entries", *lines]), self._writer.names, defined)
        return defined["function"]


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
        try:
            return list(self._program.reader(exprs)(self._row)) if len(exprs) > 1 else super().values(exprs)
        except CalcError:
            return super().values(exprs)

    def has_error(self, exprs: Sequence[Expr]) -> bool:
        if len(exprs) < 2:
            return super().has_error(exprs)
        try:
            self._program.reader(exprs, distinct=True)(self._row)
        except CalcError:
            return True
        return False
