"""Lists the rows that apply to a duty, without gaps.

A formula cannot hide a row. So each row is worked out in a hidden line, and the list picks those that apply.
"""

from collections.abc import Sequence

from calcs.core.expressions.tree import Cell, Expr, attempt, over, when
from calcs.methods.model import Grid
from workbook.sheets.plan.lines import Plan, Slot

LISTED = "listed."  # starts the name of each cell of such a list


def place_name(noun: str, number: int) -> str:
    """Return the name of the cell that says where in the list a row stands."""
    return f"{noun}_place.{number}"


def listed_name(column: str, place: int) -> str:
    return f"{LISTED}{column}.{place}"


class ApplyingRows:
    def __init__(self, grid: Grid, noun: str, is_listed: Sequence[Expr]) -> None:
        self._grid = grid
        self._places: list[Cell] = []
        for number, test in enumerate(is_listed, 1):
            place = over("largest", self._places) + 1 if self._places else 1
            self._places.append(Cell(place_name(noun, number), when(test, place)))
        self._keys = Expr("range", *self._places)
        self._columns = {column.name: Expr("range", *grid.cells(column.name)) for column in grid.columns}

    def value(self, column: str, place: int) -> Expr:
        """Return what a column shows at this place of the list. It is blank beyond the list's end."""
        return attempt(Expr("pick", self._columns[column], self._keys, place))

    def add_hidden_lines(self, plan: Plan) -> None:
        grid = self._grid
        for number, (row, place) in enumerate(zip(grid.rows, self._places, strict=True), 1):
            cells = [*(row[column.name] for column in grid.columns), place]
            slots = (Slot(column, 1, cell, "hidden") for column, cell in enumerate(cells, 1))
            plan.add(f"{grid.name}.{number}", *slots, hidden=True)
