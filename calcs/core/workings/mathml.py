"""Prints a display tree as MathML Core, which current browsers show without a script or a download.

All text in the markup is escaped, so a template may take it as safe. `STYLE` belongs in the page's style sheet.
"""

import re
from html import escape

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Expr, is_const
from calcs.core.number_text import plain
from calcs.core.workings.arithmetic import branch_taken, is_operation
from calcs.core.workings.display import Chain, Choice, Compound, Function, Layout, Number, Symbol, Term, only_pi
from calcs.core.workings.operands import symbol_of

STYLE = (
    "math { font-family: 'Cambria Math', 'STIX Two Math', 'Latin Modern Math', 'DejaVu Math TeX Gyre', math; "
    "margin: .2em 0; }"
)

_IN_SYMBOLS, _IN_NUMBERS = Layout(symbol_of, stacked=True), Layout(only_pi, stacked=True)
_TEMPLATES = {
    "negative": "<mrow><mo>−</mo>{}</mrow>",
    "root": "<msqrt>{}</msqrt>",
    "power": "<msup>{}</msup>",
    "fraction": '<mfrac displaystyle="true">{}</mfrac>',  # or a fraction inside another would shrink past reading
}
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


def _bracketed(markup: str, brackets: str = "()") -> str:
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
    """Return the <math> element of a symbol as the source writes it, such as M_A, m₀ or F²."""
    return inline(symbol_row(symbol)) if symbol else ""


def markup_of(term: Term, evaluation: Evaluation) -> str:
    """Print a display tree as one element."""

    def listed(between: str, terms: list[Term]) -> str:
        return between.join(markup_of(inner, evaluation) for inner in terms)

    match term:
        case Symbol(symbol):
            return symbol_row(symbol)
        case Number(value, unit):
            return _number(evaluation.value(value), unit)
        case Chain(between, terms):
            return tag("mrow", listed(sign(between), terms))
        case Function(name, arguments):
            return tag("mrow", words(name), _bracketed(listed(sign(";"), arguments)))
        case Choice(test, then, otherwise):
            return markup_of(then if evaluation.value(test) is True else otherwise, evaluation)
        case Compound("()" | "||" as brackets, terms):
            return _bracketed(listed("", terms), brackets)
    return _TEMPLATES[term.shape].format(listed("", term.terms))


def _number(value: object, unit: str) -> str:
    if type(value) is not float:
        return words(str(value))
    return tag("mrow", sign("−") if value < 0 else "", tag("mn", plain(abs(value))), words(unit) if unit else "")


def line_of(lead: str, term: Term, evaluation: Evaluation) -> str:
    """Print `lead` and a term as inline elements. A browser breaks none, so each long alternative gets its own."""
    if not isinstance(term, Function) or sum(not isinstance(inner, Symbol | Number) for inner in term.arguments) < 2:
        return inline(lead, markup_of(term, evaluation))
    first, *between, last = (markup_of(argument, evaluation) for argument in term.arguments)
    opening = inline(lead, words(term.name), _small_bracket("("), first, sign(";"))
    return " ".join([opening, *(inline(middle, sign(";")) for middle in between), inline(last, _small_bracket(")"))])


def _spells(symbol: str, expr: Expr) -> bool:
    """Return whether the symbol is the arithmetic itself, as R/L and F² are."""
    if expr.op == "^" and is_const(expr.args[1], 2.0):
        return symbol == f"{symbol_of(expr.args[0])}²"
    return expr.op == "/" and symbol == "/".join(map(symbol_of, expr.args))


def working_markup(symbol: str, arithmetic: Expr, evaluation: Evaluation) -> str:
    """Return "symbol = symbols" and "= numbers" for the branch that is taken, or "" where it has no operation.

    They are inline <math> elements with spaces between them, where a line can break. The result is left out.
    """
    taken = branch_taken(arithmetic, evaluation)
    if not is_operation(taken):
        return ""
    in_symbols, in_numbers = _IN_SYMBOLS.term(taken), _IN_NUMBERS.term(taken)
    lead = symbol_row(symbol) + sign("=") if symbol and not _spells(symbol, taken) else ""
    first = line_of(lead, in_symbols, evaluation)
    if markup_of(in_numbers, evaluation) == markup_of(in_symbols, evaluation):
        return first
    return f"{first} {line_of(_EQUALS_AFTER_A_BREAK, in_numbers, evaluation)}"
