"""What became of each machine in a call of CC_SIZE, whichever results the call shows."""

from collections.abc import Sequence
from typing import NamedTuple

from workbook.own_figures.entries import describe
from workbook.sizing.live_list import REASON, VERDICT, size_list
from workbook.sizing.machines import ERROR
from workbook.tables.raw_table import rows_in_words
from workbook.xlsx.addresses import Position


class Outcome(NamedTuple):
    """What became of one machine. `numbers` are its rows, counted from 1 at the top of the range.

    Where a machine is a column, they are its columns.
    """

    numbers: list[int]
    verdict: str
    reason: str
    is_bad: bool
    lines: str  # such as "rows 2-4"
    is_sideways: bool

    @property
    def offset(self) -> Position:
        """How far the machine's first result lies from the formula, in rows and columns."""
        return (0, self.numbers[0] - 1) if self.is_sideways else (self.numbers[0] - 1, 0)


def outcomes_of(arguments: Sequence[object]) -> tuple[list[Outcome], list[str], str]:
    """Return each machine's outcome, the warnings of a batch, and a line on the user's own figures, if any.

    The call must be one that gave a table.
    """
    method, table = arguments[:2]
    sized = size_list(method, table, [VERDICT, REASON, ERROR], *arguments[3:])
    outcomes = []
    for numbers in sized.machines:
        verdict, reason, error = sized.rows[numbers[0] - 1]
        lines = sized.table.worded(rows_in_words(numbers))
        outcomes.append(Outcome(numbers, str(verdict), str(reason), bool(error), lines, bool(sized.table.sideways)))
    tables = ", ".join(describe(*named_figures) for named_figures in sized.own_figures.items())
    return outcomes, sized.warnings, tables and f"Sized with the user's own figures, and not the maker's: {tables}"
