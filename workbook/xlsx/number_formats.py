"""Each cell style's number format."""

import re
from typing import NamedTuple

from workbook.xlsx.package import Package

GENERAL = "General"

# A file gives these by number alone. The others that are built in show dates or money, in the reader's own way.
_BUILT_IN = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    12: "# ?/?",
    13: "# ??/??",
    37: "#,##0 ;(#,##0)",
    38: "#,##0 ;[Red](#,##0)",
    39: "#,##0.00;(#,##0.00)",
    40: "#,##0.00;[Red](#,##0.00)",
    48: "##0.0E+0",
    49: "@",
    67: "0%",
    68: "0.00%",
    **dict.fromkeys([*range(14, 18), *range(27, 37), *range(50, 59)], "yyyy-mm-dd"),
    **dict.fromkeys([*range(18, 22), *range(45, 48)], "h:mm:ss"),
    22: "yyyy-mm-dd h:mm",
}
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]', re.IGNORECASE)


class NumberFormat(NamedTuple):
    code: str = GENERAL
    is_date: bool = False


def formats_by_style(package: Package, part: str) -> dict[str, NumberFormat]:
    """Return each style's number format, by a cell's attribute `s`."""
    codes = dict(_BUILT_IN)
    styles: list[int] = []
    section = ""
    for tag, attributes in package.elements(part):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", GENERAL)
        elif tag == "xf" and section == "cellXfs":
            styles.append(int(attributes.get("numFmtId", 0)))
    formats = {
        number: NumberFormat(code, bool(re.search("[dmyhs]", _LITERALS.sub("", code), re.IGNORECASE)))
        for number, code in codes.items()
    }
    return {str(style): formats[number] for style, number in enumerate(styles) if number in formats}
