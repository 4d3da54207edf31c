"""All that the audit knows of a generated sheet. It asks neither today's layout nor today's method for any of it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from calcs.core.expressions.tree import Expr
from catalogs import Table
from workbook.sheets.plan.outline import Outline

REFERENCE = "{reference}"


@dataclass(frozen=True, eq=False)
class Blueprint:
    """A calculation sheet."""

    outline: Outline
    inputs: Mapping[str, Expr]  # the cell that says what is used; the other entries are the title block
    input_columns: list[list[str]]  # the inputs in each column of the input table
    results: Mapping[str, Expr]
    checks: list[tuple[str, Expr]]  # label and status
    claims: frozenset[str]  # the cells that a reader would act on, by name
    accuracies: Mapping[str, float]  # of the results whose native formula is an approximation
    has_chart: bool
    fingerprint: str
    catalog_columns: Mapping[str, tuple[Table, str]]  # by their defined names in a portable workbook
    no_figure: str  # stands in such a column where the catalog prints nothing
    check_signs: Mapping[str, str] = field(
        default_factory=dict
    )  # each check's relation and unit, where no cell has them


class Link(NamedTuple):
    """A cell of the summary that shows a calculation's named cell. Its formula has REFERENCE for the address."""

    name: str
    column: int
    formula: str


@dataclass(frozen=True, eq=False)
class SummaryBlueprint:
    """The outline has one line, whose key is `line_prefix`, for however many calculations are listed."""

    outline: Outline
    line_prefix: str
    links: list[Link]

    def outline_with(self, keys: Iterable[str]) -> Outline:
        """Return the outline of a summary that has these lines."""
        listed = [key for key in keys if key.startswith(self.line_prefix)]
        lines = {
            key: line
            for own_key, line in self.outline.lines.items()
            for key in (listed if own_key == self.line_prefix else [own_key])
        }
        return replace(self.outline, lines=lines)
