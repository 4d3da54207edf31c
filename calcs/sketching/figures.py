"""What a sketch is made of.

Lengths are pixels from the top left corner. Directions are degrees as the reader sees them: 0 is right, and 90 is up.
"""

import math
from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple

from calcs.core.workings.symbols import pieces

WIDTH, HEIGHT = 1056, 220
SUBSCRIPT_SCALE = 0.7
_ARC_STEP_DEG = 7.5
_LETTER_WIDTH = 0.5  # of the type size; a little above the mean of Calibri and Arial

Align = Literal["left", "centre", "right"]


class Point(NamedTuple):
    x: float
    y: float

    def moved(self, right: float = 0, down: float = 0) -> "Point":
        return Point(self.x + right, self.y + down)

    def towards(self, direction_deg: float, distance: float) -> "Point":
        turn = math.radians(direction_deg)
        return self.moved(distance * math.cos(turn), -distance * math.sin(turn))

    def direction_to(self, other: "Point") -> float:
        return math.degrees(math.atan2(self.y - other.y, other.x - self.x))

    def halfway_to(self, other: "Point") -> "Point":
        return Point((self.x + other.x) / 2, (self.y + other.y) / 2)

    def rounded(self) -> "Point":
        """Return the point to one decimal, since a sine's last digit differs between platforms."""
        return Point(round(self.x + 1e-6, 1), round(self.y + 1e-6, 1))


def arc(centre: Point, radius: float, from_deg: float, to_deg: float) -> list[Point]:
    """Return the points of a circular arc."""
    steps = max(2, math.ceil(abs(to_deg - from_deg) / _ARC_STEP_DEG))
    return [centre.towards(from_deg + (to_deg - from_deg) * step / steps, radius) for step in range(steps + 1)]


class Fill(Enum):
    PAPER = "FFFFFF"
    MACHINE = "E9EDF4"
    PART = "F6C87A"  # what the method sizes
    GOODS = "D9D2C3"
    INK = "30343B"
    MARK = "1F4FA3"
    CAPTION = "595959"


class Pen(Enum):
    OUTLINE = (Fill.INK, 1.4, False)
    THIN = (Fill.CAPTION, 0.8, False)
    DASHED = (Fill.CAPTION, 0.8, True)
    MARK = (Fill.MARK, 1.0, False)
    BORDER = (Fill.MACHINE, 1.0, False)

    def __init__(self, colour: Fill, width: float, dashed: bool) -> None:
        self.colour, self.width, self.dashed = colour, width, dashed


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Path:
    """Runs of straight lines. A path with a fill has one run, which is closed."""

    runs: tuple[tuple[Point, ...], ...]
    pen: Pen
    fill: Fill | None = None

    @property
    def box(self) -> Box:
        xs, ys = zip(*(point for run in self.runs for point in run), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen
    fill: Fill | None = None

    @property
    def box(self) -> Box:
        return Box(*self.centre.moved(-self.radius, -self.radius), *self.centre.moved(self.radius, self.radius))


@dataclass(frozen=True)
class Label:
    """One line of text, with subscripts as `calcs.core.workings.symbols` reads them. `at` is at half its height."""

    at: Point
    text: str
    align: Align
    size: int
    colour: Fill
    bold: bool = False

    @property
    def box(self) -> Box:
        """The box that the text takes up: an estimate, since the reader's font is not known."""
        letters = sum(len(part.text) * (SUBSCRIPT_SCALE if part.is_subscript else 1) for part in pieces(self.text))
        width = letters * self.size * _LETTER_WIDTH
        left = self.at.x - width * {"left": 0, "centre": 0.5, "right": 1}[self.align]
        return Box(left, self.at.y - self.size / 2, left + width, self.at.y + self.size / 2)


Figure = Path | Circle | Label


@dataclass(frozen=True)
class Sketch:
    """A finished drawing. Later figures cover earlier ones; `marked` names the inputs and steps that it shows."""

    description: str
    figures: tuple[Figure, ...]
    marked: tuple[str, ...]
