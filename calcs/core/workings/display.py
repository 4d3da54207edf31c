"""The display tree: how arithmetic looks on a page. `text` and `mathml` only print it.

Every bracket, sign, fraction and function name is decided here, and whether an operand is a symbol or a number.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from calcs.core.expressions.operations import ATOM, OPERATIONS, POWER, PRODUCT, SUM
from calcs.core.expressions.tree import Expr, is_const
from calcs.core.workings.arithmetic import is_operation
from calcs.core.workings.operands import is_an_angle, may_be_negative, rounded_for_display

_BINDING = {op: OPERATIONS[op].precedence for op in "+-*/^"} | {"neg": SUM}  # a formula brackets every negation
_SIGN_AND_RIGHT_BINDING = {"+": ("+", SUM), "-": ("−", PRODUCT), "*": ("·", PRODUCT), "/": ("/", POWER)}


class Symbol(NamedTuple):
    text: str


class Number(NamedTuple):
    value: Expr
    unit: str


class Chain(NamedTuple):
    """Terms with the same sign between them, such as a · b · c."""

    sign: str
    terms: list["Term"]


class Function(NamedTuple):
    name: str
    arguments: list["Term"]


class Compound(NamedTuple):
    """A power or a fraction of two terms, or one term in another shape."""

    shape: Literal["()", "||", "negative", "root", "power", "fraction"]
    terms: list["Term"]


class Choice(NamedTuple):
    """A look that depends on the inputs."""

    test: Expr
    then: "Term"
    otherwise: "Term"


Term = Symbol | Number | Chain | Function | Compound | Choice


def only_pi(operand: Expr) -> str:
    """Return the symbol that an operand keeps among numbers, or ""."""
    return "π" if is_const(operand, math.pi) else ""


@dataclass(frozen=True)
class Layout:
    """Turns arithmetic into a display tree. `symbol_of` gives an operand's symbol, or "" to show its number."""

    symbol_of: Callable[[Expr], str]
    stacked: bool = False  # fraction bars, root bars and raised exponents take the place of brackets
    finely: bool = False
    in_degrees: bool = False

    def term(self, expr: Expr, at_least: int = SUM, *, leads: bool = True) -> Term:
        """Return the term, in brackets unless it binds that tightly. Only one that `leads` may start with a minus."""
        if expr.op == "if":
            return Choice(expr.args[0], *(self.term(branch, at_least, leads=leads) for branch in expr.args[1:]))
        if expr.op in _BINDING:
            needs_brackets = _BINDING[expr.op] < at_least or (expr.op == "neg" and not leads)
            inside = replace(self, in_degrees=False) if self.in_degrees else self
            return _bracketed(inside._operator(expr, leads=leads or needs_brackets), needs_brackets)
        return self._function(expr) if is_operation(expr) else self._operand(expr, at_least, leads=leads)

    def _operator(self, expr: Expr, *, leads: bool) -> Term:
        if expr.op == "neg":
            return Compound("negative", [self.term(expr.args[0], PRODUCT, leads=False)])
        if expr.op == "/" and self.stacked:
            return Compound("fraction", [self._product(factors) for factors in _above_and_below(expr)])
        left, right = expr.args
        if expr.op == "^":
            exponent = self.term(right) if self.stacked else self.term(right, ATOM, leads=False)
            return Compound("power", [self.term(left, ATOM, leads=False), exponent])
        sign, on_the_right = _SIGN_AND_RIGHT_BINDING[expr.op]
        first = self.term(left, _BINDING[expr.op], leads=leads)
        return Chain(sign, [first, self.term(right, on_the_right, leads=False)])

    def _product(self, factors: list[Expr]) -> Term:
        if len(factors) == 1:
            return self.term(factors[0])
        return Chain("·", [self.term(factor, PRODUCT, leads=place == 0) for place, factor in enumerate(factors)])

    def _function(self, expr: Expr) -> Term:
        op = expr.op
        in_degrees = op in ("sin", "cos", "tan") or (self.in_degrees and op in ("min", "max"))
        inside = replace(self, finely=self.finely or op in ("round", "ceil"), in_degrees=in_degrees)
        operands = expr.args[:1] if op == "round" else expr.args  # rounding to no decimals needs no 0
        terms = [inside.term(operand) for operand in operands]
        if op == "sqrt":
            return Compound("root", [_bracketed(terms[0], not self.stacked and operands[0].op != "const")])
        return Compound("||", terms) if op == "abs" else Function("round up" if op == "ceil" else op, terms)

    def _operand(self, operand: Expr, at_least: int, *, leads: bool) -> Term:
        if symbol := self.symbol_of(operand):
            return _bracketed(Symbol(symbol), _binding_of(symbol) < at_least)
        unit = "°" if self.in_degrees or is_an_angle(operand) else ""
        if operand.op == "const":
            return _bracketed(Number(operand, unit), not leads and may_be_negative(operand))
        number = Number(rounded_for_display(operand, finely=self.finely), unit)
        return number if leads or not may_be_negative(operand) else Choice(operand < 0, _bracketed(number), number)


def _bracketed(term: Term, needed: bool = True) -> Term:
    return Compound("()", [term]) if needed else term


def _binding_of(symbol: str) -> int:
    """Return how tightly a symbol binds. Some are terms themselves, such as R/L, 2α or F²."""
    if "/" in symbol or symbol[0].isdigit():
        return PRODUCT
    return POWER if symbol.endswith("²") else ATOM


def _above_and_below(expr: Expr) -> tuple[list[Expr], list[Expr]]:
    """Return the factors above and below the bar of one fraction, so that a / b / c needs no second bar."""
    if expr.op not in ("*", "/"):
        return [expr], []
    above, below = _above_and_below(expr.args[0])
    (above if expr.op == "*" else below).append(expr.args[1])
    return above, below
