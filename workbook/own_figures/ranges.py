"""Reads a user's tables from the ranges that a formula hands over. Their columns tell them apart."""

from collections.abc import Iterator, Mapping
from itertools import groupby, pairwise
from typing import NamedTuple

from calcs.core.equations.arrays import Grid
from calcs.core.kinds import is_blank
from workbook.files import FileProblemError
from workbook.own_figures.columns import TableForm, forms
from workbook.own_figures.own_data import DataProblemError, OwnData
from workbook.own_figures.sources import is_source_label
from workbook.own_figures.table_reader import TableReading, count_figures
from workbook.tables.finding import filled_rows
from workbook.tables.header_rows import find_heading
from workbook.tables.raw_table import NumberedRow, rows_in_words
from workbook.xlsx.addresses import Position

Cells = dict[Position, object]
"""The filled cells of a part of a range. Rows and columns count from 1."""


class _Header(NamedTuple):
    row: int
    left: int
    right: int


def _rows(cells: Cells) -> list[NumberedRow]:
    rows: dict[int, list[object]] = {}
    for (number, column), cell in cells.items():
        row = rows.setdefault(number, [])
        row += [None] * (column - 1 - len(row)) + [cell]
    return list(rows.items())


def _headers(cells: Cells) -> Iterator[_Header]:
    """Yield each run of neighbouring cells that names all the columns that some table needs."""
    for _, run in groupby(enumerate(cells), lambda numbered: (numbered[1][0], numbered[1][1] - numbered[0])):
        positions = [position for _, position in run]
        if any(form.is_headed_by([cells[position] for position in positions]) for form in forms().values()):
            yield _Header(*positions[0], positions[-1][1])


def _dividing_column(cells: Cells, headers: list[_Header]) -> int | None:
    used = {column for _, column in cells}
    between = range(min(header.right for header in headers) + 1, max(header.left for header in headers))
    return next((column for column in between if column not in used), None)


def _dividing_row(cells: Cells, headers: list[_Header]) -> int | None:
    """Find the first empty row below a table's figures, so that a title and a source go with the next table."""
    rows = dict(_rows(cells))
    for upper, lower in pairwise(sorted({header.row for header in headers})):
        with_figures = [
            number
            for number, row in rows.items()
            if upper < number < lower and count_figures(row) and not any(map(is_source_label, row))
        ]
        for number in range(max(with_figures, default=upper) + 1, lower):
            if number not in rows:
                return number
    return None


def _blocks(cells: Cells) -> Iterator[Cells]:
    """Cut along empty columns and rows, until each part has one header."""
    headers = list(_headers(cells))
    if len(headers) < 2:
        yield cells
        return
    for axis, line in ((1, _dividing_column(cells, headers)), (0, _dividing_row(cells, headers))):
        if line is not None:
            yield from _blocks({at: cell for at, cell in cells.items() if at[axis] < line})
            yield from _blocks({at: cell for at, cell in cells.items() if at[axis] > line})
            return
    places = " and ".join(f"row {header.row}, column {header.left}" for header in headers[:2])
    raise FileProblemError(f"the tables at {places} need an empty row or column between them")


def _form_of(rows: list[NumberedRow]) -> TableForm:
    fitting = [form for form in forms().values() if form.is_headed_by(find_heading(form, rows).headers)]
    if len(fitting) > 1:
        names = " and ".join(form.own.name for form in fitting)
        raise FileProblemError(f"it has the columns of {names}; put an empty column between two tables")
    if not fitting:
        choices = ", or ".join(" and ".join(form.needed) for form in forms().values())
        raise FileProblemError(f"no row has a table's headers: {choices}")
    return fitting[0]


def _stray_figures(cells: Cells, read: TableReading) -> list[Position]:
    """Find figures beyond an empty column or above the header: they may be a table with a misspelt header."""
    ours = {place + 1 for place in read.places.values()}
    columns = sorted({column for _, column in cells})
    runs = (
        {column for _, column in run}
        for _, run in groupby(enumerate(columns), lambda numbered: numbered[1] - numbered[0])
    )
    apart = {column for run in runs if not run & ours for column in run}
    above = read.figures_above
    return [at for at, cell in cells.items() if (at[1] in apart or at[0] in above) and count_figures([cell])]


def tables_in(argument: str, grid: Grid) -> Iterator[TableReading]:
    """Yield each table in a range. Raise FileProblemError if the range cannot be parted into tables."""

    def address(position: Position) -> str:
        return f"{argument}, row {position[0]}, column {position[1]}"

    cells = {
        (number, column): cell
        for number, row in filled_rows(enumerate(grid, 1))
        for column, cell in enumerate(row, 1)
        if not is_blank(cell)
    }
    for block in _blocks(cells) if cells else ():
        rows = _rows(block)
        read = TableReading(_form_of(rows), rows, address)
        if strays := _stray_figures(block, read):
            row, column = strays[0]
            raise FileProblemError(f"the figure in row {row}, column {column} is under no table's headers")
        yield read


def read_ranges(ranges: Mapping[str, Grid]) -> OwnData:
    """Return the tables in the ranges, which go by argument name. Raise FileProblemError with every faulty cell."""
    data = OwnData()
    faults: list[str] = []
    for argument, grid in ranges.items():
        try:
            for read in tables_in(argument, grid):
                name = read.own.name
                faults += read.faults
                if read.figures.rows and name in data:
                    header = rows_in_words(read.table.header_rows)
                    faults.append(f"{argument}, {header}: {name} is given a second time; keep one")
                elif read.figures.rows:
                    data[name] = read.figures
                    data.warnings += [f"{name} in {argument}: {warning}" for warning in read.warnings]
        except FileProblemError as problem:
            faults.append(f"{argument}: {problem}")
    if faults:
        raise DataProblemError(faults)
    return data
