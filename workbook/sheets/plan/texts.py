"""What the text of a cell can be: how long it can run, and which symbols it holds."""

import math
from collections.abc import Iterable

from calcs.core.expressions.tree import Cell, Expr, is_const_text, walk
from calcs.core.workings.symbols import symbols_in, with_subscripts
from workbook.sheets.plan.lines import LINE_HEIGHT_PT, Line

_NUMBER_LENGTH, _NAME_LENGTH = 7, 15


def height_for(characters: int, span: int, *, small: bool = True, at_least_lines: int = 1) -> float:
    """Return the height of a line with this much wrapped text. Spreadsheets do not fit merged cells themselves."""
    per_column, line_pt = (11.2, 12.5) if small else (9.6, 15)
    lines = max(at_least_lines, math.ceil(characters / (per_column * span - 2)))
    return max(LINE_HEIGHT_PT, lines * line_pt + 2.5)


def longest(expr: Expr) -> int:
    """Return about how many characters a text can run to."""
    if expr.op == "const":
        return len(str(expr.detail))
    if expr.op in ("if", "iferror"):
        return max(map(longest, expr.args[-2:]))
    if expr.op == "&":
        return sum(map(longest, expr.args))
    return _NUMBER_LENGTH if expr.op == "round" else _NAME_LENGTH


def _sources(node: Expr) -> Iterable[Expr]:
    """Return the operands whose text can end up in the node's."""
    if isinstance(node, Cell):
        return [node.expr]
    if node.op in ("if", "iferror"):
        return node.args[-2:]
    return node.args[:1] if node.op in ("pick", "drop_two") else node.args if node.op in ("&", "range") else ()


def texts_in(expr: Expr) -> list[str]:
    """Return the fixed texts that an expression can show."""
    return [node.detail for node in walk([expr], _sources) if is_const_text(node)]


def subscripted(expr: Expr) -> Expr:
    """Return the text with subscripts in its symbols, or the same expression where it can hold none."""
    symbols = {symbol for text in texts_in(expr) for symbol in symbols_in(text)}
    for symbol in sorted(symbols, key=lambda text: (-len(text), text)):  # M_L is also the start of M_L,lift
        expr = Expr("replace", expr, symbol, with_subscripts(symbol))
    return expr


def to_show(cell: Cell, line: Line) -> Cell:
    """Return the cell to show. Programs read a result as the source writes it, so one with symbols is hidden."""
    text = subscripted(cell)
    if text is cell:
        return cell
    line.hide(cell)
    return Cell(f"{cell.name}.shown", text)


def number_format(digits: int | None) -> str:
    return "General" if digits is None else "#,##0" + ("." + "0" * digits if digits else "")
