"""Holds the values that a sheet stores against what its own formulas give."""

from collections.abc import Callable, Mapping

from calcs import CellError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, Entry, Expr
from calcs.core.kinds import Quantity, is_blank
from calcs.methods import Verdict
from workbook.compare import same_value
from workbook.formats.blueprint import Blueprint
from workbook.formats.thawing import with_todays_add_in
from workbook.inspection.findings import figure_text
from workbook.inspection.structure import PlannedSheet
from workbook.sheets.plan.blocks.applying_rows import LISTED
from workbook.xlsx.addresses import Position

Mismatch = tuple[Position | None, str, str, str]
"""A cell's position and name, what is expected in it, and what is found."""


def _cannot_calculate(
    planned: PlannedSheet, blueprint: Blueprint, own: Evaluation, typed: Mapping[str, object]
) -> bool:
    """Whether the sheet, through nobody's fault, shows errors where the method has results."""
    if not planned.record.portable:
        # LibreOffice keeps most stored values, but works some out again, where IFERROR hides the #NAME?.
        shows_it = any(str(cell.value) == "#NAME?" for cell in planned.sheet.cells.values())
        if shows_it or planned.book.saved_by.startswith("LibreOffice"):
            planned.note("saved-without-add-in", "saved without the add-in; read the results here, or run recalc")
            return True
        return False
    as_text = [
        entry.name
        for _, (_, entry) in blueprint.outline.items()
        if isinstance(entry, Entry)
        and isinstance(entry.kind, Quantity)
        and isinstance(entered := typed.get(entry.name), str)
        and not is_blank(entered)
        and not isinstance(own.value(blueprint.inputs[entry.name]), CellError)
    ]
    if as_text:
        planned.note(
            "number-as-text",
            f"{', '.join(as_text)}: typed as text, which a portable sheet shows as #VALUE! until it is typed again",
        )
    return bool(as_text)


def _is_a_claim(blueprint: Blueprint, cell: Cell, stored: object) -> bool:
    """Whether a value must be right even on a sheet that cannot calculate. Errors, blanks and CHECK need not."""
    if isinstance(stored, CellError) or stored in ("", Verdict.CHECK):
        return False
    if cell.name.startswith(LISTED):  # there other rows apply, so the list is another; each row is asked itself
        return False
    return stored == Verdict.PASS or cell.name in blueprint.claims


def check_stored_values(
    planned: PlannedSheet,
    blueprint: Blueprint,
    own: Evaluation,
    intact: list[tuple[Position, Cell]],
    typed: Mapping[str, object],
) -> Callable[[Expr], object]:
    """Report stale values. Return what each cell should show: its value in `own`, or that of a newer add-in."""
    record, sheet, shown_by = planned.record, planned.sheet, blueprint.outline.value
    stored = [(position, cell, value) for position, cell in intact if (value := sheet.value(position)) is not None]
    if not stored:
        planned.note("no-stored-values", "the file stores no results; those here are recomputed")
    if _cannot_calculate(planned, blueprint, own, typed):
        stored = [value for value in stored if _is_a_claim(blueprint, value[1], value[2])]
    # A frozen format has the native form of each equation only, so there either edition is an approximation.
    accuracies = blueprint.accuracies if record.portable or record.is_older else {}
    newer_add_in = with_todays_add_in(own.entries) if record.is_older and not record.portable else None
    recalculated: dict[int, object] = {}
    stale: list[Mismatch] = []
    for position, cell, value in stored:
        computed = shown_by(cell, own)
        if value == computed or same_value(value, computed, accuracies.get(cell.name, 0)):
            continue
        if newer_add_in and same_value(value, shown_by(cell, newer_add_in)):
            recalculated[id(cell)] = shown_by(cell, newer_add_in)
        else:
            stale.append((position, cell.name, figure_text(computed), figure_text(value)))
    stale.sort(key=lambda mismatch: mismatch[1] not in blueprint.results)  # named results before their workings
    if record.fingerprint == blueprint.fingerprint:
        for mismatch in stale:
            planned.report("stale-value", "the stored value is not what the method gives for these inputs", *mismatch)
    else:
        report_changed_catalog(
            planned, blueprint.fingerprint, [mismatch for mismatch in stale if mismatch[1] in blueprint.results]
        )
    return lambda cell: recalculated[id(cell)] if id(cell) in recalculated else shown_by(cell, own)


def report_changed_catalog(planned: PlannedSheet, fingerprint: str, changed: list[Mismatch]) -> None:
    effect = f"{len(changed)} results change" if changed else "no stored result changes"
    message = f"the catalog data has changed since this sheet was made, and {effect}; regenerate it"
    planned.report("catalog-changed", message, None, "", fingerprint, planned.record.fingerprint)
    for mismatch in changed:
        planned.report("catalog-changed", "this result changes with the current catalog data", *mismatch)
