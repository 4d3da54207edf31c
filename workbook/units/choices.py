"""The units that a sheet offers beside an entry. Their factors follow from their definitions, so pint is not loaded."""

from typing import NamedTuple

from calcs.core.expressions.numeric import round_half_up
from calcs.core.kinds import Kind, Quantity
from workbook.units.spelling import same_unit

DECIMALS = 9
"""A converted figure is rounded to these. Otherwise 140 °F would lie a hair above a limit of 60 °C."""

_INCH_M, _FOOT_M, _POUND_KG = 0.0254, 0.3048, 0.45359237
_POUND_FORCE_N = _POUND_KG * 9.80665


class SheetUnit(NamedTuple):
    """A unit as a drop-down spells it. A figure less `zero`, times `factor`, is in the catalog's unit."""

    name: str
    factor: float = 1.0
    zero: float = 0.0

    def to_catalog(self, figure: float) -> float:
        """Return a figure of this unit in the catalog's, as a sheet converts it."""
        return figure if self.factor == 1 else round_half_up((figure - self.zero) * self.factor, DECIMALS)

    def from_catalog(self, value: float) -> float:
        """Return the figure with the fewest digits that a sheet converts to this value."""
        if self.factor == 1:
            return value
        exact, wanted = value / self.factor + self.zero, round_half_up(value, DECIMALS)
        figures = (round(exact, decimals) for decimals in range(16))
        return next((figure for figure in figures if self.to_catalog(figure) == wanted), exact)


def _unit(name: str, factor: float, zero: float = 0.0) -> SheetUnit:
    return SheetUnit(name, float(f"{factor:.15g}"), zero)  # a formula holds 15 digits


# By the catalog's unit. The first of each is the US unit.
# A force has no choice: those that are entered are read off the catalog's graphs, which are in N.
_OTHERS = {
    "kW": (_unit("hp", 550 * _FOOT_M * _POUND_FORCE_N / 1000),),
    "N·m": (
        _unit("lbf·ft", _POUND_FORCE_N * _FOOT_M),
        _unit("lbf·in", _POUND_FORCE_N * _INCH_M),
        _unit("kN·m", 1000),
    ),
    "N/m": (_unit("lbf/ft", _POUND_FORCE_N / _FOOT_M),),
    "m": (_unit("ft", _FOOT_M), _unit("in", _INCH_M), _unit("mm", 0.001)),
    "mm": (_unit("in", 1000 * _INCH_M),),
    "kg": (_unit("lb", _POUND_KG),),
    "kg·cm": (_unit("lb·in", _POUND_KG * 100 * _INCH_M),),
    "m/min": (_unit("ft/min", _FOOT_M), _unit("m/s", 60)),
    "t/h": (_unit("stph", 2 * _POUND_KG),),
    "°C": (_unit("°F", 5 / 9, zero=32),),
}
UNIT_SYSTEMS = ("catalog", "us")


def units_for(kind: Kind) -> tuple[SheetUnit, ...]:
    """Return the units on offer: the catalog's, the US unit and any others. A count or a listed size has none."""
    if not isinstance(kind, Quantity) or kind.among or kind.multiple_of or kind.unit not in _OTHERS:
        return ()
    return (SheetUnit(kind.unit), *_OTHERS[kind.unit])


def unit_spelled(text: str, kind: Kind) -> SheetUnit | None:
    """Return the unit on offer that a text spells, as "ft-lbf" does lbf·ft."""
    return next((unit for unit in units_for(kind) if same_unit(text, unit.name)), None)
