"""A1 addresses. A position is (row, column), both from 1."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

Position = tuple[int, int]
LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_CELL = r"\$?([A-Za-z]{1,3})\$?(\d{1,7})"
_AREA = re.compile(rf"{_CELL}(?::{_CELL})?")
_SHEET_PREFIX = re.compile(r"(?:'((?:[^']|'')+)'|([^'!]+))!")


@cache
def column_letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    return (26 * column_number(letters[:-1]) if len(letters) > 1 else 0) + ord(letters[-1].upper()) - ord("A") + 1


def a1(position: Position, *, fixed: bool = False) -> str:
    mark = "$" if fixed else ""
    return f"{mark}{column_letters(position[1])}{mark}{position[0]}"


def position_of(address: str) -> Position:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]), column_number(letters)


def sheet_prefix(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'!"


def split_sheet(reference: str) -> tuple[str | None, str]:
    """The sheet that a reference names, if any, and the rest."""
    match = _SHEET_PREFIX.match(reference)
    if match is None:
        return None, reference
    return match[2] or match[1].replace("''", "'"), reference[match.end() :]


class Area(NamedTuple):
    first: Position
    last: Position

    @classmethod
    @lru_cache(maxsize=4096)  # the sheets of one workbook merge and name many of the same
    def parse(cls, text: str) -> "Area | None":
        """Return the area at an address, or else None. P0 and ZZZ1 lie outside the sheet, and can be names."""
        match = _AREA.fullmatch(text)
        if match is None:
            return None
        first = int(match[2]), column_number(match[1])
        last = (int(match[4]), column_number(match[3])) if match[3] else first
        rows_exist = 0 < first[0] <= LAST_ROW and 0 < last[0] <= LAST_ROW
        return cls(first, last) if rows_exist and first[1] <= LAST_COLUMN and last[1] <= LAST_COLUMN else None

    def text(self, *, fixed: bool = False) -> str:
        return ":".join(a1(corner, fixed=fixed) for corner in dict.fromkeys(self))

    @property
    def size(self) -> int:
        return (self.last[0] - self.first[0] + 1) * (self.last[1] - self.first[1] + 1)

    def positions(self) -> Iterator[Position]:
        for row in range(self.first[0], self.last[0] + 1):
            for column in range(self.first[1], self.last[1] + 1):
                yield row, column

    def holds(self, position: Position) -> bool:
        return self.first[0] <= position[0] <= self.last[0] and self.first[1] <= position[1] <= self.last[1]
