"""Writes a sized table as CSV or xlsx."""

import codecs
import datetime
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from calcs.core.number_text import readings
from calcs.makers import own_tables
from calcs.methods import OwnFigures
from workbook.tables.headers import header_of
from workbook.tables.raw_table import ERROR_CODES, LikeAnError
from workbook.units import Shown
from workbook.xlsx.addresses import column_letters

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell import Cell

_NEEDS_QUOTES = re.compile('[",\r\n]')
_MOST_REMEMBERED = 20_000
_EQUAL_TO_OTHERS = frozenset({0.0, 1.0, *ERROR_CODES})  # to FALSE, TRUE and a LikeAnError, whose fields differ

PartTotals = Mapping[tuple[str, str, str], Sequence[float]]
"""By (item, designation, article): the quantity, and how much of it is for machines at CHECK."""


def _csv_field(value: object) -> str:
    if isinstance(value, Shown):
        value = value.number
    if type(value) is float:
        return repr(value).removesuffix(".0")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    text = "" if value is None else str(value)
    if type(value) is LikeAnError:
        text = f"'{text}"
    elif (
        type(value) is str and text.lstrip()[:1] in ("=", "+", "-", "@") and text.strip() != "-" and not readings(text)
    ):
        text = f"'{text}"  # a spreadsheet would run it as a formula
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


class _Fields(dict[object, str]):
    """A cache of CSV fields. Most cells repeat, and a plain look-up is several times as quick as `lru_cache`."""

    def __missing__(self, value: object) -> str:
        if type(value) is str and value.replace(".", "", 1).isalnum():
            return value  # a plain tag or figure is its own field, and would crowd out what is worth keeping
        field = _csv_field(value)
        if value not in _EQUAL_TO_OTHERS:
            if len(self) > _MOST_REMEMBERED:
                self.clear()
            self[value] = field
        return field


def csv_bytes(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """Return a CSV file in UTF-8, with the mark that Excel looks for, commas, and decimal points."""
    buffer, field = io.BytesIO(), _Fields().__getitem__
    buffer.write(codecs.BOM_UTF8)  # the codec utf-8-sig would call Python for every line
    text = io.TextIOWrapper(buffer, encoding="utf-8", errors="replace", newline="")
    text.writelines(",".join(map(field, row)) + "\r\n" for row in chain([headers], rows))
    text.flush()
    return buffer.getvalue()


def _add_sheet(
    book: "Workbook", name: str, headers: Sequence[str], rows: Iterable[Sequence[object]], widths: Mapping[str, int]
) -> None:
    from openpyxl.cell import WriteOnlyCell  # all these load openpyxl, which is slow, and which a CSV does without
    from openpyxl.styles import Font

    from workbook.sheets.render.drawing import colour_verdicts
    from workbook.sheets.render.styles import NAVY, fill, put_value

    sheet = book.create_sheet(name)
    sheet.freeze_panes = "A2"
    for number, header in enumerate(headers, 1):
        sheet.column_dimensions[column_letters(number)].width = widths.get(header, min(40, max(len(header) + 5, 18)))

    def cell(value: object) -> "Cell":
        made = WriteOnlyCell(sheet)
        put_value(made, value.number if isinstance(value, Shown) else value)
        if isinstance(value, Shown):
            made.number_format = value.number_format
        return made

    top = [cell(header) for header in headers]
    for heading in top:
        heading.font, heading.fill = Font(name="Calibri", bold=True, color="FFFFFF"), fill(NAVY)
    sheet.append(top)
    count = 1
    for row in rows:
        sheet.append([value if value is None or type(value) is float else cell(value) for value in row])
        count += 1
    sheet.auto_filter.ref = f"A1:{column_letters(len(headers))}{count}"
    if "verdict" in headers and count > 1:
        letters = column_letters(headers.index("verdict") + 1)
        colour_verdicts(sheet, f"{letters}2:{letters}{count}")


def xlsx_bytes(
    name: str,
    headers: Sequence[str],
    rows: Iterable[Sequence[object]],
    parts: PartTotals | None = None,
    source: Sequence[Sequence[object]] = (),
    own_figures: Mapping[str, OwnFigures] | None = None,
) -> bytes:
    """Return the table as an .xlsx file. `parts` is read after the rows, so it may fill up as they are made."""
    from openpyxl import Workbook  # both load openpyxl, which is slow, and which a CSV does without

    from workbook.sheets.render.writer import saved

    book = Workbook(write_only=True)
    widths = {"verdict": 10, "governing_check": 30, "verdict_reason": 50, "error": 50, "not_checked": 40}
    _add_sheet(book, name, headers, rows, widths)
    if parts is not None:
        totals = ([*key, *amounts] for key, amounts in sorted(parts.items(), key=lambda item: item[0][1]))
        columns = ["item", "designation", "article", "quantity", "of which at CHECK"]
        _add_sheet(book, "Parts", columns, totals, {"item": 34, "designation": 48})
    if source:
        _add_sheet(book, "Source", ["what was read"], source, {"what was read": 70})
    for table_name, figures in (own_figures or {}).items():
        kinds = own_tables()[table_name].columns
        columns = [*(header_of(*column) for column in kinds.items()), "source"]
        own_rows = ([*map(row.get, kinds), figures.source] for row in figures.rows)
        _add_sheet(book, table_name, columns, own_rows, {"source": 70})
    return saved(book).with_parts({})
