"""What stands where on a sheet, without its looks. It comes from today's plan, or from a frozen format."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, Entry, Expr
from calcs.core.formulas.writer import literal
from workbook.sheets.plan.conversions import Conversion
from workbook.xlsx.addresses import Position, a1

Place = tuple[str, int]
"""A line's key and a column of the plan."""

Draft = tuple[str | Expr, ...]
"""A formula's text, with each cell that it refers to in place of that cell's address.

It is empty where the edition has no need of the cell.
"""

WAIT_NAME = "inputs.incomplete"
_PLACED = (Cell, Entry)

Role = Literal["blank", "label", "unit", "constant", "entry", "formula"]


class Item(NamedTuple):
    """What one place holds: the Cell of a constant or a formula, the Entry of an entry, or else a text."""

    role: Role
    content: Expr


@dataclass(frozen=True, eq=False)
class Positions:
    """Where the lines and columns are on one sheet."""

    rows: Mapping[str, int]
    columns: Mapping[int, int]

    def at(self, place: Place) -> Position | None:
        row, column = self.rows.get(place[0]), self.columns.get(place[1])
        return (row, column) if row and column else None

    def __getitem__(self, place: Place) -> Position:
        return self.rows[place[0]], self.columns[place[1]]

    def address(self, place: Place) -> str:
        position = self.at(place)
        return a1(position) if position else "#REF!"


@dataclass(frozen=True, eq=False)
class Wait:
    """Until its inputs are complete, a sheet that started blank shows a stand-in for each result, and no errors."""

    cell: Expr  # true for as long
    stand_ins: Mapping[Expr, Expr]  # by the cell that waits: a text, or a cell that does not wait


@dataclass(frozen=True, eq=False)
class Outline:
    lines: Mapping[str, Mapping[int, Item]]  # by key, from the top, and then by column
    names: Mapping[str, tuple[Place, Place]]  # first and last cell of each defined name
    key_column: int
    last_column: int
    draft: Callable[[Cell, bool], Draft]  # a cell's formula, in the portable edition or not
    wait: Wait | None = None
    conversions: Mapping[str, Conversion] = field(default_factory=dict)  # of the entries that have a choice of units

    def is_waiting(self, evaluation: Evaluation) -> bool:
        return self.wait is not None and evaluation.value(self.wait.cell) is True

    def value(self, cell: Expr, evaluation: Evaluation) -> Any:
        """Return what the cell shows, which is its stand-in while the sheet waits for inputs."""
        if self.wait and self.is_waiting(evaluation):
            cell = self.wait.stand_ins.get(cell, cell)
        return evaluation.value(cell)

    def items(self) -> Iterator[tuple[Place, Item]]:
        for key, line in self.lines.items():
            for column, item in line.items():
                yield (key, column), item

    @cached_property
    def placed(self) -> list[tuple[Expr, Place]]:
        """Each Cell and Entry, with its place."""
        return [
            (content, (key, column))
            for key, line in self.lines.items()
            for column, (_, content) in line.items()
            if isinstance(content, _PLACED)
        ]

    @cached_property
    def places(self) -> dict[int, Place]:
        """Where each Cell and Entry is, by its id."""
        return {id(cell): place for cell, place in self.placed}

    @cached_property
    def entries(self) -> dict[str, Place]:
        return {cell.name: place for cell, place in self.placed if isinstance(cell, Entry)}

    @cached_property
    def calculated(self) -> dict[Place, Cell]:
        """The cells that hold a formula."""
        return {place: cell for place, (role, cell) in self.items() if role == "formula" and isinstance(cell, Cell)}

    def formulas(self, positions: Positions, *, portable: bool) -> dict[Place, str]:
        """Return the formula of each calculated cell, for a sheet with these positions."""
        return _formulas(self, tuple(positions.rows.items()), tuple(positions.columns.items()), portable)


@lru_cache(maxsize=64)  # most sheets of one method lie alike
def _formulas(
    outline: Outline, rows: tuple[tuple[str, int], ...], columns: tuple[tuple[int, int], ...], portable: bool
) -> dict[Place, str]:
    positions = Positions(dict(rows), dict(columns))
    addresses: dict[Any, Any] = {cell: positions.address(place) for cell, place in outline.placed}
    formulas = {}
    for place, cell in outline.calculated.items():
        if draft := outline.draft(cell, portable):
            pieces = _with_wait(cell, draft, outline.wait)
            formulas[place] = "".join(map(addresses.get, pieces, pieces))  # a text stands for itself
    return formulas


def _with_wait(cell: Cell, draft: Draft, wait: Wait | None) -> Draft:
    if wait is None or cell not in wait.stand_ins:
        return draft
    stand_in = wait.stand_ins[cell]
    return (f"IF({WAIT_NAME},", stand_in if isinstance(stand_in, Cell) else literal(stand_in.detail), ",", *draft, ")")
