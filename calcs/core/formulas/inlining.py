"""Writes a formula that spares calls of the add-in and still needs no other sheet.

A call costs far more than a native formula does. So an equation is spelled out, with those rows of a table that it can
reach as array constants, wherever that stays short.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from calcs.core.expressions.operations import ATOM
from calcs.core.expressions.rewriting import rewrite
from calcs.core.expressions.tree import Cell, Expr, all_of, is_const_text
from calcs.core.formulas.writer import FormulaWriter, array_constant, has_column, literal
from catalogs import Table

_LONGEST_IN_PLACE_OF_A_CALL = 700  # characters, with each address counted as its writer gives it


@lru_cache(maxsize=4096)
def _possible_texts(expr: Expr) -> frozenset[str] | None:
    """Return every text that the expression can give, or None where that cannot be told."""
    if isinstance(expr, Cell):
        return _possible_texts(expr.expr)
    if expr.op == "const":
        return frozenset([expr.detail]) if isinstance(expr.detail, str) else None
    if expr.op == "refuse":
        return frozenset()
    if expr.op == "read":
        return frozenset(getattr(expr.args[0].kind, "options", ())) or None
    sources = {"range": expr.args, "pick": expr.args[:1]}.get(expr.op, expr.branches)
    if not sources:
        return None
    texts: frozenset[str] = frozenset()
    for source in sources:
        if (more := _possible_texts(source)) is None:
            return None
        texts |= more
    return texts


def _is_a_fixed_text(expr: Expr) -> bool:
    return _is_a_fixed_text(expr.expr) if isinstance(expr, Cell) else is_const_text(expr)


def _reachable_rows(table: Table, tests: Sequence[Expr]) -> Table:
    """Return the table without the rows that one of the tests is sure to refuse."""
    rows = table.rows
    for test in tests:
        if _is_a_match(test) and (texts := _possible_texts(test.args[1])) is not None:
            column = test.args[0].detail[1]
            rows = tuple([row for row in rows if row.get(column) in texts])
    return replace(table, rows=rows)


def _is_a_match(test: Expr) -> bool:
    return test.op == "=" and test.args[0].op == "column"


def _column_first(test: Expr) -> Expr:
    """Return the test with its column on the left. Python turns `column == cell` round, as Cell is a subclass."""
    return Expr("=", *reversed(test.args)) if test.op == "=" and test.args[1].op == "column" else test


def _narrowed(expr: Expr, excerpt: Table) -> Expr:
    """Return the expression with its columns taken from an excerpt of their table. A look-up inside keeps its own."""

    def replacement(node: Expr) -> Expr | None:
        if node.op == "column":
            return Expr("column", detail=(excerpt, node.detail[1]))
        return None if has_column(node) else node

    return rewrite(expr, replacement)


class InliningWriter(FormulaWriter):
    """Writes the add-in edition's cells other than its steps, with short equations and look-ups spelled out."""

    def __init__(self, address: Callable[[Expr], str]) -> None:
        super().__init__(address, native=False)
        self._special["column"] = array_constant

    def _write(self, expr: Expr) -> tuple[str, int]:
        if expr.op == "call" and expr.detail.native_body is None:  # a stand-in would only approximate
            spelled_out = self._written(expr.detail.native(expr.args))
        elif expr.op == "part":
            column, designation = expr.args
            designations = Expr("column", detail=(column.detail[0], "designation"))
            spelled_out = self._first(Expr("first", column, designations == designation)), ATOM
        else:
            return FormulaWriter._write(self, expr)  # nearly every node comes here, and super() costs more
        return spelled_out if len(spelled_out[0]) <= _LONGEST_IN_PLACE_OF_A_CALL else super()._write(expr)

    def _first(self, expr: Expr) -> str:
        column, condition = expr.args
        tests = [_column_first(test) for test in (condition.args if condition.op == "and" else [condition])]
        table, name = column.detail
        excerpt = _reachable_rows(table, tests)
        if not excerpt.rows:  # the whole table gives the same refusal, and passes on an error in what is looked up
            return super()._first(expr)
        if all(_is_a_match(test) and _is_a_fixed_text(test.args[1]) for test in tests):
            figure = excerpt.rows[0].get(name)
            return "NA()" if figure is None else literal(figure)
        return super()._first(Expr("first", _narrowed(column, excerpt), _narrowed(all_of(tests), excerpt)))
