"""Fills a new sheet's entries from settings such as "845 hp", and chooses the unit beside each."""

from collections.abc import Mapping
from typing import NamedTuple, cast

from calcs import InvalidValueError
from calcs.core.kinds import Quantity, is_blank, quoted
from calcs.core.number_text import read_with_mark
from calcs.methods import Method
from calcs.methods.model import Input
from workbook.sheets.plan.blocks.unit_choices import unit_choices
from workbook.units import FigureReader, UnitError
from workbook.units.choices import UNIT_SYSTEMS, SheetUnit, unit_spelled, units_for
from workbook.units.figures import split_unit
from workbook.units.spelling import same_unit


class _Setting(NamedTuple):
    entry: object
    unit: SheetUnit | None = None  # of the entry, where the input has a choice
    states_unit: bool = False


def _preset(declared: Input, system: str) -> SheetUnit | None:
    units = units_for(declared.kind)
    return units[UNIT_SYSTEMS.index(system)] if units else None


def _read(declared: Input, value: object, system: str) -> _Setting:
    """Return a checked setting. A bare number is in the system's unit, and an unlisted unit is converted."""
    name, kind, unit, stated = declared.name, declared.kind, _preset(declared, system), ""
    if is_blank(value):
        return _Setting(None)
    if isinstance(kind, Quantity) and isinstance(value, str):
        digits, stated = split_unit(value.strip())
        number = read_with_mark(digits, ".") if "," not in digits else None
        if number is None:
            raise InvalidValueError(f"{name} is {quoted(value)}; it must be a number with a decimal point")
        if stated:
            unit = unit_spelled(stated, kind)
        if stated and (stated.lower() == "tph" or not (unit or same_unit(stated, kind.unit))):
            try:
                reader = FigureReader(name, kind, decimal_mark=".", short_tons_likely=system == "us")
                number, unit = cast(float, reader.read(value)), _preset(declared, "catalog")
            except UnitError as error:
                raise InvalidValueError(str(error)) from None
        value = number
    if unit is None or unit.factor == 1:
        return _Setting(kind.read(value, name), unit, bool(stated))
    figure = Quantity("").read(value, name)
    kind.read(unit.to_catalog(figure), name)
    return _Setting(figure, unit, bool(stated))


def sheet_entries(
    method: Method, start: Mapping[str, object], settings: Mapping[str, object], system: str
) -> dict[str, object]:
    """Return a sheet's entries: `start`, which is in the catalog's units, with the method's settings over it.

    Each drop-down gets the unit that its last setting states, or else the system's. Other figures are converted to it.
    """
    if system not in UNIT_SYSTEMS:
        raise InvalidValueError(f"units is {quoted(system)}; it must be one of {', '.join(UNIT_SYSTEMS)}")
    inputs = method.all_inputs
    given = {name: _read(inputs[name], value, system) for name, value in settings.items() if name in inputs}
    entries = {**start, **{name: setting.entry for name, setting in given.items()}}
    for choice in unit_choices(method):
        names, own = [declared.name for declared in choice.inputs], choice.units[0]
        stated = [setting.unit for name, setting in given.items() if name in names and setting.states_unit]
        chosen = (stated[-1] if stated else _preset(choice.inputs[0], system)) or own
        if chosen != own:
            entries[choice.entry.name] = chosen.name
        for name in names:
            unit = (given[name].unit if name in given else None) or own
            if unit != chosen and isinstance(figure := entries.get(name), int | float):
                entries[name] = chosen.from_catalog(unit.to_catalog(float(figure)))
    return entries
