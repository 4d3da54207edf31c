"""Audits the machines that a formula sizes with CC_SIZE."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from calcs.core.equations.arrays import Grid
from calcs.core.kinds import Quantity
from workbook.audit.appearance import fault_in_list
from workbook.compare import same_value
from workbook.engine import Recalculator
from workbook.evaluation.recalculation import Address
from workbook.evaluation.references import Block
from workbook.files import FileProblemError
from workbook.functions import cc_size
from workbook.inspection.findings import Audit, AuditedList, Finding
from workbook.inspection.own_figures import OWN_FIGURES
from workbook.own_figures.ranges import tables_in
from workbook.sizing.live_list import method_named, table_in
from workbook.sizing.outcomes import outcomes_of
from workbook.tables.figures import ConvertedTable
from workbook.tables.headers import TAG, inputs_of
from workbook.units import FigureReader, UnitError, with_format
from workbook.xlsx.addresses import Position, a1


def audit_lists(run: Recalculator, address: Address, audit: Audit) -> bool:
    """Report each bad row and each FAIL of a formula's lists, whichever results the formula shows.

    Returns whether the formula is just a list that could be sized, so that its errors need no finding of their own.
    """
    sheet, (top, column) = address
    calls = [call for call in run.calls_in(address) if call.function is cc_size and isinstance(call.result, list)]
    is_a_list = len(calls) == 1 and run.translation(address).terms[-1].ours is cc_size
    filled = set(run.filled_by(address))
    tables = [
        term.operands[1].block for term in run.translation(address).terms if term.ours is cc_size and term.operands[1:]
    ]
    table = tables[0] if len(tables) == 1 else None
    for call in calls:
        name, corner = (table.sheet.name, table.area.first) if table else (sheet.name, None)
        audit.lists.append(
            AuditedList(call.arguments, name, corner, (sheet.name, (top, column)) if is_a_list else None)
        )
        outcomes, warnings, own_figures = outcomes_of(call.arguments)
        for outcome in outcomes:
            verdict, reason = outcome.verdict, outcome.reason
            beside = top + outcome.offset[0], column + outcome.offset[1]
            place = sheet.name, a1(beside if is_a_list and beside in filled else (top, column)), cc_size.name
            message = f"{outcome.lines} of the list: {reason}"
            if outcome.is_bad:
                audit.findings.append(Finding("invalid-input", reason, *place, "a result", verdict))
            elif verdict == "FAIL":
                audit.findings.append(Finding("check-failed", message, *place, "PASS", verdict))
            elif verdict != "PASS":
                audit.notes.append(Finding("list-check", message, *place, "PASS", verdict))
        place = sheet.name, a1((top, column)), cc_size.name
        audit.notes += [Finding("list-warning", warning, *place) for warning in warnings]
        if own_figures:
            audit.notes.append(Finding(OWN_FIGURES, own_figures, *place))
    for term in run.translation(address).terms:
        if term.ours is cc_size and calls and term.operands[1:] and (block := term.operands[1].block):
            audit.findings += _unseen_in_list(block, calls[0].arguments, run)
        for operand in term.operands[3:] if term.ours is cc_size and calls else ():
            if operand.block:
                audit.findings += _unseen_in_data(operand.block, run)
    return is_a_list


def _values(block: Block, run: Recalculator) -> Grid:
    (top, left), (bottom, right) = block.area
    return [[run.value(block.sheet, (row, at)) for at in range(left, right + 1)] for row in range(top, bottom + 1)]


def _unseen_in_list(block: Block, arguments: Sequence[object], run: Recalculator) -> Iterator[Finding]:
    method = method_named(arguments[0])
    with suppress(FileProblemError):  # the range of another call, which is refused
        yield from _unseen(block, ConvertedTable(method, table_in(method, _values(block, run))), run)


def _unseen_in_data(block: Block, run: Recalculator) -> Iterator[Finding]:
    with suppress(FileProblemError):
        for read in tables_in("data", _values(block, run)):
            yield from _unseen(block, read.converted, run)


def _unseen(block: Block, table: ConvertedTable, run: Recalculator) -> Iterator[Finding]:
    """Report what a font, a number format or a merged cell tells the reader, but Excel does not hand to a function."""
    sheet, (top, left), form = block.sheet, block.area.first, table.form
    inputs = inputs_of(form)
    names = {place: name for name, place in table.columns.inputs.items()}
    rows = {number for number, _ in table.rows}
    read_rows = rows | set(table.table.header_rows)

    def in_table(position: Position) -> tuple[int, int]:
        return table.table.number_and_place((position[0] - top + 1, position[1] - left + 1))

    for position, cell in sheet.cells.items():
        number, place = in_table(position)
        if number not in read_rows or (place not in names and place != table.columns.tag):
            continue
        kind = inputs[names[place]].kind if place in names and number in rows else None
        if fault := fault_in_list(run, (sheet, position), is_a_figure=isinstance(kind, Quantity)):
            yield Finding("invalid-input", fault, sheet.name, a1(position), names.get(place, TAG))
        elif isinstance(kind, Quantity):
            value = run.value(sheet, position)
            reader = FigureReader(names[place], kind, table.columns.units.get(names[place], ""))
            if not _reads_the_same(reader, value, with_format(value, cell.number_format)):
                message = (
                    f"{cc_size.name} does not see this number format; use a plain one, and state a unit in the header"
                )
                yield Finding("invalid-input", message, sheet.name, a1(position), names[place])
    for area in sheet.merged:
        (first, place), (last, _) = map(in_table, area)
        # A machine of several rows needs its own inputs in one of them only.
        is_needed_in_each = place in names and not (form.table and names[place] in form.inputs)
        if is_needed_in_each and sheet.value(area.first) is not None and rows & set(range(first + 1, last + 1)):
            message = table.table.worded(f"{cc_size.name} sees a merged cell in its first row alone; unmerge it")
            yield Finding("invalid-input", message, sheet.name, area.text(), names[place])


def _reads_the_same(reader: FigureReader, bare: object, shown: object) -> bool:
    try:
        return shown is bare or same_value(reader.read(shown), reader.read(bare))
    except UnitError:
        return False
