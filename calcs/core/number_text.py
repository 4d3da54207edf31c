"""Numbers to and from text, without guessing at a decimal mark."""

import math
import re

_SPACES = " \u00a0\u202f\u2009'\u2019"  # the Swiss group with an apostrophe
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?:\d*|[1-9]\d{{0,2}}(?P<group>[{other}{_SPACES}])\d{{3}}(?:(?P=group)\d{{3}})*)"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in ((".", ","), (",", "."))
}


def read_with_mark(text: str, decimal_mark: str) -> float | None:
    """Return the number that the text is when this is the decimal mark, or None."""
    if len(text) < 16 and text.isascii() and text.replace(decimal_mark, "", 1).isdigit():  # as most figures are
        return float(text.replace(",", "."))
    text = text.strip().replace("\u2212", "-")
    match = _PATTERNS[decimal_mark].fullmatch(text)
    if match is None:
        return None
    try:
        number = float(text.replace(match["group"] or " ", "").replace(decimal_mark, "."))
    except ValueError:  # signs and marks without a digit
        return None
    return number if math.isfinite(number) else None


def readings(text: str) -> set[float]:
    """Return every number that the text could mean: none, one, or two for the likes of "1,250"."""
    return {number for mark in _PATTERNS if (number := read_with_mark(text, mark)) is not None}


def plain(number: float) -> str:
    """Write a number as a spreadsheet turns it into text: 15 digits at most, and no trailing zeros."""
    return f"{number + 0.0:.15g}".upper()


def with_unit(figure: str, unit: str) -> str:
    """Write a unit after a figure, with a space unless it is the degree of an angle."""
    return f"{figure}{unit}" if unit in ("", "°") else f"{figure} {unit}"


def grouped(number: float) -> str:
    """Write a result for reading: five significant digits, thousands set apart by spaces."""
    if abs(number) >= 10_000:
        return f"{number:,.0f}".replace(",", " ")
    return f"{number + 0.0:.5g}"
