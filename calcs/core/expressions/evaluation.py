"""Works out an expression in Python, by the rules that a spreadsheet applies to its formula."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from calcs.core.errors import CalcError, CellError, NoPartError, PassedOnError, unless_error
from calcs.core.expressions.tree import Cell, Expr
from calcs.core.kinds import quoted
from catalogs import Table


class Evaluation:
    """The values of cells for one set of entries. Each cell is worked out once, when first asked for."""

    def __init__(self, entries: Mapping[str, Any]) -> None:
        self.entries = entries
        self.known: dict[int, Any] = {}

    def value(self, expr: Expr) -> Any:
        """Return a number, text, truth value or CellError. A blank is the empty text."""
        try:
            return (expr.compiled or _compiled(expr))(self)
        except CalcError as error:
            return error.as_cell()

    def values(self, exprs: Sequence[Expr]) -> list[object]:
        """Return the value of each expression. For speed, pass the same sequence each time."""
        return list(map(self.value, exprs))

    def has_error(self, exprs: Sequence[Expr]) -> bool:
        """Return whether any of the expressions is an error. For speed, pass the same sequence each time."""
        return CellError in map(type, map(self.value, exprs))


Compiled = Callable[[Evaluation], Any]


def _compiled(expr: Expr) -> Compiled:
    if expr.compiled is None:
        if build := _ON_DEMAND.get(expr.op):
            expr.compiled = build(expr)
        else:
            expr.compiled = _SPECIAL_FORMS.get(expr.op, _strict)(expr, *map(_compiled, expr.args))
    return expr.compiled


def _cell(cell: Cell) -> Compiled:
    key = id(cell)

    def value(evaluation: Evaluation) -> Any:
        result = evaluation.known.get(key)
        if result is None:
            try:  # as Evaluation.value does, but without the cost of a further call
                result = (cell.expr.compiled or _compiled(cell.expr))(evaluation)
            except CalcError as error:
                result = error.as_cell()
            evaluation.known[key] = result
        if type(result) is CellError:
            raise PassedOnError(result)
        return result

    return value


def _if(expr: Expr) -> Compiled:
    test, then, otherwise = _compiled(expr.args[0]), expr.args[1], expr.args[2]

    def result(evaluation: Evaluation) -> Any:
        branch = then if test(evaluation) else otherwise
        return (branch.compiled or _compiled(branch))(evaluation)

    return result


def _iferror(expr: Expr) -> Compiled:
    value, fallback = _compiled(expr.args[0]), expr.args[1]

    def result(evaluation: Evaluation) -> Any:
        try:
            return value(evaluation)
        except CalcError:
            return (fallback.compiled or _compiled(fallback))(evaluation)

    return result


def _error_test(expr: Expr, _: Compiled) -> Compiled:
    operand, is_sought = expr.args[0], expr.operation.compute
    return lambda evaluation: type(found := evaluation.value(operand)) is CellError and is_sought(found)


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


def _strict(expr: Expr, *operands: Compiled) -> Compiled:
    """Compile an operation that needs all its operands, so that the first error among them is its result."""
    operation = expr.operation.compute
    if len(operands) == 1:
        (only,) = operands
        return lambda evaluation: operation(only(evaluation))
    if len(operands) == 2:
        left, right = operands
        if expr.args[1].op == "const":
            constant = expr.args[1].detail
            return lambda evaluation: operation(left(evaluation), constant)
        return lambda evaluation: operation(left(evaluation), right(evaluation))
    return lambda evaluation: operation(*[operand(evaluation) for operand in operands])


_ON_DEMAND: dict[str, Callable[[Expr], Compiled]] = {"if": _if, "iferror": _iferror, "part": _part}
"""These compile only the operands that they come to need: one sheet never takes most of its branches."""

_SPECIAL_FORMS: dict[str, Callable[..., Compiled]] = {
    "const": lambda expr: lambda _: expr.detail,
    "cell": _cell,
    "entry": lambda entry: lambda at: unless_error(at.entries.get(entry.name), entry.name),
    "read": lambda expr, entry: lambda at: expr.args[0].kind.read(entry(at), expr.args[0].name),
    "iserror": _error_test,
    "isna": _error_test,
    "refuse": lambda expr: lambda _: unless_error(expr.detail),
    "call": _call,
}
