"""Picks the size of sheet that a calculation needs."""

from collections.abc import Iterable, Mapping

from calcs.core.kinds import is_blank
from calcs.core.room import Room
from calcs.makers import method_with
from calcs.methods import Example, Method
from workbook.sheets.plan.examples import BLANK

FREE_ROWS = 1  # that a sheet keeps below the last that is filled in, unless it has full room


def _beyond(method: Method, names: Iterable[str], free_rows: int) -> list[str]:
    """Return the names of those cells of a table that lack a row, or so many rows below them."""
    rows_of = {column[0].name.rpartition(".")[0]: len(column) for column in method.input_columns}
    return [
        name
        for name, (column, _, row) in ((name, name.rpartition(".")) for name in names)
        if column in rows_of and row.isdecimal() and float(row) + free_rows > rows_of[column]
    ]


def _filled(entries: Mapping[str, object]) -> list[str]:
    return [name for name, entry in entries.items() if not is_blank(entry)]


def rows_beyond(method: Method, entries: Mapping[str, object]) -> list[str]:
    """Return the names of the entries that are filled in, in rows for which the method has no room."""
    return _beyond(method, _filled(entries), 0)


def method_with_rows(name: str, entry_names: Iterable[str], at_least: Room = Room.SMALL) -> Method:
    """Return a maker's method in the smallest room that has the rows of these entries, and a free one below."""
    entry_names = list(entry_names)
    for room in at_least.and_larger:
        method = method_with(name, room)
        if not _beyond(method, entry_names, FREE_ROWS):
            break
    return method


def method_that_fits(name: str, entries: Mapping[str, object], at_least: Room) -> Method:
    """Return a maker's method in the smallest room for the entries that are filled in."""
    return method_with_rows(name, _filled(entries), at_least)


def least_room(name: str, example: Example | None) -> Room:
    """Return the room that a sheet gets unasked. On a blank one a whole machine is yet to be typed in, row by row."""
    return Room.MEDIUM if example is BLANK and method_with(name, Room.SMALL).table else Room.SMALL
