"""The values to read from a workbook whose stored ones may be missing or out of date."""

from calcs import CellError
from workbook.engine.recalculation import Address, Recalculation
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Book


def current_values(book: Book) -> dict[Address, Value]:
    """For each formula whose stored value will not do: its value, or a CellError that says why none is known."""
    run = Recalculation(book)
    unknown = {
        (sheet, at): CellError("#N/A", f"its formula {run.obstacles.get((sheet, at), 'cannot be evaluated')}")
        for sheet, at in run.translations
        if sheet.value(at) is None
    }
    return {**unknown, **run.values}
