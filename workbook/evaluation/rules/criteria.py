"""SUMIFS and the other functions that take criteria.

A range is indexed once. The engine is handed only the rows that can match.
"""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from calcs import CellError
from workbook.evaluation.rules.arguments import RELATIONS, written_number
from workbook.evaluation.rules.guards import Answer, Arguments, Ask, no_cancelling, require, same_shapes
from workbook.evaluation.rules.lookups import LIKE_A_NUMBER, Keys, as_rows
from workbook.evaluation.values import BLANK, Rows, ValueOrArray, flat, once
from workbook.xlsx.cells import Value

_CRITERION = re.compile(f"({'|'.join(RELATIONS)}|)(.*)", re.DOTALL)
_WILDCARD = re.compile(r"[*?]")
_UNCLEAR = "has a criterion that Excel may read in another way"
_LONGEST_TEXT = 255
_MOST_STARS = 3  # each one multiplies the ways to try


class _Criterion(NamedTuple):
    """A relation to a number or to a text in lower case. "<>" with no text asks for the cells that are filled."""

    relation: str
    operand: float | str
    has_wildcards: bool = False

    def can_match(self, cell: Value) -> bool:
        """Whether the cell is of a kind that can meet it. The engine would take an empty one for text."""
        if self.relation == "<>":
            return self.operand != "" or cell != BLANK
        return type(cell) is type(self.operand) and cell != BLANK


def _parsed(criterion: ValueOrArray) -> _Criterion:
    if isinstance(criterion, float):
        return _Criterion("=", criterion)
    parts = _CRITERION.fullmatch(criterion) if isinstance(criterion, str) else None
    require(parts, _UNCLEAR)
    assert parts
    relation, text = parts[1] or "=", parts[2]
    if (number := written_number(text)) is not None:
        return _Criterion(relation, number)
    require(relation in ("=", "<>") and text == text.strip() and len(text) <= _LONGEST_TEXT, _UNCLEAR)
    if _WILDCARD.search(text):
        require(_is_plain(text) and "~" not in text and text.count("*") <= _MOST_STARS, _UNCLEAR)
        require(text[0] not in "<>=", _UNCLEAR)
        return _Criterion(relation, text.lower(), has_wildcards=True)
    if criterion != "<>":
        require(text[:1].isalpha() and not LIKE_A_NUMBER.match(text), _UNCLEAR)
        require(text.upper() not in ("TRUE", "FALSE"), _UNCLEAR)
    return _Criterion(relation, text.lower())


def _is_plain(text: str) -> bool:
    return text.isascii() and text.isprintable() and 0 < len(text) <= _LONGEST_TEXT


class _Column:
    """The cells of a range in one line, with texts in lower case. A place is a cell's number in that line."""

    def __init__(self, rows: Rows) -> None:
        self.cells = [cell.lower() if isinstance(cell, str) else cell for cell in flat(rows)]
        self._groups: dict[tuple[_Column, ...], dict[tuple[Value, ...], list[int]]] = {}

    @cached_property
    def _keys(self) -> Keys:
        return Keys(self.cells)

    @cached_property
    def _kinds(self) -> set[type]:
        return {type(None) if cell == BLANK else type(cell) for cell in self.cells}

    @cached_property
    def _numbers(self) -> list[tuple[float, int]]:
        return sorted((cell, place) for place, cell in enumerate(self.cells) if isinstance(cell, float))

    @cached_property
    def _texts(self) -> list[tuple[str, int]]:
        return sorted((cell, place) for place, cell in enumerate(self.cells) if isinstance(cell, str) and cell != BLANK)

    @cached_property
    def _has_plain_texts(self) -> bool:
        return all(_is_plain(text) for text, _ in self._texts)

    def check(self, criterion: _Criterion) -> None:
        """Refuse a criterion that some cell neither plainly meets nor plainly fails."""
        require(CellError not in self._kinds, "searches a range that holds an error")
        if criterion.has_wildcards:
            require(self._has_plain_texts and (criterion.relation == "=" or self._kinds == {str}), _UNCLEAR)
        elif criterion.operand != "":
            if isinstance(criterion.operand, float) and criterion.relation in ("=", "<>"):
                require(not self._keys.has_numbers_as_text and bool not in self._kinds, _UNCLEAR)
            self._keys.check(criterion.operand)

    def stretch(self, criterion: _Criterion) -> tuple[Sequence[tuple[Value, int]], range] | None:
        """Return the sorted cells and the stretch of them that can match, unless the criterion has no such bounds."""
        relation, operand, has_wildcards = criterion
        if relation == "=" and has_wildcards:
            start = _WILDCARD.split(str(operand))[0]
            return self._texts, range(*(bisect_left(self._texts, (end,)) for end in (start, start + BLANK)))
        if relation in ("=", "<>"):
            return None
        if relation.startswith(">"):
            return self._numbers, range(bisect_left(self._numbers, (operand,)), len(self._numbers))
        return self._numbers, range(bisect_right(self._numbers, (operand, len(self.cells))))

    def places_of(self, columns: tuple["_Column", ...], values: tuple[Value, ...]) -> list[int]:
        """Return the places at which all these columns hold these values."""
        if columns not in self._groups:
            groups = self._groups[columns] = defaultdict(list)
            for place, row in enumerate(zip(*(column.cells for column in columns), strict=True)):
                groups[row].append(place)
        return self._groups[columns].get(values, [])


_Tests = tuple[tuple[_Column, _Criterion], ...]


def _places(tests: _Tests) -> list[int]:
    """Return the places that can meet all the criteria, starting from the criterion that leaves the fewest."""
    first = tests[0][0]
    places: Sequence[int] = range(len(first.cells))
    if exact := [(column, test.operand) for column, test in tests if test.relation == "=" and not test.has_wildcards]:
        places = first.places_of(tuple(column for column, _ in exact), tuple(value for _, value in exact))
    stretches = filter(None, (column.stretch(test) for column, test in tests))
    shortest = min(stretches, key=lambda found: len(found[1]), default=None)
    if shortest and len(shortest[1]) < len(places):
        places = sorted(shortest[0][rank][1] for rank in shortest[1])
    for column, test in tests:
        places = [place for place in places if test.can_match(column.cells[place])]
    return list(places)


def _asked(name: str, added: _Column | None, tests: _Tests, ask: Ask) -> ValueOrArray:
    for column, test in tests:
        column.check(test)
    # Whole columns are read only as far as the first empty row, so the empty cells at a range's end are not known.
    counts_the_end = all(column.cells[-1] == BLANK and test.can_match(BLANK) for column, test in tests)
    require(added or not counts_the_end, "counts the empty cells at the end of a range")
    places = _places(tests)

    def narrowed(column: _Column) -> Rows:
        # As a column: the engine takes some fifty times as long over a long row.
        return [[column.cells[place]] for place in places] or [[BLANK]]

    handed: list[ValueOrArray] = [narrowed(added)] if added else []
    terms = flat(handed[0]) if added else []
    require(not any(isinstance(term, CellError) for term in terms), "adds up a range that holds an error")
    for column, test in tests:
        handed += [narrowed(column), f"{test.relation}{test.operand}" if places else "=1"]
    result = ask(name, handed)
    no_cancelling(terms, result)
    return result


def _answer(name: str, added: ValueOrArray, pairs: Arguments, ask: Ask) -> ValueOrArray:
    require(len(pairs) % 2 == 0)
    same_shapes([*pairs[::2], added or pairs[0]])
    columns = [once(_Column, as_rows(cells)) for cells in pairs[::2]]
    tests = tuple(zip(columns, map(_parsed, pairs[1::2]), strict=True))
    return _asked(name, once(_Column, as_rows(added)) if added else None, tests, ask)


def count(arguments: Arguments, ask: Ask) -> ValueOrArray:
    """Have the engine work out COUNTIF or COUNTIFS."""
    return _answer("COUNTIFS", None, arguments, ask)


def with_several(name: str) -> Answer:
    """Have the engine work out the function of that name, which takes the cells to add first, as SUMIFS does."""
    return lambda arguments, ask: _answer(name, arguments[0], arguments[1:], ask)


def with_one(name: str) -> Answer:
    """The same for a function such as SUMIF, whose cells to add come last or are those that it searches."""
    return lambda arguments, ask: _answer(name, arguments[2 if len(arguments) == 3 else 0], arguments[:2], ask)
