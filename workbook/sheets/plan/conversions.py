"""Turns a sheet's entries, each in the unit that is chosen beside it, into a method's, in the catalog's units."""

from collections.abc import Mapping
from typing import NamedTuple

from calcs import CalcError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Entry, Expr
from calcs.core.kinds import Unreadable, is_blank, quoted, read_number
from calcs.core.number_text import plain


class Conversion(NamedTuple):
    """The cell with an entry's unit, and the expression of the two that gives the entry in the catalog's unit."""

    unit: Entry
    value: Expr


class AsTyped(NamedTuple):
    """An entry as it stands on the sheet, and what stands in the cell of its unit."""

    figure: object
    unit: object

    def __str__(self) -> str:
        figure = plain(self.figure) if isinstance(self.figure, float) else self.figure
        return f"{figure} {'(no unit)' if is_blank(self.unit) else self.unit}"


def _converted(name: str, typed: AsTyped, conversion: Conversion) -> object:
    try:
        number = read_number(typed.figure, name)
    except CalcError:  # the input refuses it, or it is blank, in any unit
        return typed.figure
    value = Evaluation({name: number, conversion.unit.name: typed.unit}).value(conversion.value)
    if isinstance(value, float):
        return typed.figure if value == number else value
    return Unreadable(str(typed), f"{name} is {quoted(str(typed))}; choose its unit from the list")


def in_catalog_units(entries: Mapping[str, object], conversions: Mapping[str, Conversion]) -> dict[str, object]:
    """Return the entries converted, without their units. One whose unit is missing or unknown is `Unreadable`."""
    units = {conversion.unit.name for conversion in conversions.values()}
    converted = {name: entry for name, entry in entries.items() if name not in units}
    for name, conversion in conversions.items():
        if entries.get(name) is not None:
            converted[name] = _converted(name, AsTyped(entries[name], entries.get(conversion.unit.name)), conversion)
    return converted
