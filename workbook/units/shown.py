"""What a number format adds to a number's meaning."""

import re
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]|General|[eE][+-]|[0#?.,]+|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[[<>=]")
_ONLY_FOR_ZERO = re.compile(r'^\[=0\](?:"[-–— ]*"|\\?-)?;(?=[^;]*$)')
_EXPONENT = re.compile(r"(?<![\d.,])1 ?/(?=[A-Za-z])|(?<=[A-Za-z])\^?[-−]1")
_DECORATION = " \u00a0\u202f()+-−±~≈"


class Shown(NamedTuple):
    """A cell's stored number, with a format that shows a unit or a percent sign, or that scales or hides it."""

    number: float
    number_format: str


class Marks(NamedTuple):
    """What a format adds: the `text` beside the digits, a percent sign, and whether it is `altered`.

    It is altered if its digits are scaled, hidden, added to or parted, or if it shows the wrong sign.
    """

    text: str = ""
    percent: bool = False
    altered: bool = False


def with_format(value: object, number_format: str) -> object:
    """Return the value itself, or `Shown` where it is a number and its format says more than how to round it."""
    if type(value) is float and any(map(any, _sections(number_format))):
        shown = Shown(value, number_format)
        return shown if any(map(any, marks_of(shown))) else value
    return value


def shows_another_figure(shown: Shown) -> bool:
    """Return whether the figure that is shown, if any, may not be the one that is stored."""
    marks, *others = marks_of(shown)
    return bool(others) or marks.altered


@lru_cache(maxsize=1024)
def hides_text(number_format: str) -> bool:
    """Return whether the format has a part for text that does not show the text."""
    sections = _tokens_by_section(number_format)
    return len(sections) > 3 and not {"@", "general"} & set(map(str.lower, sections[3]))


def marks_of(shown: Shown) -> set[Marks]:
    """Return what the format adds to this number: one reading, unless conditions choose between several."""
    sections = _sections(shown.number_format)
    if _CONDITION.search(shown.number_format):
        return set(sections)
    if shown.number == 0 and len(sections) > 2 and re.search("[1-9]", sections[2].text):
        return {sections[2]}
    # The part for zero is often a dash or a word, so zero takes the unit of the positive numbers.
    return {sections[1] if shown.number < 0 and len(sections) > 1 else sections[0]}


def _tokens_by_section(number_format: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[Marks]:
    number_format = _ONLY_FOR_ZERO.sub("", number_format) or "General"
    signs = (None, None, None) if _CONDITION.search(number_format) else (False, True, None)
    sections = zip(_tokens_by_section(number_format), signs, strict=False)
    return [_marks(tokens, is_negative) for tokens, is_negative in sections if "@" not in tokens] or [Marks()]


def _literal(token: str, *, in_a_fraction: bool) -> str:
    """Return the text that a token shows as it stands."""
    if token[0] in '"\\':
        return token[1:].removesuffix('"') if token[0] == '"' else token[1:]
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    return token if len(token) == 1 and token not in "0#?.,%" and not (token == "/" and in_a_fraction) else ""


def _marks(tokens: list[str], is_negative: bool | None) -> Marks:
    """Return what one section adds. `is_negative` is the sign of the numbers that it is for, if that is known."""
    places = [at for at, token in enumerate(tokens) if re.match(r"[.,]*[0#?]|general", token, re.IGNORECASE)]
    literals = [_literal(token, in_a_fraction=len(places) > 1) for token in tokens]
    text = "".join(literals)
    if not places:
        return Marks(text.strip(_DECORATION), altered=True)
    before, between = "".join(literals[: places[0]]), "".join(literals[places[0] : places[-1]])
    has_minus = bool(re.search("[-−–]", before))
    is_marked_negative = bool(re.search("[-−–(]", text)) or any(re.match(r"\[[A-Za-z]", token) for token in tokens)
    altered = (
        any(re.search(r"[0#?],+(\.|$)|^,+$", token) for token in tokens if token[0] in "0#?.,")
        or tokens.count("%") > 1
        or bool(between.strip(" \u00a0\u202f'’") or re.search(r"\d", _EXPONENT.sub("", text)))
        or (is_negative is False and has_minus)
        or (is_negative is True and not is_marked_negative)
    )
    return Marks(text.strip(_DECORATION + "'’" * bool(between)), "%" in tokens, altered)
