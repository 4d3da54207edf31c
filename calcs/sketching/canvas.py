"""Draws a method's machine. A text names an input or a step in braces, and shows its symbol: "{stroke} = 2{radius}"."""

import math
import re
from dataclasses import replace

from calcs.core.kinds import Kind
from calcs.methods import Method
from calcs.sketching.figures import HEIGHT, WIDTH, Align, Circle, Figure, Fill, Label, Path, Pen, Point, Sketch, arc

_KEY_LEFT, _KEY_SYMBOL_WIDTH, _KEY_PITCH = 750, 40, 18
_SYMBOL_SIZE, _CAPTION_SIZE, _SYMBOL_GAP = 16, 13, 6
_HEAD_LENGTH, _HEAD_SPREAD_DEG = 8, 18
_HATCH_PITCH, _HATCH_LENGTH = 9, 9


class Canvas:
    """A drawing in the making. It has the left 740 pixels, and the key to its symbols goes to the right of that."""

    def __init__(self, method: Method) -> None:
        self._method = method
        columns = {name: rows[0] for name, rows in method.table.inputs.items()} if method.table else {}
        self._kinds: dict[str, Kind] = {name: field.kind for name, field in (method.inputs | columns).items()}
        self._kinds |= {name: step.kind for name, step in method.steps.items() if name not in self._kinds}
        self._marked: set[str] = set()
        self._shapes: list[Figure] = []
        self._labels: list[Label] = []
        self.box(Point(1, 1), WIDTH - 2, HEIGHT - 2, Fill.PAPER, Pen.BORDER)

    # Outlines

    def line(self, *points: Point, pen: Pen = Pen.OUTLINE) -> None:
        run = tuple(point.rounded() for point in points)
        last = self._shapes[-1]
        if isinstance(last, Path) and last.fill is None and last.pen is pen:  # fewer shapes make a smaller file
            self._shapes[-1] = replace(last, runs=(*last.runs, run))
        else:
            self._shapes.append(Path((run,), pen))

    def shape(self, *corners: Point, fill: Fill = Fill.MACHINE, pen: Pen = Pen.OUTLINE) -> None:
        self._shapes.append(Path((tuple(corner.rounded() for corner in corners),), pen, fill))

    def box(
        self, corner: Point, width: float, height: float, fill: Fill = Fill.MACHINE, pen: Pen = Pen.OUTLINE
    ) -> None:
        """Draw a rectangle from its top left corner."""
        corners = corner, corner.moved(width), corner.moved(width, height), corner.moved(0, height)
        self.shape(*corners, fill=fill, pen=pen)

    def bar(self, start: Point, end: Point, width: float, fill: Fill = Fill.MACHINE) -> None:
        """Draw a rectangle of this width along the line from start to end."""
        across = start.direction_to(end) + 90
        sides = (start, 1), (end, 1), (end, -1), (start, -1)
        self.shape(*(point.towards(across, side * width / 2) for point, side in sides), fill=fill)

    def circle(self, centre: Point, radius: float, fill: Fill | None = Fill.PAPER, pen: Pen = Pen.OUTLINE) -> None:
        self._shapes.append(Circle(centre.rounded(), radius, pen, fill))

    def ground(self, start: Point, end: Point) -> None:
        """Draw what stands still: a line with hatching on the right hand, going from start to end."""
        along = start.direction_to(end)
        self.line(start, end)
        for distance in range(_HATCH_PITCH, round(math.dist(start, end)) + 1, _HATCH_PITCH):
            foot = start.towards(along, distance)
            self.line(foot, foot.towards(along - 135, _HATCH_LENGTH), pen=Pen.THIN)

    def centre_of_gravity(self, at: Point) -> None:
        self.circle(at, 6)
        for start_deg in (0, 180):
            self.shape(at, *arc(at, 6, start_deg, start_deg + 90)[::3], fill=Fill.INK, pen=Pen.THIN)

    # Marks

    def arrow(self, *points: Point, both_ends: bool = False) -> None:
        self.line(*points, pen=Pen.MARK)
        self._head(points[::-1])
        if both_ends:
            self._head(points)

    def _head(self, from_tip: tuple[Point, ...]) -> None:
        tip = from_tip[0]
        behind = next((point for point in from_tip if math.dist(tip, point) > _HEAD_LENGTH - 1.9), from_tip[-1])
        barbs = (tip.towards(tip.direction_to(behind) + side * _HEAD_SPREAD_DEG, _HEAD_LENGTH) for side in (1, -1))
        self.shape(tip, *barbs, fill=Fill.MARK, pen=Pen.MARK)

    def dimension(self, start: Point, end: Point, offset: float, text: str) -> None:
        """Mark the length from start to end, `offset` to the left hand of that way; to the right if negative."""
        aside = start.direction_to(end) + math.copysign(90, offset)
        for point in (start, end):
            self.line(point.towards(aside, 3), point.towards(aside, abs(offset) + 4), pen=Pen.MARK)
        first, last = start.towards(aside, abs(offset)), end.towards(aside, abs(offset))
        self.arrow(first, last, both_ends=True)
        self._symbol_beside(first.halfway_to(last), aside, text)

    def angle(self, corner: Point, radius: float, from_deg: float, to_deg: float, text: str) -> None:
        """Mark an angle, measured from a dashed line in the direction `from_deg`."""
        self.line(corner, corner.towards(from_deg, radius + 10), pen=Pen.DASHED)
        self.turn(corner, radius, from_deg, to_deg, text)

    def turn(self, centre: Point, radius: float, from_deg: float, to_deg: float, text: str) -> None:
        """Draw a curved arrow, for a speed or a torque."""
        self.arrow(*arc(centre, radius, from_deg, to_deg))
        middle_deg = (from_deg + to_deg) / 2
        self._symbol_beside(centre.towards(middle_deg, radius), middle_deg, text)

    def radius(self, centre: Point, length: float, direction_deg: float, text: str) -> None:
        self.arrow(centre, centre.towards(direction_deg, length))
        self._symbol_beside(centre.towards(direction_deg, length), direction_deg, text)

    # Texts, which lie above all shapes

    def symbol(self, at: Point, text: str, align: Align = "centre") -> None:
        if text:
            self._labels.append(
                Label(at.rounded(), self._with_symbols(text), align, _SYMBOL_SIZE, Fill.MARK, bold=True)
            )

    def _symbol_beside(self, point: Point, direction_deg: float, text: str) -> None:
        """Put a symbol far enough in this direction to clear the point, however long the symbol is."""
        corner = Label(Point(0, 0), self._with_symbols(text), "centre", _SYMBOL_SIZE, Fill.MARK).box
        step = Point(0, 0).towards(direction_deg, 1)
        reach = abs(step.x) * corner.right + abs(step.y) * corner.bottom
        self.symbol(point.towards(direction_deg, reach + _SYMBOL_GAP), text)

    def caption(self, at: Point, text: str, align: Align = "centre") -> None:
        self._labels.append(Label(at.rounded(), self._with_symbols(text), align, _CAPTION_SIZE, Fill.CAPTION))

    def callout(self, target: Point, at: Point, text: str) -> None:
        """Write a caption that starts or ends at `at`, with a line to what it names."""
        self.line(target, at, pen=Pen.THIN)
        if at.x >= target.x:
            self.caption(at.moved(4), text, "left")
        else:
            self.caption(at.moved(-4), text, "right")

    def _with_symbols(self, text: str) -> str:
        def symbol_of(match: re.Match[str]) -> str:
            kind = self._kinds.get(match[1])
            if kind is None or not kind.symbol:
                raise LookupError(f"{self._method.name} has no input or step {match[1]!r} with a symbol")
            self._marked.add(match[1])
            return kind.symbol

        return re.sub(r"\{(\w+)\}", symbol_of, text)

    def finish(self) -> Sketch:
        """Add the key, in the order and the words of the method's own inputs and steps, and return the sketch."""
        marked = {name: kind for name, kind in self._kinds.items() if name in self._marked}
        key: list[Label] = []
        for row, kind in enumerate(marked.values()):
            at = Point(_KEY_LEFT, HEIGHT / 2 + (row - (len(marked) - 1) / 2) * _KEY_PITCH)
            key.append(Label(at, kind.symbol, "left", _CAPTION_SIZE, Fill.MARK, bold=True))
            key.append(Label(at.moved(_KEY_SYMBOL_WIDTH), kind.label, "left", _CAPTION_SIZE, Fill.INK))
        self.line(Point(_KEY_LEFT - 8, 10), Point(_KEY_LEFT - 8, HEIGHT - 10), pen=Pen.BORDER)
        description = f"{self._method.title}: a sketch, not to scale, with the symbols of the calculation"
        return Sketch(description, (*self._shapes, *self._labels, *key), tuple(marked))
