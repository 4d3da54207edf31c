"""Turns a plain Python function into an expression by calling it with symbols.

Each `if` on a symbol is answered both ways, in separate calls, and a `raise` becomes an error value.
"""

from collections.abc import Callable, Sequence
from functools import cache
from types import FunctionType
from typing import Any

from calcs.core.errors import CalcError
from calcs.core.expressions.tree import Expr, as_expr, branch_decider, refuse, when


@cache
def _with_symbolic_constants(function: Callable[..., Any]) -> Callable[..., Any]:
    """Return the function with its module's named numbers as symbols, so that 1.2 · 9550 is not shown as 11460."""
    module = function.__globals__
    names: dict[str, Any] = {}

    def rebound(plain: Any) -> FunctionType:
        return FunctionType(plain.__code__, names, plain.__name__, plain.__defaults__, plain.__closure__)

    for name, value in module.items():
        if type(value) in (int, float):
            value = as_expr(value)
        elif isinstance(value, FunctionType) and value.__globals__ is module:
            value = rebound(value)
        names[name] = value
    return rebound(function)


def trace(function: Callable[..., Any], arguments: Sequence[Any]) -> Expr:
    """Return the expression for what the function does with these arguments."""
    symbolic = _with_symbolic_constants(function)

    def follow(answers: tuple[bool, ...]) -> Expr:
        """Return the expression for every path that starts with these answers."""
        questions: list[Expr] = []

        def decide(condition: Expr) -> bool:
            if condition.op == "const":
                return bool(condition.detail)
            questions.append(condition)
            return answers[len(questions) - 1] if len(questions) <= len(answers) else True

        token = branch_decider.set(decide)
        try:
            result = as_expr(symbolic(*arguments))
        except CalcError as error:
            result = refuse(error)
        finally:
            branch_decider.reset(token)
        for depth in reversed(range(len(answers), len(questions))):
            assumed = (True,) * (depth - len(answers))
            result = when(questions[depth], result, follow((*answers, *assumed, False)))
        return result

    return follow(())
