"""Audits one calculation sheet."""

from collections.abc import Callable
from typing import Any

from calcs import CellError
from calcs.core.expr import Cell
from calcs.core.kinds import Quantity, is_blank
from calcs.methods import Example, Method, Result, Verdict
from workbook.audit.entries import read_entries
from workbook.audit.findings import AuditedCalculation, figure_text, shown
from workbook.audit.structure import PlannedSheet
from workbook.compare import same_value
from workbook.engine import Recalculation
from workbook.sheets.plan import TITLE_BLOCK
from workbook.xlsx.addresses import Position


def audit_calculation(
    planned: PlannedSheet, method: Method, example: Example | None, recalculation: Callable[[], Recalculation]
) -> AuditedCalculation:
    planned.check_lines()
    planned.check_names()
    intact = planned.check_slots()
    entries = read_entries(planned, recalculation)
    title_block = {name: entries.pop(name) for name in TITLE_BLOCK if name in entries}
    result = method.evaluate(entries)
    _check_added_rows(planned, method)
    _check_outcome(planned, result)
    _check_stored_values(planned, result, intact)
    return AuditedCalculation(planned.sheet.name, planned.record, example, planned.positions, title_block, result)


def _position(planned: PlannedSheet, cell: Any) -> Position | None:
    place = planned.plan.places.get(id(cell))
    return planned.positions.at(place) if place else None


def _check_added_rows(planned: PlannedSheet, method: Method) -> None:
    """A row inserted into the input table looks as if it counted, but no formula reads it."""
    columns = [
        [_position(planned, each.entry) for each in inputs]
        for inputs in (method.table.inputs.values() if method.table else ())
    ]
    for column in columns:
        known = [position for position in column if position]
        for row in range(known[0][0], known[-1][0]) if known else ():
            position = (row, known[0][1])
            if position not in planned.ours and type(planned.sheet.value(position)) is float:
                message = "this figure is in an inserted row, which the calculation leaves out"
                planned.report("row-added", message, position, "", "(empty)", shown(planned.sheet.value(position)))


def _check_outcome(planned: PlannedSheet, result: Result) -> None:
    method = result.method
    for name, error in result.problems.items():
        declared = method.all_inputs.get(name)
        position = _position(planned, declared.entry if declared else method.results.get(name))
        expected, found = (
            (declared.kind.allowed, shown(result.entries.get(name))) if declared else ("a result", error.code)
        )
        planned.report("invalid-input", error.reason, position, name, expected, found)
    for check, status in zip(result.checks, method.checks.cells("check_status"), strict=True):
        if check.verdict == Verdict.FAIL:
            numeric = check.value is not None
            expected = f"{check.relation} {shown(check.limit)} {check.unit}".strip() if numeric else "PASS"
            found = f"{shown(check.value)} {check.unit}".strip() if numeric else "FAIL"
            planned.report("check-failed", check.remark, _position(planned, status), check.name, expected, found)


def _cannot_calculate(planned: PlannedSheet, result: Result) -> bool:
    """Whether the sheet, through nobody's fault, shows errors where the method has results."""
    if not planned.record.portable:
        # LibreOffice keeps most stored values, but works some out again, where IFERROR hides the #NAME?.
        shows_it = any(str(cell.value) == "#NAME?" for cell in planned.sheet.cells.values())
        if shows_it or planned.book.saved_by.startswith("LibreOffice"):
            planned.note("saved-without-add-in", "saved without the add-in; read the results here, or run recalc")
            return True
        return False
    as_text = [
        name
        for name, each in result.method.all_inputs.items()
        if isinstance(each.kind, Quantity)
        and isinstance(entry := result.entries.get(name), str)
        and not is_blank(entry)
        and name not in result.problems
    ]
    if as_text:
        planned.note(
            "number-as-text",
            f"{', '.join(as_text)}: typed as text, which a portable sheet shows as #VALUE! until it is typed again",
        )
    return bool(as_text)


def _is_a_claim(method: Method, cell: Cell, stored: object) -> bool:
    """On a sheet that cannot calculate, errors, blanks and CHECK follow from that. What it does claim must be right."""
    if isinstance(stored, CellError) or stored in ("", Verdict.CHECK):
        return False
    listed = any(cell is each for row in method.parts.rows for each in row.values()) and not isinstance(stored, bool)
    return stored == Verdict.PASS or listed or cell.name in (*method.steps, "verdict", "part")


def _check_stored_values(planned: PlannedSheet, result: Result, intact: list[tuple[Position, Cell]]) -> None:
    method, sheet = result.method, planned.sheet
    stored = [(position, cell, value) for position, cell in intact if (value := sheet.value(position)) is not None]
    if not stored:
        planned.note("no-stored-values", "the file stores no results; those here are recomputed")
    if _cannot_calculate(planned, result):
        stored = [each for each in stored if _is_a_claim(method, each[1], each[2])]
    stale = []
    for position, cell, value in stored:
        computed = result.evaluation.value(cell)
        if value != computed:
            step = method.steps.get(cell.name)
            accuracy = step.native_accuracy if step and planned.record.portable else 0
            if not same_value(value, computed, accuracy):
                stale.append((position, cell.name, figure_text(computed), figure_text(value)))
    stale.sort(key=lambda each: each[1] not in method.results)  # named results before their workings
    if planned.record.fingerprint == method.fingerprint:
        for position, name, expected, found in stale:
            planned.report(
                "stale-value",
                "the stored value is not what the method gives for these inputs",
                position,
                name,
                expected,
                found,
            )
        return
    changed = [each for each in stale if each[1] in method.results]
    effect = f"{len(changed)} results change" if changed else "no stored result changes"
    message = f"the catalog data has changed since this sheet was made, and {effect}; regenerate it"
    planned.report("catalog-changed", message, None, "", method.fingerprint, planned.record.fingerprint)
    for position, name, expected, found in changed:
        planned.report(
            "catalog-changed", "this result changes with the current catalog data", position, name, expected, found
        )
