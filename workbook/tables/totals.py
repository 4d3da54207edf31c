"""Tells a totals row from a machine. Where a row could be either, it is neither sized nor dropped."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import lru_cache
from numbers import Real

from calcs.core.number_text import read_with_mark
from workbook.units import Shown

_TOTAL = (
    r"(?:(?:grand|sub|page)[ -]?)?totals?|(?:sous-?)?tota(?:le|al|ux)|subtotale|sum|summa|suma|soma|somme|razem"
    r"|(?:zwischen|gesamt|end)?summe|(?:ins)?gesamt|(?:gesamt|teil)?ergebnis|σ|∑|합계|소계|총계|合計|合计|小計|小计|итого"
)
_WORD = re.compile(rf"\W*(?:{_TOTAL}|계)\W*")
_STATISTIC = re.compile(r"\W*(?:average|avg|mean|max|maximum|min|minimum|count|mittelwert|평균)\W*")
_PHRASE = re.compile(rf"\W*(?:{_TOTAL})[:,.]? .*|.* \(?(?:{_TOTAL})\W*")
_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?[\d.,'\s]*\d)\s*(?:[^\d.,\s]\D*)?")
_ROUNDING = 0.002  # a saved total is often that of figures with more digits than they show

Figures = Mapping[int, float]  # by place in the row


class Label(Enum):
    NONE, STATISTIC, PHRASE, WORD = range(4)


class RowKind(Enum):
    MACHINE, TOTAL, EITHER = range(3)


@lru_cache(maxsize=1024, typed=True)
def label_of(cell: object, *, is_remark: bool = False) -> Label:
    """Classify a text: "Total:" is a word, "L-1 total" a phrase, "Total-1" a name. A remark "max" is a load case."""
    text = " ".join(cell.lower().split()) if isinstance(cell, str) and len(cell) < 80 else ""
    if " " not in text and text[-1:].isdigit():  # a figure, or a tag such as C-101
        return Label.NONE
    if _WORD.fullmatch(text):
        return Label.WORD
    if _STATISTIC.fullmatch(text) and not is_remark:
        return Label.STATISTIC
    return Label.PHRASE if _PHRASE.fullmatch(text) and not (is_remark and text.count(" ") > 3) else Label.NONE


@lru_cache(maxsize=4096)
def _figure_in(text: str, decimal_mark: str | None) -> float | None:
    match = _NUMBER_AND_UNIT.fullmatch(text) if len(text) < 40 else None
    if match is None:
        return None
    numbers = [number for mark in ".," if (number := read_with_mark(match[1], mark)) is not None]
    if len(numbers) > 1 and decimal_mark:
        return read_with_mark(match[1], decimal_mark)
    return max(numbers, key=abs, default=None)  # a total is what most often needs a thousands separator


def figure_of(cell: object, decimal_mark: str | None) -> float | None:
    """Return a cell's figure, well enough to see whether figures add up. It is never used for sizing."""
    if isinstance(cell, Shown):
        return cell.number
    if isinstance(cell, str):
        return _figure_in(cell, decimal_mark)
    return float(cell) if isinstance(cell, Real) else None


@dataclass
class Run:
    """Rows that a total might cover."""

    rows: int = 0
    rows_with_choices: int = 0
    _columns: dict[int, list[float]] = field(default_factory=dict)
    _unread: list[Callable[[], Figures]] = field(default_factory=list)

    def add(self, figures: Callable[[], Figures], *, has_choices: bool) -> None:
        """Count a row. Its figures are read only once a row may be a total, which in most lists none may."""
        self.rows += 1
        self.rows_with_choices += has_choices
        self._unread.append(figures)

    @property
    def columns(self) -> dict[int, list[float]]:
        """Each column's count, sum, least and greatest figure, by place."""
        for figures in self._unread:
            for place, figure in figures().items():
                if column := self._columns.get(place):
                    column[:] = column[0] + 1, column[1] + figure, min(column[2], figure), max(column[3], figure)
                else:
                    self._columns[place] = [1, figure, figure, figure]
        self._unread.clear()
        return self._columns

    def sums(self, figures: Figures, of_at_least: int) -> int:
        """Return how many of the figures are the sum of their column."""
        return sum(
            column[0] >= of_at_least
            and math.isclose(figure, column[1], rel_tol=_ROUNDING)
            and (column[0] == 1 or figure not in column[2:])
            for place, figure in figures.items()
            if figure and (column := self.columns.get(place))
        )

    def explains(self, figures: Figures) -> bool:
        """Return whether each figure is its column's count, sum, least, greatest or mean."""
        return all(
            (column := self.columns.get(place))
            and any(
                math.isclose(figure, statistic, rel_tol=_ROUNDING) for statistic in (*column, column[1] / column[0])
            )
            for place, figure in figures.items()
        )


@dataclass
class Evidence:
    """What a row's own cells show."""

    figures: Figures
    label: Label
    has_choices: bool  # such as "belt", which no total has
    is_complete: bool  # it has what a machine or a segment needs
    tag: str
    summing_places: Collection[int]


def _judge_labelled(row: Evidence, runs: list[Run], *, is_new: bool) -> RowKind:
    adds_up = bool(row.summing_places) or any(run.sums(row.figures, 2) for run in runs)
    repeats = any(run.sums(row.figures, 1) and run.explains(row.figures) for run in runs)
    if row.has_choices:
        return RowKind.EITHER if adds_up or row.label is Label.WORD else RowKind.MACHINE
    if row.label is Label.WORD:
        return RowKind.TOTAL if adds_up or (repeats and is_new) or not row.is_complete else RowKind.EITHER
    if not row.is_complete:
        return RowKind.TOTAL if adds_up or repeats or not row.figures else RowKind.MACHINE
    if adds_up and any(run.explains(row.figures) for run in runs):
        return RowKind.TOTAL
    stands_out = not is_new or any(0 < run.rows == run.rows_with_choices for run in runs)
    return RowKind.EITHER if adds_up or repeats or stands_out else RowKind.MACHINE


def judge(row: Evidence, runs: list[Run], *, is_new: bool, ends_a_run: bool, has_tags: bool) -> RowKind:
    """Return whether a row is a machine, a total or either. `is_new`: it does not go on with the machine above."""
    if row.label in (Label.PHRASE, Label.WORD):
        return _judge_labelled(row, runs, is_new=is_new)
    if row.summing_places and not row.has_choices:
        all_sum_up = all(place in row.summing_places for place in row.figures)
        return RowKind.TOTAL if all_sum_up else RowKind.MACHINE if row.tag and is_new else RowKind.EITHER
    # "Max" may also be the tag of a load case, whose figures are its own.
    may_describe = row.label is Label.STATISTIC and row.figures and not row.has_choices
    if may_describe and any(run.rows > 1 and run.explains(row.figures) for run in runs):
        return RowKind.EITHER if row.is_complete else RowKind.TOTAL
    for run in runs if ends_a_run or not (row.has_choices or row.tag) else ():
        sums = run.sums(row.figures, 2)
        if sums < (1 if ends_a_run else 2) or not run.explains(row.figures):
            continue
        if row.has_choices:
            return RowKind.EITHER if row.summing_places and not row.tag else RowKind.MACHINE
        nameless = has_tags and not row.tag
        if nameless and is_new and not row.is_complete:
            return RowKind.TOTAL
        if nameless or run.rows_with_choices == run.rows or (is_new and sums == len(row.figures) > 1):
            return RowKind.EITHER
    return RowKind.MACHINE
