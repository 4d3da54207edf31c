"""All that the report shows of one calculation."""

from dataclasses import dataclass

from markupsafe import Markup

import catalogs
from calcs import makers
from calcs.makers import has_sketch
from calcs.methods import Result
from calcs.methods.result import CheckResult
from workbook.inspection.findings import Audit, AuditedCalculation, Finding
from workbook.inspection.own_figures import by_source, has_no_duty, tables_behind_verdict
from workbook.report import tables
from workbook.report.chart import chart_geometry
from workbook.report.inputs import InputLine, Need, input_lines, needs
from workbook.report.remarks import EXAMPLE_INPUT
from workbook.report.route import RouteDrawing, draw_route
from workbook.report.what_if import WhatIf
from workbook.report.wording import Wording, figure, ours, sentence
from workbook.sheets.plan.lines import TITLE_BLOCK
from workbook.sheets.record import Record
from workbook.sketches import sketch_svg


@dataclass(frozen=True)
class ReportedCalculation:
    sheet: str
    record: Record
    result: Result
    wording: Wording
    title_block: list[tuple[str, str]]
    governing: CheckResult | None
    taken_on_trust: list[Markup]
    rests_on: list[Markup]  # the user's own tables, with their sources
    example_inputs: list[Markup]
    may_show_other_figures: bool
    needs: list[Need]
    is_blank: bool
    sketch: Markup
    inputs: list[InputLine]
    users_tables: list[tables.UsersTable]
    blocks: list[tables.Block]
    steps_without_result: list[str]
    checks: tables.Table
    parts: tables.Table
    route: RouteDrawing | None
    chart: dict[str, object] | None
    rulings: list[catalogs.Ruling]
    what_if: WhatIf | None


def _governing(result: Result) -> CheckResult | None:
    """Return the governing check. Its name is not enough: a limit with two ends has two checks of one name."""
    same = (check for check in result.checks if check.name == result.governing_check and check.verdict)
    return next((check for check in same if check.utilisation == result.utilisation), None)


def _sheet_shows(finding: Finding, result: Result) -> bool:
    """Return whether the finding is a fault of the duty, which an intact sheet shows just as the report does."""
    return finding.kind == "check-failed" or (finding.kind == "invalid-input" and finding.name in result.problems)


def may_show_other_figures(calculation: AuditedCalculation, audit: Audit) -> bool:
    """Return whether a finding puts in doubt that the sheet shows the recomputed figures."""
    on_sheet = (finding for finding in audit.findings if finding.sheet == calculation.sheet_name)
    return any(not _sheet_shows(finding, calculation.result) for finding in on_sheet)


def reported(calculation: AuditedCalculation, audit: Audit, what_if: WhatIf | None = None) -> ReportedCalculation:
    """Return all that the report shows of one calculation."""
    result, example, sheet = calculation.result, calculation.example, calculation.sheet_name
    wording = Wording(result, calculation.as_typed)
    needed = needs(result, wording)
    behind_verdict = tables_behind_verdict(result)
    users_tables = tables.users_tables(result, wording, behind_verdict)
    blocks, steps_without_result = tables.body(result, wording, users_tables)
    route = makers.route(result)
    notes = [note for note in audit.notes if (note.kind, note.sheet) == (EXAMPLE_INPUT, sheet)]
    return ReportedCalculation(
        sheet=sheet,
        record=calculation.record,
        result=result,
        wording=wording,
        title_block=[
            (entry.kind.label, figure(calculation.title_block.get(name))) for name, entry in TITLE_BLOCK.items()
        ],
        governing=_governing(result),
        taken_on_trust=[wording.trusted(entry) for entry in calculation.taken_on_trust],
        rests_on=[ours(subjects) + f" ({source})" for subjects, source in by_source(result, behind_verdict)],
        example_inputs=[ours(sentence(note.message)) for note in notes],
        may_show_other_figures=may_show_other_figures(calculation, audit),
        needs=needed,
        is_blank=has_no_duty(result),
        sketch=Markup(sketch_svg(result.method) if has_sketch(result.method) else ""),
        inputs=input_lines(result, wording),
        users_tables=list(users_tables.values()),
        blocks=blocks,
        steps_without_result=steps_without_result,
        checks=tables.checks(result, wording),
        parts=tables.table(result, wording, result.method.parts),
        route=None if route is None else draw_route(route),
        # A chart draws what it cannot work out at 0. A route has its own graph.
        chart=None if result.problems or route else chart_geometry(result),
        rulings=list(dict.fromkeys([*result.rulings, *map(catalogs.ruling, example.rulings if example else ())])),
        what_if=what_if,
    )
