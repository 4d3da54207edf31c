"""Lays out a user's own table. Of the rows that a sheet has room for, it shows those that are needed."""

from collections.abc import Iterable, Mapping

from calcs.methods import Method
from calcs.methods.method import OwnInputs
from workbook.sheets.plan.grids import TEXT_FORMAT, add_grid
from workbook.sheets.plan.lines import WIDTH, Line, Plan, Slot

SPARE_ROWS = 3


def add_own_table(plan: Plan, own: OwnInputs) -> None:
    start, table = len(plan.lines), own.table
    add_grid(plan, own.grid, {})
    first_row = len(plan.lines) - len(own.grid.rows)
    source = Line(
        f"{own.grid.name}.source",
        [Slot(1, 1, own.source.kind.label, "field"), Slot(2, WIDTH - 1, own.source.entry, "entry_text", TEXT_FORMAT)],
    )
    for number, line in enumerate(plan.lines[first_row:], 1):
        line.shown_from = (table.name, max(1, number - SPARE_ROWS))
    for line in (*plan.lines[start:first_row], source):
        line.shown_from = (table.name, 1)
    plan.lines.insert(first_row - 1, source)  # above the columns' headers
    plan.names[own.source.name] = ((source.key, 2),) * 2


def hide_without_table(lines: Iterable[Line], method: Method, name: str) -> None:
    """Mark the lines of this step or grid to be hidden if it reads a user's own table that is empty."""
    for own in method.own_tables.values():
        for line in lines if name in own.readers else ():
            line.shown_from = (own.table.name, 1)


def lines_not_needed(plan: Plan, method: Method, entries: Mapping[str, object]) -> set[str]:
    """Return the keys of the lines to hide. An empty table is hidden as a whole, with the steps that read it."""
    used = {name: max(own.table.rows_in(entries), default=0) for name, own in method.own_tables.items()}
    return {line.key for line in plan.lines if line.shown_from and used[line.shown_from[0]] < line.shown_from[1]}
