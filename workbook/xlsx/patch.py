"""Puts computed values into a workbook's sheet XML, and leaves the rest of the file alone."""

import re
from collections import defaultdict
from collections.abc import Mapping

from calcs import CellError
from workbook.xlsx.addresses import Position, a1, position_of
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Book, Sheet
from workbook.xlsx.text import as_xml, escaped

_TAG_REST = rb"""((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*"""
_ROW = re.compile(rb"<((?:\w+:)?)row" + _TAG_REST + rb"(?:/>|>(.*?)</\1row\s*>)", re.DOTALL)
_CELL = re.compile(rb"<((?:\w+:)?)c" + _TAG_REST + rb"(?:/>|>(.*?)</\1c\s*>)", re.DOTALL)
_FORMULA = re.compile(rb"<((?:\w+:)?)f" + _TAG_REST + rb"(?:/>|>.*?</\1f\s*>)", re.DOTALL)
_ADDRESS = re.compile(rb"""\sr\s*=\s*["'](\w+)""")
_OF_THE_OLD_VALUE = re.compile(rb"""\s+(?:t|vm)\s*=\s*["'][^"']*["']""")
_SPANS = re.compile(rb"""\s+spans\s*=\s*["'][^"']*["']""")
_END_OF_ROWS = re.compile(rb"</(?:\w+:)?sheetData\s*>")
_CALCULATION_SETTINGS = re.compile(rb"<((?:\w+:)?)calcPr" + _TAG_REST)
_FULL_CALCULATION = re.compile(rb"""\s+fullCalcOnLoad\s*=\s*["']([^"']*)["']""")
_BEFORE_THE_SETTINGS = re.compile(  # the schema fixes the order of a workbook's elements
    rb"</(\w+:)?(?:sheets|functionGroups|externalReferences|definedNames)\s*>"
    rb"|<(?:\w+:)?(?:functionGroups|definedNames)\b[^<>]*/>"
)


def stored_value_xml(value: Value, prefix: str = "") -> tuple[str, str]:
    """Return the attribute that gives the type of a formula's value, and the element that holds the value."""
    if isinstance(value, str) or value is None:
        kind, text = ' t="str"', as_xml(escaped(value)) if value else ""
    elif isinstance(value, bool):
        kind, text = ' t="b"', str(int(value))
    elif isinstance(value, CellError):
        kind, text = ' t="e"', value.code
    else:
        kind, text = "", repr(float(value)).removesuffix(".0")
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return kind, f"<{prefix}v{space}>{text}</{prefix}v>"


def _cell_xml(prefix: bytes, attributes: bytes, formula: bytes, value: Value) -> bytes:
    kind, element = stored_value_xml(value, prefix.decode())
    stored = element.encode("ascii", "xmlcharrefreplace")
    return b"<%sc%s%s>%s%s</%sc>" % (prefix, attributes, kind.encode(), formula, stored, prefix)


def _with_value(cell: re.Match[bytes], value: Value) -> bytes:
    formula = _FORMULA.search(cell[3] or b"")
    return _cell_xml(cell[1], _OF_THE_OLD_VALUE.sub(b"", cell[2]), formula[0] if formula else b"", value)


def _row_xml(prefix: bytes, attributes: bytes, content: bytes, row: int, values: dict[int, Value]) -> bytes:
    cells: dict[int, bytes] = {}
    column = end = 0
    for cell in _CELL.finditer(content):
        address = _ADDRESS.search(cell[2])
        column = position_of(address[1].decode())[1] if address else column + 1
        cells[column], end = content[end : cell.end()], cell.end()
        if column in values:
            cells[column] = _with_value(cell, values[column])
    for column in values.keys() - cells.keys():  # the rest of an array that was saved without values
        cells[column] = _cell_xml(prefix, b' r="%s"' % a1((row, column)).encode(), b"", values[column])
        attributes = _SPANS.sub(b"", attributes)
    body = b"".join(cells[column] for column in sorted(cells)) + content[end:]
    return b"<%srow%s>%s</%srow>" % (prefix, attributes, body, prefix)


def _known_cells(xml: bytes, sheet: Sheet, row: int, values: dict[int, Value]) -> list[tuple[re.Match[bytes], Value]]:
    """The cells of these values in file order, found without reading the row. Empty unless the reader kept each."""
    found = []
    for column, value in values.items():
        stored = sheet.cells.get((row, column))
        cell = _CELL.match(xml, stored.offset) if stored else None
        if cell is None:
            return []
        found.append((cell, value))
    return sorted(found, key=lambda pair: pair[0].start())


def _patched(book: Book, sheet: Sheet, values: Mapping[Position, Value]) -> bytes:
    xml = book.package.read(sheet.part)
    by_row: dict[int, dict[int, Value]] = defaultdict(dict)
    for (row, column), value in values.items():
        by_row[row][column] = value
    end_of_rows = _END_OF_ROWS.search(xml)
    if end_of_rows is None or list(sheet.row_offsets) != sorted(sheet.row_offsets):
        raise book.package.problem(f"stores sheet {sheet.name!r} in an unusual way; save it again in Excel")
    pieces: list[bytes] = []
    done = 0
    existing = iter(sheet.row_offsets.items())
    next_row, offset = next(existing)
    prefix = end_of_rows[0][2:].partition(b"sheetData")[0]
    for row in sorted(by_row):
        while next_row < row:
            next_row, offset = next(existing, (2**31, end_of_rows.start()))
        if known := _known_cells(xml, sheet, row, by_row[row]):
            for cell, value in known:
                pieces += xml[done : cell.start()], _with_value(cell, value)
                done = cell.end()
            continue
        pieces.append(xml[done:offset])
        found = _ROW.match(xml, offset) if next_row == row else None
        attributes, content = (found[2], found[3] or b"") if found else (b' r="%d"' % row, b"")
        pieces.append(_row_xml(prefix, attributes, content, row, by_row[row]))
        done = found.end() if found else offset
    return b"".join([*pieces, xml[done:]])


def _asking_for_recalculation(book: Book) -> dict[str, bytes]:
    """The workbook's own part, with the mark that makes Excel recalculate all on opening."""
    part = book.package.main_part()
    xml = book.package.read(part)
    if settings := _CALCULATION_SETTINGS.search(xml):
        if _FULL_CALCULATION.findall(settings[2]) in ([b"1"], [b"true"]):
            return {}
        attributes = _FULL_CALCULATION.sub(b"", settings[2]) + b' fullCalcOnLoad="1"'
        return {part: xml[: settings.start(2)] + attributes + xml[settings.end(2) :]}
    before = list(_BEFORE_THE_SETTINGS.finditer(xml))
    if not before:
        raise book.package.problem("stores its list of sheets in an unusual way; save it again in Excel")
    end, prefix = before[-1].end(), before[0][1] or b""
    return {part: xml[:end] + b'<%scalcPr fullCalcOnLoad="1"/>' % prefix + xml[end:]}


def parts_with_values(book: Book, values: Mapping[Sheet, Mapping[Position, Value]]) -> dict[str, bytes]:
    return {sheet.part: _patched(book, sheet, sheet_values) for sheet, sheet_values in values.items() if sheet_values}


def with_stored_values(
    book: Book, values: Mapping[Sheet, Mapping[Position, Value]], *, recalculate_on_opening: bool = False
) -> bytes:
    parts = parts_with_values(book, values)
    return book.package.with_parts(parts | (_asking_for_recalculation(book) if recalculate_on_opening else {}))
