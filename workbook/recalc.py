"""Recalculates a workbook's stored values, and keeps every other part of the file."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from calcs import CellError
from workbook.engine import Recalculation
from workbook.xlsx.addresses import Position, a1, sheet_prefix
from workbook.xlsx.cells import Value
from workbook.xlsx.patch import with_stored_values
from workbook.xlsx.reader import Sheet, open_book


@dataclass(frozen=True)
class Recalculated:
    """`left` says, by address, why a formula keeps its stored value. `errors` are calls of ours that are refused."""

    content: bytes
    formulas: int
    changed: int
    left: dict[str, str]
    errors: dict[str, CellError]


def _unchanged(stored: Value, computed: Value) -> bool:
    if isinstance(stored, float) and type(computed) is float:
        return abs(stored - computed) <= 1e-14 * abs(stored)  # the last digit is the other program's to keep
    return type(stored) is type(computed) and str(stored) == str(computed)


def recalc(path: Path) -> Recalculated:
    book = open_book(path)
    run = Recalculation(book)
    changes: dict[Sheet, dict[Position, Value]] = defaultdict(dict)
    for (sheet, position), value in run.values.items():
        if not _unchanged(sheet.value(position), value):
            changes[sheet][position] = value
    left, errors = {}, {}
    for (sheet, position), translation in run.translations.items():
        value = run.values.get((sheet, position))
        if value is None:
            obstacle = run.obstacles.get((sheet, position), "builds on a cell that cannot be evaluated")
            left[sheet_prefix(sheet.name) + a1(position)] = obstacle
        elif translation.ours and isinstance(value, CellError):
            errors[sheet_prefix(sheet.name) + a1(position)] = CellError(
                value.code, run.reason((sheet, position), value)
            )
    changed = sum(map(len, changes.values()))
    return Recalculated(with_stored_values(book, changes), len(run.translations) - len(left), changed, left, errors)
