"""Sizes the rows of a table."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from calcs import CellError
from calcs.core.compiling import Program
from calcs.core.expr import Expr, as_expr
from calcs.core.kinds import Quantity, Text, is_blank, quoted
from calcs.core.number_text import read_with_mark, readings
from calcs.methods import Method, Result, Verdict
from calcs.methods.model import row_name
from catalogs import name_key
from workbook.batch.headers import Columns, inputs_of, match_headers
from workbook.batch.table import NumberedRow, RawTable
from workbook.units import FigureReader, Shown, UnitError, is_unit
from workbook.units.figures import as_text, split_unit, stated_unit
from workbook.units.spelling import is_customary

OUTCOME = ("verdict", "part", "governing_check", "utilisation", "verdict_reason")
ERROR, NOT_CHECKED = "error", "not_checked"

_BLANK = as_expr("")

Progress = Callable[[list[list[NumberedRow]]], Iterable[list[NumberedRow]]]


def _long_names(kind: Text) -> dict[str, str]:
    """Each option by its key with "conveyor" added, unless that is an option too."""
    own = {name_key(option) for option in kind.options}
    return {key: option for option in kind.options if (key := name_key(f"{option} conveyor")) not in own}


@lru_cache(maxsize=32)
def _program(method: Method, columns: frozenset[str], rows: int) -> Program:
    """For machines of at most so many rows, from a table with these columns."""
    return Program(columns | {row_name(name, row) for name in columns for row in range(1, rows + 1)})


def _rounded_up(rows: int, room: int) -> int:
    """Machines of about the same number of rows share a program, since each takes time to compile."""
    return min(room, next((most for most in (4, 8, 16) if rows <= most), room))


@lru_cache(maxsize=256)
def _result_cells(method: Method, names: tuple[str, ...], order: int) -> list[Expr]:
    """A result of the table is that of one row."""
    return [method.results.get(name, method.results.get(row_name(name, order), _BLANK)) for name in names]


@dataclass
class Machine:
    """One machine's rows, with the inputs as they were read. `error` is why it could not be sized."""

    rows: list[NumberedRow]
    result: Result
    error: str = ""

    @property
    def verdict(self) -> Verdict:
        return Verdict.CHECK if self.error else self.result.verdict


@dataclass
class Batch:
    """`decimal_mark` settles numbers such as "1,250"; without it the table's other numbers do."""

    method: Method
    table: RawTable
    decimal_mark: str | None = None
    columns: Columns = field(init=False)
    result_names: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.columns = match_headers(self.method, self.table.headers)
        inputs = inputs_of(self.method)
        self._numeric = [
            place for name, place in self.columns.inputs.items() if isinstance(inputs[name].kind, Quantity)
        ]
        # Plant lists write "belt conveyor" where the choice is "belt".
        self._long_names = {
            place: _long_names(kind)
            for name, place in self.columns.inputs.items()
            if isinstance(kind := inputs[name].kind, Text) and kind.options
        }
        self._present = frozenset(self.columns.inputs)
        self._take_units_row()
        with_marks = self._cells_with_marks()
        self.decimal_mark = self.decimal_mark or self._convention(with_marks)
        self._readers = self._figure_readers(with_marks)
        self._unit_faults: dict[int, list[str]] = {}
        # Every row is read now, so that the warnings name each conversion before anything is sized.
        self.groups = self._grouped([(number, self._with_numbers(number, row)) for number, row in self.table.rows])
        steps = dict.fromkeys(name.partition(".")[0] for name in self.method.results)
        self.result_names = list(dict.fromkeys([*OUTCOME, ERROR, NOT_CHECKED, *steps]))
        self._all_names = tuple(self.result_names)

    @property
    def count(self) -> int:
        """Of machines."""
        return len(self.groups)

    @property
    def warnings(self) -> list[str]:
        conversions = [notice for reader in self._readers.values() for notice in reader.notices.values()]
        return [*self.table.notices, *self.columns.warnings, *conversions]

    def _take_units_row(self) -> None:
        """A row of units under the headers counts as part of them."""
        first = self.table.rows[0][1] if self.table.rows else []
        stated = {
            name: first[place]
            for name, place in self.columns.inputs.items()
            if place < len(first) and not is_blank(first[place])
        }
        numbers = any(not isinstance(text, str) or readings(split_unit(text.strip())[0]) for text in stated.values())
        if not numbers and any(map(is_unit, stated.values())):
            for name, unit in stated.items():
                self.columns.state_unit(self.method, name, str(unit))
            del self.table.rows[0]

    def _cells_with_marks(self) -> set[str | Shown]:
        """The figures that may state a unit or a decimal mark."""
        return {
            cell
            for _, row in self.table.rows
            for place in self._numeric
            if place < len(row) and isinstance(cell := row[place], str | Shown)
        }

    def _figure_readers(self, cells: set[str | Shown]) -> dict[int, FigureReader]:
        units = self.columns.units
        short_tons_likely = any(map(is_customary, {*units.values(), *map(stated_unit, cells)}))
        for name, unit in units.items() if short_tons_likely else ():
            self.columns.state_unit(self.method, name, unit, short_tons_likely=True)
        inputs = inputs_of(self.method)
        return {
            place: FigureReader(name, kind, units.get(name, ""), self.decimal_mark, short_tons_likely)
            for name, place in self.columns.inputs.items()
            if isinstance(kind := inputs[name].kind, Quantity)
        }

    def _convention(self, cells: set[str | Shown]) -> str | None:
        """The decimal mark that the table's own numbers show; None if they show both, or neither."""
        texts = {split_unit(cell.strip())[0] for cell in cells if isinstance(cell, str)}
        marks: set[str] = set()
        for text in texts:
            if "." in text or "," in text:
                fitting = [mark for mark in ".," if read_with_mark(text, mark) is not None]
                marks.update(fitting if len(fitting) == 1 else ())
        if not marks and self.table.delimiter == ",":
            return "."  # where the comma is the decimal mark, programs separate by semicolons
        return marks.pop() if len(marks) == 1 else None

    def _with_numbers(self, number: int, row: list[object]) -> list[object]:
        """The row with each figure in its input's own unit."""
        row = row + [None] * (len(self.table.headers) - len(row))
        for place in self.columns.inputs.values():
            text = row[place]
            if type(text) is str:
                row[place] = text.strip() or None
        for place, options in self._long_names.items():
            if type(text := row[place]) is str:
                row[place] = options.get(name_key(text), text)
        for place, reader in self._readers.items():
            try:
                row[place] = reader.read(row[place])
            except UnitError as error:
                self._unit_faults.setdefault(number, []).append(f"row {number}: {error}")
                row[place] = as_text(row[place], reader.unit)
        return [cell.number if type(cell) is Shown else cell for cell in row]

    def _grouped(self, rows: list[NumberedRow]) -> list[list[NumberedRow]]:
        if not self.method.table:
            return [[row] for row in rows]
        assert self.columns.tag is not None
        groups: dict[str, list[NumberedRow]] = {}
        tag = ""
        for number, row in rows:
            own = row[self.columns.tag] if self.columns.tag < len(row) else None
            # A blank tag goes on with the machine above, and spelling cannot split one machine into two lighter ones.
            tag = (
                tag
                if is_blank(own)
                else " ".join((f"{own:.15g}" if isinstance(own, float) else str(own)).lower().split())
            )
            groups.setdefault(tag, []).append((number, row))
        return list(groups.values())

    def size(self, rows: list[NumberedRow]) -> Machine:
        method, width = self.method, len(self.table.headers)
        entries: dict[str, object] = {}
        origin: dict[str, int] = {}
        faults: list[str] = []
        for number, _ in rows:
            faults += self._unit_faults.get(number, ())
            if number in self.table.doubts:
                faults.append(f"row {number}: {self.table.doubts[number]}")
        room = len(method.table.grid.rows) if method.table else 1
        if len(rows) > room:
            faults.append(f"row {rows[room][0]}: this tag has {len(rows)} rows, and at most {room} fit")
        for order, (number, row) in enumerate(rows[:room], 1):
            if len(row) > width and not all(map(is_blank, row[width:])):
                faults.append(
                    f"row {number}: it has more fields than the header; is a comma in a number or a text not quoted?"
                )
            for name, place in self.columns.inputs.items():
                key, value = name if name in method.inputs else row_name(name, order), row[place]
                if value is None:
                    origin.setdefault(key, number)
                elif key not in entries:
                    entries[key], origin[key] = value, number
                elif str(entries[key]).lower() != str(value).lower():
                    faults.append(
                        f"row {number}: {name} is {quoted(value)}, "
                        f"but {quoted(entries[key])} in row {origin[key]} of the same tag"
                    )
        result = Result(method, entries, _program(method, self._present, _rounded_up(len(rows), room)))
        for name, error in () if faults or result.verdict is Verdict.PASS else result.problems.items():
            order_text = name.partition(".")[2]
            number = origin.get(name, rows[int(order_text) - 1 if order_text else 0][0])
            advice = "; give --decimal, or write it so that it is clear" if "could mean" in error.reason else ""
            faults.append(f"row {number}: {error.reason}{advice}")
        return Machine(rows, result, "; ".join(faults))

    def machines(self, progress: Progress = iter) -> Iterator[Machine]:
        return map(self.size, progress(self.groups))

    def results(self, machine: Machine, order: int, names: Sequence[str] = ()) -> list[object]:
        """The added cells of a machine's row: all, or the named ones, for which alone it works. Rows count from 1."""
        names = names or self._all_names
        if machine.error:
            return [{"verdict": str(machine.verdict), ERROR: machine.error}.get(name) for name in names]
        cells = machine.result.evaluation.values(_result_cells(self.method, tuple(names), order))
        return [
            cell.strip() or None if type(cell) is str else cell.code if type(cell) is CellError else cell
            for cell in cells
        ]

    def own_headers(self, *, as_given: bool = False) -> list[object]:
        """The table's headers for the output: an input under its name, and none that a result would hide."""
        names = {place: name for name, place in self.columns.inputs.items() if not as_given}
        taken: Counter[object] = Counter(self.result_names)
        headers = []
        for place, header in enumerate(self.table.headers):
            header = names.get(place, header)
            if not as_given:
                header = f"column {place + 1}" if is_blank(header) else str(header).strip()
            while taken[header]:
                header = f"{header} (input)"
            taken[header] += 1
            headers.append(header)
        return headers
