"""Is a sheet of an older format still right? Holds its results against today's method."""

from collections.abc import Sequence

from calcs import CellError
from calcs.methods import Result
from catalogs import Correction
from workbook.audit.stored_values import Mismatch, report_changed_catalog
from workbook.formats.blueprint import Blueprint
from workbook.formats.changes import ValueOf, compare, figures_changed
from workbook.inspection.findings import figure_text
from workbook.inspection.structure import PlannedSheet


def corrected_message(corrections: Sequence[Correction], *, in_full: bool) -> str:
    """Return the message of a finding `method-corrected`, with the corrections' texts or only their names."""
    return f"today's method gives another result; {_cause(corrections, in_full=in_full)}"


def _cause(corrections: Sequence[Correction], *, in_full: bool) -> str:
    if not corrections:
        return "the correction is not listed"
    if in_full:
        return " ".join(f"correction {fix.name}: {fix.text} ({fix.source})" for fix in corrections)
    return f"correction {', '.join(correction.name for correction in corrections)}"


def check_against_today(planned: PlannedSheet, blueprint: Blueprint, value_on_sheet: ValueOf, today: Result) -> None:
    version = planned.record.format_version
    changes = compare(version, value_on_sheet, today, planned.record.room)
    differences = changes.differences
    if today.problems:  # one refused input spoils every step after it, and has a finding of its own
        differences = [change for change in differences if not isinstance(change.new, CellError)] or differences[:1]
    mismatches: list[Mismatch] = [
        (
            planned.position_of(blueprint.results[change.name]),
            change.name,
            figure_text(change.new),
            figure_text(change.old),
        )
        for change in differences
    ]
    if figures_changed(version, today.method):
        report_changed_catalog(planned, today.method.fingerprint, mismatches)
        if not changes.corrections:
            return
    for number, mismatch in enumerate(mismatches):
        planned.report("method-corrected", corrected_message(changes.corrections, in_full=number == 0), *mismatch)
