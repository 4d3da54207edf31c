"""From a unit that a user states to the one that an input takes. The factors are pint's."""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple, cast

from calcs.core.kinds import Quantity
from workbook.units.spelling import Unit, UnitError, meanings, parse

if TYPE_CHECKING:
    import pint

_FRACTIONS = {Unit(("percent",)): 100, Unit(("permille",)): 1000}
_TEMPERATURES = {Unit((name,)) for name in ("degree_Celsius", "degree_Fahrenheit", "kelvin")}
_MASSES = {"gram", "kilogram", "metric_ton", "short_ton", "long_ton", "pound", "ounce"}
_MEANINGS = {
    "horsepower": "hp is taken as mechanical horsepower; write PS for metric",
    "metric_horsepower": "metric horsepower",
    "metric_ton": "tonnes of 1000 kg",
}


class Conversion(NamedTuple):
    """Converts a figure to an input's unit. `rule` tells the user how, and is empty where nothing changes."""

    convert: Callable[[float], float]
    rule: str = ""

    def __call__(self, number: float) -> float:
        # Without the rounding, 140 °F would lie a hair above a limit of 60 °C.
        return float(f"{round(self.convert(number), 11):.13g}") if self.rule else number


_UNCHANGED = Conversion(float)


@cache
def _registry() -> "pint.UnitRegistry[float]":
    import pint  # slow to load, and most tables never need it

    return pint.UnitRegistry()


def _in_root_units(unit: Unit) -> tuple[float, object]:
    """Return a unit's factor and root units. Unlike dimensions, those tell an angle from a plain number."""
    expression = " / ".join([" * ".join(unit.above) or "1", *unit.below])
    factor, root = _registry().get_root_units(expression if any(unit) else "dimensionless")
    return cast(float, factor), root


def _of_fraction(parts: int, kind: Quantity) -> Conversion | None:
    if kind.unit == "°" and kind.label.startswith("Incline"):
        return Conversion(lambda grade: math.degrees(math.atan(grade / parts)), f"a grade, the rise in {parts} of run")
    if not kind.unit and not kind.multiple_of:
        return Conversion(lambda share: share / parts, f"divided by {parts}")
    return None


def _of_temperature(stated: Unit, ours: Unit) -> Conversion:
    quantity = _registry().Quantity
    converted = lru_cache(maxsize=1024)(lambda degrees: float(quantity(degrees, stated.above[0]).m_as(ours.above[0])))
    return Conversion(converted, "as a temperature, not a difference")


def _by_factor(text: str, stated: Unit, kind: Quantity) -> Conversion | None:
    ours = parse(kind.unit)
    remarks = [_MEANINGS[name] for name in stated.above if name in _MEANINGS]
    if "newton" in ours.above and _MASSES.intersection(stated.above):
        stated = Unit((*stated.above, "standard_gravity"), stated.below)
        remarks.append("the weight of that mass")
    (factor, root), (our_factor, our_root) = _in_root_units(stated), _in_root_units(ours)
    if root != our_root:
        return None
    factor /= our_factor
    return Conversion(lambda number: number * factor, "; ".join([f"1 {text} = {factor:.6g} {kind.unit}", *remarks]))


def _conversion(text: str, stated: Unit, kind: Quantity) -> Conversion | None:
    ours = parse(kind.unit)
    if ours.above == ("revolution",):
        if stated == Unit(("hertz",)):
            raise UnitError("'Hz' could mean turns a second or the frequency of the supply; write rpm")
        stated = Unit(stated.above or ours.above, stated.below) if stated.below else stated
    if stated == ours:
        return _UNCHANGED
    if stated in _FRACTIONS:
        return _of_fraction(_FRACTIONS[stated], kind)
    if stated in _TEMPERATURES and ours in _TEMPERATURES:
        return _of_temperature(stated, ours)
    special = {unit.above[0] for unit in (*_TEMPERATURES, *_FRACTIONS)}
    if not any(stated) or not any(ours) or special.intersection(stated.above + stated.below + ours.above):
        return None
    return _by_factor(text, stated, kind)


@lru_cache(maxsize=1024)
def conversion(text: str, kind: Quantity) -> Conversion:
    """Return the conversion to the input's unit. Raise UnitError for an unknown, ambiguous or unfitting unit."""
    candidates = meanings(text)
    if parse(kind.unit) in candidates:
        return _UNCHANGED
    for stated in candidates:
        if found := _conversion(text, stated, kind):
            return found
    raise UnitError("that is a unit of another quantity")


def agree(first: str, second: str, kind: Quantity) -> bool:
    """Return whether two spellings are of one unit."""
    return all(conversion(first, kind)(number) == conversion(second, kind)(number) for number in (1.0, 50.0))


def is_fraction(text: str) -> bool:
    return meanings(text)[0] in _FRACTIONS
