"""One sheet's worth of work."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Expr
from calcs.methods import Example, Method
from workbook.sheets.plan.layout import plan_for


@dataclass(frozen=True, eq=False)
class Calculation:
    """A method with one sheet's entries: inputs and title block, by name. `example` has the printed figures."""

    method: Method
    entries: Mapping[str, object]
    sheet_name: str
    example: Example | None = None

    @cached_property
    def evaluation(self) -> Evaluation:
        return Evaluation(self.entries)

    def value(self, cell: Expr) -> Any:
        """Return what a cell of the sheet shows."""
        return plan_for(self.method, self.example).outline.value(cell, self.evaluation)
