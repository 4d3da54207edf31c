"""What a cell shows, where that is not what it stores, and which formulas build on such a cell."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from calcs.core.number_text import plain, readings
from workbook.reading.conditional_formats import settle_conditional_formats
from workbook.units import Shown, with_format
from workbook.units.shown import hides_text, shows_another_figure
from workbook.units.typography import has_stroke, lowered, raised, struck
from workbook.xlsx.addresses import Area, Position, a1, sheet_prefix
from workbook.xlsx.cells import WHAT_IF, Stored, Value
from workbook.xlsx.number_formats import GENERAL
from workbook.xlsx.reader import Book, Sheet
from workbook.xlsx.styles import LOWERED, PLAIN, RAISED, TextRun

if TYPE_CHECKING:
    from workbook.engine import Recalculator

_Address = tuple[Sheet, Position]
_MOST_NAMED = 10
_MOST_RANGES_IN_A_CHAIN = 16
_PICKS_FROM_A_RANGE = re.compile(
    r"(?:LOOKUP|INDEX|MATCH|\wIFS?|FILTER|SUMPRODUCT|OFFSET|ROWS|COLUMNS|CC_SIZE)\(", re.IGNORECASE
)


class Doubt(NamedTuple):
    """Why a formula's result is in doubt. `is_certain` unless the cell at fault may be harmless, or go unused."""

    cause: str
    is_certain: bool


def cells_in_words(positions: Iterable[Position]) -> str:
    """Return the first few addresses, for a message."""
    addresses = list(positions)
    return ", ".join(map(a1, addresses[:_MOST_NAMED])) + ", …" * (len(addresses) > _MOST_NAMED)


def lettered(cell: Stored, value: object) -> str | None:
    """Return the value as text with its raised, lowered and struck-out characters, or None if it has none."""
    if (cell.lettering == PLAIN and not cell.runs) or value is None:
        return None
    bare = plain(value) if type(value) is float else str(value)
    text = ""
    for part, own in cell.runs if cell.runs and cell.formula is None else [TextRun(bare, None)]:
        is_struck, height, _ = own or cell.lettering
        part = raised(part) if height == RAISED else lowered(part, text) if height == LOWERED else part
        text += struck(part) if is_struck and part.strip() else part
    return None if text == bare else text


def as_seen(book: Book, cell: Stored, value: Value) -> object:
    """Return a cell's value as a person reads it: a date, a figure with its format, or text with its lettering."""
    entered = book.as_entered(value, is_date=cell.is_date)
    return lettered(cell, entered) or with_format(entered, cell.number_format)


def unseen_notices(sheet: Sheet) -> list[str]:
    """Name the cells that are read as they are stored, though they may show otherwise."""
    hidden = [at for at, cell in sheet.cells.items() if type(cell.value) is str and hides_text(cell.number_format)]
    invisible = [at for at, cell in sheet.cells.items() if cell.lettering.is_invisible and type(cell.value) is float]
    causes = {
        "the font has the colour of the background in": invisible,
        "a conditional format that cannot be worked out here may strike out or change": sheet.unsettled,
        "a number format hides or replaces the text of": hidden,
    }
    return [f"{cause} {cells_in_words(cells)}; read as stored" for cause, cells in causes.items() if cells]


def doubt_of(cell: Stored) -> Doubt | None:
    """Return how a formula that reads this cell takes it otherwise than a person does, if it does."""
    if cell.lettering == PLAIN and not cell.runs and cell.number_format == GENERAL:  # as most cells are
        return None
    value = "?" if cell.value is None else cell.value  # a formula with no stored value can be struck out too
    text = lettered(cell, value)
    if has_stroke(text) and str(value).strip():
        return Doubt("is struck out", True)
    if text and (type(value) is float or readings(str(value))):
        return Doubt(f"shows {text}, with raised or lowered characters", True)
    if cell.lettering.is_invisible and type(value) is float:
        return Doubt("is written in the colour of its background", False)
    shown = None if cell.is_date else with_format(value, cell.number_format)
    if isinstance(shown, Shown) and shows_another_figure(shown):
        return Doubt("has a number format that hides its figure or shows another", False)
    return None


def doubtful_cells(book: Book) -> dict[_Address, Doubt]:
    """Return the cells that a formula takes for something else than a person does, each with its address and why."""
    found = {}
    for sheet in book.sheets:
        settle_conditional_formats(book, sheet)
        doubts = dict.fromkeys(sheet.unsettled, Doubt("a conditional format may strike out or change", False))
        doubts |= {at: doubt for at, cell in sheet.cells.items() if (doubt := doubt_of(cell))}
        for position, (cause, is_certain) in doubts.items():
            found[sheet, position] = Doubt(f"{sheet_prefix(sheet.name)}{a1(position)}, which {cause}", is_certain)
    return found


def what_if_cells(book: Book) -> dict[_Address, Doubt]:
    """Return the cells of what-if tables, whose values only Excel can bring up to date."""
    return {
        (sheet, at): Doubt(f"{sheet_prefix(sheet.name)}{a1(at)}, which is in a what-if table, and may be stale", False)
        for sheet in book.sheets
        for at, cell in sheet.cells.items()
        if cell.formula == WHAT_IF
    }


def _by_column(addresses: Iterable[_Address]) -> dict[Sheet, dict[int, list[int]]]:
    rows: dict[Sheet, dict[int, list[int]]] = {}
    for sheet, (row, column) in sorted(addresses, key=lambda address: address[1]):
        rows.setdefault(sheet, {}).setdefault(column, []).append(row)
    return rows


def _first_within(area: Area, rows_by_column: dict[int, list[int]]) -> Position | None:
    for column, rows in rows_by_column.items():
        index = bisect_left(rows, area.first[0])
        if index < len(rows) and area.holds((rows[index], column)):
            return rows[index], column
    return None


def doubtful_formulas(run: "Recalculator", cells: dict[_Address, Doubt]) -> dict[_Address, Doubt]:
    """Return the cells whose formulas build on one of `cells`.

    No doubt is certain in a formula that picks from a range, since it may never reach that cell.
    """
    readers: dict[_Address, list[_Address]] = {}
    range_readers: dict[tuple[Sheet, Area], list[_Address]] = {}
    for address in run.formulas() if cells else ():
        for block in run.translation(address).reads:
            if block.area.size == 1:
                readers.setdefault((block.sheet, block.area.first), []).append(address)
            else:
                range_readers.setdefault((block.sheet, block.area), []).append(address)
    found: dict[_Address, Doubt] = {}

    def spread(formulas: Iterable[_Address], doubt: Doubt) -> None:
        waiting = list(formulas)
        while waiting:
            earlier = found.get(formula := waiting.pop())
            if earlier is None or doubt.is_certain > earlier.is_certain:
                for position in run.filled_by(formula):
                    found[formula[0], position] = doubt
                    waiting += readers.get((formula[0], position), ())

    for address, doubt in cells.items():
        spread(readers.get(address, ()), doubt)
    for _ in range(_MOST_RANGES_IN_A_CHAIN):
        before = dict(found)
        known = found | {at: doubt for at, doubt in cells.items() if doubt.is_certain or at not in found}
        rows, certain_rows = _by_column(known), _by_column(at for at, doubt in known.items() if doubt.is_certain)
        for (sheet, area), formulas in range_readers.items():
            if first := _first_within(area, certain_rows.get(sheet, {})) or _first_within(area, rows.get(sheet, {})):
                cause, is_certain = known[sheet, first]
                for owner, position in formulas:
                    picks = _PICKS_FROM_A_RANGE.search(owner.cells[position].formula or "")
                    spread([(owner, position)], Doubt(cause, is_certain and not picks))
        if found == before:
            break
    return found
