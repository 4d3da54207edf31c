"""What a number format adds to a number's meaning."""

import re
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]|General|[eE][+-]|[0#?.,]+|.', re.IGNORECASE | re.DOTALL)
_DECORATION = " \u00a0\u202f()+-−±~≈"


class Shown(NamedTuple):
    """A cell's stored number, with a format that shows a unit or a percent sign, or that scales it."""

    number: float
    number_format: str


class Marks(NamedTuple):
    """What a format adds: the `text` beside the digits, a percent sign, and whether the digits are `scaled`."""

    text: str = ""
    percent: bool = False
    scaled: bool = False


def with_format(value: object, number_format: str) -> object:
    """Return the value itself, or `Shown` where it is a number and its format says more than how to round it."""
    if type(value) is float and any(map(any, _sections(number_format))):
        return Shown(value, number_format)
    return value


def marks_of(shown: Shown) -> set[Marks]:
    """Return what the format adds to this number: one reading, unless conditions choose between several."""
    sections = _sections(shown.number_format)
    if re.search(r"\[[<>=]", shown.number_format):
        return set(sections)
    # The part for zero is often a dash or a word, so zero takes the unit of the positive numbers.
    return {sections[1] if shown.number < 0 and len(sections) > 1 else sections[0]}


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[Marks]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return [_marks(tokens) for tokens in sections[:3] if "@" not in tokens] or [Marks()]


def _marks(tokens: list[str]) -> Marks:
    digits = [token for token in tokens if token[0] in "0#?.,"]
    text = ""
    for token in tokens:
        if token[0] in '"\\':
            text += token[1:].removesuffix('"') if token[0] == '"' else token[1:]
        elif token.startswith("[$"):
            text += token[2:-1].partition("-")[0]
        elif len(token) == 1 and token not in "0#?.,%" and not (token == "/" and len(digits) > 1):
            text += token
    by_thousands = any(re.search(r"[0#?],+(\.|$)", token) for token in digits)
    return Marks(text.strip(_DECORATION), "%" in tokens, by_thousands or tokens.count("%") > 1)
