"""The sheets that hold the catalog figures of a portable workbook, one for each maker."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.worksheet import Worksheet

from calcs.core.formulas.writer import NO_FIGURE, column_name
from calcs.methods import Method
from catalogs import Table, column_label
from workbook.sheets.plan.lines import WIDTH
from workbook.sheets.record import TABLES, Record
from workbook.sheets.render.drawing import COLUMN_WIDTH, break_pages, cell_at, set_up_page
from workbook.sheets.render.styles import Styler, put_label, put_value
from workbook.xlsx.addresses import Area, column_letters, sheet_prefix

_COLUMNS_ACROSS = 10
_KEY_WIDTH = 17  # characters
_ROW_PT, _TITLE_PT, _HEADER_PT = 12.75, 24.0, 39.0  # a header has up to three lines


def add_table_sheets(
    book: Workbook, methods: Iterable[Method], styler: Styler, free_name: Callable[[str], str]
) -> None:
    """Add a sheet for each maker, with the catalog columns that these methods read, each under a name."""
    needed: dict[Table, set[str]] = defaultdict(set)
    for method in methods:
        for table, column in method.table_columns:
            needed[table].add(column)
    by_maker: dict[str, list[Table]] = defaultdict(list)
    for table in sorted(needed, key=lambda table: table.name):
        by_maker[table.source.catalog.maker].append(table)
    for maker, tables in by_maker.items():
        sheet = book.create_sheet(free_name(f"{maker} tables"))
        rows = [(False, _TITLE_PT), (False, _ROW_PT)]
        _write(sheet, styler, 1, 1, f"{maker}: catalog figures used by this workbook", "title", _COLUMNS_ACROSS)
        _write(sheet, styler, 2, 1, str(Record(TABLES, portable=True)), "footnote", _COLUMNS_ACROSS)
        for table in tables:
            key, *others = [name for name in table.columns if name in needed[table]]
            for start in range(0, len(others) or 1, _COLUMNS_ACROSS - 1):  # a wide table goes on below itself
                rows += _add_table(
                    book, sheet, styler, len(rows) + 2, table, [key, *others[start : start + _COLUMNS_ACROSS - 1]]
                )
        for number, (_, height) in enumerate(rows, 1):
            sheet.row_dimensions[number].height = height
        figure_width = (WIDTH * COLUMN_WIDTH - _KEY_WIDTH) / (_COLUMNS_ACROSS - 1)
        for number in range(1, _COLUMNS_ACROSS + 1):
            sheet.column_dimensions[column_letters(number)].width = _KEY_WIDTH if number == 1 else figure_width
        set_up_page(sheet, Area((1, 1), (len(rows), _COLUMNS_ACROSS)))
        break_pages(sheet, rows)


def _write(sheet: Worksheet, styler: Styler, row: int, column: int, value: object, style: str, span: int = 1) -> None:
    cell = cell_at(sheet, (row, column))
    styler.apply(cell, style)
    if style in ("heading", "column"):
        put_label(cell, str(value))
    else:
        put_value(cell, value)
    if span > 1:
        sheet.merge_cells(start_row=row, start_column=column, end_row=row, end_column=column + span - 1)


def _add_table(
    book: Workbook, sheet: Worksheet, styler: Styler, top: int, table: Table, columns: list[str]
) -> list[tuple[bool, float]]:
    """Write a table from the row `top`, and return the rows that it took, for the page breaks."""
    _write(sheet, styler, top, 1, f"{table.title}: {table.source}", "heading", _COLUMNS_ACROSS)
    for number, name in enumerate(columns, 1):
        _write(sheet, styler, top + 1, number, column_label(table, name), "column")
        for row, figure in enumerate(table.column(name), top + 2):
            _write(sheet, styler, row, number, NO_FIGURE if figure is None else figure, "figure")
        area = Area((top + 2, number), (top + 1 + len(table.rows), number))
        defined = column_name(table, name)
        if defined not in book.defined_names:
            book.defined_names[defined] = DefinedName(
                defined, attr_text=sheet_prefix(sheet.title) + area.text(fixed=True)
            )
    body = [(False, _ROW_PT)] * len(table.rows)
    return [(True, _ROW_PT), (False, _ROW_PT + 4), (False, _HEADER_PT), *body]
