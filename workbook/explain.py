"""Explains one cell of a saved workbook: its working, or why it is an error."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from calcs import CellError
from calcs.core.expressions.tree import Cell, Entry
from calcs.general import explanation
from workbook.audit.run import audit_book
from workbook.compare import same_value
from workbook.engine.embedded_calls import AsEmbedded
from workbook.evaluation.runner import Call
from workbook.evaluation.values import ValueOrArray
from workbook.functions import cc_size
from workbook.inspection.findings import AuditedCalculation, shown
from workbook.recalc import recalculation_of
from workbook.sizing.outcomes import outcomes_of
from workbook.xlsx.addresses import Position, position_of
from workbook.xlsx.reader import open_book

_NO_CALL = "This cell calls no conveycalc function."


def _in_calculation(calculation: AuditedCalculation, position: Position) -> str:
    positions, result, blueprint = calculation.positions, calculation.result, calculation.blueprint
    content = next((item.content for place, item in blueprint.outline.items() if positions.at(place) == position), None)
    today = None  # an older sheet's inputs and results are explained by today's method, where it has them
    if isinstance(content, Entry):
        declared = result.method.all_inputs.get(content.name)
        content, today = blueprint.inputs.get(content.name), declared.cell if declared else None
    elif name := next((name for name, cell in blueprint.results.items() if cell is content), None):
        today = result.method.results.get(name)
    if not isinstance(content, Cell):
        return ""
    value = calculation.value_on_sheet(content) if today is None else result.evaluation.value(today)
    if isinstance(value, CellError):
        return f"{value.code}: {value.reason}"
    step = result.method.steps.get(content.name)
    if step is None:
        return f"{content.name} = {shown(value)}\n{result.reason if content.name == 'verdict' else ''}".strip()
    lines = [
        step.kind.label,
        step.working_text(result.evaluation),  # a VBA message box cannot show a subscript
        f"= {shown(value)} {step.kind.unit}",
        step.source,
    ]
    return "\n".join(str(line).strip() for line in lines if line)


def explain_cell(path: str | Path, sheet_name: str, address: str) -> str:
    """Return the working behind a cell's value, or the reason for its error."""
    position = position_of(address.replace("$", "").partition(":")[0])
    book = open_book(path)
    audited = audit_book(book)
    for calculation in audited.calculations:
        if calculation.sheet_name == sheet_name and (text := _in_calculation(calculation, position)):
            here = (sheet_name, address.replace("$", ""))
            warnings = [
                finding.message
                for finding in audited.findings
                if (finding.sheet, finding.cell) == here and finding.kind.startswith(("formula", "method-corrected"))
            ]
            lines = [*(f"Warning: {warning.rstrip('.')}. By the method it is:" for warning in warnings), text]
            if calculation.taken_on_trust:
                lines.append(f"Taken on trust: {'; '.join(calculation.taken_on_trust)}")
            return "\n".join(lines)
    sheet = book.sheet(sheet_name)
    if sheet is None:
        return _NO_CALL
    run = recalculation_of(book)
    anchor = run.anchor((sheet, position))
    if anchor is None:
        return _NO_CALL
    calls = run.calls_in(anchor)
    if anchor in run.obstacles:
        return f"This formula {run.obstacles[anchor]}."
    offset = position[0] - anchor[1][0], position[1] - anchor[1][1]
    paragraphs = list(dict.fromkeys(_call_text(call, offset) for call in calls))
    if paragraphs and (trusted := run.trusted_by(anchor)):
        paragraphs.append(f"Taken on trust: the stored value of {trusted}.")
    return "\n\n".join(paragraphs) or _NO_CALL


def _call_text(call: Call[ValueOrArray], offset: Position) -> str:
    """Return the working of a call: of one that spills, for the cell at `offset`."""
    if call.function is cc_size:
        return f"{cc_size.name}: {_list_text(call, offset)}"
    arguments: list[object] = [*call.arguments]
    if not call.function.takes_a_table:
        arguments = [_item(argument, offset) if isinstance(argument, list) else argument for argument in arguments]
    text = explanation(call.function.name, arguments)
    if isinstance(call.function, AsEmbedded):
        here, today = call.function.on_values(*arguments), call.function.today.on_values(*arguments)
        if isinstance(today, CellError):
            text = f"{today.code}: {today.reason}"
        if not same_value(here, today):
            text = f"Warning: this workbook's older definition gives {shown(here)}. By today's it is:\n{text}"
    return f"{call.function.name}: {text}"


def _list_text(call: Call[ValueOrArray], offset: Position) -> str:
    """The verdict of the machine in that row, with its reason in full. Of any other row, the count of verdicts."""
    if isinstance(call.result, CellError):
        return f"{call.result.code}: {call.result.reason}"
    outcomes, warnings, own_figures = outcomes_of(call.arguments)
    if own := next((outcome for outcome in outcomes if offset[outcome.is_sideways] + 1 in outcome.numbers), None):
        text = f"{own.lines} of the list: {own.verdict}\n{own.reason}".strip()
    else:
        counts = Counter(outcome.verdict for outcome in outcomes)
        text = ", ".join(f"{count} {verdict}" for verdict, count in counts.items()) or "the list has no machine"
    return "\n".join(filter(None, [text, own_figures, *(f"Warning: {warning}" for warning in warnings)]))


def _item(rows: Sequence[Sequence[object]], offset: Position) -> object:
    row = rows[min(offset[0], len(rows) - 1)]
    return row[min(offset[1], len(row) - 1)]
