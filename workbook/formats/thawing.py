"""Makes expressions of a frozen file's nodes. They read the frozen equations and tables, not today's."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import calcs
import catalogs
from calcs.core.errors import CellError, NoPartError, PassedOnError, unless_error
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.operations import OPERATIONS
from calcs.core.expressions.tree import Cell, Entry, Expr, as_expr, first_case, over, refuse
from calcs.core.kinds import Kind, Quantity, Text, is_blank, quoted
from calcs.core.lookup import interpolate
from calcs.core.solving import solve_rising
from catalogs import Row, Table
from workbook.formats.documents import EquationData, KindData, SheetsDocument, argument_name

_TODAYS_ADD_IN = Entry("#today's add-in", Text("Whether calls go to today's functions"))
_UNKNOWN = Entry("#unknown", Quantity("What an equation is solved for"))
_CALLED = re.compile(r'(\w+_\w+)\(|,"(\w+)"\)')  # a function, or the column that CC_PART is asked for

Called = frozenset[str] | None
"""What a cell's formula asks of the add-in. It spells the rest out, which no add-in changes. None outside a cell."""


def with_todays_add_in(entries: Mapping[str, object]) -> Evaluation:
    """Return what an older add-in sheet shows once it is recalculated: its own formulas, on today's functions."""
    return Evaluation({**entries, _TODAYS_ADD_IN.name: True})


@dataclass(frozen=True)
class _Computed:
    """Stands in for the equation of a call."""

    compute: Callable[[Sequence[Any]], object]


def _call(compute: Callable[[Sequence[Any]], object], *operands: Expr) -> Expr:
    return Expr("call", *operands, detail=_Computed(compute))


def _kind(data: KindData) -> Kind:
    if "options" in data:
        return Text("", tuple(data["options"]))
    bounds: dict[str, Any] = {**data, "among": tuple(data.get("among", ()))}
    return Quantity("", **bounds)


def _solved(rising: Expr, values: Sequence[Any]) -> float:
    return solve_rising(lambda x: float(unless_error(Evaluation({_UNKNOWN.name: x}).value(rising))), *values)


class Graph:
    """The expressions of one frozen document, built when they are first asked for."""

    def __init__(self, document: SheetsDocument, tables: Mapping[str, Table]) -> None:
        self._document = document
        self._tables = tables
        self._built: dict[tuple[int, Row | None, Called], Expr] = {}
        self._kinds = [
            [_kind(parameter["kind"]) for parameter in equation["parameters"]] for equation in document["equations"]
        ]
        # A node comes after its operands. Taken in that order, a long chain of cells needs no deep recursion.
        for number, (op, _, _) in enumerate(document["nodes"]):
            if op == "cell":
                self.expr(number)

    def expr(self, number: int, row: Row | None = None, called: Called = None) -> Expr:
        """Return the expression of a node. Within a look-up, a column stands for its figure in one `row`."""
        is_shared = self._document["nodes"][number][0] in ("cell", "entry", "const", "column")
        key = (number, row, None if is_shared else called)
        if key not in self._built:
            self._built[key] = self._build(*key)
        return self._built[key]

    def _called_by(self, cell: int) -> Called:
        drafts = self._document["drafts"].get(str(cell))
        if drafts is None:
            return None
        text = " ".join(piece for piece in drafts[0] if isinstance(piece, str))
        return frozenset(function or column for function, column in _CALLED.findall(text))

    def _column(self, number: int) -> tuple[Table, str]:
        table, _, column = str(self._document["nodes"][number][2]).partition(".")
        return self._tables[table], column

    def _table_under(self, number: int) -> Table | None:
        op, operands, _ = self._document["nodes"][number]
        if op == "column":
            return self._column(number)[0]
        inner = () if OPERATIONS[op].is_look_up or op == "call" else operands
        return next(filter(None, map(self._table_under, inner)), None)

    def _build(self, number: int, row: Row | None, called: Called) -> Expr:
        op, operands, detail = self._document["nodes"][number]
        inner = partial(self.expr, called=called)
        match op:
            case "const":
                return as_expr(detail)
            case "cell":
                return Cell(str(detail), self.expr(operands[0], called=self._called_by(number)))
            case "entry":
                return Entry(str(detail), _kind(self._document["kinds"].get(str(detail), {"options": []})))
            case "refuse":
                return refuse(PassedOnError(CellError(str(detail), "the sheet's formula refuses these inputs")))
            case "column":
                assert row is not None
                figure = row.get(self._column(number)[1])
                return as_expr(math.inf if figure is None else figure)  # no figure is no limit
            case "first":
                table, column = self._column(operands[0])
                none = refuse(NoPartError(f"{table.name} has no such {column}"))
                figures = (none if figure is None else figure for figure in table.column(column))
                tests = (inner(operands[1], table_row) for table_row in table.rows)
                return first_case(zip(tests, figures, strict=True), none)
            case "highest":
                scored = self._table_under(operands[0])
                assert scored is not None
                return over("largest", (inner(operands[0], table_row) for table_row in scored.rows))
            case "interpolate":
                (table, x_column), (_, y_column) = map(self._column, operands[:2])
                return _call(lambda values: interpolate(table, x_column, y_column, *values), inner(operands[2]))
            case "unknown":
                return _UNKNOWN
            case "solve":
                rising, *bounds = map(self.expr, operands)
                return _call(partial(_solved, rising), *bounds)
            case "part":
                table, column = self._column(operands[0])
                todays = _TODAYS_ADD_IN if called is None or {"CC_PART", column} <= called else as_expr(False)
                return _call(partial(self._figure, table, column), todays, inner(operands[1]))
            case "call":
                assert isinstance(detail, int)
                equation = partial(self._result, self._document["equations"][detail], self._kinds[detail], called)
                return _call(equation, _TODAYS_ADD_IN, *(inner(operand, row) for operand in operands))
        return Expr(op, *(inner(operand, row) for operand in operands))

    def _figure(self, table: Table, column: str, values: Sequence[object]) -> float | str:
        todays, designation = values
        key = catalogs.name_key(str(designation))
        row = catalogs.part_tables().get(key, (None, None))[1] if todays else table.part(key)
        figure = row.get(column) if row else None
        if figure is None:
            raise NoPartError(f"the catalog gives no {column} for {quoted(designation)}")
        return figure

    def _result(
        self, equation: EquationData, kinds: Sequence[Kind], called: Called, values: Sequence[object]
    ) -> object:
        todays, *given = values
        if todays and (called is None or equation["name"] in called):
            return calcs.function(equation["name"]).compute(given)
        arguments: dict[str, object] = {_TODAYS_ADD_IN.name: todays}
        for number, (parameter, kind, value) in enumerate(zip(equation["parameters"], kinds, given, strict=True)):
            if parameter["required"] or not is_blank(value):
                argument: object = kind.read(value, f"argument {number + 1} of {equation['name']}")
            else:
                argument = "" if parameter["default"] is None else parameter["default"]
            arguments[argument_name(number)] = argument
        return unless_error(Evaluation(arguments).value(self.expr(equation["body"], called=called)))
