"""Figures that state a unit: converted to the unit that a method takes, or refused with the cause."""

from workbook.units.shown import Shown, with_format

__all__ = ["Shown", "with_format"]
