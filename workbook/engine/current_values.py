"""The values to read from a workbook whose stored ones may be missing or out of date."""

from calcs import CellError
from workbook.engine.whole_workbook import Recalculator
from workbook.evaluation.recalculation import Address, address_text
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Book


def current_values(book: Book) -> dict[Address, Value]:
    """Return for each formula whose stored value will not do its value, or a CellError that says why none is known.

    Those are the formulas with no stored value or one that is out of date, our calls, and what depends on any of them.
    """
    run = Recalculator(book, only_due=True)
    current: dict[Address, Value] = {}
    for address in run.formulas():
        standing = run.standing(address)
        if not standing.is_due:
            continue
        why = run.obstacles.get(address)
        if not why and standing.trusted:
            why = f"builds on {address_text(next(iter(standing.trusted)))}, which cannot be evaluated"
        for position in run.filled_by(address):
            unknown = CellError("#N/A", f"its formula {why}; recalculate and save the file in Excel")
            current[address[0], position] = unknown if why else run.values[address[0], position]
    return current
