"""Reads a sheet's conditional formats."""

import re
from dataclasses import dataclass, field

from workbook.xlsx.addresses import Area
from workbook.xlsx.package import Attributes, Package, is_set
from workbook.xlsx.styles import Overlay

_BLOCK = re.compile(rb"<((?:\w+:)?conditionalFormatting)\s[^<>]*(?<!/)>.*?(?:</\1\s*>|\Z)", re.DOTALL)


@dataclass
class FormatRule:
    """A conditional format. `attributes` are those of its element, such as its type and operator."""

    attributes: Attributes
    areas: list[Area]
    overlay: Overlay
    formulas: list[str] = field(default_factory=list)

    @property
    def stops_others(self) -> bool:
        """Whether later rules are left out where this one holds."""
        return is_set(self.attributes, "stopIfTrue")


def _areas(text: str) -> list[Area]:
    return [area for address in text.split() if (area := Area.parse(address))]


def _changes_the_reading(overlay: Overlay) -> bool:
    return bool(overlay.is_struck or overlay.number_format)


def format_rules(package: Package, part: str, xml: bytes, overlays: list[Overlay]) -> list[FormatRule]:
    """Return the rules that bear on how a cell reads, in order of priority. Those that only colour it do not."""
    start = xml.find(b"conditionalFormatting")
    if not any(map(_changes_the_reading, overlays)) and max(xml.find(b"strike", start), xml.find(b"numFmt", start)) < 0:
        return []
    blocks = [block[0] for block in _BLOCK.finditer(xml, max(start - 20, 0))] if start >= 0 else []
    rules: list[FormatRule] = []
    areas: list[Area] = []
    for tag, attributes in package.elements(part, b"<all>%s</all>" % b"".join(blocks)):
        if tag == "conditionalFormatting":
            areas = _areas(attributes.get("sqref", ""))
        elif tag == "sqref":  # the newer form names its cells after its rules, and holds its own overlay
            areas += _areas(attributes.get("#text", ""))
        elif tag == "cfRule":
            number = int(attributes.get("dxfId", -1))
            rules.append(FormatRule(attributes, areas, overlays[number] if 0 <= number < len(overlays) else Overlay()))
        elif rules and tag in ("formula", "f"):
            rules[-1].formulas.append(attributes.get("#text", "").strip())
        elif rules:
            rules[-1].overlay = rules[-1].overlay.with_element(tag, attributes)
    if not any(_changes_the_reading(rule.overlay) for rule in rules):
        return []
    bearing = [rule for rule in rules if rule.areas and (rule.overlay != Overlay() or rule.stops_others)]
    return sorted(bearing, key=lambda rule: int(rule.attributes.get("priority", 0)))
