"""Which of several suitable candidates is the better one. `choose` applies a list of these in turn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from calcs.core.expressions.tree import Condition, Number, as_expr, over, when
from calcs.core.maths import rounded
from calcs.methods.declaration import Declaration
from calcs.methods.model import Column, Grid

Steps = TypeVar("Steps")
_DIGITS = 9  # measures are rounded, so that every program finds the same ties


@dataclass(frozen=True)
class Preference(Generic[Steps]):
    """A measure of a candidate's steps, by which the lowest is the best."""

    measure: Callable[[Steps], Number]


def lowest(figure: Callable[[Steps], Number]) -> Preference[Steps]:
    """Prefer the candidates with the lowest figure."""
    return Preference(lambda steps: rounded(as_expr(figure(steps)), _DIGITS))


def highest(figure: Callable[[Steps], Number]) -> Preference[Steps]:
    """Prefer the candidates with the highest figure."""
    return lowest(lambda steps: -as_expr(figure(steps)))


def rather(condition: Callable[[Steps], Condition]) -> Preference[Steps]:
    """Prefer the candidates that meet a condition, if any does."""
    return Preference(lambda steps: when(condition(steps), 0, 1))


def narrow_down(
    sheet: Declaration, grid: Grid, preferences: Sequence[Preference[Steps]], candidates: Sequence[Steps]
) -> str:
    """Add a hidden column for each preference, and return the name of the column whose lowest is the choice.

    A column measures only the candidates that are best by the column before it, and is blank for the others.
    """
    column = "rank"
    for number, preference in enumerate(preferences, 1):
        earlier = grid.cells(f"{grid.name}.{column}")
        best = sheet.helper(f"{grid.name}.best_{column}", over("smallest", earlier))
        column = f"preference_{number}"
        measures = [
            when(cell == best, preference.measure(steps)) for cell, steps in zip(earlier, candidates, strict=True)
        ]
        grid.add(Column(f"{grid.name}.{column}", "", "hidden"), measures)
    return column
