"""openpyxl writes a font's elements in an order of its own. Validators expect the one that Excel writes."""

import re
import zipfile

from openpyxl.cell.text import InlineFont

_ORDER = b"b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split()


class RunFont(InlineFont):
    """Of a run of rich text, where the name has another tag."""

    __elements__ = tuple("rFont" if tag == b"name" else tag.decode() for tag in _ORDER)
    __nested__ = InlineFont.__nested__


def _in_order(font: re.Match[bytes]) -> bytes:
    elements = sorted(re.finditer(rb"<(\w+)[^>]*/>", font[1]), key=lambda element: _ORDER.index(element[1]))
    return b"<font>" + b"".join(attributes[0] for attributes in elements) + b"</font>"


class ArchiveInSchemaOrder(zipfile.ZipFile):
    """Sorts them as openpyxl writes the styles, so that no other part is packed twice."""

    def writestr(self, name: str, content: bytes | str) -> None:  # type: ignore[override]  # all that openpyxl passes
        if name == "xl/styles.xml" and isinstance(content, bytes):
            content = re.sub(rb"<font>(.*?)</font>", _in_order, content)
        super().writestr(name, content)
