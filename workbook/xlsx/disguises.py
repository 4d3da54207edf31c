"""Recognises the files that other programs export under a workbook's name, and that Excel opens all the same."""

import codecs
import re

_START_BYTES = 8192
_DISGUISES = {
    "a web archive (MHTML)": re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,20}?mime-version:"),
    "an XML Spreadsheet 2003 file": re.compile(
        r"(?s)(?=<)(?!.*<html).*(?:<(?:\w+:)?workbook\b.*office:spreadsheet|progid=.excel\.sheet)"
    ),
    "a web page (HTML)": re.compile(r"(?s)(?=<).*<(?:!doctype html|html|head|body|table|meta|style|div)[\s>]"),
}


def disguise_of(content: bytes) -> str | None:
    """Return what a file really is, if it is a page or the like and no workbook."""
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    start = content[:_START_BYTES].decode("utf-16" if is_wide else "utf-8-sig", "replace")
    start = start.replace("\x00", "").lstrip().lower()
    return next((name for name, pattern in _DISGUISES.items() if pattern.match(start)), None)
