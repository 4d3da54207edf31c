"""One sheet's worth of work."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Expr
from calcs.core.room import room_named
from calcs.methods import Example, Method
from workbook.sheets.plan.blocks.unit_choices import conversions, unit_choices
from workbook.sheets.plan.conversions import in_catalog_units
from workbook.sheets.plan.layout import plan_for
from workbook.sheets.plan.room import least_room, method_that_fits, rows_beyond


@dataclass(frozen=True, eq=False)
class Calculation:
    """A method with one sheet's entries: inputs and title block, by name. `example` has the printed figures."""

    method: Method
    entries: Mapping[str, object]
    sheet_name: str
    example: Example | None = None

    def __post_init__(self) -> None:
        if beyond := rows_beyond(self.method, self.entries):
            raise ValueError(f"a {self.method.room} sheet of {self.method.name} has no room for {beyond[0]}")

    @classmethod
    def fitted(
        cls,
        method_name: str,
        entries: Mapping[str, object],
        sheet_name: str,
        example: Example | None = None,
        room: str | None = None,
    ) -> "Calculation":
        """Return a calculation of a maker's method on the smallest sheet, from `room` up, that holds its rows."""
        method = method_that_fits(method_name, entries, room_named(room) if room else least_room(method_name, example))
        # Each size of sheet has declared the examples anew.
        example = next((own for own in method.examples if example and own.name == example.name), example)
        return cls(method, entries, sheet_name, example)

    @cached_property
    def as_typed(self) -> dict[str, object]:
        """What the sheet's cells hold. A unit that `entries` does not have, such as `mass.unit`, is the catalog's."""
        return {choice.entry.name: choice.units[0].name for choice in unit_choices(self.method)} | dict(self.entries)

    @cached_property
    def evaluation(self) -> Evaluation:
        """The values of the method's cells. Its `entries` are in the catalog's units."""
        return Evaluation(in_catalog_units(self.as_typed, conversions(self.method)))

    def value(self, cell: Expr) -> Any:
        """Return what a cell of the sheet shows."""
        return plan_for(self.method, self.example).outline.value(cell, self.evaluation)
