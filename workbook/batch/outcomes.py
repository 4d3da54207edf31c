"""What became of each machine in a call of CC_SIZE, whichever results the call shows."""

from collections.abc import Sequence
from typing import NamedTuple

from workbook.batch.live import REASON, VERDICT, size_list
from workbook.batch.sizing import ERROR


class Outcome(NamedTuple):
    """`numbers` are the machine's rows, counted from 1 at the top of the range."""

    numbers: list[int]
    verdict: str
    reason: str
    is_bad: bool


def outcomes_of(arguments: Sequence[object]) -> tuple[list[Outcome], list[str]]:
    """With the warnings that a batch would print. The call must be one that gave a table."""
    method, table = arguments[:2]
    sized = size_list(method, table, [VERDICT, REASON, ERROR])
    outcomes = []
    for numbers in sized.machines:
        verdict, reason, error = sized.rows[numbers[0] - 1]
        outcomes.append(Outcome(numbers, str(verdict), str(reason), is_bad=bool(error)))
    return outcomes, sized.warnings
