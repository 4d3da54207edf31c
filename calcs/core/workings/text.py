"""The working of an expression as text: in symbols, and with the numbers put in.

Both are expressions of text, so on a sheet they follow the inputs and the branch that is taken.
"""

from collections.abc import Callable

from calcs.core.expressions.tree import Cell, Expr, as_expr, is_const, join, may_be_blank, when
from calcs.core.kinds import Quantity
from calcs.core.number_text import plain
from calcs.core.workings.arithmetic import arithmetic_of, is_operation, operands_of
from calcs.core.workings.display import Chain, Choice, Compound, Function, Layout, Number, Symbol, Term, only_pi
from calcs.core.workings.operands import rounded_for_display, symbol_of

Lettering = Callable[[str], str]
"""Turns a symbol as the source writes it into what is shown. `str` leaves it as it is."""

_IN_SYMBOLS, _IN_NUMBERS = Layout(symbol_of), Layout(only_pi)
_BEFORE_AND_AFTER = {"()": ("(", ")"), "||": ("|", "|"), "negative": ("−", ""), "root": ("√", "")}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_OVER_ROWS = {"sum": "the sum of {} over the rows", "largest": "the largest {}", "smallest": "the smallest {}"}


def _either(test: Expr, then: Expr, otherwise: Expr) -> Expr:
    return then if then.op == "const" and is_const(otherwise, then.detail) else when(test, then, otherwise)


def _text(term: Term, lettering: Lettering = str) -> Expr:
    """Print a display tree on one line."""

    def listed(between: str, terms: list[Term]) -> Expr:
        return join(*[piece for inner in terms for piece in (between, _text(inner, lettering))][1:])

    match term:
        case Symbol(symbol):
            return as_expr(lettering(symbol))
        case Number(value, unit):
            return join(plain(value.detail) if value.op == "const" else value, unit)
        case Chain(sign, terms):
            return listed(f" {sign} ", terms)
        case Function(name, arguments):
            return join(name, "(", listed("; ", arguments), ")")
        case Choice(test, then, otherwise):
            return _either(test, _text(then, lettering), _text(otherwise, lettering))
        case Compound("power", [base, Number(power)]) if power.op == "const" and power.detail.is_integer():
            return join(_text(base, lettering), plain(power.detail).translate(_RAISED))
        case Compound("power", terms):
            return listed("^", terms)
    before, after = _BEFORE_AND_AFTER[term.shape]
    return join(before, _text(term.terms[0], lettering), after)


def _has_symbols(arithmetic: Expr) -> bool:
    return any(symbol_of(operand) not in ("", "π") for operand in operands_of(arithmetic))


def _argument(argument: Expr, kind: Quantity, lettering: Lettering) -> Expr:
    """Return the text of one argument, such as "sw / 2 = 4 mm"."""
    unit = kind.unit if kind.unit in ("", "°") else f" {kind.unit}"
    arithmetic = arithmetic_of(argument)
    amount = join(plain(argument.detail) if argument.op == "const" else rounded_for_display(argument), unit)
    return join(_text(_IN_SYMBOLS.term(arithmetic), lettering), " = ", amount) if _has_symbols(arithmetic) else amount


def _arguments(call: Expr, lettering: Lettering) -> Expr:
    """Return the text of what a look-up was asked for, such as "belt; β = 8°"."""
    pieces: list[Expr] = []
    for parameter, argument in zip(call.detail.parameters, call.args, strict=True):
        if not is_const(argument, ""):
            kind = parameter.kind
            value = _argument(argument, kind, lettering) if isinstance(kind, Quantity) else argument
            piece = join("; " if pieces else "", value)
            pieces.append(when(argument != "", piece) if may_be_blank(argument) else piece)
    return join(*pieces)


def _in_words(operand: Expr, lettering: Lettering) -> Expr:
    """Return the words that say where a single figure comes from."""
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
    """Return the text of the expression with its numbers put in."""
    return _text(_IN_NUMBERS.term(arithmetic_of(expr)))


def working(expr: Expr, between: str = " = ", lettering: Lettering = str) -> Expr:
    """Return the text in symbols, then `between`, then in numbers. For a single figure, words say where it is from."""

    def text(arithmetic: Expr) -> Expr:
        if arithmetic.op == "if":
            return _either(arithmetic.args[0], *map(text, arithmetic.args[1:]))
        if not is_operation(arithmetic):
            return _in_words(arithmetic, lettering)
        numbers = _text(_IN_NUMBERS.term(arithmetic))
        if not _has_symbols(arithmetic):
            return numbers
        return join(_text(_IN_SYMBOLS.term(arithmetic), lettering), between, numbers)

    return text(arithmetic_of(expr))
