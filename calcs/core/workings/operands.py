"""How one operand stands in a working: its symbol, and its number."""

import math
from functools import lru_cache

from calcs.core.expressions.operations import OPERATIONS
from calcs.core.expressions.tree import Cell, Expr, first_case
from calcs.core.kinds import Quantity
from calcs.core.workings.earlier_steps import body_of

_CONSTANTS = {math.pi: "π", 9.81: "g", 9.80665: "g"}
_OVER_ROWS = {"sum": "Σ{}", "largest": "largest {}", "smallest": "smallest {}"}
_DECIMALS_OF_AN_ENTRY = 6  # so it reads as typed, unless a formula gives it
_DECIMALS_OF_A_GIVEN_FIGURE = 4
_DECIMALS_BELOW = ((1, 5), (10, 4), (1000, 2))  # and one decimal from there on: four to five significant digits


def symbol_of(operand: Expr) -> str:
    """Return the symbol as the source writes it, or "" for an operand that is always shown by its number."""
    if isinstance(operand, Cell):
        return operand.symbol
    if operand.op == "const":
        return _CONSTANTS.get(operand.detail, "")
    if operand.op in _OVER_ROWS and (of_each_row := symbol_of(operand.args[0].args[0])):
        return _OVER_ROWS[operand.op].format(of_each_row)
    return ""


@lru_cache(maxsize=2048)  # one expression for all workings, so that it is written and compiled once
def rounded_for_display(operand: Expr, *, finely: bool = False) -> Expr:
    """Return the operand rounded by arithmetic alone, since a format's text depends on the reader's locale.

    `finely` is for a quotient that is rounded to a count, where the last digits can decide.
    """
    if isinstance(operand, Cell) and operand.kind:
        return Expr("round", operand, _DECIMALS_OF_AN_ENTRY)
    if finely or not isinstance(operand, Cell) or _has_few_digits(operand):  # a look-up is not made over and over
        return Expr("round", operand, _DECIMALS_OF_A_GIVEN_FIGURE)
    return Expr("round", operand, first_case(((abs(operand) < size, places) for size, places in _DECIMALS_BELOW), 1))


@lru_cache(maxsize=2048)
def _has_few_digits(expr: Expr) -> bool:
    """Return whether it is an entry, a catalog's figure or a count."""
    if isinstance(expr, Cell):
        return expr.kind is not None or _has_few_digits(expr.expr)
    if OPERATIONS[expr.op].is_choice:  # the later branch first, which spares a walk up a running column
        return all(map(_has_few_digits, expr.args[:-3:-1]))
    if expr.op in ("min", "max", "+", "-"):
        return all(map(_has_few_digits, expr.args))
    return expr.op in ("const", "refuse", "part", "ceil")


def is_an_angle(expr: Expr) -> bool:
    if isinstance(expr, Cell):
        return expr.kind.unit == "°" if expr.kind else "." not in expr.name and is_an_angle(expr.expr)
    if OPERATIONS[expr.op].is_choice:
        return any(map(is_an_angle, expr.args[-2:]))
    return expr.op == "call" and expr.detail.result.unit == "°"


@lru_cache(maxsize=2048)
def may_be_negative(expr: Expr) -> bool:
    """Return False only where the value cannot be negative, which spares a formula the test for brackets."""
    op = expr.op
    if isinstance(expr, Cell):
        if isinstance(expr.kind, Quantity):
            return not any(bound is not None and bound >= 0 for bound in (expr.kind.above, expr.kind.at_least))
        return may_be_negative(expr.expr)
    if op == "const":
        return type(expr.detail) is float and expr.detail < 0
    if op == "column":
        table, name = expr.detail
        return any(type(figure) is float and figure < 0 for figure in table.column(name))
    if op == "call":
        return may_be_negative(body_of(expr))
    if op == "max":
        return all(map(may_be_negative, expr.args))
    if op in ("sum", "largest", "smallest"):
        first = expr.args[0].args[0]
        return not (isinstance(first, Cell) and first.kind) or may_be_negative(first)
    if op in ("part", "first", "round", "ceil", "atan", "^"):
        return may_be_negative(expr.args[0])
    if op in ("if", "iferror", "interpolate"):
        return any(map(may_be_negative, expr.args[-2:]))
    if op in ("+", "*", "/", "min"):
        return any(map(may_be_negative, expr.args))
    return op not in ("refuse", "sqrt", "abs")
