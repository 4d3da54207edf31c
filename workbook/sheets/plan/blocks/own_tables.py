"""Lays out a user's own table. Of the rows that a sheet has room for, it shows those that are needed."""

from collections.abc import Iterable, Mapping

from calcs.core.room import Room
from calcs.methods import Method
from calcs.methods.method import OwnInputs
from calcs.methods.model import Grid
from workbook.sheets.plan.blocks.grids import TEXT_FORMAT, add_grid
from workbook.sheets.plan.lines import WIDTH, Line, Plan, Slot
from workbook.sheets.plan.texts import height_of

SPARE_ROWS = 3


def add_room_note(plan: Plan, grid: Grid, noun: str, room: Room) -> None:
    """Add the line below a table of inputs that says how many rows fit, and how to get more."""
    note = f"Room for {len(grid.rows)} {noun}s. An inserted row does not count. "
    if room is Room.FULL:
        note += "No sheet has room for more."
    else:
        note += f"For more, run: conveycalc audit FILE --regenerate NEW.xlsx --room {room.and_larger[1]}"
    plan.add(f"{grid.name}.room", Slot(1, WIDTH, note, "note"), height_pt=height_of(note, WIDTH))


def add_own_table(plan: Plan, own: OwnInputs, room: Room) -> None:
    """Add a table's lines, with its source above the rows and the note on its room below them."""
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
    add_room_note(plan, own.grid, table.noun, Room.FULL if len(own.grid.rows) == table.room else room)
    plan.lines[-1].shown_from = (table.name, 1)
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
