"""How the inputs on a sheet stand to the example that it opened on."""

from dataclasses import dataclass
from functools import cache

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, Expr, all_of, attempt, when
from calcs.core.kinds import is_blank
from calcs.methods import Example, Method

BLANK = Example("blank", "No inputs", {})
"""What a sheet opens on when it is to have no example's inputs."""


@dataclass(frozen=True, eq=False)
class Likeness:
    as_printed: Cell  # nothing that bears on the printed figures is changed
    changed: Cell  # any input is
    left_over: dict[str, Expr]  # by input: whether it still holds the example's value, while another is changed


@cache
def likeness(method: Method, example: Example) -> Likeness:
    """Return the cells that tell whether a sheet's inputs are still those of the example."""
    entries = method.entries(example.inputs)
    original = Evaluation(entries)

    def is_the_same(cell: Cell) -> Expr:
        return Expr("=", cell, original.value(cell))

    table = method.table
    rows_used = len(example.inputs[table.grid.name]) if table else 0
    inputs = [declared for declared in method.inputs.values() if declared.name not in example.spare]
    inputs += [declared for column in (table.inputs.values() if table else ()) for declared in column[:rows_used]]
    compared = [declared.cell for declared in inputs] + ([table.count] if table else [])
    as_printed = Cell("example_unchanged", attempt(all_of(map(is_the_same, compared)), False))
    spares_unchanged = all_of(is_the_same(method.inputs[name].cell) for name in example.spare)
    changed = Cell("example_changed", attempt(~(as_printed & spares_unchanged), True))
    left_over = {
        name: attempt(when(changed & ~Expr("blank", declared.entry), is_the_same(declared.cell), False), False)
        for name, declared in method.all_inputs.items()
        if not is_blank(entries.get(name))
    }
    return Likeness(as_printed, changed, left_over)


def label_of(method: Method, name: str) -> str:
    """Return an input's label. All cells of a table's column have the same one."""
    column, dot, _ = name.partition(".")
    if not dot or method.table is None:
        return method.inputs[name].kind.label
    label = next(candidate.label for candidate in method.table.grid.columns if candidate.name == column)
    return f"{label} of a {method.table.noun}"
