"""Solves an equation that has no closed form, by halving. A LAMBDA can do the same; a sheet's formula cannot."""

from collections.abc import Callable

from calcs.core.equations.tracing import trace
from calcs.core.expressions.tree import Expr, branch_decider

HALVINGS = 52  # one for each bit of a float


def solve_rising(rising: Callable[[float], float], target: float, highest: float) -> float:
    """Return the least x between 0 and `highest` at which a rising function reaches the target."""
    if branch_decider.get() is not None:
        return Expr("solve", trace(rising, [Expr("unknown")]), target, highest)
    low, high = 0.0, highest
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < target else (low, middle)
    return high
