"""A method's sketch, as SVG for a page and as native shapes for a sheet."""

from workbook.sketches.svg import sketch_svg

__all__ = ["sketch_svg"]
