"""Fills the report's template. Jinja escapes every value, so a user's text stays text."""

import datetime
from collections.abc import Sequence

import jinja2

import catalogs
from calcs import VERSION, CellError
from calcs.core.expr import Cell, Entry, Expr
from calcs.core.kinds import is_blank
from calcs.methods import Result
from calcs.methods.model import Column, Grid, Heading, Step
from workbook.audit.findings import Audit, AuditedCalculation, shown
from workbook.report.chart import chart_geometry
from workbook.sheets.plan import TITLE_BLOCK

_MOST_LISTED = 200  # of one kind; the JSON has them all


def _figure(value: object, digits: int | None = None) -> str:
    if is_blank(value):
        return ""
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, float):
        return (
            f"{value:,.{digits}f}" if digits is not None else f"{value:,.6g}" if abs(value) < 1e6 else f"{value:,.0f}"
        ).replace(",", "\u202f")
    return shown(value)


def _grid(result: Result, grid: Grid) -> dict[str, object]:
    def text(column: Column, cell: Expr) -> str:
        if isinstance(cell, Entry):
            cell = result.method.all_inputs[cell.name].cell
        value = result.evaluation.value(cell)
        return (
            f"{value:.0%}"
            if column.content == "percent" and isinstance(value, float)
            else _figure(value, column.digits)
        )

    columns = [column for column in grid.columns if column.content != "hidden"]
    rows = [[text(column, row[column.name]) for column in columns] for row in grid.rows]
    return {
        "title": grid.title,
        "caption": grid.caption,
        "columns": columns,
        "rows": [row for row in rows if any(row[1:])],
    }


def _blocks(result: Result) -> list[dict[str, object]]:
    """Tables of steps, and grids, in the order of the sheet."""
    blocks: list[dict[str, object]] = []
    steps: list[tuple[Step, str, object]] = []
    title, reason = "Results", ""
    for block in result.method.body:
        if isinstance(block, Grid):
            blocks.append(_grid(result, block))
            title = "Results"
        elif isinstance(block, Heading):
            title = block.title
        elif (value := result[block.name]) is not None:
            if title:
                steps = []
                blocks.append({"title": title, "steps": steps})
                title = ""
            working = result.evaluation.value(block.working)
            if isinstance(value, CellError):  # one fault spoils many steps, and is explained once
                working, reason = "as above" if value.reason == reason else value.reason, value.reason
            steps.append((block, _figure(value, block.digits), working))
    return [*blocks, _grid(result, result.method.checks), _grid(result, result.method.parts)]


def _calculation(calculation: AuditedCalculation) -> dict[str, object]:
    result, example = calculation.result, calculation.example

    def used(cell: Cell) -> str:
        return _figure(result.evaluation.value(cell))

    inputs = [
        (each, used(each.cell), is_blank(result.entries.get(name))) for name, each in result.method.inputs.items()
    ]
    return {
        "sheet": calculation.sheet_name,
        "taken_on_trust": calculation.taken_on_trust,
        "record": calculation.record,
        "result": result,
        "title_block": [
            (entry.kind.label, _figure(calculation.title_block.get(name))) for name, entry in TITLE_BLOCK.items()
        ],
        "inputs": [each for each in inputs if each[1]],
        "blocks": _blocks(result),
        "chart": chart_geometry(result),
        "rulings": [*result.rulings, *map(catalogs.ruling, example.rulings if example else ())],
    }


def report_html(audits: Sequence[Audit]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("workbook.report", "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    files = [(audit, [_calculation(each) for each in audit.calculations]) for audit in audits]
    return environment.get_template("report.html.jinja").render(
        files=files, version=VERSION, today=datetime.date.today().isoformat(), most_listed=_MOST_LISTED
    )
