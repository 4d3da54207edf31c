"""The limit on work that no index can spare, such as a SUMPRODUCT over a long table in each of its rows."""

from workbook.evaluation.rules.guards import require, same_shapes
from workbook.evaluation.values import NotEvaluableError, Rows

MOST_CELLS = 10_000_000
FREE_CELLS = 256
CELL_BY_CELL = 4  # each cell of such an operation passes a guard of its own, and so counts this many times
_MOST_LETTERS = 50_000_000


class PastTheLimitError(NotEvaluableError):
    """The workbook's allowance does not cover a formula."""

    def __init__(self) -> None:
        super().__init__(f"would take the workbook past {MOST_CELLS:,} cells read")


def _size(value: Rows | str) -> int:
    return len(value) if isinstance(value, str) else len(value) * len(value[0])


class Allowance:
    """Counts the cells of long ranges that one workbook's formulas go through. Short ranges are free."""

    def __init__(self) -> None:
        self.is_waived = False
        self._cells_left = MOST_CELLS

    def spend(self, cells: int, times: int = 1) -> None:
        """Count a range that is about to be gone through, or raise PastTheLimitError if too little is left."""
        if cells > FREE_CELLS and not self.is_waived:
            if cells * times > self._cells_left:
                raise PastTheLimitError
            self._cells_left -= cells * times

    def hand_over(self, value: Rows | str, handed: list[Rows | str], *, cell_by_cell: bool) -> None:
        """Add an operand to those that one operation was `handed`, unless its result could outgrow the memory.

        The engine would end the whole process over that, before any guard saw the result.
        """
        for other in handed:
            if isinstance(value, str) or isinstance(other, str):  # a text can be repeated for each cell or letter
                require(_size(value) * _size(other) <= _MOST_LETTERS, "could make too long a text")
            elif cell_by_cell:  # a long row would be spread over a long column
                same_shapes([value, other])
        if isinstance(value, list):
            self.spend(_size(value), CELL_BY_CELL if cell_by_cell else 1)
        handed.append(value)
