"""Chooses a workbook's sheet, and gives its values with what the file knows about them."""

import dataclasses
import math
import re
from collections.abc import Iterator
from itertools import islice

from calcs import CellError
from workbook.reading.appearance import (
    as_seen,
    cells_in_words,
    doubtful_cells,
    doubtful_formulas,
    unseen_notices,
    what_if_cells,
)
from workbook.reading.conditional_formats import settle_conditional_formats
from workbook.tables.columns import Form
from workbook.tables.headers import recognise
from workbook.tables.raw_table import Hints, NumberedRow, RawTable, rows_in_words
from workbook.xlsx.addresses import Position, column_letters
from workbook.xlsx.cells import WHAT_IF, Value
from workbook.xlsx.reader import Book, Sheet

_MOST_CAUSES = 10
_FEWEST_INPUTS = 2  # inputs that a sheet must name to count as a table
_SUMMING = re.compile(r"\b(?:SUM|SUMIFS?|SUMPRODUCT|SUBTOTAL|AGGREGATE|AVERAGE|MAX|MIN|COUNTA?)\(", re.IGNORECASE)
_REFERENCE = re.compile(r"(?<![\w!:.])([A-Z]{1,3})(\d+)(?::([A-Z]{1,3})(\d+))?(?![\w(!])")


def choose_sheet(book: Book, form: Form, name: str | None) -> tuple[Sheet, list[str]]:
    """Return the sheet to size, and notices of others with a table. A hidden sheet is read only by its name."""
    if name is not None or not book.sheets:
        if sheet := book.sheet(name or ""):
            return sheet, []
        raise book.package.problem(f"has no sheet {name!r}; it has {', '.join(other.name for other in book.sheets)}")
    scores = {
        sheet: len({found[0] for cell in islice(sheet.cells.values(), 2000) if (found := recognise(form, cell.value))})
        for sheet in book.sheets
    }
    best = max(scores, key=lambda sheet: (not sheet.hidden, scores[sheet]))
    others = [sheet for sheet in scores if sheet is not best and scores[sheet] >= _FEWEST_INPUTS]
    if best.hidden or (others and scores[best] < _FEWEST_INPUTS):
        hidden = max(scores, key=scores.__getitem__)
        raise book.package.problem(f"has its table only on the hidden sheet {hidden.name!r}; --sheet reads it")
    choices = " or ".join(f"{sheet.name!r}{' (hidden)' * sheet.hidden}" for sheet in others)
    return best, [f"only the sheet {best.name!r} is sized; choose {choices} with --sheet"] if others else []


def _agrees(stored: Value, current: Value) -> bool:
    if isinstance(current, CellError):
        return stored not in (None, 0, "")  # what a writer leaves in place of a value
    if type(stored) is float and type(current) is float:
        return math.isclose(stored, current)
    return stored == current


def formula_values(book: Book, sheet: Sheet) -> tuple[dict[Position, Value], list[str]]:
    """Return the values to read in place of stored ones, and notices of cells that may not be what they seem.

    A formula that builds on a struck-out cell, or on a figure with a raised digit, gets an error that says so.
    """
    settle_conditional_formats(book, sheet)
    if all(cell.formula is None for cell in sheet.cells.values()):
        return {}, unseen_notices(sheet)
    from workbook.engine import Recalculator  # slow to load, and most lists have no formula

    values, notices = _current_values(book, sheet)
    if what_if := [position for position, cell in sheet.cells.items() if cell.formula == WHAT_IF]:
        notices.append(f"the stored value of {cells_in_words(what_if)} is of a what-if table, and may be stale")
    uncertain: dict[str, list[Position]] = {}
    for (owner, position), doubt in doubtful_formulas(
        Recalculator(book), what_if_cells(book) | doubtful_cells(book)
    ).items():
        if owner is not sheet or position not in sheet.cells:
            continue
        # A total keeps its figure, by which it is told from a machine.
        lines = column_letters(position[1]), str(position[0])
        if doubt.is_certain and not any(_sums_its_line(sheet.cells[position].formula or "", line) for line in lines):
            values[position] = CellError("#VALUE!", f"its formula builds on {doubt.cause}")
        else:
            uncertain.setdefault(doubt.cause, []).append(position)
    for cause, positions in islice(uncertain.items(), _MOST_CAUSES):
        notices.append(f"check {cells_in_words(sorted(positions))}: its formula reads {cause}")
    if others := [position for positions in list(uncertain.values())[_MOST_CAUSES:] for position in positions]:
        notices.append(f"check {cells_in_words(sorted(others))} too, for like causes")
    return values, notices + unseen_notices(sheet)


def _current_values(book: Book, sheet: Sheet) -> tuple[dict[Position, Value], list[str]]:
    """Return the values to read in place of stored ones, and a notice of stored ones that are taken on trust.

    Some programs mark every file as out of date. Where no formula belies its stored value, that mark alone does not
    cost a formula that cannot be evaluated its value.
    """
    from workbook.engine import current_values  # slow to load, and most lists have no formula

    current = current_values(book)
    values = {position: value for (owner, position), value in current.items() if owner is sheet}
    unknown = {
        position: value.reason
        for position, value in values.items()
        if isinstance(value, CellError) and value.code == "#N/A" and isinstance(sheet.value(position), float | str)
    }
    if book.saved_uncalculated:
        advice = "with automatic calculation: it is manual, so the stored value may be stale"
        values |= {position: CellError("#N/A", f"{reason} {advice}") for position, reason in unknown.items()}
        return values, ["the file was saved with manual calculation, so its formulas are worked out afresh"]
    if not unknown or not book.stored_values_out_of_date:
        return values, []
    due_anyway = current_values(dataclasses.replace(book, stored_values_out_of_date=False))
    if not all(_agrees(owner.value(at), current[owner, at]) for owner, at in current.keys() - due_anyway.keys()):
        return values, []
    trusted = [at for at, reason in unknown.items() if (sheet, at) not in due_anyway and "its formula" in reason]
    for position in trusted:
        del values[position]
    cells = cells_in_words(trusted)
    notice = f"the stored value of {cells} is taken on trust: the file asks to be recalculated, and that needs Excel"
    return values, [notice] if trusted else []


def sheet_rows(book: Book, sheet: Sheet, current: dict[Position, Value]) -> Iterator[NumberedRow]:
    """Return the sheet's numbered rows as a person reads them, with `current` in place of the stored values."""
    rows: dict[int, list[object]] = {}
    for (number, column), cell in sheet.cells.items():
        row = rows.setdefault(number, [])
        row.extend([None] * (column - len(row)))
        value = current.get((number, column), cell.value)
        if value is None:
            value = CellError("#VALUE!", "a formula in it has no stored value, and cannot be evaluated here")
        row[column - 1] = as_seen(book, cell, value)
    return iter(sorted(rows.items()))


def _sums_its_line(formula: str, line: str) -> bool:
    """Return whether a formula sums up cells of one column, given by its letters, or of one row, by its number."""
    formula = formula.replace("$", "")
    if re.fullmatch(r"SUBTOTAL\(\d+,\w*\[[^\[\]@]+\]\)", formula, re.IGNORECASE):
        return line.isalpha()
    references = _REFERENCE.findall(formula)
    if {part for parts in references for part in parts[line.isdigit() :: 2] if part} != {line}:
        return False
    only_adds = len(references) > 1 and not _REFERENCE.sub("", formula).strip("+ ")
    return only_adds or bool(_SUMMING.search(formula))


def hints_of(book: Book, sheet: Sheet) -> Hints:
    """Return the sheet's merged cells, its tables' totals rows, and the formulas that sum their own column or row."""
    summing: dict[int, set[int]] = {}
    summing_rows: dict[int, set[int]] = {}
    for (number, column), cell in sheet.cells.items():
        if cell.formula and _sums_its_line(cell.formula, column_letters(column)):
            summing.setdefault(number, set()).add(column - 1)
        elif cell.formula and _sums_its_line(cell.formula, str(number)):
            summing_rows.setdefault(column, set()).add(number)
    totals = {number for table in book.tables.values() if table.sheet == sheet.name for number in table.totals_rows}
    return Hints(sheet.merged, totals, summing, summing_rows)


def hidden_notices(sheet: Sheet, form: Form, table: RawTable) -> list[str]:
    """Name the hidden rows and columns. They are read, since hiding a row takes no machine out of the plant."""
    hidden_machines = sheet.hidden_columns if table.sideways else sheet.hidden_rows
    rows = [number for number, _ in table.rows if number in hidden_machines]
    notices = [table.worded(f"hidden or filtered out, and read all the same: {rows_in_words(rows)}")] if rows else []
    for place, header in enumerate(table.headers):
        row, column = table.position(1, place)
        is_hidden = row in sheet.hidden_rows if table.sideways else column in sheet.hidden_columns
        if is_hidden and (found := recognise(form, header)):
            line = f"row {row}" if table.sideways else f"column {column_letters(column)}"
            notices.append(f"the hidden {line} ({found[0]}) is read all the same")
    return notices
