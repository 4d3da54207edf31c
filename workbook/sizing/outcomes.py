"""What became of each machine in a call of CC_SIZE, whichever results the call shows."""

from collections.abc import Sequence
from typing import NamedTuple

from workbook.own_figures.entries import describe
from workbook.sizing.live_list import REASON, VERDICT, size_list
from workbook.sizing.machines import ERROR


class Outcome(NamedTuple):
    """What became of one machine. `numbers` are its rows, counted from 1 at the top of the range."""

    numbers: list[int]
    verdict: str
    reason: str
    is_bad: bool


def outcomes_of(arguments: Sequence[object]) -> tuple[list[Outcome], list[str], str]:
    """Return each machine's outcome, the warnings of a batch, and a line on the user's own figures, if any.

    The call must be one that gave a table.
    """
    method, table = arguments[:2]
    sized = size_list(method, table, [VERDICT, REASON, ERROR], *arguments[3:])
    outcomes = []
    for numbers in sized.machines:
        verdict, reason, error = sized.rows[numbers[0] - 1]
        outcomes.append(Outcome(numbers, str(verdict), str(reason), is_bad=bool(error)))
    tables = ", ".join(describe(*named_figures) for named_figures in sized.own_figures.items())
    return outcomes, sized.warnings, tables and f"Sized with the user's own figures, and not the maker's: {tables}"
