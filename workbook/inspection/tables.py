"""Audits the catalog tables that a portable workbook's formulas read."""

import re
from collections.abc import Sequence

from catalogs import Table
from workbook.compare import same_value
from workbook.formats.blueprint import Blueprint
from workbook.inspection.findings import Audit, Finding, figure_text
from workbook.inspection.structure import named_area
from workbook.xlsx.addresses import a1
from workbook.xlsx.reader import Book, Sheet

# Such as [1]fxr!$A$1 or 'C:\Jobs\[old.xlsx]fxr sizes'!$A$1. No sheet's own name can have a bracket.
_IN_ANOTHER_FILE = re.compile(r"[^!]*\[[^\]]+\][^!]*!")


def _meaning(book: Book, user: Sheet, name: str) -> str | None:
    return user.names.get(name, book.names.get(name))  # a name of the sheet's own goes first


def _report_links(book: Book, user: Sheet, blueprint: Blueprint, audit: Audit) -> list[str]:
    """Report, as one finding, the catalog columns that a sheet reads from another file, and return their names."""
    meanings = {name: _meaning(book, user, name) or "" for name in blueprint.catalog_columns}
    linked = [name for name, meaning in meanings.items() if _IN_ANOTHER_FILE.match(meaning)]
    if linked:
        message = (
            "this sheet reads catalog tables from another file, as it does once it is copied out of its workbook; "
            "regenerate it, or copy it again together with the sheets of tables"
        )
        expected, found = "a range in this workbook", meanings[linked[0]]
        audit.findings.append(Finding("name-redirected", message, user.name, "", linked[0], expected, found))
    return linked


def audit_tables(book: Book, users: Sequence[tuple[Sheet, Blueprint]], audit: Audit) -> None:
    """Report each catalog column of these sheets that is gone, changed, or left behind in another file."""
    seen: set[tuple[Table, str, str | None]] = set()
    for user, blueprint in users:
        linked = _report_links(book, user, blueprint, audit)
        for name, (table, column) in blueprint.catalog_columns.items():
            meaning = _meaning(book, user, name)
            if name in linked or (table, name, meaning) in seen:
                continue
            seen.add((table, name, meaning))
            figures = [blueprint.no_figure if figure is None else figure for figure in table.column(column)]
            wanted = f"one column of {len(figures)} rows"
            if meaning is None:
                audit.findings.append(
                    Finding("name-missing", "the name of a catalog column is gone", user.name, "", name, wanted, "none")
                )
                continue
            sheet, area = named_area(book, meaning)
            if sheet is None or area is None or area.size != len(figures) or area.first[1] != area.last[1]:
                message = "the name no longer covers its catalog column"
                audit.findings.append(Finding("name-redirected", message, user.name, "", name, wanted, meaning))
                continue
            for position, figure in zip(area.positions(), figures, strict=True):
                cell = sheet.cells.get(position)
                exact = (
                    cell is not None
                    and type(cell.value) is type(figure)
                    and (cell.value == figure or (isinstance(figure, float) and same_value(cell.value, figure)))
                )
                if not exact or (cell and cell.formula):
                    found = f"={cell.formula}" if cell and cell.formula else figure_text(cell.value if cell else None)
                    message = f"a catalog figure is changed ({table.source})"
                    audit.findings.append(
                        Finding("table-changed", message, sheet.name, a1(position), name, figure_text(figure), found)
                    )
