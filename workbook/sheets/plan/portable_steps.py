"""The portable edition's formulas for steps: the equation in named cells, and its guard in a hidden cell beside it."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import cache, partial

from calcs.core.expressions.tree import Cell, Expr, walk, when
from calcs.core.formulas.guards import guards_apart
from calcs.methods import Method
from calcs.methods.model import Step
from workbook.sheets.plan.drafts import in_names
from workbook.sheets.plan.lines import Plan


@dataclass(frozen=True, eq=False)
class _PortableStep:
    cell: Cell
    guard: Cell | None
    formula: Expr


def _portable_step(cell: Cell, earlier: Sequence[Cell]) -> _PortableStep:
    test, equation = guards_apart(cell.expr, earlier)
    if test is None:
        return _PortableStep(cell, None, equation)
    guard = Cell(f"{cell.name}.applies", test)
    return _PortableStep(cell, guard, when(guard, equation))


@cache
def _portable_steps(method: Method) -> list[_PortableStep]:
    """Part the guard from each step, and from each that runs down the rows of the input table."""
    found = [_portable_step(block.cell, block.earlier) for block in method.body if isinstance(block, Step)]
    if table := method.table:
        computed = [column.name for column in table.grid.columns if column.public and column.name not in table.inputs]
        found += [
            _portable_step(cell, ()) for name in computed for cell in table.grid.cells(name) if isinstance(cell, Cell)
        ]
    return found


def _name_for(cell: Cell, taken: Container[str]) -> str:
    """Return a free defined name, such as `motor_power.used`, `segment_force_3` or `figure.g_max`."""
    name = re.sub(r"\.(\d+)", r"_\1", cell.name)
    by_symbol = f"figure.{cell.symbol.lower()}"
    if cell.name.startswith("figure.") and re.fullmatch(r"[a-z]\w*", cell.symbol.lower(), re.ASCII):
        name = name if by_symbol in taken else by_symbol
    if name in taken or not re.search("[._]", name):  # a bare word could be taken for an address
        name += ".value"
    assert name not in taken, f"two cells would be named {name}"
    return name


def add_portable_steps(plan: Plan, method: Method) -> None:
    """Add the steps' portable formulas, guards and names. The plan must have all its other cells and names."""
    lines = {line.key: line for line in plan.lines}
    steps = _portable_steps(method)
    places = {slot.content: place for place, slot in plan.slots() if isinstance(slot.content, Cell)}
    for step in steps:
        if step.guard is not None:
            line = lines[places[step.cell][0]]
            line.hide(step.guard)
            places[step.guard] = (line.key, line.slots[-1].column)
            plan.guards.add(step.guard)
    named = {first: name for name, (first, last) in plan.names.items() if first == last}
    names: dict[Expr, str] = {}
    for node in walk([step.formula for step in steps], lambda node: () if node.op == "range" else node.args):
        if isinstance(node, Cell):
            place = places[node]
            names[node] = named.get(place) or _name_for(node, plan.names)
            plan.names[names[node]] = (place, place)
    plan.readable = {
        step.cell: partial(in_names, step.formula, names, is_guarded=step.guard is not None) for step in steps
    }
