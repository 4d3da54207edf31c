"""Reads what the user entered on a generated sheet, working out any formulas among it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from calcs import CellError
from workbook.compare import same_value
from workbook.inspection.findings import Finding, figure_text, shown
from workbook.inspection.structure import PlannedSheet
from workbook.xlsx.addresses import Position, a1
from workbook.xlsx.cells import Value

if TYPE_CHECKING:  # slow to load, and only a user's own formula needs it
    from workbook.engine import Recalculator


def _result_of_formula(planned: PlannedSheet, position: Position, name: str, run: "Recalculator") -> Value:
    from workbook.evaluation.recalculation import BUILDS_ON_UNKNOWN, address_text

    sheet, audit = planned.sheet, planned.audit
    address, stored, where = (sheet, position), sheet.value(position), (sheet.name, a1(position), name)
    audit.users_own.append(f"the formula for {name} in {sheet.name}!{a1(position)}; its value is carried over")
    anchor = run.anchor(address) or address
    standing = run.standing(anchor)
    if standing.trusted:
        why = run.obstacles.get(anchor, BUILDS_ON_UNKNOWN)
        if anchor in run.obstacles and (standing.has_changed or not run.has_stored_value(anchor)):
            lack = "its stored value is out of date" if standing.has_changed else "the file stores no value for it"
            audit.not_checked.append(Finding("not-checked", f"this entry {why}, and {lack}", *where))
            return CellError("#VALUE!", f"{name} {why}, and {lack}")
        value = run.value(sheet, position)
        sources = ", ".join(map(address_text, standing.trusted))
        message = f"this entry {why}; the stored value of {sources} is taken on trust"
        audit.not_checked.append(Finding("not-checked", message, *where))
        audit.taken_on_trust.setdefault(sheet.name, {})[name] = f"{name} = {shown(value)}, from {sources}"
        if anchor in run.obstacles:
            return value
    else:
        audit.formulas_checked += 1
    value = run.value(sheet, position)
    if stored is not None and str(stored) != "#NAME?" and not same_value(stored, value):
        message = "the stored value is not what the entry's formula gives"
        planned.report("stale-value", message, position, name, figure_text(value), figure_text(stored))
    return value


def read_entries(planned: PlannedSheet, recalculation: Callable[[], "Recalculator"]) -> dict[str, object]:
    """Return each entry by name. One that a formula fills, from its own cell or another, is worked out."""
    entries: dict[str, object] = {}
    arrays = [cell.array for cell in planned.sheet.cells.values() if cell.array and cell.array.size > 1]
    for name, place in planned.outline.entries.items():
        position = planned.positions.at(place)
        if position is None:
            entries[name] = CellError("#REF!", f"the cell of {name} is deleted")
        elif (cell := planned.sheet.cells.get(position)) is not None:
            is_typed = cell.formula is None and not any(array.holds(position) for array in arrays)
            value = cell.value if is_typed else _result_of_formula(planned, position, name, recalculation())
            entries[name] = planned.book.as_entered(value, is_date=cell.is_date)
    return entries
