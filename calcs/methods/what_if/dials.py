"""A number of a duty that can be turned up or down, and the values at which it is tried."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calcs.core.kinds import Quantity
from calcs.core.number_text import plain
from calcs.methods.model import Input
from calcs.methods.what_if.trials import Changes, Trials

DOWN, UP = -1, 1
_MOST_DECIMALS = 6
_FINE_UP_TO, _COARSE_UP_TO, _FARTHEST = 2, 30, 1e6  # distances from the entry, in multiples of it
_COARSE_STEP = 0.15
_WHOLE_STEPS = 40
_NEAR_AN_OPEN_END = (1e-2, 3e-3, 1e-3, 1e-4)  # shares of the way from that end to the entry
_FACTOR = Quantity("Factor", above=0)


@dataclass(frozen=True)
class Dial:
    """One numeric input, or a column of a table as a whole: then its value is a factor on the entries in `scaled`."""

    name: str
    label: str
    kind: Quantity
    entry: float
    role: str | None
    scaled: Mapping[str, float] = field(default_factory=dict)

    def changes(self, value: float) -> Changes:
        """Return the entries that set it to this value."""
        if self.scaled:
            return {name: float(plain(entry * value)) for name, entry in self.scaled.items()}
        return {self.name: value}

    def amount(self, value: float) -> str:
        """Write a value with its unit."""
        if self.scaled:
            return f"{plain(value)} times"
        return f"{plain(value)}{'' if self.kind.unit in ('', '°') else ' '}{self.kind.unit}"

    def rounded(self, value: float, digits: int) -> float:
        """Return the nearest value that one would type: whole where it must be, or else of so many digits."""
        if self.kind.among:
            return float(min(self.kind.among, key=lambda option: abs(option - value)))
        if step := self.kind.multiple_of:
            return float(round(value / step) * step)
        return round(float(f"{value:.{digits}g}"), _MOST_DECIMALS) + 0.0

    @property
    def size(self) -> float:
        """What a change is measured against: the entry, unless that is near a zero which it may cross or be."""
        if self.kind.admits(0) and self.kind.unit:
            return max(abs(self.entry), 10)
        return abs(self.entry) or 1

    def path(self, direction: int, step: float, digits: int, reach: float = math.inf) -> list[float]:
        """Return the values to try in one direction, nearest first.

        Near the entry they lie `step` apart, as a share. None is more than `reach` times larger or smaller than it.
        """
        values = {self.rounded(value, digits) for value in self._values(direction, step)}
        least = self.entry / reach if self.entry > 0 and not self.kind.admits(-1) else -math.inf
        return sorted(
            (
                value
                for value in values
                if (value - self.entry) * direction > 0
                and self.kind.admits(value)
                and least <= value <= self.entry + (reach - 1) * self.size
            ),
            reverse=direction == DOWN,
        )

    def _values(self, direction: int, step: float) -> Iterator[float]:
        kind = self.kind
        yield from kind.among
        if kind.multiple_of:
            yield from (self.entry + direction * kind.multiple_of * count for count in range(1, _WHOLE_STEPS))
        bounds = (kind.at_most, kind.below) if direction == UP else (kind.at_least, kind.above)
        end = next((bound for bound in bounds if bound is not None), None)
        if end is not None:
            yield end
            yield from (end + (self.entry - end) * share for share in _NEAR_AN_OPEN_END)
        farthest = _FARTHEST if end is None else abs(end - self.entry) / self.size
        distance = 0.0
        while distance < farthest:
            growth = step if distance < _FINE_UP_TO else max(step, _COARSE_STEP) if distance < _COARSE_UP_TO else 3
            distance += growth * (1 + distance if direction == UP or distance > 1 else 1)
            yield self.entry + direction * distance * self.size

    def edge(self, inside: float, outside: float, holds: Callable[[float], bool], digits: int) -> tuple[float, float]:
        """Narrow a value at which a test holds and one at which it does not, until they are neighbours."""
        while min(inside, outside) < (middle := self.rounded((inside + outside) / 2, digits)) < max(inside, outside):
            inside, outside = (middle, outside) if holds(middle) else (inside, middle)
        return inside, outside

    def end_of_run(
        self, start: float, path: Sequence[float], holds: Callable[[float], bool], digits: int
    ) -> tuple[float, float] | None:
        """Return the last value from `start` at which a test holds, and the next. None if it always holds."""
        for inside, value in zip([start, *path], path, strict=False):
            if not holds(value):
                return self.edge(inside, value, holds, digits)
        return None


def label_of(trials: Trials, declared: Input) -> str:
    """Return an input's label. That of a table's cell names its row."""
    column, _, row = declared.name.partition(".")
    table = trials.method.table
    if not (table and column in table.inputs):
        return declared.kind.label
    label = next(heading.label for heading in table.grid.columns if heading.name == column)
    return f"{label} of {table.noun} {row}"


def dials(trials: Trials) -> list[Dial]:
    """Return the duty's numbers: single inputs with a value, then each column of loads as a whole, then the cells."""
    method = trials.method
    columns = {name: trials.entered(cells) for name, cells in method.table.inputs.items()} if method.table else {}

    def of(inputs: Sequence[Input]) -> list[Dial]:
        return [
            Dial(declared.name, label_of(trials, declared), declared.kind, value, declared.role)
            for declared in inputs
            if isinstance(declared.kind, Quantity) and type(value := trials.used(declared)) is float
        ]

    wholes, cells = [], []
    for name, column in columns.items():
        cells += (numbers := of(column))
        scaled = {dial.name: dial.entry for dial in numbers if dial.entry}
        if scaled and column[0].role == "load" and not numbers[0].kind.admits(-1):
            label = f"{numbers[0].label.rpartition(' of ')[0]} as a whole"
            wholes.append(Dial(name, label, _FACTOR, 1.0, "load", scaled))
    return [*of(list(method.inputs.values())), *wholes, *cells]
