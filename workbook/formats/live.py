"""The blueprints of the current format, from today's methods and layout."""

from functools import cache

from calcs.core.expressions.tree import Cell, Expr
from calcs.core.formulas.writer import NO_FIGURE, column_name
from calcs.core.room import Room
from calcs.makers import method_with
from calcs.methods import Example, Method
from workbook.formats.blueprint import REFERENCE, Blueprint, Link, SummaryBlueprint
from workbook.sheets.plan import summary
from workbook.sheets.plan.examples import BLANK
from workbook.sheets.plan.layout import plan_for


def example_of(method: Method, name: str) -> Example | None:
    return next((example for example in (*method.examples, BLANK) if example.name == name), None)


def checks_of(method: Method) -> list[tuple[str, Expr]]:
    """The label and the status of each check."""
    labels = [str(cell.expr.detail) for cell in method.checks.cells("check") if isinstance(cell, Cell)]
    return list(zip(labels, method.checks.cells("check_status"), strict=True))


def blueprint(method_name: str, example_name: str, room: Room = Room.FULL) -> Blueprint:
    """Return the blueprint of a method's sheet, as it is written today."""
    method = method_with(method_name, room)
    return _blueprint(method, example_of(method, example_name))


@cache
def _blueprint(method: Method, example: Example | None) -> Blueprint:
    shown = [column.name for column in method.parts.columns if column.content != "hidden"]
    parts_list = [cell.name for name in shown for cell in method.parts.cells(name) if isinstance(cell, Cell)]
    signs = [*method.checks.cells("check_relation"), *method.checks.cells("check_unit")]
    return Blueprint(
        outline=plan_for(method, example).outline,
        inputs={name: declared.cell for name, declared in method.all_inputs.items()},
        input_columns=[[declared.name for declared in column] for column in method.input_columns],
        results=method.results,
        checks=checks_of(method),
        claims=frozenset({"verdict", "part", *method.steps, *parts_list}),
        accuracies={name: accuracy for name, step in method.steps.items() if (accuracy := step.native_accuracy)},
        has_chart=method.chart is not None,
        fingerprint=method.fingerprint,
        catalog_columns={column_name(table, column): (table, column) for table, column in method.table_columns},
        no_figure=NO_FIGURE,
        check_signs={cell.name: cell.expr.detail for cell in signs if isinstance(cell, Cell) and cell.expr.detail},
    )


def summary_blueprint() -> SummaryBlueprint:
    links = [Link(name, column, summary.link_formula(name, REFERENCE)) for name, _, column, *_ in summary.LINKED]
    return SummaryBlueprint(summary.summary_plan([summary.LINE_PREFIX]).outline, summary.LINE_PREFIX, links)
