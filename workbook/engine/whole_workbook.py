"""Works out a workbook's formulas with our functions: as they are asked for, or all at once."""

from calcs import CellError
from calcs.core.equations.arrays import as_grid
from workbook.engine.embedded_calls import our_functions
from workbook.evaluation.recalculation import Address, BookEvaluator, SuppliedCells
from workbook.xlsx.reader import Book


class Recalculator(BookEvaluator):
    """A `BookEvaluator` that knows our functions."""

    def __init__(self, book: Book, supplied: SuppliedCells = lambda _: {}, *, only_due: bool = False) -> None:
        super().__init__(book, our_functions(), supplied, only_due=only_due)


class Recalculation(Recalculator):
    """Works out every formula at once. `values` has each result, and `obstacles` says why a formula has none.

    What rests on the stored value of such a formula is in `unverified`.
    """

    def __init__(self, book: Book) -> None:
        super().__init__(book)
        self.translations = {address: self.translation(address) for address in self.formulas()}
        self.unverified = {cell for cell in self.translations if self.standing(cell).trusted.keys() - {cell}}

    def reason(self, address: Address, error: CellError) -> str:
        """Why a formula gives an error: the reason of the first call of ours that gave it."""
        results = (value for call in self.calls_in(address) for row in as_grid(call.result) for value in row)
        same = (result.reason for result in results if isinstance(result, CellError) and result.code == error.code)
        return next(same, f"the formula gives {error.code}")
