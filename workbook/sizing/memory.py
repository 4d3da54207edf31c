"""Remembers the results of machines, so that an edit to a live list costs only the machine that it touches."""

from collections import OrderedDict
from collections.abc import Hashable
from typing import NamedTuple

from calcs import CellError

ResultRow = tuple[float | str | CellError, ...]


class Remembered(NamedTuple):
    """A machine's results. A bad one's reason names rows, so it holds only for `numbers`; a sound one has none."""

    rows: list[ResultRow]
    numbers: list[int] | None = None


class Memory:
    """Keeps at most `most_rows` rows of results, and forgets first what was used longest ago."""

    def __init__(self, most_rows: int) -> None:
        self.most_rows = most_rows
        self.rows_held = 0
        self._machines: OrderedDict[Hashable, Remembered] = OrderedDict()

    def recall(self, key: Hashable) -> Remembered | None:
        found = self._machines.get(key)
        if found:
            self._machines.move_to_end(key)
        return found

    def keep(self, key: Hashable, machine: Remembered) -> None:
        if earlier := self._machines.pop(key, None):
            self.rows_held -= len(earlier.rows)
        self._machines[key] = machine
        self.rows_held += len(machine.rows)
        while self.rows_held > self.most_rows:
            self.rows_held -= len(self._machines.popitem(last=False)[1].rows)

    def clear(self) -> None:
        self._machines.clear()
        self.rows_held = 0
