"""Marks array formulas as ones that spill. Excel 2016 and 2019 read them as plain array formulas."""

import posixpath
import re
from collections.abc import Iterable

from workbook.xlsx.addresses import Position, a1
from workbook.xlsx.package import CONTENT_TYPES, Package, is_set

_METADATA = (
    b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    b'<metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" '
    b'xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">'
    b'<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" '
    b'pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" '
    b'coerce="1" cellMeta="1"/></metadataTypes>'
    b'<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">'
    b'<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>'
    b'<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>'
)
_CONTENT_TYPE = (
    b'Override PartName="/%s" '
    b'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"/>'
)
_RELATIONSHIP = (
    b'Relationship Id="rIdMetadata" Target="metadata.xml" '
    b'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata"/>'
)
_LAST_END_TAG = re.compile(rb"</((?:\w+:)?)(?:Types|Relationships)\s*>")


def _existing_mark(package: Package, metadata: str) -> int | None:
    """Which of the cell metadata records says "dynamic array", counted from 1."""
    types: list[str] = []
    dynamic: list[bool] = []
    section, record = "", 0
    for tag, attributes in package.elements(metadata):
        if tag == "metadataType":
            types.append(attributes.get("name", ""))
        elif tag == "dynamicArrayProperties":
            dynamic.append(is_set(attributes, "fDynamic") and not is_set(attributes, "fCollapsed"))
        elif tag in ("cellMetadata", "valueMetadata"):
            section = tag
        elif section == "cellMetadata" and tag == "bk":
            record += 1
        elif section == "cellMetadata" and tag == "rc" and "XLDAPR" in types:
            wanted = [(str(types.index("XLDAPR") + 1), str(index)) for index, is_so in enumerate(dynamic) if is_so]
            if (attributes.get("t"), attributes.get("v")) in wanted:
                return record
    return None


def dynamic_mark(package: Package) -> tuple[int | None, dict[str, bytes]]:
    """The `cm` attribute of a cell that spills, and the parts that it needs. None if its metadata has none."""
    main = package.main_part()
    if metadata := dict(package.relationships(main).values()).get("sheetMetadata"):
        return _existing_mark(package, metadata), {}
    metadata = package.spelt(posixpath.join(posixpath.dirname(main), "metadata.xml"))
    if metadata in package.names:
        return None, {}

    def with_entry(part: str, entry: bytes) -> bytes:
        return _LAST_END_TAG.sub(lambda end: b"<" + end[1] + entry + end[0], package.read(part))

    entries = {CONTENT_TYPES: _CONTENT_TYPE % metadata.encode(), package.relationships_part(main): _RELATIONSHIP}
    return 1, {part: with_entry(part, entry) for part, entry in entries.items()} | {metadata: _METADATA}


def with_dynamic_arrays(package: Package, sheet_part: str, anchors: Iterable[Position]) -> Package:
    """Return the package with these formulas marked to spill. It must be as openpyxl wrote it, without metadata."""
    _, parts = dynamic_mark(package)
    xml = package.read(sheet_part)
    for anchor in anchors:
        cell = b'<c r="%s"' % a1(anchor).encode()
        xml = xml.replace(cell, cell + b' cm="1"', 1)
    return Package(package.with_parts({sheet_part: xml} | parts), package.label)
