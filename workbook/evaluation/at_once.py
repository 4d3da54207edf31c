"""Works out the arithmetic and the calls of a filled-down block a column at a time.

A result is kept with the numbers that it came from, and is used only if the cells hold these when its turn comes. So
the order of the formulas does not matter. A row with anything but numbers in it is left to the runner.
"""

from collections.abc import Callable, Sequence
from typing import cast

from workbook.evaluation.runner import check_result
from workbook.evaluation.steps import Steps
from workbook.evaluation.terms import Term, Translation
from workbook.evaluation.values import NotEvaluableError, Rows, ValueOrArray, flat
from workbook.xlsx.addresses import Position
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Sheet

_FEWEST_COPIES = 8
_ROWS_AT_ONCE = 1000
_ARITHMETIC = ("+", "-", "*", "/", "^", "%")

Column = list[ValueOrArray]


def _is_plain(term: Term) -> bool:
    if term.rule:
        return term.name in _ARITHMETIC and all(type(given.constant) in (float, type(None)) for given in term.operands)
    return not isinstance(term.constant, list) and not (term.ours and term.ours.takes_a_table)


class BlocksAtOnce:
    """Has the results of the blocks that were worked out ahead of their turn."""

    def __init__(self, value: Callable[[Sheet, Position], Value]) -> None:
        self._value, self._steps = value, Steps()
        self._tried: set[Term] = set()
        self._ahead: dict[int, tuple[list[float], float]] = {}  # by the translation's id

    def take(self, translation: Translation) -> float | None:
        """Return a formula's result, once. With None, it has to be worked out by itself."""
        copies = translation.copies
        if len(copies) < _FEWEST_COPIES:
            return None
        if translation.terms[-1] not in self._tried:
            self._tried.add(translation.terms[-1])
            if all(map(_is_plain, translation.terms)):
                for start in range(0, len(copies), _ROWS_AT_ONCE):
                    self._work_out(copies[0], copies[start : start + _ROWS_AT_ONCE])
        ahead = self._ahead.pop(id(translation), None)
        return ahead[1] if ahead and ahead[0] == self._numbers(translation) else None

    def _numbers(self, translation: Translation) -> list[float] | None:
        """Return the numbers that a formula reads, unless it reads anything else, a date included."""
        numbers = []
        for sheet, (first, last), _ in translation.reads:
            value, cell = self._value(sheet, first), sheet.cells.get(first)
            if first != last or type(value) is not float or cell is None or cell.is_date:
                return None
            numbers.append(value)
        return numbers

    def _work_out(self, pattern: Translation, copies: Sequence[Translation]) -> None:
        rows = [(copy, numbers) for copy in copies if (numbers := self._numbers(copy)) is not None]
        if len(rows) < _FEWEST_COPIES:
            return
        columns: dict[Term, Column] = {
            term: [numbers[place] for _, numbers in rows] for place, term in enumerate(pattern.reference_terms)
        }
        left_out: set[int] = set()
        for term in pattern.terms:
            if term.rule or term.ours:
                operands = [columns[operand] for operand in term.operands]
                try:
                    column = self._operated(term, operands) if term.rule else _called(term, operands, len(rows))
                except NotEvaluableError:
                    return
                left_out.update(row for row, value in enumerate(column) if type(value) is not float)
                columns[term] = [value if type(value) is float else 1.0 for value in column]
            elif term not in columns:
                if term.block or (term.kind and term.constant is None):
                    return
                columns[term] = [term.constant] * len(rows)
        for row, ((copy, numbers), result) in enumerate(zip(rows, columns[pattern.terms[-1]], strict=True)):
            if row not in left_out and type(result) is float:
                self._ahead[id(copy)] = numbers, result + 0.0  # Excel has no -0

    def _operated(self, term: Term, operands: list[Column]) -> Column:
        """Return the engine's result for each row, or None where a guard refuses it."""
        assert term.rule
        results: Column = list(flat(self._steps.result(term.name, len(operands), lambda at: _as_row(operands[at]))))
        for row, (arguments, result) in enumerate(zip(zip(*operands, strict=True), results, strict=True)):
            try:
                check_result(term, term.rule, arguments, result)
            except NotEvaluableError:
                results[row] = None
        return results


def _as_row(column: Column) -> Rows:
    return [cast("list[Value]", column)]


def _called(term: Term, operands: list[Column], count: int) -> Column:
    assert term.ours
    return list(map(term.ours.on_cells, *operands)) if operands else [term.ours.on_cells()] * count
