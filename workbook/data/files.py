"""Reads a data file: a workbook with a sheet for each table."""

import difflib
import os
import re
import warnings
from itertools import islice
from pathlib import Path

from calcs.methods.own_tables import Data
from workbook.files import FileProblemError
from workbook.own_figures.columns import TableForm, forms
from workbook.own_figures.own_data import DataProblemError, OwnData
from workbook.own_figures.table_reader import TableReading
from workbook.reading.table_files import MOST_COLUMNS
from workbook.reading.worksheets import formula_values, hidden_notices, hints_of, sheet_rows
from workbook.tables.finding import filled_rows
from workbook.tables.header_rows import HEADER_WITHIN
from workbook.tables.raw_table import rows_in_words
from workbook.tables.struck_rows import STRUCK_OUT
from workbook.xlsx.addresses import a1
from workbook.xlsx.reader import Book, Sheet, open_book

_NEAR = 0.75
_SHORTEST_PART = 4


def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def _nearest_table(sheet: Sheet) -> str | None:
    key, names = _key(sheet.name), {_key(name): name for name in forms()}
    within = [known for known in names if known in key or (len(key) >= _SHORTEST_PART and key in known)]
    near = within if len(within) == 1 else difflib.get_close_matches(key, names, n=1, cutoff=_NEAR)
    return names[near[0]] if near else None


def _table_by_columns(book: Book, sheet: Sheet) -> str | None:
    top = [row[:MOST_COLUMNS] for _, row in islice(sheet_rows(book, sheet, {}), HEADER_WITHIN)]
    return next((name for name, form in forms().items() if any(map(form.is_headed_by, top))), None)


def _sheets_by_table(book: Book, faults: list[str], notices: list[str]) -> dict[str, Sheet]:
    names = {_key(name): name for name in forms()}
    found: dict[str, Sheet] = {}
    for sheet in book.sheets:
        if (name := names.get(_key(sheet.name))) and found.setdefault(name, sheet) is not sheet:
            faults.append(f"the sheets {found[name].name!r} and {sheet.name!r} are both {name}; remove one")
    for sheet in book.sheets:
        if _key(sheet.name) in names or not sheet.cells:
            continue
        by_name, by_columns = _nearest_table(sheet), _table_by_columns(book, sheet)
        if by_name and by_name not in found and by_columns:
            faults.append(f"the sheet {sheet.name!r} is not read; name it {by_columns}, or remove it")
        elif (name := by_columns or by_name) and (by_name or name not in found):
            notices.append(f"the sheet {sheet.name!r} is not read; is it meant to be {name}?")
    if not found and not faults:
        has = ", ".join(repr(sheet.name) for sheet in book.sheets)
        faults += [f"no sheet is named {', '.join(forms())}; it has {has}", *notices]
    return found


def _read_sheet(book: Book, sheet: Sheet, form: TableForm, data: OwnData) -> list[str]:
    """Add the sheet's figures and warnings to `data`, and return its faults."""
    if any(column > MOST_COLUMNS for _, column in sheet.cells):
        return [f"{sheet.name}: it has more than the limit of {MOST_COLUMNS} columns; remove some"]
    values, on_trust = formula_values(book, sheet)
    rows = list(filled_rows(sheet_rows(book, sheet, values)))
    if not rows:
        return []
    try:
        read = TableReading(form, rows, lambda position: f"{sheet.name}!{a1(position)}", hints_of(book, sheet))
    except FileProblemError as problem:
        return [f"{sheet.name}: {problem}"]
    notices = [f"figures above the header are not read: {rows_in_words(read.figures_above)}"] * bool(read.figures_above)
    if read.figures.rows:
        data[form.own.name] = read.figures
        notices += ["the sheet is hidden, and read all the same"] * sheet.hidden
        notices += [*on_trust, *read.warnings, *hidden_notices(sheet, form, read.table)]
    elif struck_out := [row.number for row in read.table.passed_over if row.reason == STRUCK_OUT]:
        notices.append(f"the table counts as absent, since all of it is struck out: {rows_in_words(struck_out)}")
    data.warnings += [f"{sheet.name}: {notice}" for notice in notices]
    return read.faults


def read_data(path: Path | str) -> OwnData:
    """Return the tables of a data file. Raise FileProblemError, naming every faulty cell, if it has any."""
    book, data = open_book(Path(path)), OwnData()
    faults: list[str] = []
    for name, sheet in _sheets_by_table(book, faults, data.warnings).items():
        faults += _read_sheet(book, sheet, forms()[name], data)
    if faults:
        raise DataProblemError(faults, f"{path} is refused:")
    return data


def as_data(given: Data | Path | str | None) -> Data:
    """Return the tables as given, or read from a path. A file's warnings are raised as Python warnings."""
    if not isinstance(given, str | os.PathLike):
        return {} if given is None else given
    data = read_data(given)
    for warning in data.warnings:
        warnings.warn(warning, stacklevel=3)
    return data
