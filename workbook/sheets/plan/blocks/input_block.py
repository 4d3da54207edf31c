"""Lays out a sheet's inputs in their groups: a line for each, with its entry, the value used and a hint."""

import math
from collections.abc import Mapping

from calcs.core.expressions.tree import Cell, Entry, join, when
from calcs.core.kinds import Kind, Quantity, is_free_text
from calcs.core.number_text import with_unit
from calcs.methods import Field, Method
from calcs.methods.input_groups import FIRST, in_groups
from calcs.methods.model import Input
from workbook.sheets.plan.blocks.blank_sheet import used_or_needed
from workbook.sheets.plan.blocks.grids import add_grid
from workbook.sheets.plan.blocks.own_tables import add_room_note
from workbook.sheets.plan.blocks.unit_choices import with_its_unit
from workbook.sheets.plan.examples import Likeness
from workbook.sheets.plan.lines import WIDTH, Plan, Slot, Tint
from workbook.sheets.plan.texts import height_of

LEFT_OVER = "example's"
_GROUP_HEIGHT_PT = 14
_CHOOSE = "Choose from the list."


def add_inputs(
    plan: Plan, method: Method, likeness: Likeness | None, printed: Mapping[str, Cell], *, started_blank: bool
) -> list[Cell]:
    """Add the inputs, with the method's table after the required ones, and the catalog's `printed` figures in it.

    Returns the cells that a blank sheet shows while it waits for entries.
    """
    _start_block(plan, "inputs", "Inputs: fill in the yellow cells")
    shown_while_waiting = [declared.cell for declared in method.all_inputs.values()]
    groups = in_groups(method.inputs.values())
    for heading, inputs in groups.items():
        if heading != FIRST:
            plan.add(f"group.{inputs[0].name}", Slot(1, WIDTH, heading, "column_left"), height_pt=_GROUP_HEIGHT_PT)
        for declared in inputs:
            used = used_or_needed(declared) if started_blank else _used(declared, likeness)
            _add_input(plan, declared, used)
            if started_blank:
                shown_while_waiting.append(used)
        if heading == FIRST and method.table:
            add_grid(plan, method.table.grid, printed)
            add_room_note(plan, method.table.grid, method.table.noun, method.room)
            if len(groups) > 1:
                _start_block(plan, "inputs.further", "Further inputs")
    return shown_while_waiting


def mark_left_overs(plan: Plan, likeness: Likeness | None) -> None:
    """Tint each entry for as long as it is left over from the example."""
    tests = likeness.left_over if likeness else {}
    for (key, column), slot in plan.slots():
        if isinstance(slot.content, Entry) and slot.content.name in tests:
            plan.tints.append(Tint(key, column, column + slot.span - 1, tests[slot.content.name], "example"))


def _start_block(plan: Plan, key: str, title: str) -> None:
    plan.start_block(
        key,
        Slot(1, 5, title, "heading"),
        Slot(6, 2, "Entry", "heading_centre"),
        Slot(8, 1, "Unit", "heading_centre"),
        Slot(9, 2, "Used", "heading_centre"),
        Slot(11, 6, "Hint", "heading_small"),
    )


def _add_input(plan: Plan, declared: Input, used: Cell) -> None:
    hint = _hint(declared)
    line = plan.add(
        f"input.{declared.name}",
        Slot(1, 4, declared.kind.label, "label"),
        Slot(5, 1, declared.kind.symbol, "symbol"),
        Slot(6, 2, declared.entry, "entry"),
        Slot(8, 1, declared.kind.unit, "unit"),
        Slot(9, 2, used, "used"),
        Slot(11, 6, hint, "small"),
        height_pt=max(height_of(declared.kind.label, 4), height_of(hint, 6)),
    )
    if used is not declared.cell:
        line.hide(declared.cell)


def _used(declared: Input, likeness: Likeness | None) -> Cell:
    """Return the cell for the column "Used": the value itself, or one that marks it as the example's."""
    shown = with_its_unit(declared)
    if likeness and declared.name in likeness.left_over:
        shown = when(likeness.left_over[declared.name], join(shown, f" ({LEFT_OVER})"), shown)
    return declared.cell if shown is declared.cell else Cell(f"{declared.name}.shown", shown)


def _what_is_allowed(kind: Kind) -> str:
    """Return a sentence on what may be entered, or none where a lower bound goes without saying, as for a mass."""
    if not isinstance(kind, Quantity):
        return "" if is_free_text(kind) else _CHOOSE
    if kind.among:
        return _CHOOSE
    lowest, highest = kind.inside
    return "" if lowest <= 0 and highest == math.inf else f"It must be {with_unit(kind.allowed, kind.unit)}."


def _hint(declared: Input) -> str:
    assert isinstance(declared.cell, Field)
    allowed = _what_is_allowed(declared.kind)
    sentences = [allowed, declared.hint] if allowed == _CHOOSE else [declared.hint, allowed]
    return " ".join(filter(None, [*sentences, declared.cell.need_in_words]))
