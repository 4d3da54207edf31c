"""Reads a table from CSV or xlsx, as people save them."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from calcs import CellError
from calcs.core.kinds import is_blank
from calcs.methods import Method
from workbook.batch.headers import recognise
from workbook.files import FileProblemError, read_bytes
from workbook.xlsx.addresses import Position
from workbook.xlsx.cells import Value
from workbook.xlsx.package import Package
from workbook.xlsx.reader import Book, Sheet, read_book

MOST_ROWS = 200_000
MOST_COLUMNS = 500
MOST_BYTES = 100 * 10**6
_HEADER_WITHIN = 50
_DELIMITERS = ",;\t|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

NumberedRow = tuple[int, list[object]]


@dataclass
class RawTable:
    """Rows carry the number that the user's program shows. `delimiter` is empty unless this was text."""

    headers: list[object]
    rows: list[NumberedRow]
    delimiter: str = ""
    notices: list[str] = field(default_factory=list)


def _too_many_rows(path: Path) -> FileProblemError:
    return FileProblemError(f"{path} has more than the limit of {MOST_ROWS:,} rows; split it")


def _decodes(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeError:
        return None


def _guess_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:4000]
    if start.count(0) > len(start) // 5:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if _decodes(content, "utf-8") is not None:
        return "utf-8"
    # General detectors need more text than a few tags. Western text seldom decodes as Korean, and then oddly.
    foreign = re.findall(r"[^\x00-\x7f]", _decodes(content, "cp949") or "")
    common = [each for each in foreign if "가" <= each <= "힣" and min(each.encode("cp949")) >= 0xA1]
    return "cp949" if common and 2 * len(common) >= sum(each.isalpha() for each in foreign) else "cp1252"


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


def _header_score(method: Method, row: Sequence[object]) -> int:
    return sum(recognise(method, cell) is not None for cell in row[:MOST_COLUMNS])


def _header_first(
    path: Path, method: Method, rows: Iterable[tuple[int, Sequence[object]]]
) -> tuple[list[object], list[NumberedRow]]:
    filled = list(
        islice(
            ((number, list(row)) for number, row in rows if not all(map(is_blank, row))), MOST_ROWS + _HEADER_WITHIN + 1
        )
    )
    if not filled:
        raise FileProblemError(f"{path} is empty; --empty writes a table with the right headers")
    top = filled[:_HEADER_WITHIN]
    place = max(range(len(top)), key=lambda each: (_header_score(method, top[each][1]), -each))
    if len(filled) - place - 1 > MOST_ROWS:
        raise _too_many_rows(path)
    if len(filled[place][1]) > MOST_COLUMNS:
        raise FileProblemError(f"{path} has more than the limit of {MOST_COLUMNS} columns; remove some")
    return filled[place][1], filled[place + 1 :]


def _read_text(path: Path, content: bytes, method: Method, encoding: str | None) -> RawTable:
    text, notices = _text_of(path, content, encoding)

    def reader(source: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
        return csv.reader(io.StringIO(source, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)

    def fit(delimiter: str) -> tuple[int, int]:
        top = list(islice(reader(text[:100_000], delimiter, strict=False), _HEADER_WITHIN))
        return max((_header_score(method, row) for row in top), default=0), max(map(len, top), default=0)

    delimiter = max(_DELIMITERS, key=fit)
    try:
        try:
            headers, rows = _header_first(path, method, enumerate(reader(text, delimiter, strict=True), 1))
        except csv.Error as error:
            if "expected after" not in str(error):  # a space after a closing quote does no harm; an open quote does
                raise
            padded = re.sub(rf'" +(?={re.escape(delimiter)}|\r|\n|$)', '"', text)
            headers, rows = _header_first(path, method, enumerate(reader(padded, delimiter, strict=True), 1))
    except csv.Error as error:
        raise FileProblemError(f"{path} is not valid CSV ({error}); look for a stray quotation mark") from None
    return RawTable(headers, rows, delimiter, notices)


def _sheet_rows(book: Book, sheet: Sheet, computed: dict[tuple[Sheet, Position], Value]) -> Iterator[NumberedRow]:
    rows: dict[int, list[object]] = {}
    for (number, column), cell in sheet.cells.items():
        if column > MOST_COLUMNS:
            raise book.package.problem(f"has more than the limit of {MOST_COLUMNS} columns; remove some")
        row = rows.setdefault(number, [])
        row.extend([None] * (column - len(row)))
        value = computed.get((sheet, (number, column)), cell.value)
        if value is None:
            value = CellError("#VALUE!", "a formula in it has no stored value, and cannot be evaluated here")
        row[column - 1] = book.as_entered(value, is_date=cell.is_date)
    return iter(sorted(rows.items()))


def _read_workbook(path: Path, content: bytes, method: Method, sheet_name: str | None) -> RawTable:
    package = Package(content, str(path))
    for part in package.names:
        if "worksheets/" in part and package.read(part).count(b"</row>") > MOST_ROWS + _HEADER_WITHIN:
            raise _too_many_rows(path)
    book = read_book(package)
    sheets = [sheet for sheet in book.sheets if sheet_name is None or sheet is book.sheet(sheet_name)]
    if not sheets:
        raise package.problem(f"has no sheet {sheet_name!r}; it has {', '.join(each.name for each in book.sheets)}")

    def score(sheet: Sheet) -> int:
        return len(
            {found[0] for cell in islice(sheet.cells.values(), 2000) if (found := recognise(method, cell.value))}
        )

    sheet = max(sheets, key=score)
    others = [each.name for each in sheets if each is not sheet and score(each) >= 2]
    computed: dict[tuple[Sheet, Position], Value] = {}
    if any(
        cell.formula is not None and (cell.value is None or str(cell.value) == "#NAME?")
        for cell in sheet.cells.values()
    ):
        from workbook.engine import Recalculation

        computed = Recalculation(book).values
    headers, rows = _header_first(path, method, _sheet_rows(book, sheet, computed))
    headers += [None] * (max((len(row) for _, row in rows), default=0) - len(headers))
    notices = (
        [f"only the sheet {sheet.name!r} is sized; choose {' or '.join(map(repr, others))} with --sheet"]
        if others
        else []
    )
    return RawTable(headers, rows, notices=notices)


def read_table(path: Path, method: Method, *, encoding: str | None = None, sheet: str | None = None) -> RawTable:
    content = read_bytes(path, MOST_BYTES)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or path.suffix.lower() in (".xlsx", ".xlsm"):
        return _read_workbook(path, content, method, sheet)
    return _read_text(path, content, method, encoding)
