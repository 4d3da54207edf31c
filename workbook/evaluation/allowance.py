"""The limit on work that no index can spare, such as a SUMPRODUCT over a long table in each of its rows."""

from workbook.evaluation.guards import require

MOST_CELLS = 10_000_000
FREE_CELLS = 256
CELL_BY_CELL = 4  # each cell of such an operation passes a guard of its own, and so counts this many times


class Allowance:
    """Counts the cells of long ranges that one workbook's formulas go through. Short ranges are free."""

    def __init__(self) -> None:
        self.is_waived = False
        self._cells_left = MOST_CELLS

    def spend(self, cells: int, times: int = 1) -> None:
        """Count a range that is about to be gone through, or raise NotEvaluableError if too little is left."""
        if cells > FREE_CELLS and not self.is_waived:
            require(cells * times <= self._cells_left, f"would take the workbook past {MOST_CELLS:,} cells read")
            self._cells_left -= cells * times
