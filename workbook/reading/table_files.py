"""Reads a table from CSV or xlsx, as people save them."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from calcs.methods import Method
from workbook.files import FileProblemError, read_bytes
from workbook.reading.filled_part import FilledPart
from workbook.reading.worksheets import choose_sheet, formula_values, hidden_notices, hints_of, sheet_rows
from workbook.tables.finding import filled_rows
from workbook.tables.header_rows import HEADER_WITHIN, header_score
from workbook.tables.raw_table import Hints, RawTable
from workbook.tables.sideways import find_list, names_place, score_down
from workbook.xlsx.disguises import disguise_of
from workbook.xlsx.reader import read_book

MOST_ROWS = 200_000
MOST_COLUMNS = 500
MOST_BYTES = 100 * 10**6
_DELIMITERS = ",;\t|"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _too_many_rows(path: Path) -> FileProblemError:
    return FileProblemError(f"{path} has more than the limit of {MOST_ROWS:,} rows; split it")


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeError:
        return None


def _guess_encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:4000]
    if start.count(0) > len(start) // 5:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if _decoded(content, "utf-8") is not None:
        return "utf-8"
    # General detectors need more text than a few tags. Western text seldom decodes as Korean, and then oddly.
    foreign = re.findall(r"[^\x00-\x7f]", _decoded(content, "cp949") or "")
    common = [letter for letter in foreign if "가" <= letter <= "힣" and min(letter.encode("cp949")) >= 0xA1]
    return "cp949" if common and 2 * len(common) >= sum(letter.isalpha() for letter in foreign) else "cp1252"


def _text_of(path: Path, content: bytes, encoding: str | None) -> tuple[str, list[str]]:
    chosen = encoding or _guess_encoding(content)
    try:
        text = content.decode(chosen)
    except LookupError:
        raise FileProblemError(f"there is no encoding {chosen!r}; try utf-8, cp1252 or cp949") from None
    except UnicodeError:
        raise FileProblemError(f"{path} is not {chosen} text; save it as CSV UTF-8, or give --encoding") from None
    if "\x00" in text:
        raise FileProblemError(f"{path} is not a text table; give a .csv or .xlsx file")
    guessed = not encoding and chosen.startswith("cp")
    notices = [f"read as the Windows code page {chosen}; if text looks wrong, give --encoding"] if guessed else []
    return text.lstrip("\ufeff").rstrip("\x1a"), notices


def _too_many_columns(path: Path) -> FileProblemError:
    return FileProblemError(f"{path} has more than the limit of {MOST_COLUMNS} columns; remove some")


def _table_in(
    path: Path, method: Method, rows: Iterable[tuple[int, Sequence[object]]], hints: Hints | None = None
) -> RawTable:
    filled = list(islice(filled_rows(rows), MOST_ROWS + HEADER_WITHIN + 1))
    if not filled:
        raise FileProblemError(f"{path} is empty; --empty writes a table with the right headers")
    if len(filled) > MOST_ROWS + HEADER_WITHIN:
        raise _too_many_rows(path)
    if any(len(row) > MOST_COLUMNS for _, row in filled[:HEADER_WITHIN]) and (
        len(filled) > MOST_COLUMNS
        or names_place(method, [(number, row[:MOST_COLUMNS]) for number, row in filled]) is None
    ):
        raise _too_many_columns(path)
    table = find_list(method, filled, hints, is_text=hints is None)
    if len(table.rows) > MOST_ROWS:
        raise _too_many_rows(path)
    return table


def _read_text(path: Path, content: bytes, method: Method, encoding: str | None) -> RawTable:
    text, notices = _text_of(path, content, encoding)

    def reader(source: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
        return csv.reader(io.StringIO(source, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)

    def fit(delimiter: str) -> tuple[int, int]:
        top = list(islice(reader(text[:100_000], delimiter, strict=False), HEADER_WITHIN))
        across = max((header_score(method, row[:MOST_COLUMNS]) for row in top), default=0)
        return max(across, score_down(method, top)[0]), max(map(len, top), default=0)

    delimiter = max(_DELIMITERS, key=fit)
    try:
        try:
            table = _table_in(path, method, enumerate(reader(text, delimiter, strict=True), 1))
        except csv.Error as error:
            if "expected after" not in str(error):  # a space after a closing quote does no harm; an open quote does
                raise
            padded = re.sub(rf'" +(?={re.escape(delimiter)}|\r|\n|$)', '"', text)
            table = _table_in(path, method, enumerate(reader(padded, delimiter, strict=True), 1))
    except csv.Error as error:
        raise FileProblemError(f"{path} is not valid CSV ({error}); look for a stray quotation mark") from None
    table.delimiter, table.notices = delimiter, notices + table.notices
    return table


def _read_workbook(path: Path, content: bytes, method: Method, sheet_name: str | None) -> RawTable:
    book = read_book(FilledPart(content, str(path)))
    sheet, notices = choose_sheet(book, method, sheet_name)
    is_wide = any(column > MOST_COLUMNS for _, column in sheet.cells)
    if is_wide and len({row for row, _ in sheet.cells}) > MOST_COLUMNS:  # too wide whichever way it lies
        raise _too_many_columns(path)
    values, on_trust = formula_values(book, sheet)
    table = _table_in(path, method, sheet_rows(book, sheet, values), hints_of(book, sheet))
    width = max([len(row) for _, row in table.rows] + [len(row.cells) for row in table.passed_over], default=0)
    if width > MOST_COLUMNS:
        raise _too_many_columns(path)
    table.headers += [None] * (width - len(table.headers))
    table.sheet, table.notices = sheet.name, notices + on_trust + table.notices + hidden_notices(sheet, method, table)
    return table


def read_table(path: Path | str, method: Method, *, encoding: str | None = None, sheet: str | None = None) -> RawTable:
    """Return the method's table from a CSV or xlsx file. Raise FileProblemError if it cannot be read."""
    path = Path(path)
    content = read_bytes(path, MOST_BYTES)
    is_no_table = content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or disguise_of(content)
    if is_no_table or path.suffix.lower() in (".xlsx", ".xlsm"):
        return _read_workbook(path, content, method, sheet)
    return _read_text(path, content, method, encoding)
