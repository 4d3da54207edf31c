"""Works out an expression in Python, by the rules that a spreadsheet applies to its formula."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from calcs.core.errors import (
    CalcError,
    CellError,
    InvalidValueError,
    NoPartError,
    OutOfRangeError,
    PassedOnError,
)
from calcs.core.expressions.numeric import NUMERIC, nearly_equal
from calcs.core.expressions.tree import Cell, Entry, Expr
from calcs.core.kinds import is_blank, quoted
from calcs.core.number_text import plain
from catalogs import Table


class Evaluation:
    """The values of cells for one set of entries. Each cell is worked out once, when first asked for."""

    def __init__(self, entries: Mapping[str, Any]) -> None:
        self.entries = entries
        self.known: dict[int, Any] = {}

    def value(self, expr: Expr) -> Any:
        """A number, text, truth value or CellError. A blank is the empty text."""
        try:
            return (expr.compiled or _compiled(expr))(self)
        except CalcError as error:
            return error.as_cell()

    def values(self, exprs: Sequence[Expr]) -> list[object]:
        """For speed, pass the same sequence each time."""
        return list(map(self.value, exprs))

    def has_error(self, exprs: Sequence[Expr]) -> bool:
        """For speed, pass the same sequence each time."""
        return CellError in map(type, map(self.value, exprs))


Compiled = Callable[[Evaluation], Any]


def _compiled(expr: Expr) -> Compiled:
    if expr.compiled is None:
        build = _LAZY.get(expr.op, _strict)
        expr.compiled = build(expr, *map(_compiled, () if expr.op == "part" else expr.args))
    return expr.compiled


def _cell(cell: Cell) -> Compiled:
    key = id(cell)

    def value(evaluation: Evaluation) -> Any:
        result = evaluation.known.get(key)
        if result is None:
            try:  # as Evaluation.value does, but a batch comes through here millions of times
                result = (cell.expr.compiled or _compiled(cell.expr))(evaluation)
            except CalcError as error:
                result = error.as_cell()
            evaluation.known[key] = result
        if type(result) is CellError:
            raise PassedOnError(result)
        return result

    return value


def _entry(entry: Entry) -> Compiled:
    def value(evaluation: Evaluation) -> Any:
        entered = evaluation.entries.get(entry.name)
        if type(entered) is CellError:
            raise PassedOnError(entered, entry.name)
        return entered

    return value


def _iferror(_: Expr, value: Compiled, fallback: Compiled) -> Compiled:
    def result(evaluation: Evaluation) -> Any:
        try:
            return value(evaluation)
        except CalcError:
            return fallback(evaluation)

    return result


def _error_test(code: str | None) -> Callable[..., Compiled]:
    def build(expr: Expr, _: Compiled) -> Compiled:
        def test(evaluation: Evaluation) -> bool:
            found = evaluation.value(expr.args[0])
            return type(found) is CellError and code in (None, found.code)

        return test

    return build


def _refuse(expr: Expr) -> Compiled:
    def refused(_: Evaluation) -> Any:
        raise PassedOnError(expr.detail)

    return refused


def _call(expr: Expr, *arguments: Compiled) -> Compiled:
    compute = expr.detail.compute

    def call(evaluation: Evaluation) -> Any:
        result = compute([argument(evaluation) for argument in arguments])
        return float(result) if type(result) is int else result

    return call


@cache
def figure_reader(table: Table, column: str) -> Callable[[str], float | str]:
    """Return a function from a part's designation to its figure in this column of its table."""

    @cache
    def figure(name: str) -> float | str:
        row = table.part(name)
        found = row.get(column) if row else None
        if found is None:
            raise NoPartError(f"the catalog gives no {column} for {quoted(name)}")
        return found

    return figure


def _part(expr: Expr) -> Compiled:
    figure, designation = figure_reader(*expr.args[0].detail), _compiled(expr.args[1])
    return lambda evaluation: figure(designation(evaluation))


def _blank() -> InvalidValueError:
    return InvalidValueError("a value that this step needs is blank")


def _arithmetic(operation: Callable[..., float]) -> Callable[..., float]:
    def result(*operands: Any) -> float:
        for operand in operands:
            if type(operand) is str:
                raise _blank()
        try:
            number = float(operation(*operands))
        except (ArithmeticError, ValueError):
            number = math.inf
        if not math.isfinite(number):
            raise OutOfRangeError("a step is too large or too small to give a number")
        return number

    return result


def _equal(left: Any, right: Any) -> bool:
    return bool(left == right) or (type(left) is float is type(right) and nearly_equal(left, right))


def _at_most(left: float | str, right: float | str) -> bool:
    if isinstance(left, str) or isinstance(right, str):
        raise _blank()
    return left <= right or nearly_equal(left, right)


def _numbers(values: list[Any]) -> list[float]:
    return [value for value in values if type(value) is float]


def _pick(results: list[Any], keys: list[Any], key: float) -> Any:
    if key not in keys:
        raise NoPartError("no candidate is suitable")
    return results[keys.index(key)]


def _nth_smallest(values: list[Any], place: float | str) -> float:
    numbers = sorted(_numbers(values))
    if isinstance(place, str):
        raise _blank()
    if not 1 <= place <= len(numbers):
        raise OutOfRangeError("the table has too few rows")
    return numbers[int(place) - 1]


ARITHMETIC: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    **NUMERIC,
}
OPERATIONS: dict[str, Callable[..., Any]] = {
    **{op: _arithmetic(operation) for op, operation in ARITHMETIC.items()},
    "=": _equal,
    "<>": lambda left, right: not _equal(left, right),
    "<=": _at_most,
    ">=": lambda left, right: _at_most(right, left),
    "<": lambda left, right: not _at_most(right, left),
    ">": lambda left, right: not _at_most(left, right),
    "and": lambda *tests: all(tests),
    "or": lambda *tests: any(tests),
    "not": operator.not_,
    "blank": is_blank,
    "drop_two": lambda text: text[2:],
    "replace": str.replace,
    "&": lambda *pieces: "".join([piece if type(piece) is str else plain(piece) for piece in pieces]),
    "range": lambda *values: list(values),
    "sum": _arithmetic(lambda values: math.fsum(_numbers(values))),
    "largest": lambda values: max(_numbers(values), default=0.0),
    "smallest": lambda values: min(_numbers(values), default=0.0),
    "pick": _pick,
    "count_up_to": lambda values, limit: float(sum(_at_most(each, limit) for each in _numbers(values))),
    "count_equal": lambda values, wanted: float(sum(_equal(each, wanted) for each in _numbers(values))),
    "nth_smallest": _nth_smallest,
}
_WITH_TEXT = {"=": operator.eq, "<>": operator.ne}


def _strict(expr: Expr, *operands: Compiled) -> Compiled:
    """An operation that needs all its operands, so that the first error among them is its result."""
    operation = OPERATIONS[expr.op]
    if len(operands) == 1:
        (only,) = operands
        return lambda evaluation: operation(only(evaluation))
    if len(operands) == 2:
        left, right = operands
        if expr.args[1].op == "const":
            constant = expr.args[1].detail
            if type(constant) is str:
                operation = _WITH_TEXT.get(expr.op, operation)
            return lambda evaluation: operation(left(evaluation), constant)
        return lambda evaluation: operation(left(evaluation), right(evaluation))
    return lambda evaluation: operation(*[operand(evaluation) for operand in operands])


_LAZY: dict[str, Callable[..., Compiled]] = {
    "const": lambda expr: lambda _: expr.detail,
    "cell": _cell,
    "entry": _entry,
    "read": lambda expr, entry: lambda at: expr.args[0].kind.read(entry(at), expr.args[0].name),
    "if": lambda _, test, then, otherwise: lambda at: then(at) if test(at) else otherwise(at),
    "iferror": _iferror,
    "iserror": _error_test(None),
    "isna": _error_test(NoPartError.code),
    "refuse": _refuse,
    "call": _call,
    "part": _part,
}
