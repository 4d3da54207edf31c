"""One sheet's worth of work."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from calcs.core.evaluate import Evaluation
from calcs.methods import Example, Method


@dataclass(frozen=True, eq=False)
class Calculation:
    """`entries` holds the inputs and the title block by name. `example` supplies the printed figures."""

    method: Method
    entries: Mapping[str, object]
    sheet_name: str
    example: Example | None = None

    @cached_property
    def evaluation(self) -> Evaluation:
        return Evaluation(self.entries)
