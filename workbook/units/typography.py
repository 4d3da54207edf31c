"""Raised, lowered and struck-out characters, written in plain Unicode so that every kind of table has them alike."""

import re

_STROKE = "\u0336"
_STROKES = "\u0335-\u0338"
_ANY_STROKE = re.compile(f"[{_STROKES}]")
_STRUCK_CHARACTER = re.compile(f".?[{_STROKES}]+", re.DOTALL)
_RAISED = str.maketrans("0123456789+-−()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾")
_LOWERED = str.maketrans("0123456789+-−()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎")
_LETTERS_OR_MARKS = re.compile(r"[A-Za-z.,]+")
_FOOTNOTE = re.compile(r"(?:\s*(?:[⁰¹²³⁴-⁹⁽⁾]|\^[a-z.,]))+\)?\s*$")
_SMALL_LETTER = re.compile("[ªʰ-ʸˡ-ˣᴬ-ᵪᶛ-ᶿⁱⁿₐ-ₜ]")


def struck(text: str) -> str:
    """Return the text with a stroke through each character."""
    return "".join(character + _STROKE for character in text)


def raised(text: str) -> str:
    """Return the text as a superscript. Letters and decimal marks get a caret.

    >>> raised("-1"), raised("a")
    ('⁻¹', '^a')
    """
    return _LETTERS_OR_MARKS.sub(r"^\g<0>", text.translate(_RAISED))


def lowered(text: str, before: str = "") -> str:
    """Return the text as a subscript. Letters get an underscore, unless they end the word `before`, as in lbf."""
    text = text.translate(_LOWERED)
    return text if before[-1:].isalpha() else _LETTERS_OR_MARKS.sub(r"_\g<0>", text)


def has_stroke(cell: object) -> bool:
    """Return whether a cell is text with a character that is struck out."""
    return isinstance(cell, str) and not cell.isascii() and _ANY_STROKE.search(cell) is not None


def without_struck(text: str) -> str:
    """Return the characters that are not struck out."""
    return text if text.isascii() else _STRUCK_CHARACTER.sub("", text)


def without_strokes(text: str) -> str:
    """Return the text as it was before any of it was struck out."""
    return _ANY_STROKE.sub("", text)


def is_struck_out(cell: object) -> bool:
    """Return whether a cell has strokes, and no letter or digit without one."""
    return has_stroke(cell) and not any(map(str.isalnum, without_struck(str(cell))))


def without_footnote(text: str) -> str:
    """Return the text without a raised mark at its end."""
    return _FOOTNOTE.sub("", text) if len(text) < 200 else text


def is_small_lettering(text: str) -> bool:
    """Return whether the text has a raised or lowered letter: after a figure, ᶠ is a footnote and not Fahrenheit."""
    return text.startswith("_") or _SMALL_LETTER.search(text) is not None
