"""The embedded definitions of older formats, from their frozen data."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from typing import cast

from calcs import CellError
from calcs.core.errors import InvalidValueError, PassedOnError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.kinds import is_blank
from workbook.formats import documents, frozen
from workbook.formats.documents import DefinitionData, DefinitionsDocument
from workbook.formats.thawing import Graph


@dataclass(frozen=True)
class _Text:
    """Text where a number belongs. The add-in may read it, but a definition refuses it, and so it is no `str`."""

    text: object

    def __str__(self) -> str:
        return f"the text {self.text!r}"


@cache
def _document(version: int) -> tuple[DefinitionsDocument, Graph]:
    document: DefinitionsDocument = json.loads(documents.read(version, documents.DEFINITIONS_FILE))
    return document, frozen.graph_of(version, document)


def definitions_of(version: int) -> Mapping[str, DefinitionData]:
    """Return a format's embedded definitions by name. Format 1 has none."""
    return _document(version)[0]["definitions"] if frozen.has(version, documents.DEFINITIONS_FILE) else {}


def result_of(version: int, name: str, values: Sequence[object]) -> object:
    """What the format's equation gives. Raises CalcError."""
    document, graph = _document(version)
    call = document["definitions"][name]["call"]
    assert call is not None
    names = [documents.argument_name(number) for number in range(len(document["nodes"][call][1]))]
    if len(values) > len(names):
        raise InvalidValueError(f"{len(values)} arguments are too many for this workbook's {name}")
    parameters = document["equations"][cast("int", document["nodes"][call][2])]["parameters"]
    entries = dict(zip_longest(names, values))
    for name, parameter in zip(names, parameters, strict=True):
        if "options" not in parameter["kind"] and isinstance(entries[name], str) and not is_blank(entries[name]):
            entries[name] = _Text(entries[name])
    result = Evaluation(entries).value(graph.expr(call))
    if isinstance(result, CellError):
        raise PassedOnError(result)
    return result
