"""A calculation's steps and grids for the report. What does not apply, or has no result, is only named."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from calcs import CellError
from calcs.core.expressions.tree import Entry, Expr
from calcs.core.workings.mathml import symbol_markup
from calcs.methods import Result
from calcs.methods.checking.checks import CHECK, NOT_APPLICABLE
from calcs.methods.method import OwnInputs
from calcs.methods.model import Column, Grid, Heading, Step
from workbook.inspection.own_figures import filled_tables, source_of
from workbook.report.inputs import entry_text, typed_text
from workbook.report.wording import Wording, figure, ours


@dataclass(frozen=True)
class StepLine:
    step: Step
    working: Markup
    value: Markup | None  # None where `working` says why there is none
    page: str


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


@dataclass(frozen=True)
class UsersTable:
    table: Table
    source: str
    is_graph: bool
    has_no_bearing: bool  # on the verdict


Block = Steps | Table | UsersTable


def _cell_text(result: Result, wording: Wording, column: Column, cell: Expr) -> str:
    if isinstance(cell, Entry):
        text, typed = entry_text(result, cell.name), typed_text(result, wording, cell.name)
        return f"{text} ({typed})" if typed else text
    value = result.evaluation.value(cell)
    if isinstance(value, CellError):
        return "–"
    if isinstance(value, float) and column.content == "percent":
        return f"{figure(100 * value, 0)}%"
    return wording.worked_out(value) if isinstance(value, str) else figure(value, column.digits)


def _row(result: Result, wording: Wording, grid: Grid, cells: Mapping[str, Expr]) -> dict[str, str]:
    columns = (column for column in grid.columns if column.content != "hidden")
    return {column.name: _cell_text(result, wording, column, cells[column.name]) for column in columns}


def _rows(result: Result, wording: Wording, grid: Grid) -> list[dict[str, str]]:
    rows = [_row(result, wording, grid, cells) for cells in grid.rows]
    is_numbered = result.method.table is not None and grid is result.method.table.grid
    return [row for row in rows if any(list(row.values())[is_numbered:])]


def _table(grid: Grid, rows: Sequence[Mapping[str, str]]) -> Table:
    columns = [column for column in grid.columns if any(row.get(column.name) for row in rows)]
    return Table(grid.title, grid.caption, columns, [[row[column.name] for column in columns] for row in rows])


def table(result: Result, wording: Wording, grid: Grid) -> Table:
    """Return a grid as text, without empty rows and columns, or candidates that were not assessed."""
    rows = _rows(result, wording, grid)
    if grid in result.method.candidates.values():
        rows = [row for row in rows if row[f"{grid.name}.reason"] != "not assessed"]
    return _table(grid, rows)


def _users_table(result: Result, wording: Wording, own: OwnInputs, *, has_no_bearing: bool) -> UsersTable:
    """Return every row that is filled in, under its number on the sheet, even one that could not be assessed."""
    rows = []
    for number in own.table.rows_in(result.entries):
        row = _row(result, wording, own.grid, own.grid.rows[number - 1])
        for name, column in own.columns.items():
            if column[number - 1].name in result.problems:
                row[name] = f"{row[name]} (invalid)" if row[name] else "(missing)"
        rows.append(row)
    return UsersTable(_table(own.grid, rows), figure(source_of(result, own)), own.table.is_graph, has_no_bearing)


def users_tables(result: Result, wording: Wording, behind_verdict: Sequence[OwnInputs]) -> dict[Grid, UsersTable]:
    """Return the user's filled tables. While an input is at fault, none is said to have no bearing."""
    return {
        own.grid: _users_table(result, wording, own, has_no_bearing=not result.problems and own not in behind_verdict)
        for own in filled_tables(result)
    }


def checks(result: Result, wording: Wording) -> Table:
    """Return the table of checks. Those that do not apply, or could not be made, are only named."""
    shown, left_out = [], dict[str, list[str]]()
    not_applied = "Checks that do not apply"
    if any(isinstance(result[name], CellError) for name in result.method.steps):  # without a part, its limits are n/a
        not_applied += ", or have nothing to check"
    for row in _rows(result, wording, result.method.checks):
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
    """Put the step's symbol before the words, where it stands in an equation too."""
    return Markup(": ").join(filter(None, (Markup(symbol_markup(step.kind.symbol)), words)))


def _page(result: Result, step: Step) -> str:
    """Return the step's page, or "user's": a figure from the user's table must not seem to be the catalog's."""
    choice = result.method.candidates.get(step.name)
    if any(step.name in own.readers or own.grid is choice for own in filled_tables(result)):
        return "user's"
    return step.source.page if step.source else ""


def body(result: Result, wording: Wording, users: Mapping[Grid, UsersTable]) -> tuple[list[Block], list[str]]:
    """Return the steps and grids in the sheet's order, and the labels of steps that follow from an earlier fault.

    The user's own graphs are not among them, since they stand side by side below the inputs.
    """
    method = result.method
    own_grids = [own.grid for own in method.own_tables.values()]
    empty = (own for name, own in method.own_tables.items() if name not in result.own_figures)
    idle = {name for own in empty for name in own.readers}
    blocks: list[Block] = []
    steps, without_result = Steps("Results"), []
    explained = {error.reason for name, error in result.problems.items() if name not in method.results}
    for block in method.body:
        if isinstance(block, Grid):
            if block not in own_grids:
                blocks.append(table(result, wording, block))
            elif block in users and not users[block].is_graph:
                blocks.append(users[block])
            steps = Steps("Results")
        elif isinstance(block, Heading):
            steps = Steps(block.title)
        elif block.name not in idle and (value := result[block.name]) is not None:
            if not isinstance(value, CellError):
                working = Markup(block.mathml(result.evaluation))
                working = working or _after_symbol(block, ours(block.working_text(result.evaluation)))
                line = StepLine(block, working, wording.worked_out(figure(value, block.digits)), _page(result, block))
            elif any(reason in value.reason for reason in explained if reason):
                without_result.append(block.kind.label)
                continue
            else:
                explained.add(value.reason)
                line = StepLine(block, _after_symbol(block, wording.reason(value.reason)), None, _page(result, block))
            if not steps.lines:
                blocks.append(steps)
            steps.lines.append(line)
    return blocks, without_result
