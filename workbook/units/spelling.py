"""How engineers spell units.

Pint's own parser is not used: to it "Nm" is a yarn count, "PS" petasiemens and "mt" a thousandth of a tonne.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from workbook.units.typography import without_struck

# By the name that pint knows.
_SPELLINGS = {
    "watt": "w watt watts",
    "kilowatt": "kw kilowatt kilowatts",
    "megawatt": "mw megawatt megawatts",
    "horsepower": "hp bhp horsepower",
    "metric_horsepower": "ps cv metrichp metrichorsepower",
    "newton": "n newton newtons",
    "decanewton": "dan",
    "kilonewton": "kn",
    "force_kilogram": "kgf kp",
    "force_pound": "lbf",
    "kip": "kip kips",
    "gram": "g",
    "kilogram": "kg kgs",
    "metric_ton": "t tonne tonnes metricton metrictons metrictonne metrictonnes",
    "short_ton": "shortton shorttons",
    "long_ton": "longton longtons",
    "pound": "lb lbs lbm pound pounds",
    "ounce": "oz",
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m meter meters metre metres",
    "kilometer": "km",
    "inch": 'in inch inches "',
    "foot": "ft foot feet '",
    "yard": "yd",
    "second": "s sec second seconds",
    "minute": "min minute minutes",
    "hour": "h hr hrs hour hours",
    "revolution": "r u rev revs",
    "degree": "° deg degree degrees",
    "radian": "rad",
    "gradian": "gon",
    "hertz": "hz",
    "degree_Celsius": "°c c degc celsius",
    "degree_Fahrenheit": "°f f degf fahrenheit",
    "kelvin": "k kelvin",
    "percent": "% percent pct",
    "permille": "‰",
}
_NAMES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_SHORT_FORMS = {
    "rpm": "rev/min",
    "rps": "rev/s",
    "fpm": "ft/min",
    "fps": "ft/s",
    "mpm": "m/min",
    "mmin": "m/min",
    "tph": "t/h",
    "th": "t/h",
    "stph": "shortton/h",
    "ltph": "longton/h",
}
_NO_UNIT = ("", "-", "–", "1", "x", "×", "pcs")
_TONS = "a tonne, a short ton or a long ton; write t, short ton or long ton"
_AMBIGUOUS = {
    **dict.fromkeys(("ton", "tons", "mt", "mtph"), _TONS),
    "grad": "a degree or a gon; write ° or gon",
    "mW": "a milliwatt or a megawatt; write W or MW",
}
_FORCES_AND_MASSES = ("n", "dan", "kn", "kgf", "kp", "kg", "g", "lbf", "lb", "lbs", "kip")
_MOMENTS = {
    joined: f"{force} {arm}"
    for force in _FORCES_AND_MASSES
    for arm in ("mm", "cm", "m", "in", "ft")
    for joined in ([force + arm, arm + force] if arm in ("in", "ft") else [force + arm])
}
_CUSTOMARY = {"inch", "foot", "yard", "pound", "force_pound", "kip", "ounce", "short_ton", "degree_Fahrenheit"}
_LONGEST = 40


class UnitError(ValueError):
    """A figure that cannot be read for certain. The message says why."""


class Unit(NamedTuple):
    """A product of pint's units, divided by another."""

    above: tuple[str, ...] = ()
    below: tuple[str, ...] = ()


def _words(text: str) -> list[list[str]]:
    """Return the words on each side of a stroke."""
    text = without_struck(text)
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text).replace("″", '"').replace("′", "'"))
    text = text.replace("−", "-").strip(" []()")
    if text.lower() in _NO_UNIT:
        return [[]]
    text = text if text == "mW" else text.lower()
    text = re.sub(r"(metric|short|long)[ _-]|(°) |(deg)(?:rees?)?[ ._]*(?=[cf])", r"\1\2\3", text)
    text = re.sub(r"[ ·⋅*]*(?<![a-z])(min|h|s)\^?-1$|(?:^|[ _])per[ _]", lambda found: f"/{found[1] or ''}", text)
    text = re.sub(r"^1 ?/", "/", _SHORT_FORMS.get(text.replace(".", ""), text))
    return [
        [part for word in re.findall(r"[^\s·⋅*._-]+", side) for part in _MOMENTS.get(word, word).split()]
        for side in text.split("/")
    ]


@lru_cache(maxsize=1024)
def parse(text: str) -> Unit:
    """Return the unit that a text spells. Raise UnitError if it is unknown or ambiguous."""
    sides = _words(text) if len(text) <= _LONGEST else []
    words = [word for side in sides for word in side]
    for word in words:
        if word in _AMBIGUOUS:
            raise UnitError(f"{word!r} could mean {_AMBIGUOUS[word]}")
    if len(sides) not in (1, 2) or not all(word in _NAMES for word in words):
        raise UnitError("that is no unit that is known here")
    return Unit(*(tuple(sorted(_NAMES[word] for word in side)) for side in sides))


def meanings(text: str) -> list[Unit]:
    """Return the units that a text may spell: in speed_m_s, the underscore may be a stroke."""
    divided = re.fullmatch(r"([A-Za-z1]+)[_ ]([A-Za-z]+)", text.strip())
    found, errors = [], []
    for spelling in (text, *([f"{divided[1]}/{divided[2]}"] if divided else [])):
        try:
            found.append(parse(spelling))
        except UnitError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    return found


def is_unit(text: object) -> bool:
    """Return whether the text names a unit, even one that could mean two things."""
    if not isinstance(text, str) or len(text) > _LONGEST:
        return False
    words = [word for side in _words(text) for word in side]
    return bool(words) and all(word in _NAMES or word in _AMBIGUOUS for word in words)


def same_unit(first: str, second: str) -> bool:
    try:
        return parse(first) == parse(second)
    except UnitError:
        return False


def is_customary(text: str) -> bool:
    """Return whether it is a unit of those who count in short tons. Motors are rated in hp everywhere."""
    return is_unit(text) and any(_NAMES.get(word) in _CUSTOMARY for side in _words(text) for word in side)
