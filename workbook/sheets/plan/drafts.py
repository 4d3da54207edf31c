"""Formulas with their addresses left open, since the sheets of a method's examples share most of their cells."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, Literal

from calcs.core.expressions.tree import Expr
from calcs.core.formulas.guards import KEPT_WHOLE
from calcs.core.formulas.inlining import InliningWriter
from calcs.core.formulas.writer import FormulaWriter
from workbook.sheets.plan.outline import Draft
from workbook.sheets.record import RECORD_NAME

_MARK = "\0"

Address = Callable[[Expr], str]


class Drafts:
    """Writes formulas with the cells that they refer to in place of addresses."""

    def __init__(self, writer: Callable[[Address], FormulaWriter]) -> None:
        self._cells: dict[str, Expr] = {}
        self._marks: dict[Expr, str] = {}
        self._drafts: dict[Expr, Draft] = {}
        self._writer = writer(self._stand_in)

    def _stand_in(self, cell: Expr) -> str:
        """Return a mark for a cell, always of one length, since a writer may decide by the length of a text."""
        if cell not in self._marks:
            key = f"{len(self._marks):06x}"
            self._cells[key], self._marks[cell] = cell, _MARK + key + _MARK
        return self._marks[cell]

    def of(self, expr: Expr) -> Draft:
        """Return the expression's draft."""
        if expr not in self._drafts:
            pieces: list[Any] = self._writer.text(expr).split(_MARK)
            pieces[1::2] = map(self._cells.__getitem__, pieces[1::2])
            self._drafts[expr] = tuple(pieces)
        return self._drafts[expr]


@cache
def drafts(manner: Literal["native", "calling", "inlining"]) -> Drafts:
    if manner == "inlining":
        return Drafts(InliningWriter)
    return Drafts(lambda address: FormulaWriter(address, native=manner == "native", general_cell=RECORD_NAME))


class _NamingWriter(FormulaWriter):
    def __init__(self, address: Address, names: Mapping[Expr, str]) -> None:
        super().__init__(address, native=True)
        self._special["cell"] = lambda cell: names.get(cell) or address(cell)


class _GuardedWriter(_NamingWriter):
    """Omits the tests for blanks, which a guard has refused already, except where the formula asks for errors."""

    def __init__(self, address: Address, names: Mapping[Expr, str]) -> None:
        super().__init__(address, names)
        self._special |= dict.fromkeys(KEPT_WHOLE, _NamingWriter(address, names).text)

    def _as_number(self, expr: Expr) -> tuple[str, int]:
        return self._written(expr)


def in_names(expr: Expr, names: Mapping[Expr, str], *, is_guarded: bool) -> Draft:
    """Return a native formula that calls these cells by their names. A range keeps its address."""
    writer = _GuardedWriter if is_guarded else _NamingWriter
    return Drafts(lambda address: writer(address, names)).of(expr)
