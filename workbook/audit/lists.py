"""Audits the machines that a formula sizes with CC_SIZE."""

from collections.abc import Iterator, Sequence

from calcs.core.kinds import Quantity
from workbook.audit.findings import Audit, Finding
from workbook.batch.headers import inputs_of
from workbook.batch.layout import find_table
from workbook.batch.live import method_named
from workbook.batch.outcomes import outcomes_of
from workbook.batch.sizing import Batch
from workbook.batch.table import rows_in_words
from workbook.compare import same_value
from workbook.engine import Recalculator
from workbook.engine.recalculation import Address
from workbook.engine.references import Block
from workbook.files import FileProblemError
from workbook.functions import cc_size
from workbook.units import FigureReader, UnitError, with_format
from workbook.xlsx.addresses import a1


def audit_lists(run: Recalculator, address: Address, audit: Audit) -> bool:
    """A bad row and a FAIL are findings, whichever results the formula shows.

    Returns whether the formula is just a list that could be sized, so that its errors need no finding of their own.
    """
    sheet, (top, column) = address
    calls = [call for call in run.calls_in(address) if call.function is cc_size and isinstance(call.result, list)]
    is_a_list = len(calls) == 1 and run.translation(address).terms[-1].ours is cc_size
    filled = set(run.filled_by(address))
    for call in calls:
        outcomes, warnings = outcomes_of(call.arguments)
        for numbers, verdict, reason, is_bad in outcomes:
            beside = top + numbers[0] - 1, column
            place = sheet.name, a1(beside if is_a_list and beside in filled else (top, column)), cc_size.name
            message = f"{rows_in_words(numbers)} of the list: {reason}"
            if is_bad:
                audit.findings.append(Finding("invalid-input", reason, *place, "a result", verdict))
            elif verdict == "FAIL":
                audit.findings.append(Finding("check-failed", message, *place, "PASS", verdict))
            elif verdict != "PASS":
                audit.notes.append(Finding("list-check", message, *place, "PASS", verdict))
        audit.notes += [Finding("list-warning", each, sheet.name, a1((top, column)), cc_size.name) for each in warnings]
    for term in run.translation(address).terms:
        if term.ours is cc_size and calls and term.operands[1:] and (block := term.operands[1].block):
            audit.findings += _unseen(block, calls[0].arguments, run)
    return is_a_list


def _unseen(block: Block, arguments: Sequence[object], run: Recalculator) -> Iterator[Finding]:
    """Excel hands a function bare values, so it misses what a number format or a merged cell tells the reader."""
    sheet, ((top, left), (bottom, right)) = block.sheet, block.area
    method = method_named(arguments[0])
    grid = [[run.value(sheet, (row, at)) for at in range(left, right + 1)] for row in range(top, bottom + 1)]
    try:
        batch = Batch(method, find_table(method, enumerate(grid, 1)))
    except FileProblemError:
        return  # the range of another call, which is refused
    inputs = inputs_of(method)
    names = {left + place: name for name, place in batch.columns.inputs.items()}
    rows = {top + number - 1 for number, _ in batch.table.rows}
    for (row, column), cell in sheet.cells.items():
        if row in rows and column in names and isinstance(kind := inputs[names[column]].kind, Quantity):
            value = run.value(sheet, (row, column))
            reader = FigureReader(names[column], kind, batch.columns.units.get(names[column], ""))
            if not _reads_the_same(reader, value, with_format(value, cell.number_format)):
                message = f"{cc_size.name} does not see the unit in this number format; state it in the header"
                yield Finding("invalid-input", message, sheet.name, a1((row, column)), names[column])
    for area in sheet.merged:
        (first, column), (last, _) = area
        # A machine of several rows needs its own inputs in one of them only.
        is_needed_in_each = column in names and not (method.table and names[column] in method.inputs)
        if is_needed_in_each and sheet.value(area.first) is not None and rows & set(range(first + 1, last + 1)):
            message = f"{cc_size.name} sees a merged cell in its first row alone; unmerge it"
            yield Finding("invalid-input", message, sheet.name, area.text(), names[column])


def _reads_the_same(reader: FigureReader, bare: object, shown: object) -> bool:
    try:
        return shown is bare or same_value(reader.read(shown), reader.read(bare))
    except UnitError:
        return False
