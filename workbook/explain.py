"""Explains one cell of a saved workbook: its working, or why it is an error."""

from pathlib import Path
from typing import Any

from calcs import CellError
from calcs.core.expr import Cell, Entry
from calcs.core.function import Function
from calcs.general import explanation
from workbook.audit.findings import AuditedCalculation, shown
from workbook.audit.run import audit_book
from workbook.engine import Recalculation
from workbook.xlsx.addresses import Position, position_of
from workbook.xlsx.reader import open_book


def _in_calculation(calculation: AuditedCalculation, position: Position) -> str:
    positions, result = calculation.positions, calculation.result
    content = next((slot.content for place, slot in positions.plan.slots() if positions.at(place) == position), None)
    if isinstance(content, Entry) and content.name in result.method.all_inputs:
        content = result.method.all_inputs[content.name].cell
    if not isinstance(content, Cell):
        return ""
    value = result.evaluation.value(content)
    if isinstance(value, CellError):
        return f"{value.code}: {value.reason}"
    step = result.method.steps.get(content.name)
    if step is None:
        return f"{content.name} = {shown(value)}\n{result.reason if content.name == 'verdict' else ''}".strip()
    lines = [
        step.kind.label,
        result.evaluation.value(step.working),
        f"= {shown(value)} {step.kind.unit}",
        step.source,
    ]
    return "\n".join(str(line).strip() for line in lines if line)


def explain_cell(path: Path, sheet_name: str, address: str) -> str:
    position = position_of(address.replace("$", "").partition(":")[0])
    book = open_book(path)
    audited = audit_book(book)
    for calculation in audited.calculations:
        if calculation.sheet_name == sheet_name and (text := _in_calculation(calculation, position)):
            here = (sheet_name, address.replace("$", ""))
            warnings = [
                each.message
                for each in audited.findings
                if (each.sheet, each.cell) == here and each.kind.startswith("formula")
            ]
            return "\n".join([*(f"Warning: {each}. By the method it is:" for each in warnings), text])
    sheet = book.sheet(sheet_name)
    lines: list[str] = []

    def explain_call(function: Function[..., Any], cells: tuple[Any, ...]) -> None:
        ranges = any(isinstance(cell, list) for cell in cells) and not function.takes_a_table
        lines.append(
            f"{function.name} is given a range; select a single call."
            if ranges
            else f"{function.name}: {explanation(function.name, list(cells))}"
        )

    if sheet is not None:
        anchor = next((at for at, cell in sheet.cells.items() if cell.array and cell.array.holds(position)), position)
        obstacle = Recalculation(book, (sheet, anchor), explain_call).obstacles.get((sheet, anchor))
        if obstacle:
            return f"This formula {obstacle}."
    return "\n\n".join(dict.fromkeys(lines)) or "This cell calls no conveycalc function."
