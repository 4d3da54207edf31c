"""A declared method, as everything else reads it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from hashlib import sha256
from typing import TYPE_CHECKING, Any, Literal

from calcs.core.errors import InvalidValueError
from calcs.core.expr import Cell, Entry, Expr, attempt, walk, when
from calcs.core.formula import columns_used
from calcs.core.kinds import Kind
from calcs.core.number_text import plain
from calcs.core.working import working
from catalogs import Catalog, Ruling, Source, Table

if TYPE_CHECKING:
    from calcs.methods.result import Result


def row_name(name: str, row: int) -> str:
    """The name of one cell of a table column. Rows count from 1."""
    return f"{name}.{row}"


@dataclass(eq=False)
class Input:
    """`entry` is what the user typed; `cell` is that value once checked, or the default, or blank."""

    name: str
    kind: Kind
    default: float | str | None
    required: bool
    hint: str
    entry: Entry
    cell: Cell
    alternatives: tuple[str, ...] = ()  # a required input may be blank when one of these is filled in

    @property
    def need(self) -> str:
        """What a blank means, in words."""
        if self.required:
            return f"Required without {' or '.join(self.alternatives)}" if self.alternatives else "Required"
        if self.default is None:
            return "Optional"
        return f"Default {self.default if isinstance(self.default, str) else plain(self.default)}"


@dataclass(eq=False)
class Step:
    kind: Kind
    cell: Cell
    source: Source | None
    digits: int
    how: str = ""  # words in place of a working
    advisory: bool = False  # it has no bearing on the verdict

    @property
    def name(self) -> str:
        return self.cell.name

    @cached_property
    def working(self) -> Cell:
        """Two lines, in symbols and in numbers; or words. Blank where the step is an error."""
        text = self.how or working(self.cell.expr, "\n= ")
        return Cell(f"{self.name}.working", attempt(when(self.cell != "", text, "not used")))

    @property
    def native_accuracy(self) -> float:
        """How far, relatively, the step's native formula may lie from its value in Python."""
        calls = (node.detail for node in walk([self.cell.expr], lambda node: node.args) if node.op == "call")
        return max((each.native_accuracy for each in calls), default=0.0)


Content = Literal["number", "percent", "word", "name", "sentence", "status", "hidden"]


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    content: Content = "number"
    unit: str = ""
    digits: int | None = None
    public: bool = False  # it gets a defined name, and a column in a batch


@dataclass(eq=False)
class Grid:
    """Rows of like things: segments, candidates, checks or parts."""

    name: str
    title: str
    columns: list[Column] = field(default_factory=list)
    rows: list[dict[str, Expr]] = field(default_factory=list)
    caption: str = ""

    def cells(self, column: str) -> list[Expr]:
        return [row[column] for row in self.rows]

    def add(self, column: Column, values: Sequence[Any]) -> list[Cell]:
        """Add a column with one expression for each row."""
        self.columns.append(column)
        return [self.put(number, column.name, value) for number, value in enumerate(values, 1)]

    def put(self, number: int, column: str, value: Any, symbol: str = "") -> Cell:
        while len(self.rows) < number:
            self.rows.append({})
        cell = self.rows[number - 1][column] = Cell(row_name(column, number), value, symbol)
        return cell


@dataclass(eq=False)
class InputTable:
    """Inputs that repeat row by row, such as a conveyor's segments."""

    grid: Grid
    noun: str
    count: Cell  # of the rows that are filled in
    inputs: dict[str, list[Input]] = field(default_factory=dict)


@dataclass(frozen=True)
class Heading:
    name: str
    title: str


@dataclass(eq=False)
class Chart:
    """Bars with an optional limit line, or lines through points. A series is (name, x values, y values)."""

    title: str
    style: Literal["bars", "lines"]
    x_label: str
    y_label: str
    series: Sequence[tuple[str, Sequence[Any], Sequence[Any]]]


@dataclass(frozen=True)
class Printed:
    """A figure as the catalog prints it."""

    value: float | str
    tolerance: float

    def agrees_with(self, ours: object) -> bool:
        if isinstance(self.value, str) or not isinstance(ours, float):
            return ours == self.value
        return abs(ours - self.value) <= self.tolerance


@dataclass(frozen=True, eq=False)
class Example:
    """What a sheet opens on. Without a source it is an illustration of ours, and prints nothing.

    A printed figure is good to half its last digit, unless it is given as (figure, tolerance).
    `spare` inputs can be filled in without changing any printed figure.
    """

    name: str
    title: str
    inputs: Mapping[str, Any]
    source: Source | None = None
    figures: Mapping[str, float | str | tuple[float, float]] = field(default_factory=dict)
    spare: tuple[str, ...] = ()
    rulings: tuple[str, ...] = ()

    @property
    def printed(self) -> dict[str, Printed]:
        return {name: _printed(figure) for name, figure in self.figures.items()}


def _printed(figure: float | str | tuple[float, float]) -> Printed:
    if isinstance(figure, tuple):
        return Printed(*figure)
    if isinstance(figure, str):
        return Printed(figure, 0)
    return Printed(figure, 0.5 * 10.0 ** int(Decimal(str(figure)).as_tuple().exponent))


@dataclass(eq=False)
class Method:
    """Call it with its inputs as keywords to size one machine."""

    name: str
    title: str
    catalog: Catalog
    inputs: dict[str, Input] = field(default_factory=dict)
    table: InputTable | None = None
    body: list[Heading | Step | Grid] = field(default_factory=list)
    candidates: dict[str, Grid] = field(default_factory=dict)
    checks: Grid = field(default_factory=lambda: Grid("checks", "Checks"))
    parts: Grid = field(default_factory=lambda: Grid("parts", "Parts list"))
    outcome: dict[str, Cell] = field(default_factory=dict)
    helpers: list[Cell] = field(default_factory=list)
    notes: list[Cell] = field(default_factory=list)
    rulings: list[tuple[Ruling, Expr]] = field(default_factory=list)
    chart: Chart | None = None
    examples: list[Example] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"<method {self.name}>"

    @cached_property
    def steps(self) -> dict[str, Step]:
        return {each.name: each for each in self.body if isinstance(each, Step)}

    @cached_property
    def all_inputs(self) -> dict[str, Input]:
        """The single inputs, then those of the table row by row."""
        rows = zip(*self.table.inputs.values(), strict=True) if self.table else ()
        return self.inputs | {each.name: each for row in rows for each in row}

    @cached_property
    def results(self) -> dict[str, Expr]:
        """Every named result: the steps, the public cells of grids, and the outcome."""
        named: dict[str, Expr] = {}
        for block in self.body:
            if isinstance(block, Step):
                named[block.name] = block.cell
            elif isinstance(block, Grid):
                single = len(block.rows) == 1
                for column in block.columns:
                    for cell in block.cells(column.name) if column.public else ():
                        if isinstance(cell, Cell):
                            named[column.name if single else cell.name] = cell
        return named | self.outcome

    @cached_property
    def table_columns(self) -> list[tuple[Table, str]]:
        """The catalog figures that the method can read."""
        grids = [each for each in (*self.body, self.checks, self.parts) if isinstance(each, Grid)]
        cells = [cell for grid in grids for row in grid.rows for cell in row.values()]
        return columns_used([*self.results.values(), *cells, *self.notes])

    @cached_property
    def fingerprint(self) -> str:
        """Changes when any of those figures does. Generated figures are cut to 9 digits, to travel well."""
        lines = [
            f"{table.name}.{column}="
            + "|".join(f"{x:.9g}" if type(x) is float else str(x) for x in table.column(column))
            for table, column in self.table_columns
        ]
        return sha256("\n".join(sorted(lines)).encode()).hexdigest()[:12]

    def entries(self, inputs: Mapping[str, Any]) -> dict[str, Any]:
        """Inputs by entry name. A table may be given under its own name, as a list of rows."""
        flat = dict(inputs)
        if self.table:
            rows = flat.pop(self.table.grid.name, ())
            rows = rows.to_dict("records") if hasattr(rows, "to_dict") else list(rows)
            if len(rows) > len(self.table.grid.rows):
                most = len(self.table.grid.rows)
                raise InvalidValueError(f"there are {len(rows)} {self.table.grid.name}; at most {most} fit")
            for number, row in enumerate(rows, 1):
                # A frame holds NaN where a row leaves a column out.
                flat |= {row_name(name, number): value for name, value in row.items() if value == value}
        for name in flat.keys() - self.all_inputs.keys():
            raise InvalidValueError(f"{self.name} has no input {name!r}; it has {self.input_names}")
        return flat

    @property
    def input_names(self) -> str:
        columns = [f"{name}.ROW" for name in self.table.inputs] if self.table else []
        return ", ".join([*self.inputs, *columns])

    def evaluate(self, inputs: Mapping[str, Any]) -> "Result":
        """As a sheet does it: an invalid input gives errors and CHECK, and is listed in `problems`."""
        from calcs.methods.result import Result

        return Result(self, self.entries(inputs))

    def __call__(self, **inputs: Any) -> "Result":
        """Raises CalcError, naming the input, where one is missing or invalid."""
        result = self.evaluate(inputs)
        result.raise_for_problems()
        return result
