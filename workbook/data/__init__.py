"""A user's own figures, for the graphs and size tables that our copy of the catalogs lacks."""

from workbook.data.files import as_data, read_data
from workbook.data.found import DataProblemError, OwnData

__all__ = ["DataProblemError", "OwnData", "as_data", "read_data"]
