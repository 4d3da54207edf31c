"""An equation in its own symbols, as MathML for the help page: one line for each of its cases."""

from collections.abc import Iterator
from itertools import product

from calcs.core.equations.equation import Equation
from calcs.core.equations.function import AnyFunction
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, Expr, is_const, is_const_text
from calcs.core.workings.arithmetic import arithmetic_of, is_operation, operands_of
from calcs.core.workings.display import Layout
from calcs.core.workings.earlier_steps import body_of, is_plain
from calcs.core.workings.mathml import inline, line_of, markup_of, sign, symbol_row, words
from calcs.core.workings.operands import symbol_of

_Conditions = tuple[tuple[Expr, bool], ...]
_RELATIONS = {"=": "=≠", "<>": "≠=", "<": "<≥", "<=": "≤>", ">": ">≤", ">=": "≥<"}  # where it holds, and where not


def _symbol(operand: Expr) -> str:
    """Return an operand's symbol. Another equation stands under the symbol of its result."""
    return str(operand.detail.result.symbol or operand.detail.name) if operand.op == "call" else symbol_of(operand)


_LAYOUT, _NO_INPUTS = Layout(_symbol, stacked=True), Evaluation({})


def _markup(expr: Expr) -> str:
    return markup_of(_LAYOUT.term(expr), _NO_INPUTS)


def _cases(arithmetic: Expr) -> Iterator[tuple[_Conditions, Expr]]:
    """Yield each way through the choices: its conditions, and its arithmetic."""
    if arithmetic.op == "if":
        test, then, otherwise = arithmetic.args
        for holds, branch in ((True, then), (False, otherwise)):
            yield from ((((test, holds), *conditions), case) for conditions, case in _cases(branch))
    elif is_operation(arithmetic):
        for chosen in product(*map(_cases, arithmetic.args)):
            conditions = tuple(condition for own, _ in chosen for condition in own)
            yield conditions, Expr(arithmetic.op, *(case for _, case in chosen))
    else:
        yield (), arithmetic


def _condition(test: Expr, holds: bool) -> str:
    if test.op == "not":
        return _condition(test.args[0], not holds)
    if test.op in ("and", "or"):
        joint = " and " if (test.op == "and") == holds else " or "
        return sign("(") + words(joint).join(_condition(part, holds) for part in test.args) + sign(")")
    left, right = test.args
    relation = _RELATIONS[test.op][not holds]
    if is_const(right, ""):
        return _markup(left) + words(" is blank" if relation == "=" else " is given")
    if isinstance(left, Cell) and is_const_text(right):
        return words(f"{left.name} {'is' if relation == '=' else 'is not'} {right.detail}")
    return _markup(arithmetic_of(left, spell_out=False)) + sign(relation) + _markup(right)


def equation_lines(function: AnyFunction) -> list[str]:
    """Return a line of safe markup for each case. A function that reads a table, iterates or gives words has none."""
    if not isinstance(function, Equation):
        return []
    cells = (Cell(parameter.name, 0, parameter.kind.symbol, parameter.kind) for parameter in function.parameters)
    call = Expr("call", *cells, detail=function)
    cases = list(_cases(arithmetic_of(body_of(call), spell_out=False))) if is_plain(call) else []
    if not any(is_operation(case) for _, case in cases):
        return []
    lead = (symbol_row(function.result.symbol) if function.result.symbol else words(function.result.label)) + sign("=")
    lines = []
    for conditions, case in cases:
        remarks = [words(" and ").join(_condition(*condition) for condition in conditions)] if conditions else []
        others = dict.fromkeys(operand.detail for operand in operands_of(case) if operand.op == "call")
        named = [symbol_row(used.result.symbol) + words(f" is {used.name}") for used in others if used.result.symbol]
        where = inline(words("  where "), words(", ").join(remarks + named)) if remarks or named else ""
        lines.append(f"{line_of(lead, _LAYOUT.term(case), _NO_INPUTS)} {where}".rstrip())
    return lines
