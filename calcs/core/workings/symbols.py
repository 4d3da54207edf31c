"""Symbols with subscripts. The source writes M_A or n_max, and each page sets that in its own way."""

import re
from collections.abc import Iterator
from string import ascii_lowercase, ascii_uppercase, digits
from typing import NamedTuple

# A base of one letter, so that a name such as back_torque is no symbol. A comma joins two subscripts.
_SYMBOL = re.compile(r"(?<![A-Za-z_])([A-Za-zα-ω])_([A-Za-z0-9]+(?:,[A-Za-z0-9]+)?)(?![A-Za-z0-9_])")
_LOWERED = dict(zip("aehijklmnoprstuvx" + digits + ",", "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ₀₁₂₃₄₅₆₇₈₉,", strict=True))
_SMALL_CAPITALS = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘqʀꜱᴛᴜᴠᴡxʏᴢ"
_SMALL = _LOWERED | dict(zip(ascii_lowercase + ascii_uppercase, _SMALL_CAPITALS * 2, strict=True))


class Piece(NamedTuple):
    text: str
    is_subscript: bool = False


def pieces(text: str) -> Iterator[Piece]:
    """Yield a text of ours, cut where a subscript starts or ends. A user's text must never come here."""
    start = 0
    for match in _SYMBOL.finditer(text) if "_" in text else ():
        yield Piece(text[start : match.end(1)])
        yield Piece(match[2], is_subscript=True)
        start = match.end()
    if start < len(text):
        yield Piece(text[start:])


def symbols_in(text: str) -> list[str]:
    """Return the symbols in a text that have a subscript, as the source writes them."""
    return [match[0] for match in _SYMBOL.finditer(text)] if "_" in text else []


def with_subscripts(text: str) -> str:
    """Return the text with Unicode subscripts, for a formula's result, which has one font throughout.

    Unicode has no subscript for a capital or for nine of the small letters. Small capitals stand in for those.
    """

    def lowered(match: re.Match[str]) -> str:
        letters = _LOWERED if all(letter in _LOWERED for letter in match[2]) else _SMALL
        return match[1] + "".join(letters[letter] for letter in match[2])

    return _SYMBOL.sub(lowered, text) if "_" in text else text
