"""A table as it was found in a grid of values, and what a file can say about that grid."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from workbook.xlsx.addresses import Area

NumberedRow = tuple[int, list[object]]
ERROR_CODES = frozenset(("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"))


class LikeAnError(str):
    """A user's text among the results, such as the designation "#N/A". Plain text of that kind stands for the error."""


@dataclass
class Hints:
    """What a workbook knows beyond its values. A row goes by its number, and a place in it counts from 0."""

    merged: Sequence[Area] = ()
    totals_rows: Collection[int] = ()
    summing_places: Mapping[int, Collection[int]] = field(default_factory=dict)  # formulas over their own column


class PassedOver(NamedTuple):
    number: int
    cells: list[object]
    reason: str


@dataclass
class RawTable:
    """A table as found, with the row numbers that the user sees. `delimiter` is empty unless this was text.

    Each row that is not empty is in one of `above` (titles and the header), `rows` and `passed_over`.
    `doubts` says why a row of `rows` must not be sized.
    """

    headers: list[object]
    rows: list[NumberedRow]
    delimiter: str = ""
    notices: list[str] = field(default_factory=list)
    sheet: str = ""
    header_rows: list[int] = field(default_factory=list)
    above: list[PassedOver] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    doubts: dict[int, str] = field(default_factory=dict)


def cell_at(row: Sequence[object], place: int | None) -> object:
    return row[place] if place is not None and place < len(row) else None


def rows_in_words(numbers: Iterable[int], most_runs: int = 12) -> str:
    """Return row numbers as runs, for a message.

    >>> rows_in_words([2, 3, 4, 7])
    'rows 2-4, 7'
    """
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    texts = [str(first) if first == last else f"{first}-{last}" for first, last in runs]
    if len(texts) > most_runs:
        texts[most_runs - 1 : -1] = ["…"]
    return f"{'row' if len(runs) == 1 and runs[0][0] == runs[0][1] else 'rows'} {', '.join(texts)}"
