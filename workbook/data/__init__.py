"""A user's own figures, for the graphs and size tables that our copy of the catalogs lacks."""

from workbook.data.files import as_data, read_data
from workbook.own_figures.own_data import DataProblemError, OwnData

__all__ = ["DataProblemError", "OwnData", "as_data", "empty_data_file", "read_data"]


def empty_data_file() -> bytes:
    """Return an .xlsx file with a sheet for each table, and no figure."""
    from workbook.data.writing import empty_workbook  # reading does without openpyxl, which is slow to load

    return empty_workbook()
