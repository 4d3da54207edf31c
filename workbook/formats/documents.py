"""The files of a frozen format: gzipped JSON in `data/VERSION`, one for each method, the summary and the tables.

From format 2 on, one more has the embedded definitions. From format 3 on, a method with rows has one for each room.
A file lists each expression once, as a node, and everything else refers to it by its number in that list.
Released files never change, so a key that is added here must be optional.
"""

import gzip
import json
from collections.abc import Mapping
from pathlib import Path
from typing import NotRequired, TypedDict

from calcs.core.room import Room
from catalogs import Figure
from workbook.sheets.plan.outline import Place, Role

DATA = Path(__file__).with_name("data")
SUMMARY_FILE, TABLES_FILE, DEFINITIONS_FILE, DIGESTS_FILE = "summary", "tables", "definitions", "digests"
_SUFFIX = ".json.gz"

Node = tuple[str, list[int], float | str | bool | None]
"""An operation, its operands and its detail: a constant, a name, an error's code or an equation's number."""


class KindData(TypedDict, total=False):
    """The options of a text, or else the range of a number."""

    options: list[str]
    above: float
    at_least: float
    below: float
    at_most: float
    multiple_of: int
    among: list[float]


class ParameterData(TypedDict):
    kind: KindData
    required: bool
    default: float | str | None


class EquationData(TypedDict):
    """The native body reads its arguments as the entries `#0`, `#1` and so on."""

    name: str
    parameters: list[ParameterData]
    body: int


class OutlineData(TypedDict):
    lines: list[int]
    names: dict[str, tuple[Place, Place]]
    key_column: int
    last_column: int
    wait: NotRequired[tuple[int, list[tuple[int, int]]]]  # its cell, and each cell that waits with its stand-in
    conversions: NotRequired[dict[str, tuple[int, int]]]  # by input: the entry of its unit, and its converted value


class SheetsDocument(TypedDict):
    nodes: list[Node]
    kinds: dict[str, KindData]  # of the entries
    equations: list[EquationData]
    drafts: dict[str, list[list[str | int]]]  # by node: the add-in edition's, then the portable one's if it differs
    lines: list[tuple[str, list[tuple[int, Role, int]]]]  # a key, and the column, role and node of each item
    outlines: dict[str, OutlineData]  # by example; the empty name is the sheet without one


class MethodDocument(SheetsDocument):
    inputs: dict[str, int]
    input_columns: list[list[str]]
    results: dict[str, int]
    checks: list[tuple[str, int]]
    claims: list[str]
    accuracies: dict[str, float]
    has_chart: bool
    fingerprint: str
    catalog_columns: dict[str, tuple[str, str]]
    no_figure: str
    check_signs: NotRequired[dict[str, str]]  # from format 3 on


class SummaryDocument(SheetsDocument):
    line_prefix: str
    links: list[tuple[str, int, str]]


class DefinitionData(TypedDict):
    formula: str
    needs: list[str]
    call: int | None  # the node that calls its equation on the entries `#0`, `#1` and so on; a table has none


class DefinitionsDocument(SheetsDocument):
    definitions: dict[str, DefinitionData]


class TableData(TypedDict):
    title: str
    catalog: tuple[str, str, str, str]
    page: str
    printed: bool  # or else derived from printed ones
    columns: dict[str, list[Figure]]


def argument_name(number: int) -> str:
    return f"#{number}"


def method_file(method_name: str, room: Room) -> str:
    """Return the name of the file that has a method's sheets of this size."""
    return method_name if room is Room.FULL else f"{method_name}.{room}"


def as_text(document: object) -> str:
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"), allow_nan=False)


def _path(version: int, content: str) -> Path:
    return DATA / str(version) / f"{content}{_SUFFIX}"


def contents(version: int) -> list[str]:
    """The files that a format has, without their suffix."""
    return sorted(path.name.removesuffix(_SUFFIX) for path in (DATA / str(version)).glob(f"*{_SUFFIX}"))


def read(version: int, content: str) -> str:
    return gzip.decompress(_path(version, content).read_bytes()).decode()


def differing(version: int, texts: Mapping[str, str]) -> list[str]:
    """The files that would change, come or go if the format had these texts."""
    stored = {content: read(version, content) for content in contents(version)}
    return sorted(content for content in {*stored, *texts} if stored.get(content) != texts.get(content))


def write(version: int, texts: Mapping[str, str]) -> list[str]:
    """Write the files that differ, and return them. The others keep their bytes, whichever zlib packed them."""
    changed = differing(version, texts)
    for content in changed:
        path = _path(version, content)
        if content in texts:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(gzip.compress(texts[content].encode(), mtime=0))
        else:
            path.unlink()
    return changed
