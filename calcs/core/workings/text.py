"""The working of an expression as text: in symbols, and with the numbers put in.

Both are expressions of text, so on a sheet they follow the inputs and the branch that is taken.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from calcs.core.expressions.tree import Cell, Expr, as_expr, is_const, join, may_be_blank, when
from calcs.core.kinds import Quantity
from calcs.core.number_text import plain
from calcs.core.workings.arithmetic import (
    ATOM,
    FUNCTION_NAMES,
    OF_AN_ANGLE,
    OPERATORS,
    POWER,
    PRODUCT,
    SUM,
    arithmetic_of,
    is_operation,
    operands_of,
    written_operands,
)
from calcs.core.workings.operands import binding_of, is_an_angle, may_be_negative, shown, symbol_of

Lettering = Callable[[str], str]
"""Turns a symbol as the source writes it into what is shown. `str` leaves it as it is."""

_SIGNS = {"+": " + ", "-": " − ", "*": " · ", "/": " / "}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_OVER_ROWS = {"sum": "the sum of {} over the rows", "largest": "the largest {}", "smallest": "the smallest {}"}


def _either(test: Expr, then: Expr, otherwise: Expr) -> Expr:
    return then if then.op == "const" and is_const(otherwise, then.detail) else when(test, then, otherwise)


def _bracketed(text: Expr, needed: bool = True) -> Expr:
    return join("(", text, ")") if needed else text


@dataclass(frozen=True)
class _Line:
    """Writes arithmetic in symbols, or without a lettering in numbers."""

    lettering: Lettering | None = None
    finely: bool = False
    in_degrees: bool = False

    def text(self, expr: Expr, at_least: int = SUM, *, leads: bool = True) -> Expr:
        """In brackets unless it binds that tightly. Only a term that `leads` may start with a minus sign."""
        op = expr.op
        if op == "if":
            return _either(expr.args[0], *(self.text(each, at_least, leads=leads) for each in expr.args[1:]))
        if op in OPERATORS:
            needs_brackets = OPERATORS[op] < at_least or (op == "neg" and not leads)
            return _bracketed(self._operator(expr, leads=leads or needs_brackets), needs_brackets)
        return self._function(expr) if is_operation(expr) else self._operand(expr, at_least, leads=leads)

    def _operator(self, expr: Expr, *, leads: bool) -> Expr:
        op, line = expr.op, replace(self, in_degrees=False)
        if op == "neg":
            return join("−", line.text(expr.args[0], PRODUCT, leads=False))
        left, right = expr.args
        if op == "^":
            is_whole = right.op == "const" and right.detail >= 0 and right.detail.is_integer()
            power = (
                plain(right.detail).translate(_RAISED) if is_whole else join("^", line.text(right, ATOM, leads=False))
            )
            return join(line.text(left, ATOM, leads=False), power)
        on_the_right = {"+": SUM, "-": PRODUCT, "*": PRODUCT, "/": POWER}[op]
        return join(
            line.text(left, OPERATORS[op], leads=leads), _SIGNS[op], line.text(right, on_the_right, leads=False)
        )

    def _function(self, expr: Expr) -> Expr:
        op = expr.op
        in_degrees = op in OF_AN_ANGLE or (self.in_degrees and op in ("min", "max"))
        line = replace(self, finely=self.finely or op in ("round", "ceil"), in_degrees=in_degrees)
        inside = join(*[piece for each in written_operands(expr) for piece in ("; ", line.text(each))][1:])
        if op == "sqrt":
            return join("√", _bracketed(inside, expr.args[0].op != "const"))
        return join("|", inside, "|") if op == "abs" else join(FUNCTION_NAMES[op], _bracketed(inside))

    def _operand(self, operand: Expr, at_least: int, *, leads: bool) -> Expr:
        symbol = symbol_of(operand)
        if symbol and (self.lettering or is_const(operand, math.pi)):
            return _bracketed(as_expr((self.lettering or str)(symbol)), binding_of(symbol) < at_least)
        degrees = "°" if self.in_degrees or is_an_angle(operand) else ""
        if operand.op == "const" and type(operand.detail) is float:
            return _bracketed(join(plain(operand.detail), degrees), operand.detail < 0 and not leads)
        number = join(shown(operand, finely=self.finely), degrees)
        return number if leads or not may_be_negative(operand) else when(operand < 0, _bracketed(number), number)


def _has_symbols(arithmetic: Expr) -> bool:
    return any(symbol_of(each) not in ("", "π") for each in operands_of(arithmetic))


def _argument(argument: Expr, kind: Quantity, lettering: Lettering) -> Expr:
    """Such as "sw / 2 = 4 mm"."""
    unit = kind.unit if kind.unit in ("", "°") else f" {kind.unit}"
    arithmetic = arithmetic_of(argument)
    amount = join(plain(argument.detail) if argument.op == "const" else shown(argument), unit)
    return join(_Line(lettering).text(arithmetic), " = ", amount) if _has_symbols(arithmetic) else amount


def _arguments(call: Expr, lettering: Lettering) -> Expr:
    """What a look-up was asked for, such as "belt; β = 8°"."""
    pieces: list[Expr] = []
    for parameter, argument in zip(call.detail.parameters, call.args, strict=True):
        if not is_const(argument, ""):
            kind = parameter.kind
            value = _argument(argument, kind, lettering) if isinstance(kind, Quantity) else argument
            piece = join("; " if pieces else "", value)
            pieces.append(when(argument != "", piece) if may_be_blank(argument) else piece)
    return join(*pieces)


def _in_words(operand: Expr, lettering: Lettering) -> Expr:
    if operand.op == "call":
        lead = "estimated for " if operand.detail.native_body else "from the table, for "
        return join(lead, _arguments(operand, lettering))
    if operand.op == "part":
        return join("from the table, for ", operand.args[1])
    if isinstance(operand, Cell):
        if operand.kind:
            return as_expr("as entered")
        return as_expr(f"the same as {lettering(operand.symbol)}" if operand.symbol else "")
    if operand.op in _OVER_ROWS and symbol_of(operand):
        return as_expr(_OVER_ROWS[operand.op].format(lettering(symbol_of(operand.args[0].args[0]))))
    return as_expr("")


def in_numbers(expr: Expr) -> Expr:
    return _Line().text(arithmetic_of(expr))


def working(expr: Expr, between: str = " = ", lettering: Lettering = str) -> Expr:
    """The expression in symbols, then `between`, then in numbers. Words say where a single figure comes from."""

    def text(arithmetic: Expr) -> Expr:
        if arithmetic.op == "if":
            return _either(arithmetic.args[0], *map(text, arithmetic.args[1:]))
        if not is_operation(arithmetic):
            return _in_words(arithmetic, lettering)
        numbers = _Line().text(arithmetic)
        return join(_Line(lettering).text(arithmetic), between, numbers) if _has_symbols(arithmetic) else numbers

    return text(arithmetic_of(expr))
