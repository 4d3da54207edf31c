"""Lays out a sheet's inputs: a line for each, with its entry, the value used and a hint."""

from calcs.core.expressions.tree import Cell, Entry, join, when
from calcs.core.kinds import Quantity
from calcs.methods import Field, Method
from calcs.methods.model import Input
from workbook.sheets.plan.blank_sheet import used_or_needed
from workbook.sheets.plan.examples import Likeness
from workbook.sheets.plan.lines import Plan, Slot, Tint
from workbook.sheets.plan.texts import height_for

LEFT_OVER = "example's"


def add_inputs(plan: Plan, method: Method, likeness: Likeness | None, *, started_blank: bool) -> list[Cell]:
    """Add the block of inputs, and return the cells that a blank sheet shows while it waits for entries."""
    plan.start_block(
        "inputs",
        Slot(1, 5, "Inputs: fill in the yellow cells", "heading"),
        Slot(6, 2, "Entry", "heading_centre"),
        Slot(8, 1, "Unit", "heading_centre"),
        Slot(9, 2, "Used", "heading_centre"),
        Slot(11, 6, "Allowed", "heading_small"),
    )
    shown_while_waiting = [declared.cell for declared in method.all_inputs.values()]
    for declared in method.inputs.values():
        used = used_or_needed(declared) if started_blank else _used(declared, likeness)
        _add_input(plan, declared, used)
        if started_blank:
            shown_while_waiting.append(used)
    return shown_while_waiting


def mark_left_overs(plan: Plan, likeness: Likeness | None) -> None:
    """Tint each entry for as long as it is left over from the example."""
    tests = likeness.left_over if likeness else {}
    for (key, column), slot in plan.slots():
        if isinstance(slot.content, Entry) and slot.content.name in tests:
            plan.tints.append(Tint(key, column, column + slot.span - 1, tests[slot.content.name], "example"))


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
        height_pt=max(height_for(len(declared.kind.label), 4, small=False), height_for(len(hint), 6)),
    )
    if used is not declared.cell:
        line.hide(declared.cell)


def _used(declared: Input, likeness: Likeness | None) -> Cell:
    """Return the cell for the column "Used": the value itself, or one that marks it as the example's."""
    if likeness and declared.name in likeness.left_over:
        marked = when(likeness.left_over[declared.name], join(declared.cell, f" ({LEFT_OVER})"), declared.cell)
        return Cell(f"{declared.name}.shown", marked)
    return declared.cell


def _hint(declared: Input) -> str:
    allowed = declared.kind.allowed if isinstance(declared.kind, Quantity) else "from the list"
    assert isinstance(declared.cell, Field)
    return f"{declared.cell.need_in_words}; {allowed}. {declared.hint}".strip()
