"""Figures that state a unit: converted to the unit that a method takes, or refused with the cause."""

from workbook.units.figures import FigureReader
from workbook.units.shown import Shown, with_format
from workbook.units.spelling import UnitError, is_unit

__all__ = ["FigureReader", "Shown", "UnitError", "is_unit", "with_format"]
