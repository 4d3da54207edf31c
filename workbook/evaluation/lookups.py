"""Guards on lookups."""

import re
from bisect import bisect_left
from itertools import pairwise

from calcs import CellError
from workbook.evaluation.guards import (
    ON_NOISE,
    Arguments,
    barely_differ,
    loosely,
    require,
    same_shapes,
)
from workbook.evaluation.values import BLANK, Rows, ValueOrArray, flat, once, shape
from workbook.xlsx.cells import Value

_LONGEST_KEY = 255
_MONTH = r"jan|feb|f[eé]v|m[aä]r|a[pbv]r|ma[iyg]|mei|ju[nli]|aug|ao[uû]|ago|se[pt]|o[ckut]t|nov|d[eéi][czs]|ene"
# What some regional setting could read as a number, an amount, a date or a time.
LIKE_A_NUMBER = re.compile(rf"(?=.*\d)(?:[\W\d]|(?:{_MONTH})[^\W\d]*[\W\d]|(?:r|kr|chf|eur|usd) ?\d)", re.IGNORECASE)


class Keys:
    """What the guards need to know of the cells that are searched."""

    def __init__(self, cells: list[Value]) -> None:
        self.cells = cells
        self.numbers = sorted(cell for cell in cells if isinstance(cell, float))
        self.spellings: dict[str, set[str]] = {}
        for cell in cells:
            if isinstance(cell, str) and cell != BLANK:
                self.spellings.setdefault(loosely(cell), set()).add(cell.lower())
        self.has_errors = any(isinstance(cell, CellError) for cell in cells)
        self.has_numbers_as_text = any(map(LIKE_A_NUMBER.match, self.spellings))
        filled = cells[: len(self.numbers)]
        self.rises = (
            filled == self.numbers
            and all(first < second for first, second in pairwise(self.numbers))
            and all(cell == BLANK for cell in cells[len(filled) :])
        )

    def check(self, key: ValueOrArray) -> None:
        """The key must be plainly equal or plainly unequal to each cell."""
        require(not self.has_errors, "searches a range that holds an error")
        if isinstance(key, float):
            place = bisect_left(self.numbers, key)
            after = bisect_left(self.numbers, True, place, key=lambda number: number > key)
            near = self.numbers[max(place - 1, 0) : place] + self.numbers[after : after + 1]
            require(not any(barely_differ(key, cell) or 0 < abs(key - cell) < 1e-9 for cell in near), ON_NOISE)
            return
        require(isinstance(key, str) and key not in ("", BLANK), "searches for an empty cell or a truth value")
        text = str(key)
        require(len(text) <= _LONGEST_KEY and not set(text) & set("*?~"), "searches with wildcards")
        require(self.spellings.get(loosely(text), set()) <= {text.lower()}, "searches among texts that look alike")


def _first_column(rows: Rows) -> Keys:
    return Keys([row[0] for row in rows])


def _first_row(rows: Rows) -> Keys:
    return Keys(rows[0])


def all_cells(rows: Rows) -> Keys:
    return Keys(flat(rows))


def as_rows(value: ValueOrArray) -> Rows:
    assert isinstance(value, list)
    return value


def _line(value: ValueOrArray) -> Keys:
    require(1 in shape(value), "searches a range of several rows and columns")
    return once(all_cells, as_rows(value))


def _search(key: ValueOrArray, keys: Keys, *, exact: bool) -> None:
    keys.check(key)
    require(
        exact or (isinstance(key, float) and keys.numbers and keys.rises),
        "looks for the nearest match in a range that is not a rising list of numbers",
    )


def _table_lookup(arguments: Arguments, keys: Keys, size: int) -> None:
    key, _, place, nearest, *_ = *arguments, True
    require(isinstance(place, float) and 1 <= place <= size)
    _search(key, keys, exact=not nearest)


def vlookup(arguments: Arguments, _: ValueOrArray) -> None:
    _table_lookup(arguments, once(_first_column, as_rows(arguments[1])), shape(arguments[1])[1])


def hlookup(arguments: Arguments, _: ValueOrArray) -> None:
    _table_lookup(arguments, once(_first_row, as_rows(arguments[1])), shape(arguments[1])[0])


def match(arguments: Arguments, _: ValueOrArray) -> None:
    key, cells, mode, *_rest = *arguments, 1.0
    require(mode in (0, 1))
    _search(key, _line(cells), exact=mode == 0)


def xlookup(arguments: Arguments, _: ValueOrArray) -> None:
    key, cells, results = arguments[:3]
    mode = arguments[4] if len(arguments) > 4 else 0
    direction = arguments[5] if len(arguments) > 5 else 1
    require(mode in (0, 1, -1) and direction in (1, -1))
    same_shapes([cells, results])
    keys = _line(cells)
    _search(key, keys, exact=mode == 0)
    require(mode == 0 or len(keys.numbers) == len(keys.cells), "looks for the nearest match among empty cells")


def index(arguments: Arguments, _: ValueOrArray) -> None:
    table, *places = arguments
    sizes = shape(table)
    if len(places) == 1:
        require(1 in sizes and places[0] != 0)
    for place, size in zip(places, sizes if len(places) == 2 else [max(sizes)], strict=True):
        require(isinstance(place, float) and 0 <= place <= size)
