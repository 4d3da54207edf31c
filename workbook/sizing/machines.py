"""Sizes the rows of a table."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from calcs import CellError, InvalidValueError
from calcs.core.expressions.compiling import Program
from calcs.core.expressions.tree import Expr, as_expr
from calcs.core.kinds import is_blank, quoted
from calcs.methods import Method, Result, Verdict
from calcs.methods.model import row_name
from calcs.methods.own_tables import Data
from catalogs import name_key
from workbook.files import FileProblemError
from workbook.own_figures.entries import tables_for
from workbook.sizing.on_request import ON_REQUEST_IN_WORDS, Request, WhatIf, on_request
from workbook.sizing.tags import Tags
from workbook.tables.figures import ConvertedTable
from workbook.tables.raw_table import ERROR_CODES, LikeAnError, NumberedRow, RawTable

OUTCOME = ("verdict", "part", "governing_check", "utilisation", "verdict_reason")
ERROR, NOT_CHECKED = "error", "not_checked"

_BLANK = as_expr("")

Progress = Callable[[list[list[NumberedRow]]], Iterable[list[NumberedRow]]]


@lru_cache(maxsize=32)
def _program(method: Method, columns: frozenset[str], rows: int, fixed: frozenset[tuple[str, object]]) -> Program:
    """Return the compiled method for machines of at most so many rows, from a table with these columns."""
    return Program(columns | {row_name(name, row) for name in columns for row in range(1, rows + 1)}, dict(fixed))


@cache
def _rounded_up(rows: int, room: int) -> int:
    """Round up a machine's rows, so that like machines share a program: each takes time to compile."""
    return min(room, next((most for most in (4, 8, 16) if rows <= most), room))


@lru_cache(maxsize=256)
def _plan(method: Method, names: tuple[str, ...], order: int) -> tuple[list[Expr], list[tuple[int, Request]]]:
    """Return the cells of the named results, and by place those that are given on request and so have no cell.

    A result of the method's table is that of the row `order`.
    """
    cells = [method.results.get(name, method.results.get(row_name(name, order), _BLANK)) for name in names]
    requests = on_request(method)
    return cells, [(place, requests[name]) for place, name in enumerate(names) if name in requests]


@dataclass
class Machine:
    """One machine's rows, with the inputs as they were read. `error` is why it could not be sized."""

    rows: list[NumberedRow]
    result: Result
    verdict: Verdict
    error: str = ""

    @cached_property
    def what_if(self) -> WhatIf:
        """The machine's headroom and fixes, shared by its rows."""
        return WhatIf(self.result)


class Batch(ConvertedTable):
    """A table whose rows are a method's machines. `own_figures` are those of `data` that the method reads."""

    def __init__(
        self, method: Method, table: RawTable, decimal_mark: str | None = None, data: Data | None = None
    ) -> None:
        self.own_figures = tables_for(method, {} if data is None else data)
        try:
            super().__init__(method, table, decimal_mark)
        except FileProblemError as problem:
            raise FileProblemError(table.worded(str(problem))) from None
        self.method = method
        self._own_entries = method.own_entries(self.own_figures)
        self._fixed = frozenset(self._own_entries.items())
        self._like_errors = {
            text: LikeAnError(text) for _, value in self._fixed if (text := str(value).strip()) in ERROR_CODES
        }
        self._present = frozenset(self.columns.inputs)
        self._room = len(method.table.grid.rows) if method.table else 1
        self.groups = self._grouped(self.rows)
        steps = dict.fromkeys(name.partition(".")[0] for name in self.method.results)
        self._standard_names = list(dict.fromkeys([*OUTCOME, ERROR, NOT_CHECKED, *steps]))
        self.result_names = self._standard_names

    def names_of(self, asked: Iterable[object]) -> list[str]:
        """Return the names of these results, whatever their case and spacing. Raise CalcError for one that is none."""
        names = [*on_request(self.method), *self._standard_names]
        known = {name_key(name): name for name in names} | {name: name for name in names}
        found = []
        for entry in asked:
            if (name := known.get(str(entry)) or known.get(name_key(str(entry)))) is None:
                raise InvalidValueError(
                    f"{self.method.name} has no result {quoted(entry)}; its results are "
                    f"{', '.join(self._standard_names)}, and on request {ON_REQUEST_IN_WORDS}"
                )
            found.append(name)
        return found

    def give_only(self, asked: str | Iterable[str]) -> None:
        """Make these results the only ones that are given: a list of names, or one text with commas between them.

        `error` joins them where they lack the verdict, lest a bad row pass for an empty one.
        """
        entries = asked.split(",") if isinstance(asked, str) else asked
        names = self.names_of(entry for entry in entries if not is_blank(entry))
        if not names:
            raise InvalidValueError("no result is named; name at least one, such as verdict")
        self.result_names = list(dict.fromkeys(names if "verdict" in names else [*names, ERROR]))

    @property
    def warnings(self) -> list[str]:
        """The table's own notices, and what its headers, units and tags give cause for."""
        later = super().warnings[len(self.table.notices) :]
        return [*self.table.notices, *map(self.table.worded, later)]

    def _grouped(self, rows: list[NumberedRow]) -> list[list[NumberedRow]]:
        if not self.method.table:
            return [[row] for row in rows]
        assert self.columns.tag is not None
        own_places = [place for name, place in self.columns.inputs.items() if name in self.method.inputs]
        tags = Tags(rows, self.columns.tag, own_places)
        self.table.doubts = tags.doubts | self.table.doubts
        self.columns.warnings += tags.warnings
        return tags.machines

    def _entries(self, rows: list[NumberedRow]) -> tuple[dict[str, object], list[str]]:
        """Return a machine's entries, and a fault for each that a later row contradicts."""
        if not self.method.table:
            row = rows[0][1]
            return {name: row[place] for name, place in self.columns.inputs.items() if row[place] is not None}, []
        entries: dict[str, object] = {}
        faults = []
        for order, (number, row) in enumerate(rows[: self._room], 1):
            for name, place in self.columns.inputs.items():
                if (value := row[place]) is None:
                    continue
                earlier = entries.setdefault(name if name in self.method.inputs else row_name(name, order), value)
                if earlier is not value and str(earlier).lower() != str(value).lower():
                    faults.append(
                        f"row {number}: {name} is {quoted(value)}, "
                        f"but {quoted(earlier)} in row {self._row_of(name, rows)} of the same tag"
                    )
        return entries, faults

    def _row_of(self, name: str, rows: list[NumberedRow]) -> int:
        """Return the number of the row that gives an entry, or else of the machine's first."""
        if order := name.partition(".")[2]:
            return rows[int(order) - 1][0]
        place = self.columns.inputs.get(name)
        return next((number for number, row in rows if place is not None and row[place] is not None), rows[0][0])

    def _faults_of_rows(self, rows: list[NumberedRow]) -> list[str]:
        """Return why these rows cannot be taken as they stand, whatever the method makes of their figures."""
        faults, width, room = [], len(self.table.headers), self._room
        for number, row in rows:
            if number in self.unit_faults:
                faults += [f"row {number}: {fault}" for fault in self.unit_faults[number].values()]
            if number in self.table.doubts:
                faults.append(f"row {number}: {self.table.doubts[number]}")
            if len(row) > width and not all(map(is_blank, row[width:])):
                faults.append(
                    f"row {number}: it has more fields than the header; is a comma in a number or a text not quoted?"
                )
        if len(rows) > room:
            faults.append(f"row {rows[room][0]}: this tag has {len(rows)} rows, and at most {room} fit")
        return faults

    def size(self, rows: list[NumberedRow]) -> Machine:
        """Return the machine of these rows, with its result or with why it cannot be sized."""
        entries, contradictions = self._entries(rows)
        program = _program(self.method, self._present, _rounded_up(len(rows), self._room), self._fixed)
        result = Result(self.method, self._own_entries | entries if self._own_entries else entries, program)
        if faults := self._faults_of_rows(rows) + contradictions:
            return Machine(rows, result, Verdict.CHECK, "; ".join(map(self.table.worded, faults)))
        if (verdict := result.verdict) is Verdict.PASS:
            return Machine(rows, result, verdict)
        for name, error in result.problems.items():
            advice = "; give --decimal, or write it so that it is clear" if "could mean" in error.reason else ""
            faults.append(f"{self.table.worded(f'row {self._row_of(name, rows)}')}: {error.reason}{advice}")
        return Machine(rows, result, Verdict.CHECK if faults else verdict, "; ".join(faults))

    def machines(self, progress: Progress = iter) -> Iterator[Machine]:
        return map(self.size, progress(self.groups))

    def results(self, machine: Machine, order: int, names: Sequence[str] = ()) -> list[object]:
        """Return the results of a machine's row `order`, from 1: `result_names` or others, working out no others."""
        names = tuple(names or self.result_names)
        if machine.error:
            return [{"verdict": str(machine.verdict), ERROR: machine.error}.get(name) for name in names]
        wanted, requests = _plan(self.method, names, order)
        cells = machine.result.evaluation.values(wanted)
        for place, request in requests:
            cells[place] = request(machine.what_if, order)
        texts = self._like_errors
        return [
            texts.get(text := cell.strip(), text) or None
            if type(cell) is str
            else cell.code
            if type(cell) is CellError
            else cell
            for cell in cells
        ]

    def passed_over_results(self, reason: str) -> list[object]:
        """Return what stands for the results of a row that is no machine."""
        cause = self.table.worded(f"passed over: {reason}")
        return [cause if name == "verdict_reason" else None for name in self.result_names]

    def _nameless(self, place: int) -> str:
        return f"row {self.table.position(1, place)[0]}" if self.table.sideways else f"column {place + 1}"

    def own_headers(self, *, as_given: bool = False) -> list[object]:
        """Return the table's headers for the output: an input under its name, and none that a result would hide."""
        names = {place: name for name, place in self.columns.inputs.items() if not as_given}
        taken: Counter[object] = Counter({*self._standard_names, *self.result_names})
        headers = []
        for place, header in enumerate(self.table.headers):
            header = names.get(place, header)
            if not as_given:
                header = self._nameless(place) if is_blank(header) else str(header).strip()
            while taken[header]:
                header = f"{header} (input)"
            taken[header] += 1
            headers.append(header)
        return headers
