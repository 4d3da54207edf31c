"""The array form of a function: it maps over ranges, and an error stays in its own place."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, repeat
from typing import Any, Protocol

from calcs.core.equations.parameter import Parameter
from calcs.core.errors import CalcError, InvalidValueError
from calcs.core.garbage import with_collection_paused
from calcs.core.kinds import Kind, Quantity

Grid = Sequence[Sequence[object]]


class Mappable(Protocol):
    """What the array form needs of a function."""

    name: str
    result: Kind
    parameters: tuple[Parameter, ...]
    body: Callable[..., Any]

    def on_values(self, *values: object) -> object: ...


def as_grid(value: object) -> Grid:
    """Return rows of values. A flat list is one row, as in Excel, and a single value is one cell."""
    if not isinstance(value, list | tuple):
        return [[value]]
    grid = value if value and isinstance(value[0], list | tuple) else [value]
    try:
        widths = set(map(len, grid))
    except TypeError:
        widths = set()
    if len(widths) != 1 or not grid[0]:
        raise InvalidValueError("an array needs at least one value, and rows of equal length")
    return grid


def _common_size(sizes: set[int], direction: str) -> int:
    if len(sizes - {1}) > 1:
        counts = " and ".join(map(str, sorted(sizes - {1})))
        raise InvalidValueError(f"the ranges do not match: they have {counts} {direction}")
    return max(sizes)


def _flattened(grid: Grid, height: int, width: int) -> list[object]:
    """Return the values row by row. A single row or column is repeated to fill the shape."""
    if width == 1:
        values = [row[0] for row in grid]
    else:
        values = list(chain.from_iterable(grid if len(grid[0]) == width else [list(row) * width for row in grid]))
    return values if len(grid) == height else values * height


def _all_valid(parameter: Parameter, values: list[Any]) -> bool:
    """Return whether these are plain numbers in range, judged by their extremes."""
    kind = parameter.kind
    if not isinstance(kind, Quantity) or kind.multiple_of or kind.among:
        return False
    if not set(map(type, values)) <= {float, int} or not math.isfinite(sum(values)):
        return False
    open_top = kind.below is None and kind.at_most is None
    return kind.admits(min(values)) and (open_top or kind.admits(max(values)))


def _in_one_sweep(function: Mappable, columns: list[list[object]]) -> list[object] | None:
    """Return the results when every argument is valid and every call gives a number; else None."""
    arguments: list[Iterable[object]] = []
    try:
        for parameter, values in zip(function.parameters, columns, strict=True):
            if len(values) == 1:
                arguments.append(repeat(parameter.read(values[0])))
            elif _all_valid(parameter, values):
                arguments.append(values)
            else:
                return None
        results = list(map(function.body, *arguments))
        return results if not isinstance(function.result, Quantity) or math.isfinite(sum(results)) else None
    except (CalcError, OverflowError, ZeroDivisionError):
        return None


def spread(function: Mappable, cells: Sequence[object], whole: Sequence[bool]) -> object:
    """Return the function's result for each element of the ranges. A `whole` range is passed in one piece."""
    grids = [[[cell]] if in_one_piece else as_grid(cell) for cell, in_one_piece in zip(cells, whole, strict=True)]
    height = _common_size({len(grid) for grid in grids}, "rows")
    width = _common_size({len(grid[0]) for grid in grids}, "columns")
    if height == width == 1:
        return function.on_values(*(grid[0][0] for grid in grids))
    if any(whole):
        raise InvalidValueError(f"{function.name} spills its table, so its other arguments must be single")
    columns = [list(grid[0]) if len(grid) == len(grid[0]) == 1 else _flattened(grid, height, width) for grid in grids]
    results = _in_one_sweep(function, columns)
    if results is None:
        arguments = (repeat(column[0]) if len(column) == 1 else column for column in columns)
        results = list(map(function.on_values, *arguments))
    return _as_rows(results, width)


@with_collection_paused
def _as_rows(values: list[object], width: int) -> list[list[object]]:
    if width == 1:
        return [[value] for value in values]
    return [values[start : start + width] for start in range(0, len(values), width)]
