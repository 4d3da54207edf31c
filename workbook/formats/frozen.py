"""The blueprints of older formats, from their frozen data. A method's file is read when it is first needed."""

import json
from functools import cache
from typing import cast

from calcs.core.expressions.tree import Cell, Entry
from calcs.core.room import Room
from catalogs import Catalog, Table
from workbook.formats import documents
from workbook.formats.blueprint import Blueprint, Link, SummaryBlueprint
from workbook.formats.documents import MethodDocument, SheetsDocument, SummaryDocument, TableData
from workbook.formats.thawing import Graph
from workbook.sheets.plan.conversions import Conversion
from workbook.sheets.plan.outline import Draft, Item, Outline, Wait
from workbook.sheets.record import SUMMARY, TABLES


def has(version: int, content: str, room: Room = Room.FULL) -> bool:
    """Whether the format has a sheet with this content, as a record names it."""
    file = {SUMMARY: documents.SUMMARY_FILE, TABLES: documents.TABLES_FILE}.get(content, content)
    return documents.method_file(file, room) in documents.contents(version)


@cache
def _table_data(version: int) -> dict[str, TableData]:
    data: dict[str, TableData] = json.loads(documents.read(version, documents.TABLES_FILE))
    return data


@cache
def _tables(version: int) -> dict[str, Table]:
    def table(name: str, data: TableData) -> Table:
        rows = (dict(zip(data["columns"], row, strict=True)) for row in zip(*data["columns"].values(), strict=True))
        return Table.of(name, data["title"], Catalog(*data["catalog"]).page(data["page"]), rows)

    return {name: table(name, data) for name, data in _table_data(version).items()}


def printed_tables(version: int) -> list[Table]:
    """The catalogs' own tables as the format had them, without those derived from them."""
    return [table for name, table in _tables(version).items() if _table_data(version)[name]["printed"]]


def graph_of(version: int, document: SheetsDocument) -> Graph:
    return Graph(document, _tables(version))


def _outline(document: SheetsDocument, graph: Graph, example: str) -> Outline:
    data = document["outlines"].get(example, document["outlines"][""])
    lines = [document["lines"][number] for number in data["lines"]]
    drafts = {
        id(graph.expr(node)): document["drafts"][str(node)]
        for _, items in lines
        for _, role, node in items
        if role == "formula"
    }

    def draft(cell: Cell, portable: bool) -> Draft:
        pieces = drafts[id(cell)][-1 if portable else 0]
        return tuple([piece if isinstance(piece, str) else graph.expr(piece) for piece in pieces])

    wait = None
    if "wait" in data:
        waiting, stand_ins = data["wait"]
        wait = Wait(graph.expr(waiting), {graph.expr(cell): graph.expr(stand_in) for cell, stand_in in stand_ins})
    return Outline(
        {key: {column: Item(role, graph.expr(node)) for column, role, node in items} for key, items in lines},
        {name: ((first[0], first[1]), (last[0], last[1])) for name, (first, last) in data["names"].items()},
        data["key_column"],
        data["last_column"],
        draft,
        wait,
        {
            name: Conversion(cast(Entry, graph.expr(unit)), graph.expr(value))
            for name, (unit, value) in data.get("conversions", {}).items()
        },
    )


@cache
def _method(version: int, name: str) -> tuple[MethodDocument, Graph]:
    document: MethodDocument = json.loads(documents.read(version, name))
    return document, graph_of(version, document)


@cache
def blueprint(version: int, method_name: str, example_name: str = "", room: Room = Room.FULL) -> Blueprint:
    """Return the blueprint of a method's sheet, as a format had it."""
    document, graph = _method(version, documents.method_file(method_name, room))
    tables = _tables(version)
    return Blueprint(
        outline=_outline(document, graph, example_name),
        inputs={name: graph.expr(node) for name, node in document["inputs"].items()},
        input_columns=document["input_columns"],
        results={name: graph.expr(node) for name, node in document["results"].items()},
        checks=[(label, graph.expr(node)) for label, node in document["checks"]],
        claims=frozenset(document["claims"]),
        accuracies=document["accuracies"],
        has_chart=document["has_chart"],
        fingerprint=document["fingerprint"],
        catalog_columns={
            name: (tables[table], column) for name, (table, column) in document["catalog_columns"].items()
        },
        no_figure=document["no_figure"],
        check_signs=document.get("check_signs", {}),
    )


@cache
def summary_blueprint(version: int) -> SummaryBlueprint:
    document: SummaryDocument = json.loads(documents.read(version, documents.SUMMARY_FILE))
    outline = _outline(document, Graph(document, {}), "")
    return SummaryBlueprint(outline, document["line_prefix"], [Link(*link) for link in document["links"]])
