"""Finds each label of a drawing a place where it covers neither the route nor another label."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise

HEIGHT = 15
NUMBER_WIDTH = 18
_LETTER_WIDTH = 6.3  # generous for the font at 11 px, since the reader's may be a wider one
_GAP = 2
_LONGEST_WITHOUT_LEADER, _LONG_LEADER = 17, 150
_DIRECTIONS_DEG = (0, 180, 40, -40, 140, -140, 90, -90, 20, -20, 160, -160, 65, -65, 115, -115)


@dataclass(frozen=True)
class Label:
    """A text that belongs to the point `anchor`. `number` stands in a circle before it."""

    text: str
    number: int | None
    bold: bool
    anchor: complex
    centre: complex
    width: float
    has_leader: bool

    @property
    def left(self) -> float:
        return self.centre.real - self.width / 2

    @property
    def leader_end(self) -> complex:
        """The point of the label that is nearest to its anchor; of a numbered one, that of its circle."""
        if self.number:
            circle = complex(self.left + HEIGHT / 2, self.centre.imag)
            if abs(circle - self.anchor) <= abs(self.centre - self.anchor):
                return circle + cmath.rect(HEIGHT / 2, cmath.phase(self.anchor - circle))
        x = min(max(self.anchor.real, self.left), self.left + self.width)
        return complex(x, min(max(self.anchor.imag, self.centre.imag - HEIGHT / 2), self.centre.imag + HEIGHT / 2))

    def covers(self, point: complex, across: float, up: float) -> bool:
        """Return whether the label touches a box that reaches this far from a point."""
        offset = point - self.centre
        return abs(offset.real) < self.width / 2 + across and abs(offset.imag) < HEIGHT / 2 + up


def _dots(line: Sequence[complex]) -> Iterator[complex]:
    for start, end in pairwise(line):
        steps = int(abs(end - start) / 5) + 1
        yield from (start + (end - start) * step / steps for step in range(steps + 1))


class Labels:
    """Places a drawing's labels. The drawing has a fixed width but grows in height, so there is always a place."""

    def __init__(self, width: float, lines: Iterable[Sequence[complex]], clearance: float) -> None:
        self.placed: list[Label] = []
        self._width = width
        self._clearance = clearance
        self._route = list({complex(round(dot.real), round(dot.imag)) for line in lines for dot in _dots(line)})
        self._leaders: list[complex] = []

    def place(
        self, text: str, anchor: complex, towards: complex, number: int | None = None, *, bold: bool = False
    ) -> None:
        """Place a label as near to the anchor as may be, and by preference in the direction `towards`."""
        width = len(text) * _LETTER_WIDTH * (1.1 if bold else 1) + (NUMBER_WIDTH if number else 0)
        label = next(self._places(Label(text, number, bold, anchor, anchor, width, has_leader=False), towards))
        self.placed.append(label)
        if label.has_leader:
            self._leaders += _dots((label.anchor, label.leader_end))

    def _places(self, label: Label, towards: complex) -> Iterator[Label]:
        """Yield the free places, the nearest first. Only a very long leader may cross another label."""
        margin = label.width / 2 + _GAP
        for distance in count(self._clearance + 1, 9):
            for turn_deg in _DIRECTIONS_DEG:
                way = cmath.rect(1, cmath.phase(towards) + math.radians(turn_deg))
                reach = abs(way.real) * label.width / 2 + abs(way.imag) * HEIGHT / 2
                centre = label.anchor + way * (distance + reach)
                moved = replace(
                    label,
                    centre=complex(min(max(centre.real, margin), self._width - margin), centre.imag),
                    has_leader=distance > _LONGEST_WITHOUT_LEADER or abs(turn_deg) not in (0, 180),
                )
                if self._is_free(moved) and (distance > _LONG_LEADER or not self._leader_crosses_a_label(moved)):
                    yield moved

    def _is_free(self, label: Label) -> bool:
        return not (
            any(label.covers(other.centre, other.width / 2 + _GAP, HEIGHT / 2 + _GAP) for other in self.placed)
            or any(label.covers(dot, self._clearance - 1, self._clearance - 1) for dot in self._route)
            or any(label.covers(dot, 1, 1) for dot in self._leaders)
        )

    def _leader_crosses_a_label(self, label: Label) -> bool:
        dots = list(_dots((label.anchor, label.leader_end)))
        return any(other.covers(dot, 0, 0) for other in self.placed for dot in dots)
