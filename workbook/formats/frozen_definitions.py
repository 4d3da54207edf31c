"""The embedded definitions of older formats, from their frozen data."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import zip_longest

from calcs import CellError
from calcs.core.errors import InvalidValueError, PassedOnError
from calcs.core.evaluate import Evaluation
from workbook.formats import documents, frozen
from workbook.formats.documents import DefinitionData, DefinitionsDocument
from workbook.formats.thawing import Graph


@cache
def _document(version: int) -> tuple[DefinitionsDocument, Graph]:
    document: DefinitionsDocument = json.loads(documents.read(version, documents.DEFINITIONS_FILE))
    return document, frozen.graph_of(version, document)


def definitions_of(version: int) -> Mapping[str, DefinitionData]:
    """Format 1 has none."""
    return _document(version)[0]["definitions"] if frozen.has(version, documents.DEFINITIONS_FILE) else {}


def result_of(version: int, name: str, values: Sequence[object]) -> object:
    """What the format's equation gives. Raises CalcError."""
    document, graph = _document(version)
    call = document["definitions"][name]["call"]
    assert call is not None
    names = [documents.argument_name(number) for number in range(len(document["nodes"][call][1]))]
    if len(values) > len(names):
        raise InvalidValueError(f"{len(values)} arguments are too many for this workbook's {name}")
    result = Evaluation(dict(zip_longest(names, values))).value(graph.expr(call))
    if isinstance(result, CellError):
        raise PassedOnError(result)
    return result
