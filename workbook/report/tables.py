"""A calculation's steps and grids for the report. What does not apply, or has no result, is only named."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from calcs import CellError
from calcs.core.expr import Entry, Expr
from calcs.core.mathml import symbol_markup
from calcs.methods import Result
from calcs.methods.checks import CHECK, NOT_APPLICABLE
from calcs.methods.model import Column, Grid, Heading, Step
from workbook.report.inputs import entry_text
from workbook.report.wording import Wording, figure, ours


@dataclass(frozen=True)
class StepLine:
    step: Step
    working: Markup
    value: Markup | None  # None where `working` says why there is none


@dataclass
class Steps:
    title: str
    lines: list[StepLine] = field(default_factory=list)


@dataclass
class Table:
    title: str
    caption: str
    columns: list[Column]
    rows: list[list[str]]
    left_out: dict[str, list[str]] = field(default_factory=dict)  # the labels of rows, by why they are not shown


def _cell_text(result: Result, column: Column, cell: Expr) -> str:
    if isinstance(cell, Entry):
        return entry_text(result, cell.name)
    value = result.evaluation.value(cell)
    if isinstance(value, CellError):
        return "–"
    if isinstance(value, float) and column.content == "percent":
        return f"{figure(100 * value, 0)}%"
    return ours(value) if isinstance(value, str) else figure(value, column.digits)


def _rows(result: Result, grid: Grid) -> list[dict[str, str]]:
    columns = [column for column in grid.columns if column.content != "hidden"]
    rows = [{column.name: _cell_text(result, column, row[column.name]) for column in columns} for row in grid.rows]
    is_numbered = result.method.table is not None and grid is result.method.table.grid
    return [row for row in rows if any(list(row.values())[is_numbered:])]


def _table(grid: Grid, rows: Sequence[Mapping[str, str]]) -> Table:
    columns = [column for column in grid.columns if any(row.get(column.name) for row in rows)]
    return Table(grid.title, grid.caption, columns, [[row[column.name] for column in columns] for row in rows])


def table(result: Result, grid: Grid) -> Table:
    rows = _rows(result, grid)
    if grid in result.method.candidates.values():
        rows = [row for row in rows if row[f"{grid.name}.reason"] != "not assessed"]
    return _table(grid, rows)


def checks(result: Result) -> Table:
    shown, left_out = [], dict[str, list[str]]()
    not_applied = "Checks that do not apply"
    if any(isinstance(result[name], CellError) for name in result.method.steps):  # without a part, its limits are n/a
        not_applied += ", or have nothing to check"
    for row in _rows(result, result.method.checks):
        if row["check_status"] == NOT_APPLICABLE:
            left_out.setdefault(not_applied, []).append(row["check"])
        elif row["check_status"] == CHECK and not row["check_remark"]:  # the first two checks say why
            left_out.setdefault("Checks that could not be made", []).append(row["check"])
        else:
            shown.append(row)
    listed = _table(result.method.checks, shown)
    listed.left_out = {why: list(dict.fromkeys(labels)) for why, labels in left_out.items()}
    return listed


def _after_symbol(step: Step, words: Markup) -> Markup:
    """So that every symbol stands at the start of its working, as it does in an equation."""
    return Markup(": ").join(filter(None, (Markup(symbol_markup(step.kind.symbol)), words)))


def body(result: Result, wording: Wording) -> tuple[list[Steps | Table], list[str]]:
    """The steps and grids in the order of the sheet, and the labels of the steps that follow from an earlier fault."""
    method = result.method
    blocks: list[Steps | Table] = []
    steps, without_result = Steps("Results"), []
    explained = {error.reason for name, error in result.problems.items() if name not in method.results}
    for block in method.body:
        if isinstance(block, Grid):
            blocks.append(table(result, block))
            steps = Steps("Results")
        elif isinstance(block, Heading):
            steps = Steps(block.title)
        elif (value := result[block.name]) is not None:
            if not isinstance(value, CellError):
                working = Markup(block.mathml(result.evaluation))
                working = working or _after_symbol(block, ours(block.working_text(result.evaluation)))
                line = StepLine(block, working, ours(figure(value, block.digits)))
            elif any(reason in value.reason for reason in explained if reason):
                without_result.append(block.kind.label)
                continue
            else:
                explained.add(value.reason)
                line = StepLine(block, _after_symbol(block, wording.reason(value.reason)), None)
            if not steps.lines:
                blocks.append(steps)
            steps.lines.append(line)
    return blocks, without_result
