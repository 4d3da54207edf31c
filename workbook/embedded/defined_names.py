"""Writes definitions into a workbook's list of names."""

import re
from collections.abc import Mapping
from html import escape

from workbook.definitions.names import Definition
from workbook.embedded.stored_formulas import ATTRIBUTES, attributes_of
from workbook.xlsx.package import Package

_NAME = re.compile(rb"<((?:\w+:)?definedName)(%s)(?:/>|>[^<]*</\1\s*>)" % ATTRIBUTES)
_END_OF_NAMES = re.compile(rb"</((?:\w+:)?)definedNames\s*>")
_NO_NAMES = re.compile(rb"<(?:\w+:)?definedNames\s*/>")
_BEFORE_THE_NAMES = re.compile(  # the schema fixes the order of a workbook's elements
    rb"</((?:\w+:)?)(?:sheets|functionGroups|externalReferences)\s*>|<((?:\w+:)?)functionGroups%s/>" % ATTRIBUTES
)


def _element(tag: bytes, definition: Definition) -> bytes:
    comment = escape(definition.comment).replace("\n", "&#10;")
    rest = f' name="{definition.name}" comment="{comment}">{escape(definition.formula, quote=False)}'
    return b"<%s%s</%s>" % (tag, rest.encode("ascii", "xmlcharrefreplace"), tag)


def with_definitions(package: Package, wanted: Mapping[str, Definition]) -> Package:
    """Return the package with these definitions added or replaced. A sheet's own copy would hide one, so it goes."""
    if not wanted:
        return package
    main = package.main_part()
    by_name = {definition.name.upper(): definition for definition in wanted.values()}
    missing = dict(by_name)

    def renewed(found: re.Match[bytes]) -> bytes:
        attributes = attributes_of(found[2])
        name = attributes["name"].upper()
        if name not in by_name:
            return found[0]
        if "localSheetId" in attributes or name not in missing:
            return b""
        return _element(found[1], missing.pop(name))

    xml = _NO_NAMES.sub(b"", _NAME.sub(renewed, package.read(main)))
    if end := _END_OF_NAMES.search(xml):
        prefix, at, frame = end[1], end.start(), b"%s"
    elif before := list(_BEFORE_THE_NAMES.finditer(xml)):
        prefix, at = before[0][1], before[-1].end()
        frame = b"<%sdefinedNames>%%s</%sdefinedNames>" % (prefix, prefix)
    else:
        raise package.problem("stores its list of sheets in an unusual way; save it again in Excel")
    added = b"".join(_element(prefix + b"definedName", definition) for definition in missing.values())
    return Package(package.with_parts({main: xml[:at] + frame % added + xml[at:]}), package.label)
