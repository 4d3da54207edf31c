"""A batch on a range of cells, for CC_SIZE: one row of results for each row of the range."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256

import calcs
from calcs import CellError, InvalidValueError
from calcs.core.equations.arrays import Grid, as_grid
from calcs.core.errors import PassedOnError
from calcs.core.kinds import is_blank
from calcs.methods import Method, OwnFigures
from workbook.files import FileProblemError
from workbook.own_figures.own_data import OwnData
from workbook.own_figures.ranges import read_ranges
from workbook.sizing.machines import ERROR, OUTCOME, Batch
from workbook.sizing.memory import Memory, Remembered, ResultRow
from workbook.tables.finding import filled_rows
from workbook.tables.raw_table import ERROR_CODES, NumberedRow, RawTable
from workbook.tables.sideways import find_list

MOST_ROWS = 200_000
MEMORY = Memory(most_rows=50_000)

VERDICT, REASON = "verdict", "verdict_reason"
DATA_ARGUMENTS = ("data", "data_2", "data_3", "data_4", "data_5")
_ADVICE_WITHOUT_FLAGS = {
    "--empty writes the right headers": "the range must include the header row, as Plant[#All] does",
    "give --decimal, or write": "write",
    "a sheet or a file of its own": "a formula of its own",
}


@dataclass
class SizedList:
    """The results of a range. `machines` has each machine's row numbers, from 1 at the top of the range.

    Where a machine is a column, `table` says so: `rows` are then the results' columns, and the numbers count columns.
    """

    table: RawTable
    rows: list[list[float | str | CellError]]
    machines: list[list[int]]
    warnings: list[str]
    own_figures: dict[str, OwnFigures]

    @property
    def cells(self) -> list[list[float | str | CellError]]:
        """The results as they spill: beside a list of rows, or under a list of columns."""
        return list(map(list, zip(*self.rows, strict=True))) if self.table.sideways else self.rows


def _for_a_formula(message: str) -> str:
    for of_the_command, of_a_formula in _ADVICE_WITHOUT_FLAGS.items():
        message = message.replace(of_the_command, of_a_formula)
    return message


def _cell(value: object, name: str) -> float | str | CellError:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if type(value) is str and value in ERROR_CODES:
        return CellError(str(value), f"this machine has no {name}; its {REASON} says why")
    return "" if value is None else str(value)


def _bad_row(reason: str, names: Sequence[str]) -> ResultRow:
    """Return a bad row's results. Where no column gives the reason they are errors, lest it pass for empty."""
    known_cells = {VERDICT: "CHECK", REASON: reason, ERROR: reason}
    other = "" if known_cells.keys() & names else CellError("#VALUE!", reason)
    return tuple(known_cells.get(name, other) for name in names)


class LiveBatch(Batch):
    """A batch that sizes only the machines that it does not remember."""

    def _memory_key(self, rows: list[NumberedRow], places: Sequence[int]) -> Hashable:
        """Return all that sizing sees of a machine. Units and decimal marks are already worked into its figures."""
        cells = tuple([row[place] for _, row in rows for place in places])
        faults: Hashable = None
        if self.unit_faults or self.table.doubts:
            found = [
                (tuple(self.unit_faults.get(number, {}).items()), self.table.doubts.get(number)) for number, _ in rows
            ]
            faults = tuple(found) if any(map(any, found)) else None
        return cells, tuple(map(type, cells)), faults  # without its type, TRUE would equal 1

    def _sized_now(self, rows: list[NumberedRow], names: tuple[str, ...]) -> Remembered:
        machine = self.size(rows)
        if machine.error:
            bad_row = _bad_row(_for_a_formula(machine.error), names)
            return Remembered([bad_row] * len(rows), [number for number, _ in rows])
        orders = range(1, len(rows) + 1)
        return Remembered([tuple(map(_cell, self.results(machine, order, names), names)) for order in orders])

    def result_rows(self, names: tuple[str, ...]) -> Iterator[tuple[list[int], list[ResultRow]]]:
        """Yield for each machine the numbers of its rows and their results."""
        figures = sha256(ascii(self._own_entries).encode()).hexdigest()  # short, since each machine's key is compared
        question = " ".join([self.method.name, self.table.worded("row"), *self.columns.inputs, figures, "->", *names])
        places = list(self.columns.inputs.values())
        for rows in self.groups:
            key, numbers = (question, self._memory_key(rows, places)), [number for number, _ in rows]
            known = MEMORY.recall(key)
            if known is None or known.numbers not in (None, numbers):
                known = self._sized_now(rows, names)
                MEMORY.keep(key, known)
            yield numbers, known.rows


def _grid(table: object, name: str = "table") -> Grid:
    if isinstance(table, CellError):
        raise PassedOnError(table, name)
    grid = as_grid(table)
    if len(grid) > MOST_ROWS + 1:
        raise InvalidValueError(f"{name} has more than the limit of {MOST_ROWS:,} rows; give only the rows of the list")
    # Excel hands over an error without its reason, and a row must read the same outside Excel.
    return [
        [CellError(cell.code) if type(cell) is CellError else cell for cell in row]
        if CellError in map(type, row)
        else row
        for row in grid
    ]


def result_names(batch: Batch, results: object) -> tuple[str, ...]:
    """Return the names of the results that a call asks for, or the usual ones. Raise CalcError for others."""
    cells = [cell for row in as_grid(results) for cell in row if not is_blank(cell)]
    for cell in cells:
        if isinstance(cell, CellError):
            raise PassedOnError(cell, "results")
    return tuple(batch.names_of(cells)) or OUTCOME


def method_named(name: object) -> Method:
    """Return the method of this name, which may come as an array of one cell."""
    return calcs.method(str(as_grid(name)[0][0]).strip().lower())


def _data_in(ranges: Sequence[object]) -> OwnData:
    try:
        return read_ranges({name: _grid(cells, name) for name, cells in zip(DATA_ARGUMENTS, ranges, strict=False)})
    except FileProblemError as problem:
        raise InvalidValueError(str(problem)) from None


def table_in(method: Method, grid: Grid) -> RawTable:
    """Return the list in a range's values. Raise FileProblemError if there is none."""
    return find_list(method, list(filled_rows(enumerate(grid, 1))), is_range=True)


def _batch_of(method: Method, grid: Grid, data: OwnData) -> LiveBatch:
    try:
        return LiveBatch(method, table_in(method, grid), data=data)
    except FileProblemError as problem:
        raise InvalidValueError(_for_a_formula(str(problem))) from None


def live_batch(method_name: object, table: object, data_ranges: Sequence[object]) -> LiveBatch:
    """Return the machines of a call, read but not yet sized."""
    return _batch_of(method_named(method_name), _grid(table), _data_in(data_ranges))


def size_list(method_name: object, table: object, results: object = None, *data_ranges: object) -> SizedList:
    """Return a row of results for each row of the range. Raise CalcError if the whole list cannot be sized."""
    method, grid, data = method_named(method_name), _grid(table), _data_in(data_ranges)
    batch = _batch_of(method, grid, data)
    names = result_names(batch, results)
    rows: list[ResultRow] = [("",) * len(names)] * len(grid[0] if batch.table.sideways else grid)
    rows[batch.table.header_rows[0] - 1] = names
    for number, _, reason in batch.table.passed_over:
        cause = batch.table.worded(f"passed over: {reason}")
        rows[number - 1] = tuple(cause if name == REASON else "" for name in names)
    machines = []
    for numbers, result_rows in batch.result_rows(names):
        machines.append(numbers)
        for number, row in zip(numbers, result_rows, strict=True):
            rows[number - 1] = row
    unread = [f"{method.name} reads none of the data's tables"] if data and not batch.own_figures else []
    return SizedList(
        batch.table, list(map(list, rows)), machines, [*batch.warnings, *data.warnings, *unread], batch.own_figures
    )
