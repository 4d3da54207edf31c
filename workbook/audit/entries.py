"""Reads what the user entered on a generated sheet, working out any formulas among it."""

from collections.abc import Callable

from calcs import CellError
from workbook.audit.findings import Finding, figure_text
from workbook.audit.structure import PlannedSheet
from workbook.compare import same_value
from workbook.engine import Recalculation
from workbook.xlsx.addresses import Position, a1
from workbook.xlsx.cells import Value


def _result_of_formula(planned: PlannedSheet, position: Position, name: str, run: Recalculation) -> Value:
    sheet, audit = planned.sheet, planned.audit
    address, cell = (sheet, position), sheet.cells[position]
    audit.users_own.append(f"the formula for {name} in {sheet.name}!{a1(position)}; its value is carried over")
    if address in run.obstacles or address in run.unverified:
        why = run.obstacles.get(address, "builds on a cell that cannot be evaluated")
        audit.not_checked.append(
            Finding(
                "not-checked", f"this entry {why}; its stored value is taken on trust", sheet.name, a1(position), name
            )
        )
        value = run.values.get(address, cell.value)
        return CellError("#VALUE!", f"{name} {why}, and the file stores no value for it") if value is None else value
    audit.formulas_checked += 1
    value = run.values[address]
    if cell.value is not None and str(cell.value) != "#NAME?" and not same_value(cell.value, value):
        planned.report(
            "stale-value",
            "the stored value is not what the entry's formula gives",
            position,
            name,
            figure_text(value),
            figure_text(cell.value),
        )
    return value


def read_entries(planned: PlannedSheet, recalculation: Callable[[], Recalculation]) -> dict[str, object]:
    entries: dict[str, object] = {}
    for name, place in planned.outline.entries.items():
        position = planned.positions.at(place)
        if position is None:
            entries[name] = CellError("#REF!", f"the cell of {name} is deleted")
        elif (cell := planned.sheet.cells.get(position)) is not None:
            value = cell.value if cell.formula is None else _result_of_formula(planned, position, name, recalculation())
            entries[name] = planned.book.as_entered(value, is_date=cell.is_date)
    return entries
