"""The words in which a maker draws a method's machine. `workbook.sketches` puts the drawing on a sheet or a page."""

from calcs.sketching.canvas import Canvas
from calcs.sketching.figures import HEIGHT, WIDTH, Circle, Fill, Label, Path, Pen, Point, Sketch, arc

__all__ = ["HEIGHT", "WIDTH", "Canvas", "Circle", "Fill", "Label", "Path", "Pen", "Point", "Sketch", "arc"]
