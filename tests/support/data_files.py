"""Data files as a user would make them, with made-up figures."""

from openpyxl import Workbook

from tests.support.own_figures import DATA


def rows_of(figures):
    return [["Source", figures.source], list(figures.rows[0]), *(list(row.values()) for row in figures.rows)]


def data_file(path, sheets=None, edit=None):
    """`sheets` has each sheet's rows. `edit` may change the workbook before it is saved."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in (sheets or {name: rows_of(figures) for name, figures in DATA.items()}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    book.save(path)
    return path
