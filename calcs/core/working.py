"""The working of an expression: in symbols, and with the numbers put in.

Both are expressions of text, so on a sheet they follow the inputs and the branch that is taken.
"""

import math

from calcs.core.expr import Cell, Expr, as_expr, is_const, join, may_be_blank, walk, when
from calcs.core.formula import ATOM, PRECEDENCE
from calcs.core.kinds import Quantity
from calcs.core.number_text import plain

_SHOWN_DECIMALS = 4
_SIGNS = {"+": " + ", "-": " − ", "*": " · ", "/": " / "}
_FUNCTIONS = {
    "sqrt": ("√(", ")"),
    "sin": ("sin(", "°)"),
    "cos": ("cos(", "°)"),
    "tan": ("tan(", "°)"),
    "atan": ("atan(", ")"),
    "abs": ("|", "|"),
    "min": ("min(", ")"),
    "max": ("max(", ")"),
    "round": ("round(", ")"),
    "ceil": ("round up(", ")"),
    "neg": ("(−", ")"),
}
_OVER_ROWS = {"sum": "Σ {}", "largest": "largest {}", "smallest": "smallest {}"}


def _shown(value: Expr) -> Expr:
    return Expr("round", value, _SHOWN_DECIMALS)


def _resolved(expr: Expr) -> Expr:
    """The expression without its refusals, and with an equation spelled out unless it reads a table."""
    if expr.op == "call":
        body = expr.detail.traced(expr.args)
        if not any(node.op == "column" for node in walk([body], lambda node: node.args)):
            return _resolved(body)
    elif expr.op == "iferror":
        return _resolved(expr.args[0])
    elif expr.op == "if":
        kept = [branch for branch in expr.args[1:] if branch.op != "refuse" and not is_const(branch, "")]
        if len(kept) == 1:
            return _resolved(kept[0])
    return expr


def _term(expr: Expr, *, numbers: bool) -> tuple[Expr, int]:
    """The text of an arithmetic expression, and how tightly it binds."""
    expr = _resolved(expr)
    op = expr.op
    if op == "const":
        value = expr.detail
        return as_expr("π" if value == math.pi else value if isinstance(value, str) else plain(value)), ATOM
    if op == "if":
        (then, then_level), (other, other_level) = (_term(each, numbers=numbers) for each in expr.args[1:])
        return when(expr.args[0], then, other), min(then_level, other_level)
    if op not in _FUNCTIONS and op not in PRECEDENCE:
        return (join(_shown(expr)) if numbers else as_expr(_symbol(expr))), ATOM
    operands = expr.args[:1] if op == "round" and is_const(expr.args[1], 0.0) else expr.args
    terms = [_term(each, numbers=numbers) for each in operands]
    if op in _FUNCTIONS:
        opening, closing = _FUNCTIONS[op]
        inside = [piece for text, _ in terms for piece in ("; ", text)][1:]
        return join(opening, *inside, closing if numbers else closing.lstrip("°")), ATOM
    level = PRECEDENCE[op]
    (left, left_level), (right, right_level) = terms
    left = left if left_level >= level else join("(", left, ")")
    if op == "^":
        return join(left, *(["²"] if is_const(expr.args[1], 2.0) else ["^", right])), level
    right = right if right_level > level or (right_level == level and op in "+*") else join("(", right, ")")
    return join(left, _SIGNS[op], right), level


def _symbol(expr: Expr) -> str:
    if isinstance(expr, Cell):
        return expr.symbol or expr.name.replace("_", " ")
    if expr.op == "call":
        return str(expr.detail.result.symbol)
    if expr.op in _OVER_ROWS:
        return _OVER_ROWS[expr.op].format(_symbol(expr.args[0].args[0]))
    return "catalog figure"


def _arguments_shown(call: Expr) -> Expr:
    """What a look-up was asked for, such as "belt, β = 8"."""
    pieces: list[Expr] = []
    for parameter, argument in zip(call.detail.parameters, call.args, strict=True):
        if not is_const(argument, ""):
            kind = parameter.kind
            value = join(f"{kind.symbol} = ", _shown(argument)) if isinstance(kind, Quantity) else argument
            piece = join("; " if pieces else "", value)
            pieces.append(when(argument != "", piece) if may_be_blank(argument) else piece)
    return join(*pieces)


def in_numbers(expr: Expr) -> Expr:
    return _term(expr, numbers=True)[0]


def working(expr: Expr, between: str = " = ") -> Expr:
    """The expression in symbols, then `between`, then in numbers."""
    expr = _resolved(expr)
    if expr.op == "if":
        return when(expr.args[0], *(working(branch, between) for branch in expr.args[1:]))
    if expr.op == "call":
        lead = "estimated for " if expr.detail.native_body else "from the table, for "
        return join(lead, _arguments_shown(expr))
    if expr.op == "part":
        return join("from the table, for ", expr.args[1])
    if expr.op == "const":
        return as_expr("")
    if isinstance(expr, Cell):
        return as_expr("as entered" if expr.kind else _symbol(expr))
    if expr.op in _OVER_ROWS:
        return as_expr(_symbol(expr))
    if expr.op == "&":
        return as_expr("")
    return join(_term(expr, numbers=False)[0], between, in_numbers(expr))
