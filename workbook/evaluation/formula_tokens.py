"""The forms in which programs store one and the same formula."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import formualizer

from workbook.functions import spreadsheet_functions
from workbook.xlsx.addresses import split_sheet

# A link to the add-in, or the mark of another kind of add-in, before a function's name.
_ADD_IN_PREFIX = re.compile(r"^(?:.*!)?(?:_XLL\.|_XLUDF\.|_XLDUDF_)?")
_NEWER_FUNCTION_PREFIX = re.compile(r"^(?:_XLFN\.|_XLWS\.)+")
_KINDS = {
    ("Func", "Open"): "function",
    ("Func", "Close"): "close",
    ("Sep", "Arg"): "comma",
    ("Operand", "Range"): "reference",
    ("Operand", "Number"): "number",
    ("Operand", "Text"): "text",
    ("Array", "Open"): "array",
    ("Array", "Close"): "close",
    ("Paren", "Open"): "bracket",
    ("Paren", "Close"): "close",
    ("Whitespace", "None"): "space",
}
OPENINGS = ("function", "array", "bracket")


class Token(NamedTuple):
    """A function's text is its bare name in capitals, without the bracket."""

    kind: str
    text: str


@lru_cache(maxsize=1024)
def function_name(stored: str) -> str:
    """Ours lose any prefix. Another add-in's keep theirs, so that they are never taken for a built-in."""
    name = stored.upper().lstrip("@")
    bare = _ADD_IN_PREFIX.sub("", name)
    return bare if bare in spreadsheet_functions() else _NEWER_FUNCTION_PREFIX.sub("", name)


def tokens(formula: str) -> list[Token] | None:
    """None if the formula cannot be read."""
    try:
        raw = formualizer.tokenize(f"={formula}")
    except formualizer.TokenizerError:
        return None
    found = []
    for each in filter(None, raw):
        kind = _KINDS.get((str(each.token_type), str(each.subtype)), "other")
        found.append(Token(kind, function_name(each.value[:-1]) if kind == "function" else each.value))
    return found


def _essentials(found: list[Token], sheet_name: str) -> Iterator[str]:
    transparent: list[bool] = []  # for each open bracket
    for kind, text in found:
        if kind in OPENINGS:
            transparent.append(kind == "function" and text in ("SINGLE", "TRUE", "FALSE"))
            if text != "SINGLE":
                yield text if transparent[-1] or kind != "function" else f"{text}("
        elif kind == "close":
            if not (transparent and transparent.pop()):
                yield text
        elif kind == "reference":
            sheet, rest = split_sheet(text.lstrip("@"))
            own = sheet is None or sheet.lower() in (sheet_name.lower(), "[0]")
            yield ("" if own or sheet is None else f"{sheet.lower()}!") + rest.replace("$", "").upper()
        elif kind == "number":
            yield f"{float(text):.15g}"
        elif kind != "space" and text != "@":
            yield text if kind == "text" else text.upper()


def same_formula(expected: str, found: str, sheet_name: str) -> bool:
    """Whether two formulas on a sheet differ only in how a program has stored them."""
    if expected == found:
        return True
    first, second = tokens(expected), tokens(found)
    if first is None or second is None:
        return False
    return list(_essentials(first, sheet_name)) == list(_essentials(second, sheet_name))


def _definition_tokens(formula: str) -> list[str] | None:
    try:
        raw = formualizer.tokenize(f"={formula.removeprefix('=')}")
    except formualizer.TokenizerError:
        return None
    found = []
    for each in filter(None, raw):
        kind = _KINDS.get((str(each.token_type), str(each.subtype)))
        if kind == "number":
            found.append(f"{float(each.value):.15g}")
        elif kind == "text":
            found.append(each.value)
        elif kind != "space":
            found.append(_NEWER_FUNCTION_PREFIX.sub("", each.value.upper().removeprefix("[0]!")))
    return found


def same_definition(expected: str, found: str) -> bool:
    """Stricter than `same_formula`: in a defined name, an @ or a link to another file changes the meaning."""
    if expected == found:
        return True
    first = _definition_tokens(expected)
    return first is not None and first == _definition_tokens(found)
