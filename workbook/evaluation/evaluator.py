"""Works out single formulas of a workbook, once the cells that they read are settled."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, lru_cache

from workbook.evaluation.at_once import BlocksAtOnce
from workbook.evaluation.ranges import FEW_ROWS, Ranges
from workbook.evaluation.references import Block
from workbook.evaluation.rules.allowance import PastTheLimitError
from workbook.evaluation.rules.guards import require
from workbook.evaluation.runner import Runner
from workbook.evaluation.terms import Term, Translation
from workbook.evaluation.translate import Translator
from workbook.evaluation.values import (
    DATE_TEXT,
    NotEvaluableError,
    RangeValues,
    ValueOrArray,
    date_in_a_range,
    flat,
    shape,
)
from workbook.xlsx.addresses import Area, Position
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Sheet

_LARGEST_RANGE = 2_000_000


class Evaluator:
    def __init__(self, value: Callable[[Sheet, Position], Value], ranges: Ranges, translator: Translator) -> None:
        self._value, self._ranges = value, ranges
        self._totals: dict[Block, ValueOrArray] = {}
        self._sum_of_two = translator.translate("SUM(A1,A2)", Sheet("", ""), (1, 1), is_array=False)
        self._range_values = lru_cache(maxsize=64)(self._read_or_recall)
        self._tables: dict[Block, RangeValues | None] = {}
        self._at_once = BlocksAtOnce(value)
        self._filled: set[int] = set()  # the ids of translations
        self._stopped: set[Term] = set()  # formulas that met the limit, whose filled-down copies are not tried

    @cached_property
    def runner(self) -> Runner:
        return Runner()

    def fill(self, translation: Translation, position: Position, array: Area | None) -> dict[Position, Value]:
        """Return the values of the cells that the formula fills, or raise NotEvaluableError."""
        if array is None and (number := self._at_once.take(translation)) is not None:
            return {position: number}
        # A formula that is asked for again, for its calls, must not fail where it once passed.
        self.runner.allowance.is_waived = id(translation) in self._filled
        if translation.terms[-1] in self._stopped and not self.runner.allowance.is_waived:
            raise PastTheLimitError
        try:
            values = self._fill(translation, position, array)
        except PastTheLimitError:
            self._stopped.add(translation.terms[-1])
            raise
        self._filled.add(id(translation))
        return values

    def _fill(self, translation: Translation, position: Position, array: Area | None) -> dict[Position, Value]:
        read: dict[Term, ValueOrArray] = {}
        for term in translation.terms:
            if term.ours:
                for operand in term.operands:
                    if operand.block and (block := translation.block_of(operand)):
                        read[operand] = self._as_shown(block)
            elif term.block and (block := translation.block_of(term)):
                read[term] = self._operand(term, block)
        result = self.runner.run(translation, read)
        if array is None and not isinstance(result, list):
            return {position: result}
        if array is None or array.size == 1:
            # In a plain formula Excel shows the first result of a call, but cuts any other range down to one cell.
            first_is_shown = array or translation.terms[-1].ours or shape(result) == (1, 1)
            require(first_is_shown, "has a range where one value is expected")
            return {position: flat(result)[0]}
        saved = array.last[0] - array.first[0] + 1, array.last[1] - array.first[1] + 1
        require(shape(result) == saved, "gives an array that does not fit the cells saved for it")
        return dict(zip(array.positions(), flat(result), strict=True))

    def _operand(self, term: Term, block: Block) -> ValueOrArray:
        is_long = block.area.last[0] - block.area.first[0] >= FEW_ROWS
        return self._total(block) if term.is_summed and is_long else self._read(block)

    def _read(self, block: Block) -> ValueOrArray:
        return self._value(block.sheet, block.area.first) if block.area.size == 1 else self._range_values(block)

    def _read_or_recall(self, block: Block) -> RangeValues:
        """Read a range that is not among the latest. One that is wanted a second time is kept for good."""
        if (kept := self._tables.get(block)) is not None:
            return kept
        values = self._read_range(block)
        if block.area.size > FEW_ROWS:
            self._tables[block] = values if block in self._tables else None
        return values

    def _read_range(self, block: Block) -> RangeValues:
        require(block.area.size <= _LARGEST_RANGE, "reads too large a range")
        self.runner.allowance.spend(block.area.size)
        (top, left), (bottom, right) = block.area
        columns = range(left, right + 1)
        return RangeValues([[self._value(block.sheet, (row, at)) for at in columns] for row in range(top, bottom + 1)])

    def _as_shown(self, block: Block) -> ValueOrArray:
        """Read a block with its dates as text: Excel hands our functions a date as such, and they refuse it."""
        values, cells = self._read(block), block.sheet.cells
        self.runner.allowance.spend(block.area.size)
        dates = [at for at in block.area.positions() if at in cells and cells[at].is_date]
        if not dates or not isinstance(values, list):
            return DATE_TEXT if dates and isinstance(values, float) else values
        rows, (top, left) = [list(row) for row in values], block.area.first
        for row, column in dates:
            if isinstance(serial := rows[row - top][column - left], float):
                rows[row - top][column - left] = date_in_a_range(serial)
        return rows

    def _total(self, block: Block) -> ValueOrArray:
        """Sum a range as one row plus the total of a shorter range, so that a running total takes linear time."""
        chain = [block]
        while chain[-1] not in self._totals and (parts := self._ranges.split(chain[-1])):
            chain.append(parts[0])
        for link in reversed(chain):
            if link not in self._totals:
                self._totals[link] = None  # unless it can be worked out
                with suppress(NotEvaluableError):
                    self._totals[link] = self._add_up(link)
        return self._read(block) if self._totals[block] is None else self._totals[block]

    def _add_up(self, block: Block) -> ValueOrArray:
        parts = self._ranges.split(block)
        so_far = self._totals.get(parts[0]) if parts else None
        rest = parts[1] if parts and so_far is not None else block
        first, second, _ = self._sum_of_two.terms
        return self.runner.run(self._sum_of_two, {first: so_far, second: self._read(rest)})
