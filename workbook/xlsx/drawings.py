"""A sheet's drawing part: adds shapes, which openpyxl cannot write, and lists what a drawing holds."""

import posixpath
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count
from xml.parsers.expat import XMLParserType

from workbook.xlsx.package import CONTENT_TYPES, Attributes, Package
from workbook.xlsx.reader import Sheet

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_SCHEMAS}/officeDocument/2006/relationships"
DRAWING_NAMESPACES = (
    f'xmlns:xdr="{_SCHEMAS}/drawingml/2006/spreadsheetDrawing" xmlns:a="{_SCHEMAS}/drawingml/2006/main"'
)
_EMPTY_DRAWING = f"<xdr:wsDr {DRAWING_NAMESPACES}></xdr:wsDr>".encode()
_NO_RELATIONSHIPS = f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships"></Relationships>'.encode()
_DRAWING_TYPE = "application/vnd.openxmlformats-officedocument.drawing+xml"
_KINDS = frozenset({"chart", "grpSp", "pic", "sp"})
_MOST_LISTED = 1000
_AFTER_THE_DRAWING = re.compile(rb"<legacyDrawing\b|<tableParts\b|</worksheet>")  # the schema fixes the order


def _appended(xml: bytes, element: bytes) -> bytes:
    end = xml.rindex(b"</")
    return xml[:end] + element + xml[end:]


def _drawings_of(package: Package, sheet: Sheet) -> list[str]:
    return [part for kind, part in sheet.related if kind == "drawing" and part in package.names]


def with_anchors(package: Package, changed: Mapping[str, bytes], anchors: Mapping[Sheet, bytes]) -> dict[str, bytes]:
    """The changed parts of a file that openpyxl wrote, and those that add an anchor to each of these sheets."""
    parts = dict(changed)
    free_names = (name for n in count(1) if (name := f"xl/drawings/drawing{n}.xml") not in package.names)

    def current(name: str, otherwise: bytes = b"") -> bytes:
        return parts.get(name) or (package.read(name) if name in package.names else otherwise)

    def new_drawing(sheet: Sheet) -> str:
        name, rels = next(free_names), package.relationships_part(sheet.part)
        link_id = f"rId{len(package.relationships(sheet.part)) + 1}"
        target = posixpath.relpath(name, posixpath.dirname(sheet.part))
        link = f'<Relationship Id="{link_id}" Type="{_RELATIONSHIPS}/drawing" Target="{target}"/>'
        parts[rels] = _appended(current(rels, _NO_RELATIONSHIPS), link.encode())
        override = f'<Override PartName="/{name}" ContentType="{_DRAWING_TYPE}"/>'
        parts[CONTENT_TYPES] = _appended(current(CONTENT_TYPES), override.encode())
        element = f'<drawing xmlns:r="{_RELATIONSHIPS}" r:id="{link_id}"/>'.encode()
        parts[sheet.part] = _AFTER_THE_DRAWING.sub(lambda found: element + found[0], current(sheet.part), count=1)
        return name

    for sheet, anchor in anchors.items():
        drawing = next(iter(_drawings_of(package, sheet)), None) or new_drawing(sheet)
        parts[drawing] = _appended(current(drawing, _EMPTY_DRAWING), anchor)
    return parts


@dataclass
class Drawn:
    """One picture, chart, shape or group on a sheet. `kinds` are the tags of what it is and holds."""

    name: str | None = None
    kinds: set[str] = field(default_factory=set)


def _without_looks(xml: bytes) -> bytes:
    """Return a drawing without its shapes' outlines and texts, which are nine tenths of a sketch."""
    for tag in (b"xdr:spPr", b"xdr:txBody"):
        first, *pieces = xml.split(b"<%s>" % tag)
        halves = [piece.split(b"</%s>" % tag) for piece in pieces]
        if all(len(pair) == 2 and b"<" + tag not in pair[0] for pair in halves):
            xml = b"".join([first, *(rest for _, rest in halves)])
    return xml


def drawn_on(package: Package, sheet: Sheet) -> list[Drawn]:
    """Return the first thousand things drawn on a sheet. Streamed, since a sketch alone has thousands of elements."""
    found: list[Drawn] = []

    def start(tag: str, attributes: Attributes) -> None:
        tag = tag.rpartition(":")[2]
        if tag.endswith("Anchor") and len(found) < _MOST_LISTED:
            found.append(Drawn())
        elif found and tag in _KINDS:
            found[-1].kinds.add(tag)
        elif found and tag == "cNvPr" and found[-1].name is None:
            found[-1].name = attributes.get("name", "")

    def set_handlers(parser: XMLParserType) -> None:
        parser.StartElementHandler = start

    for part in _drawings_of(package, sheet):
        xml = package.read(part)
        package.parse(part, lambda _: None, xml)  # to refuse a part that is damaged anywhere
        has_only_tags = b"<!" not in xml and b"<?" not in xml[1:] and b"\0" not in xml
        package.parse(part, set_handlers, _without_looks(xml) if has_only_tags else xml)
    return found
