"""Sets arithmetic as MathML Core, which current browsers show without a script or a download.

A page asks a step for its working:

    step.mathml(result.evaluation) -> str

That is "symbol = symbols" and "= numbers", for the branch that is taken, and without the result. They are inline
<math> elements with spaces between them, where a line can break. It is "" where the working is words, and where the
step is blank or an error: show `step.working_text(evaluation)` then. `symbol_markup("M_A")` sets one symbol.

All text in the markup is escaped, so a template may take it as safe. `STYLE` belongs in the page's style sheet.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from html import escape

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Expr, is_const
from calcs.core.number_text import plain
from calcs.core.workings.arithmetic import (
    ATOM,
    FUNCTION_NAMES,
    OF_AN_ANGLE,
    OPERATORS,
    PRODUCT,
    SUM,
    branch_taken,
    is_operation,
    written_operands,
)
from calcs.core.workings.operands import binding_of, is_an_angle, shown, symbol_of

STYLE = (
    "math { font-family: 'Cambria Math', 'STIX Two Math', 'Latin Modern Math', 'DejaVu Math TeX Gyre', math; "
    "margin: .2em 0; }"
)

_SIGNS = {"+": "+", "-": "−", "*": "·"}
_EQUALS_AFTER_A_BREAK = '<mo lspace="0" rspace="0.28em">=</mo>'
_ON_THE_LINE = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_PIECE_OF_A_SYMBOL = re.compile(
    r"(?P<word>[a-z]+ )|(?P<number>[0-9]+)|(?P<base>[ΣΔ]|[A-Za-zα-ω]+)"
    r"(?:_?(?P<subscript>(?<=_)[A-Za-z0-9,₀-₉]+|[₀-₉][₀-₉,]*))?(?P<squared>²)?|."
)


def tag(name: str, *children: str) -> str:
    return f"<{name}>{''.join(children)}</{name}>"


def sign(text: str) -> str:
    return tag("mo", escape(text))


def words(text: str) -> str:
    return tag("mtext", escape(text).replace(" ", "\u00a0"))  # a browser trims ordinary spaces at the ends


def inline(*children: str) -> str:
    return f'<math displaystyle="true">{"".join(children)}</math>'


def _bracketed(markup: str, needed: bool = True, brackets: str = "()") -> str:
    if not needed:
        return markup
    opening, closing = map(sign if "<mfrac" in markup else _small_bracket, brackets)
    return tag("mrow", opening, markup, closing)


def _small_bracket(bracket: str) -> str:
    return f'<mo stretchy="false">{bracket}</mo>'


def _piece(match: re.Match[str]) -> str:
    if match["number"]:
        return tag("mn", match[0])
    if not match["base"]:
        return words(match[0])
    markup = tag("mi", match["base"])
    if match["base"] in "ΣΔ":
        markup = f'<mi mathvariant="normal">{match["base"]}</mi>'
    if match["subscript"]:
        markup = tag("msub", markup, words(match["subscript"].translate(_ON_THE_LINE)))
    return tag("msup", markup, tag("mn", "2")) if match["squared"] else markup


def symbol_row(symbol: str) -> str:
    return tag("mrow", *map(_piece, _PIECE_OF_A_SYMBOL.finditer(symbol)))


def symbol_markup(symbol: str) -> str:
    """One symbol as the source writes it, such as M_A, m₀ or F²."""
    return inline(symbol_row(symbol)) if symbol else ""


def _factors(expr: Expr) -> tuple[list[Expr], list[Expr]]:
    """Those above and below the bar of one fraction, so that a / b / c needs no second bar."""
    if expr.op not in ("*", "/"):
        return [expr], []
    above, below = _factors(expr.args[0])
    (above if expr.op == "*" else below).append(expr.args[1])
    return above, below


@dataclass(frozen=True)
class Setter:
    """Sets arithmetic without branches. `symbol` gives an operand's symbol, or "" for its number."""

    symbol: Callable[[Expr], str]
    evaluation: Evaluation
    finely: bool = False
    in_degrees: bool = False

    def markup(self, expr: Expr, at_least: int = SUM, *, leads: bool = True) -> str:
        """One element, in brackets unless it binds that tightly. Only a term that `leads` may start with a minus."""
        op = expr.op
        if op in OPERATORS:
            needs_brackets = OPERATORS[op] < at_least or (op == "neg" and not leads)
            inner = replace(self, in_degrees=False)._operator(expr, leads=leads or needs_brackets)
            return _bracketed(inner, needs_brackets)
        return self._function(expr) if is_operation(expr) else self._operand(expr, at_least, leads=leads)

    def line(self, lead: str, expr: Expr) -> str:
        """Inline elements. A browser breaks none, so a long list of alternatives gets one for each."""
        if expr.op not in ("min", "max") or sum(map(is_operation, expr.args)) < 2:
            return inline(lead, self.markup(expr))
        first, *between, last = map(self.markup, expr.args)
        opening = inline(lead, words(FUNCTION_NAMES[expr.op]), _small_bracket("("), first, sign(";"))
        return " ".join([opening, *(inline(each, sign(";")) for each in between), inline(last, _small_bracket(")"))])

    def _operator(self, expr: Expr, *, leads: bool) -> str:
        op = expr.op
        if op == "neg":
            return tag("mrow", sign("−"), self.markup(expr.args[0], PRODUCT, leads=False))
        if op == "/":
            # Or a fraction inside another would shrink past reading.
            return f'<mfrac displaystyle="true">{"".join(map(self._product, _factors(expr)))}</mfrac>'
        left, right = expr.args
        if op == "^":
            return tag("msup", self.markup(left, ATOM, leads=False), self.markup(right))
        after = self.markup(right, SUM if op == "+" else PRODUCT, leads=False)
        return tag("mrow", self.markup(left, OPERATORS[op], leads=leads), sign(_SIGNS[op]), after)

    def _product(self, factors: list[Expr]) -> str:
        if len(factors) == 1:
            return self.markup(factors[0])
        set_factors = (self.markup(each, PRODUCT, leads=place == 0) for place, each in enumerate(factors))
        return tag("mrow", sign("·").join(set_factors))

    def _function(self, expr: Expr) -> str:
        op = expr.op
        in_degrees = op in OF_AN_ANGLE or (self.in_degrees and op in ("min", "max"))
        setter = replace(self, finely=self.finely or op in ("round", "ceil"), in_degrees=in_degrees)
        inside = sign(";").join(map(setter.markup, written_operands(expr)))
        if op == "sqrt":
            return tag("msqrt", inside)
        if op == "abs":
            return _bracketed(inside, brackets="||")
        return tag("mrow", words(FUNCTION_NAMES[op]), _bracketed(inside))

    def _operand(self, operand: Expr, at_least: int, *, leads: bool) -> str:
        if symbol := self.symbol(operand):
            return _bracketed(symbol_row(symbol), binding_of(symbol) < at_least)
        number = self.evaluation.value(operand if operand.op == "const" else shown(operand, finely=self.finely))
        if type(number) is not float:
            return words(str(number))
        minus = sign("−") if number < 0 else ""
        degrees = words("°") if self.in_degrees or is_an_angle(operand) else ""
        return _bracketed(tag("mrow", minus, tag("mn", plain(abs(number))), degrees), number < 0 and not leads)


def _only_pi(operand: Expr) -> str:
    return "π" if is_const(operand, math.pi) else ""


def _spells(symbol: str, expr: Expr) -> bool:
    """Whether the symbol is the arithmetic itself, as R/L and F² are."""
    if expr.op == "^" and is_const(expr.args[1], 2.0):
        return symbol == f"{symbol_of(expr.args[0])}²"
    return expr.op == "/" and symbol == "/".join(map(symbol_of, expr.args))


def working_markup(symbol: str, arithmetic: Expr, evaluation: Evaluation) -> str:
    """What `Step.mathml` gives, for a step that has a number."""
    taken = branch_taken(arithmetic, evaluation)
    if not is_operation(taken):
        return ""
    in_symbols, in_numbers = Setter(symbol_of, evaluation), Setter(_only_pi, evaluation)
    first = in_symbols.line(symbol_row(symbol) + sign("=") if symbol and not _spells(symbol, taken) else "", taken)
    if in_numbers.markup(taken) == in_symbols.markup(taken):
        return first
    return f"{first} {in_numbers.line(_EQUALS_AFTER_A_BREAK, taken)}"
