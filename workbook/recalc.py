"""Recalculates a workbook's stored values, and keeps every other part of the file."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from calcs import CellError
from calcs.core.garbage import with_collection_paused
from workbook.compare import is_unchanged
from workbook.engine import Recalculator
from workbook.evaluation.recalculation import SuppliedFormula, address_text
from workbook.sheets.record import Record
from workbook.xlsx.addresses import Position
from workbook.xlsx.cells import Value
from workbook.xlsx.patch import with_stored_values
from workbook.xlsx.reader import Book, Sheet, open_book


@dataclass(frozen=True)
class Recalculated:
    """`left` says, by address, why a formula keeps its stored value. `errors` are calls of ours that are refused.

    `on_trust` names, for each result that rests on such a stored value, the first cell that holds one.
    """

    content: bytes
    formulas: int
    changed: int
    left: dict[str, str]
    errors: dict[str, CellError]
    on_trust: dict[str, str] = field(default_factory=dict)


def _supplied(book: Book, sheet: Sheet) -> dict[Position, SuppliedFormula]:
    record = Record.among(cell.value for cell in sheet.cells.values())
    if record is None:
        return {}
    from workbook.inspection.intact_sheets import supplied_cells  # slow to load, and only our sheets need it

    return supplied_cells(book, sheet, record)


def recalculation_of(book: Book, *, only_due: bool = False) -> Recalculator:
    """The cells of an intact generated sheet come from its method, and all others from the engine."""
    return Recalculator(book, partial(_supplied, book), only_due=only_due)


@with_collection_paused
def recalc(path: str | Path) -> Recalculated:
    """Return a copy of the file with its stored values brought up to date. The file itself is never changed."""
    book = open_book(path)
    run = recalculation_of(book, only_due=True)
    standings = {address: run.standing(address) for address in run.formulas()}
    changes: dict[Sheet, dict[Position, Value]] = defaultdict(dict)
    for (sheet, position), value in run.values.items():
        if not is_unchanged(sheet.value(position), value):
            changes[sheet][position] = value
    left, errors, on_trust = {}, {}, {}
    for address, standing in standings.items():
        sheet, translation = address[0], run.translation(address)
        if address in run.obstacles or (changes and translation.reads_anywhere):
            left[address_text(address)] = run.obstacles.get(address, translation.obstacle)
        elif address in run.values:
            if standing.trusted:
                on_trust[address_text(address)] = address_text(next(iter(standing.trusted)))
            for position in run.filled_by(address) if translation.ours else ():
                if isinstance(value := run.values[sheet, position], CellError):
                    errors[address_text((sheet, position))] = value
    content = with_stored_values(book, changes, recalculate_on_opening=bool(left))
    formulas = sum(address in run.values for address in standings)
    return Recalculated(content, formulas, sum(map(len, changes.values())), left, errors, on_trust)
