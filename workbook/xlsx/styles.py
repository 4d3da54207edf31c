"""What a style or a run of text does to the way in which a cell reads."""

from collections.abc import Iterable
from typing import NamedTuple

from workbook.xlsx.number_formats import GENERAL, formats_by_id
from workbook.xlsx.package import Attributes, is_set

Elements = Iterable[tuple[str, Attributes]]
RAISED, LOWERED = "superscript", "subscript"
_WHITE = "FFFFFF"
_NAMED_COLOURS = {
    "theme 0": _WHITE,
    "indexed 1": _WHITE,
    "indexed 9": _WHITE,
    "theme 1": "000000",
    "indexed 8": "000000",
}


class Lettering(NamedTuple):
    """What a font does that changes a text's meaning. `height` is RAISED, LOWERED or empty."""

    is_struck: bool = False
    height: str = ""
    is_invisible: bool = False  # it has the colour of the cell's background

    def with_element(self, tag: str, attributes: Attributes) -> "Lettering":
        """Return this with one more of a font's elements applied."""
        if tag == "strike":
            return self._replace(is_struck=is_set(attributes, "val", default=True))
        if tag == "vertAlign" and attributes.get("val") in (RAISED, LOWERED):
            return self._replace(height=attributes["val"])
        return self


PLAIN = Lettering()


class TextRun(NamedTuple):
    """A part of a cell's text. With no lettering of its own, it has the cell's."""

    text: str
    lettering: Lettering | None


class Style(NamedTuple):
    number_format: str = GENERAL
    is_date: bool = False
    lettering: Lettering = PLAIN


class Overlay(NamedTuple):
    """What a conditional format lays over a cell's style. None leaves that as it is."""

    is_struck: bool | None = None
    number_format: str | None = None

    def with_element(self, tag: str, attributes: Attributes) -> "Overlay":
        """Return this with one more of its elements applied."""
        if tag == "strike":
            return self._replace(is_struck=is_set(attributes, "val", default=True))
        return self._replace(number_format=attributes.get("formatCode")) if tag == "numFmt" else self


def _colour(attributes: Attributes) -> str:
    """Return a text that is the same for colours that are plainly the same."""
    named = next((f"{key} {attributes[key]}" for key in ("theme", "indexed") if key in attributes), "automatic")
    colour = attributes["rgb"][-6:].upper() if "rgb" in attributes else _NAMED_COLOURS.get(named, named)
    return colour + attributes.get("tint", "")


def read_styles(elements: Elements) -> tuple[dict[str, Style], list[Overlay]]:
    """Return each style by a cell's attribute `s`, and the overlays of conditional formats by their number."""
    codes: dict[int, str] = {}
    fonts: list[Lettering] = []
    inks: dict[int, str] = {}  # by font
    backgrounds: list[str] = []
    overlays: list[Overlay] = []
    cell_styles: list[Attributes] = []
    section = ""
    for tag, attributes in elements:
        if tag in ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif section == "numFmts" and tag == "numFmt":
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", GENERAL)
        elif section == "cellXfs" and tag == "xf":
            cell_styles.append(attributes)
        elif section == "fonts" and tag == "font":
            fonts.append(PLAIN)
        elif section == "fonts" and tag == "color":
            inks[len(fonts) - 1] = _colour(attributes)
        elif section == "fills" and tag in ("patternFill", "gradientFill"):
            is_empty = tag == "patternFill" and attributes.get("patternType", "none") == "none"
            backgrounds.append(_WHITE if is_empty else attributes.get("patternType", tag))
        elif section == "fills" and tag == "fgColor" and backgrounds[-1:] == ["solid"]:
            backgrounds[-1] = _colour(attributes)
        elif section == "fonts" and fonts:
            fonts[-1] = fonts[-1].with_element(tag, attributes)
        elif section == "dxfs" and tag == "dxf":
            overlays.append(Overlay())
        elif section == "dxfs" and overlays:
            overlays[-1] = overlays[-1].with_element(tag, attributes)
    formats, letterings = formats_by_id(codes), dict(enumerate(fonts))
    styles = {}
    for number, style in enumerate(cell_styles):
        font, fill = int(style.get("fontId", 0)), int(style.get("fillId", 0))
        is_invisible = inks.get(font) in backgrounds[fill : fill + 1]
        code, is_date = formats.get(int(style.get("numFmtId", 0)), (GENERAL, False))
        styles[str(number)] = Style(code, is_date, letterings.get(font, PLAIN)._replace(is_invisible=is_invisible))
    return styles, overlays
