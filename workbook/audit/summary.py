"""Audits the summary sheet: each line must show one calculation, and show it truly."""

from collections import Counter

from calcs import CellError
from calcs.methods import Verdict
from workbook.compare import same_value
from workbook.evaluation.formula_tokens import tokens
from workbook.formats.blueprint import REFERENCE, Link, SummaryBlueprint
from workbook.inspection.findings import AuditedCalculation, figure_text
from workbook.inspection.structure import PlannedSheet
from workbook.sheets.plan.summary import as_linked, as_text
from workbook.xlsx.addresses import Position, a1, sheet_prefix, split_sheet


def _sheet_referred_to(formula: str | None) -> str | None:
    """Return the lower-case name of the sheet that a formula reads: empty if it is deleted, None if there is none."""
    if formula and "#REF!" in formula:
        return ""
    references = (split_sheet(text)[0] for kind, text in tokens(formula or "") or () if kind == "reference")
    return next((name.lower() for name in references if name), None)


def audit_summary(planned: PlannedSheet, blueprint: SummaryBlueprint) -> list[AuditedCalculation]:
    """Audit the summary sheet, and return the calculations that it lists."""
    planned.check_lines()
    planned.check_names()
    planned.check_slots()
    calculations = {calculation.sheet_name.lower(): calculation for calculation in planned.audit.calculations}
    listed = []
    for key in planned.outline.lines:
        if not key.startswith(blueprint.line_prefix):
            continue
        cells = {link: position for link in blueprint.links if (position := planned.positions.at((key, link.column)))}
        targets = Counter(
            _sheet_referred_to(cell.formula if (cell := planned.sheet.cells.get(at)) else None) for at in cells.values()
        )
        if not cells:
            continue
        target = max(targets, key=lambda name: (name is not None, targets[name]))
        calculation = calculations.get(target or "")
        if calculation and key.endswith(f".{calculation.result.method.name}"):
            listed.append(calculation)
            _check_line(planned, cells, calculation)
        elif (
            target is not None
            and len(targets) == 1
            and planned.book.sheet(target) is None
            and not any(planned.sheet.value(position) in tuple(Verdict) for position in cells.values())
        ):
            message = "the calculation of this line has been removed from the workbook"
            planned.note("sheet-removed", message, min(cells.values()))
        else:
            message = "this line does not show the calculation that it was made for"
            planned.report(
                "formula-changed",
                message,
                max(cells.values()),
                key.rpartition(".")[2],
                "links to its sheet",
                target or "none",
            )
    return listed


def _check_line(planned: PlannedSheet, cells: dict[Link, Position], calculation: AuditedCalculation) -> None:
    source = planned.book.sheet(calculation.sheet_name)
    assert source is not None
    positions, blueprint = calculation.positions, calculation.blueprint
    for (name, _, formula), position in cells.items():
        ends = blueprint.outline.names.get(name)  # a sheet of another format than the summary's may lack it
        at_source = positions.at(ends[0]) if ends else None
        reference = sheet_prefix(calculation.sheet_name) + (a1(at_source) if at_source else "#REF!")
        if not planned.check_formula(position, name, formula.replace(REFERENCE, reference)):
            continue
        stored, on_its_sheet = planned.sheet.value(position), source.value(at_source) if at_source else None
        if name in blueprint.results:
            right = calculation.value_on_sheet(blueprint.results[name])
        else:
            right = on_its_sheet = as_text(on_its_sheet)
        true_values = right, on_its_sheet
        shortened = [as_linked(name, value) for value in true_values]
        # Where its sheet is wrong as well, that sheet's finding says so.
        if (
            stored is not None
            and not isinstance(on_its_sheet, CellError)
            and not any(same_value(stored, value) for value in (*true_values, *shortened))
        ):
            message = "the summary does not show what the calculation gives"
            planned.report("stale-value", message, position, name, figure_text(right), figure_text(stored))
