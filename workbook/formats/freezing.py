"""Turns today's blueprints into the files of a frozen format."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Generic, TypeVar

import calcs
import catalogs
from calcs.core.equations.equation import Equation
from calcs.core.equations.parameter import Parameter
from calcs.core.expressions.tree import Cell, Entry, Expr, is_const_text
from calcs.core.kinds import Kind, Quantity
from calcs.core.room import Room
from calcs.makers import method_with
from catalogs import Table
from workbook.definitions.names import definitions
from workbook.files import FileProblemError
from workbook.formats import documents, live
from workbook.formats.digests import digest, sheet_key
from workbook.sheets import record
from workbook.sheets.plan.examples import BLANK
from workbook.sheets.plan.layout import plan_for
from workbook.sheets.plan.outline import Outline, Role

T = TypeVar("T")


class _Pool(Generic[T]):
    """A list that holds each thing once."""

    def __init__(self) -> None:
        self.items: list[T] = []
        self._numbers: dict[Hashable, int] = {}

    def number(self, item: T) -> int:
        number = self._numbers.setdefault(repr(item), len(self.items))  # by its text, since 1.0 == True
        if number == len(self.items):
            self.items.append(item)
        return number


def _kind(kind: Kind) -> documents.KindData:
    if not isinstance(kind, Quantity):
        return {"options": list(kind.options)}
    data: documents.KindData = {"among": [float(number) for number in kind.among]} if kind.among else {}
    for name in ("above", "at_least", "below", "at_most"):
        if (bound := getattr(kind, name)) is not None:
            data[name] = float(bound)
    if kind.multiple_of:
        data["multiple_of"] = kind.multiple_of
    return data


class _Freezer:
    """Collects one file. Labels of kinds and reasons of refusals are left out: no cell shows them."""

    def __init__(self, tables: dict[str, Table], *, exact: bool = False) -> None:
        self._tables = tables
        self._exact = exact  # a definition iterates where a sheet has a stand-in
        self._nodes: _Pool[documents.Node] = _Pool()
        self._equations: _Pool[documents.EquationData] = _Pool()
        self._lines: _Pool[tuple[str, list[tuple[int, Role, int]]]] = _Pool()
        self._kinds: dict[str, documents.KindData] = {}
        self._drafts: dict[str, list[list[str | int]]] = {}
        self._numbers: dict[Expr, int] = {}
        self._bodies: dict[Hashable, int] = {}

    def node(self, expr: Expr) -> int:
        if expr not in self._numbers:
            operands = [self.node(operand) for operand in ([expr.expr] if isinstance(expr, Cell) else expr.args)]
            self._numbers[expr] = self._nodes.number((expr.op, operands, self._detail(expr)))
        return self._numbers[expr]

    def _detail(self, expr: Expr) -> float | str | bool | None:
        if isinstance(expr, Cell | Entry):
            return expr.name
        if expr.op == "call":
            return self._equation(expr)
        if expr.op == "refuse":
            return str(expr.detail.code)
        if expr.op == "column":
            table, column = expr.detail
            self._tables[table.name] = table
            return f"{table.name}.{column}"
        if expr.op == "read" and isinstance(entry := expr.args[0], Entry):
            self._kinds[entry.name] = _kind(entry.kind)
        constant: float | str | bool | None = expr.detail
        return constant

    def _equation(self, call: Expr) -> int:
        """Return the number of a call's equation. Each fixed text gets its own body, as it can steer the tracing."""
        equation = call.detail
        texts = [argument.detail if is_const_text(argument) else None for argument in call.args]
        key = (equation.name, *texts)
        if key not in self._bodies:
            arguments = [
                Entry(documents.argument_name(number), parameter.kind) if texts[number] is None else call.args[number]
                for number, parameter in enumerate(equation.parameters)
            ]
            parameters = list(map(_parameter, equation.parameters))
            body = self.node(equation.traced(arguments, exact=self._exact))
            self._bodies[key] = self._equations.number({"name": equation.name, "parameters": parameters, "body": body})
        return self._bodies[key]

    def _outline(self, outline: Outline) -> documents.OutlineData:
        lines = [
            self._lines.number((key, [(column, role, self.node(content)) for column, (role, content) in line.items()]))
            for key, line in outline.lines.items()
        ]
        for cell in outline.calculated.values():
            add_in, portable = (
                [piece if isinstance(piece, str) else self.node(piece) for piece in outline.draft(cell, edition)]
                for edition in (False, True)
            )
            self._drafts[str(self.node(cell))] = [add_in] if add_in == portable else [add_in, portable]
        data: documents.OutlineData = {
            "lines": lines,
            "names": dict(outline.names),
            "key_column": outline.key_column,
            "last_column": outline.last_column,
        }
        if outline.conversions:
            data["conversions"] = {
                name: (self.node(unit), self.node(value)) for name, (unit, value) in outline.conversions.items()
            }
        if wait := outline.wait:
            stand_ins = [(self.node(cell), self.node(stand_in)) for cell, stand_in in wait.stand_ins.items()]
            data["wait"] = (self.node(wait.cell), stand_ins)
        return data

    def sheets(self, outlines: Mapping[str, Outline]) -> documents.SheetsDocument:
        return {
            "outlines": {name: self._outline(outline) for name, outline in outlines.items()},
            "lines": self._lines.items,
            "drafts": self._drafts,
            "nodes": self._nodes.items,
            "kinds": self._kinds,
            "equations": self._equations.items,
        }


def _parameter(parameter: Parameter) -> documents.ParameterData:
    given = parameter.default
    default = float(given) if isinstance(given, int | float) else given if isinstance(given, str) else None
    return {"kind": _kind(parameter.kind), "required": parameter.required, "default": default}


def _example_names(method_name: str) -> list[str]:
    """Return what a method's sheet can open on."""
    return ["", BLANK.name, *(example.name for example in calcs.method(method_name).examples)]


def _digests(name: str, room: Room) -> Iterator[tuple[str, str]]:
    """Yield the key and the hash of each sheet of a method, as it is written."""
    method = method_with(name, room)
    for example in _example_names(name):
        plan = plan_for(method, live.example_of(method, example))
        for portable in (False, True):
            formulas = plan.outline.formulas(plan.as_written, portable=portable)
            yield sheet_key(record.Record(name, portable, example, room=room)), digest(formulas, plan.as_written)


def _method(name: str, room: Room, tables: dict[str, Table]) -> documents.MethodDocument:
    freezer, blueprint = _Freezer(tables), live.blueprint(name, "", room)
    examples = _example_names(name)
    tables.update({table.name: table for table, _ in blueprint.catalog_columns.values()})
    return {
        **freezer.sheets({example: live.blueprint(name, example, room).outline for example in examples}),
        "inputs": {name: freezer.node(cell) for name, cell in blueprint.inputs.items()},
        "input_columns": blueprint.input_columns,
        "results": {name: freezer.node(cell) for name, cell in blueprint.results.items()},
        "checks": [(label, freezer.node(status)) for label, status in blueprint.checks],
        "claims": sorted(blueprint.claims),
        "accuracies": dict(blueprint.accuracies),
        "has_chart": blueprint.has_chart,
        "fingerprint": blueprint.fingerprint,
        "catalog_columns": {name: (table.name, column) for name, (table, column) in blueprint.catalog_columns.items()},
        "no_figure": blueprint.no_figure,
        "check_signs": dict(blueprint.check_signs),
    }


def _summary() -> documents.SummaryDocument:
    blueprint = live.summary_blueprint()
    return {
        **_Freezer({}).sheets({"": blueprint.outline}),
        "line_prefix": blueprint.line_prefix,
        "links": list(blueprint.links),
    }


def _definitions(tables: dict[str, Table]) -> documents.DefinitionsDocument:
    """Return the document of the LAMBDA definitions. Their comments are left out: they change no result."""
    freezer = _Freezer(tables, exact=True)

    def call(name: str) -> int | None:
        equation = calcs.functions().get(name)
        if not isinstance(equation, Equation):
            return None
        kinds = [parameter.kind for parameter in equation.parameters]
        arguments = (Entry(documents.argument_name(number), kind) for number, kind in enumerate(kinds))
        return freezer.node(Expr("call", *arguments, detail=equation))

    frozen: dict[str, documents.DefinitionData] = {
        defined.name: {"formula": defined.formula, "needs": sorted(defined.needs), "call": call(defined.name)}
        for defined in definitions().values()
    }
    return {**freezer.sheets({}), "definitions": frozen}


def _table(table: Table) -> documents.TableData:
    catalog = table.source.catalog
    return {
        "title": table.title,
        "catalog": (catalog.maker, catalog.short_title, catalog.title, catalog.edition),
        "page": table.source.page,
        "printed": table.name in catalogs.table_names(),
        "columns": {name: table.column(name) for name in table.columns},
    }


def todays_texts() -> dict[str, str]:
    """Return the text of each file, for the sheets and definitions that the program writes now."""
    tables = {name: catalogs.table(name) for name in catalogs.table_names()}
    sizes = [(name, room) for name in calcs.method_names() for room in Room if method_with(name, room).room is room]
    files: dict[str, object] = {documents.method_file(name, room): _method(name, room, tables) for name, room in sizes}
    files[documents.DIGESTS_FILE] = dict(pair for name, room in sizes for pair in _digests(name, room))
    files[documents.SUMMARY_FILE] = _summary()
    files[documents.DEFINITIONS_FILE] = _definitions(tables)
    files[documents.TABLES_FILE] = {name: _table(table) for name, table in sorted(tables.items())}
    return {name: documents.as_text(document) for name, document in files.items()}


def freeze() -> list[str]:
    """Freeze the current format, and return the files that changed."""
    version, texts = record.FORMAT_VERSION, todays_texts()
    if version <= record.LAST_RELEASED_FORMAT and (changed := documents.differing(version, texts)):
        raise FileProblemError(
            f"format {version} is released, and today's sheets differ from it in {', '.join(changed)}; "
            "raise FORMAT_VERSION in workbook/sheets/record.py, and freeze again"
        )
    return documents.write(version, texts)
