"""Marks an array formula in a new workbook as one that spills. Excel 2016 and 2019 read it as a plain array formula."""

from workbook.xlsx.addresses import Position, a1
from workbook.xlsx.package import Package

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
    b'<Override PartName="/xl/metadata.xml" '
    b'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"/>'
)
_RELATIONSHIP = (
    b'<Relationship Id="rIdMetadata" Target="metadata.xml" '
    b'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata"/>'
)


def with_dynamic_array(package: Package, sheet_part: str, anchor: Position) -> Package:
    """`package` is as openpyxl wrote it, so it has no metadata yet."""
    cell = b'<c r="%s"' % a1(anchor).encode()
    edits = {
        sheet_part: (cell, cell + b' cm="1"'),
        "[Content_Types].xml": (b"</Types>", _CONTENT_TYPE + b"</Types>"),
        "xl/_rels/workbook.xml.rels": (b"</Relationships>", _RELATIONSHIP + b"</Relationships>"),
    }
    parts = {name: package.read(name).replace(old, new, 1) for name, (old, new) in edits.items()}
    return Package(package.with_parts(parts | {"xl/metadata.xml": _METADATA}), package.label)
