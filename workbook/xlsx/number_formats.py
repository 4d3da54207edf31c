"""The number formats that a style can name."""

import re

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


def formats_by_id(own_codes: dict[int, str]) -> dict[int, tuple[str, bool]]:
    """Return the built-in formats and a file's own: each one's code, and whether it shows a date."""
    return {
        number: (code, bool(re.search("[dmyhs]", _LITERALS.sub("", code), re.IGNORECASE)))
        for number, code in (_BUILT_IN | own_codes).items()
    }
