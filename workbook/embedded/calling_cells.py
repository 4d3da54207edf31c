"""Stores a calling cell as Excel does, as a formula that may spill. Left plain, it would be shown with an @.

A plain formula takes one value from a range or an array, where one that spills takes all. So a cell is changed only if
it holds neither. Shared formulas, tables and merged cells cannot hold the other form.
"""

import re
from collections.abc import Collection

from workbook.embedded.formula_text import functions_called, has_only_single_values
from workbook.embedded.stored_formulas import ATTRIBUTES, attributes_of
from workbook.xlsx.addresses import Area, Position, a1, split_sheet
from workbook.xlsx.dynamic_array import dynamic_mark
from workbook.xlsx.package import Package
from workbook.xlsx.reader import Book, Sheet

_CELL_AND_FORMULA = re.compile(rb"<(?:\w+:)?c(%s)>\s*<(?:\w+:)?f(%s)>" % (ATTRIBUTES, ATTRIBUTES))


def _cells_to_mark(book: Book, sheet: Sheet, functions: Collection[str]) -> list[Position]:
    def name_is_single(name: str) -> bool:
        area = Area.parse(split_sheet(sheet.names.get(name.lower(), book.names.get(name.lower(), "")))[1])
        return area is not None and area.size == 1

    tables = [table for table in book.tables.values() if table.sheet == sheet.name]
    barred = [
        Area(table.body.first, (table.body.last[0] + len(table.totals_rows), table.body.last[1])) for table in tables
    ]
    merged = {area.first for area in sheet.merged}
    return [
        position
        for position, cell in sheet.cells.items()
        if cell.formula
        and position not in merged
        and functions_called(cell.formula)
        and has_only_single_values(cell.formula, functions, name_is_single)
        and not any(area.holds(position) for area in barred)
    ]


def with_calls_marked(book: Book, functions: Collection[str]) -> Package:
    """Return the package with its single-valued calls of the embedded `functions` marked as formulas that spill."""
    package = book.package
    mark, needed = dynamic_mark(package)
    if mark is None:
        return package
    parts = {}
    for sheet in book.sheets:
        xml = package.read(sheet.part)
        pieces: list[bytes] = []
        done = 0
        for position in sorted(_cells_to_mark(book, sheet, functions), key=lambda at: sheet.cells[at].offset):
            found = _CELL_AND_FORMULA.match(xml, sheet.cells[position].offset)
            if found and "cm" not in attributes_of(found[1]) and not attributes_of(found[2]).keys() & {"t", "ref"}:
                pieces += xml[done : found.end(1)], b' cm="%d"' % mark, xml[found.end(1) : found.end(2)]
                pieces.append(b' t="array" ref="%s"' % a1(position).encode())
                done = found.end(2)
        if pieces:
            parts[sheet.part] = b"".join([*pieces, xml[done:]])
    return Package(package.with_parts(parts | needed), package.label) if parts else package
