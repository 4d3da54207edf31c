"""Choosing among the sizes that the user has entered. Each row of that table is a candidate."""

from collections.abc import Callable, Mapping, Sequence

from calcs.core.expr import Cell, Condition, Expr, Words, attempt, join, when
from calcs.core.maths import given
from calcs.methods.candidates import CandidateRow
from calcs.methods.declaration import Declaration
from calcs.methods.limits import Limit
from calcs.methods.model import Column
from calcs.methods.own_rows import OwnRows
from calcs.methods.own_tables import OwnTable
from calcs.methods.selection import of_lowest

Size = Mapping[str, Expr]
"""A size's figures, by column."""


class OwnSizes(OwnRows):
    """The suitable size with the lowest rating is chosen. A row is found by its place, and never by a user's text.

    `limits` gives every limit that depends on the size. Nothing is chosen unless the choice `applies`.
    """

    def __init__(
        self,
        sheet: Declaration,
        name: str,
        table: OwnTable,
        limits: Callable[[Size], Sequence[Limit]],
        *,
        remedy: Words,
        applies: Condition = True,
    ) -> None:
        super().__init__(sheet, table)
        grid = sheet.method.candidates[name] = self._grid
        grid.add(Column(f"{grid.name}.name", "", "hidden"), list(map(attempt, self.columns["designation"])))
        ratings = Expr("range", *self.columns[table.ordered_by])
        for number, cells, filled in self._each():
            size = {column: each.of(cells) for column, each in self.columns.items()}
            row = CandidateRow(grid, number, filled)
            row.check(*limits(size))
            row.judge(Expr("count_up_to", ratings, size[table.ordered_by]), remedy)
        self.decides: Cell = sheet.helper(f"{name}.decides", when(self.is_given, applies, False))
        self._ranks = Expr("range", *grid.cells(f"{grid.name}.rank"))
        self.found: Cell = sheet.helper(f"{name}.found", when(self.decides, Expr("largest", self._ranks) > 0, False))

    def chosen(self, column: str) -> Expr:
        """A figure of the size that is chosen, and blank without one."""
        figures = Expr("range", *self.columns[column])
        return when(self.found, Expr("pick", figures, self._ranks, Expr("smallest", self._ranks)))

    @property
    def why_none_suits(self) -> Expr:
        nearest, rejection, cure = (of_lowest(self._grid, "miss", column) for column in ("name", "reason", "remedy"))
        return join("None of your own sizes suits. The nearest, ", nearest, ", is ", rejection, ". ", cure)


def within(label: str, value: Expr, limit: Expr, unit: str) -> list[Limit]:
    """For a limit that the user's table may leave blank. Such a size is taken only where no other suits."""
    return [
        Limit(label, value, "≤", limit, unit).where(given(limit)),
        Limit.that(f"Your table's limit for the {label.lower()}", given(limit))
        .where(~given(limit))
        .or_check(f"Your table gives this size no limit for the {label.lower()}. Enter it there."),
    ]
