"""The building blocks of look-ups and selections. Each has a native spreadsheet form (see `formulas`)."""

from bisect import bisect_right
from collections.abc import Callable
from functools import cache
from typing import Any

from calcs.core.errors import NoPartError, OutOfRangeError
from calcs.core.expressions.numeric import nearly_equal
from calcs.core.expressions.tree import Expr, branch_decider
from catalogs import Row, Table


def column(table: Table, name: str) -> Expr:
    return Expr("column", detail=(table, name))


@cache
def _all_rows(table: Table) -> Row:
    """Return a row whose figures are whole columns, so that a test on one row becomes a test on all."""
    return Row({name: column(table, name) for name in table.columns})


def _tracing() -> bool:
    return branch_decider.get() is not None


def first(table: Table, result_column: str, passes: Callable[[Row], bool], otherwise: str) -> Any:
    """Return a figure from the first row that passes: an exact match, a band or a selection.

    Join tests with & and |, not `and` and `or`. `otherwise` is the reason given when no row has the figure.
    """
    if _tracing():
        return Expr("first", column(table, result_column), passes(_all_rows(table)))
    for row in table.rows:
        if passes(row):
            figure = row.get(result_column)
            if figure is not None:
                return figure
            break
    raise NoPartError(otherwise)


def highest(table: Table, score: Callable[[Row], float]) -> float:
    """Return the highest score of any row."""
    if _tracing():
        return Expr("highest", score(_all_rows(table)))
    return max(map(score, table.rows))


def interpolate(table: Table, x_column: str, y_column: str, x: float) -> float:
    """Return y on the straight line between the two rows around x. The x column rises."""
    if _tracing():
        return Expr("interpolate", column(table, x_column), column(table, y_column), x)
    xs: list[float] = table.column(x_column)
    ys: list[float] = table.column(y_column)
    if nearly_equal(x, xs[-1]):
        return ys[-1]
    if not xs[0] <= x <= xs[-1]:
        raise OutOfRangeError(f"{x:g} lies outside the table, which runs from {xs[0]:g} to {xs[-1]:g}")
    row = bisect_right(xs, x) - 1
    if x == xs[row]:
        return ys[row]
    return ys[row] + (x - xs[row]) * (ys[row + 1] - ys[row]) / (xs[row + 1] - xs[row])


class Part:
    """A part whose designation a sheet works out. Its figures are attributes, as on a catalog row."""

    def __init__(self, table: Table, designation: Expr) -> None:
        self.table = table
        self.designation = designation

    def __getattr__(self, name: str) -> Expr:
        if name not in self.table.columns:
            raise AttributeError(f"table {self.table.name} has no column {name}")
        return Expr("part", column(self.table, name), self.designation)
