"""Mathematics for equations. Each function takes plain numbers, or symbols while an equation is traced."""

import math
from collections.abc import Callable
from typing import Any, TypeGuard, TypeVar, overload

from calcs.core.expressions.numeric import nearly_equal
from calcs.core.expressions.operations import OPERATIONS
from calcs.core.expressions.tree import Expr, Operand, branch_decider, when

T = TypeVar("T")


def _on_numbers_or_symbols(op: str) -> Callable[..., float]:
    on_numbers: Callable[..., float] = OPERATIONS[op].on_numbers

    def function(*operands: float) -> float:
        if branch_decider.get() is not None or any(isinstance(operand, Expr) for operand in operands):
            return Expr(op, *operands)
        return on_numbers(*operands)

    return function


sqrt = _on_numbers_or_symbols("sqrt")
sin_deg = _on_numbers_or_symbols("sin")
cos_deg = _on_numbers_or_symbols("cos")
tan_deg = _on_numbers_or_symbols("tan")
atan_deg = _on_numbers_or_symbols("atan")
smaller = _on_numbers_or_symbols("min")
larger = _on_numbers_or_symbols("max")
rounded = _on_numbers_or_symbols("round")
round_up = _on_numbers_or_symbols("ceil")


def sin_rad(angle_rad: float) -> float:
    return sin_deg(angle_rad * 180 / math.pi) if isinstance(angle_rad, Expr) else math.sin(angle_rad)


def cos_rad(angle_rad: float) -> float:
    return cos_deg(angle_rad * 180 / math.pi) if isinstance(angle_rad, Expr) else math.cos(angle_rad)


def hypot(x: float, y: float) -> float:
    return sqrt(x**2 + y**2) if isinstance(x, Expr) or isinstance(y, Expr) else math.hypot(x, y)


@overload
def given(value: Expr) -> Expr: ...
@overload
def given(value: T | None) -> TypeGuard[T]: ...
def given(value: Any) -> Any:
    """Return whether an optional argument was supplied."""
    if isinstance(value, Expr):
        return value != ""
    return value is not None


@overload
def given_or(value: Expr, fallback: Operand) -> Expr: ...
@overload
def given_or(value: T | None, fallback: T) -> T: ...
def given_or(value: Any, fallback: Any) -> Any:
    if isinstance(value, Expr):
        return when(value == "", fallback, value)
    return fallback if value is None else value


def at_most(value: float, limit: float | None) -> bool:
    """Return whether a value keeps to a limit. A limit that the catalog leaves open is always kept."""
    if type(value) is not float or type(limit) is not float:  # a look-up comes here for each row of its table
        if isinstance(value, Expr) or isinstance(limit, Expr):
            return Expr("<=", value, limit)
        if limit is None:
            return True
    return value <= limit or nearly_equal(value, limit)


def exceeds(value: float, limit: float) -> bool:
    """Return whether a value lies above a limit by more than rounding noise."""
    return value > limit if isinstance(value, Expr) else not at_most(value, limit)
