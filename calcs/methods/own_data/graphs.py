"""A graph that the user has entered point by point. It is read between its points, and never beyond them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calcs.core.errors import InvalidValueError
from calcs.core.expressions.tree import Cell, Expr, Words, attempt, join, over, refuse, when
from calcs.core.kinds import Quantity
from calcs.core.maths import given, rounded
from calcs.methods.checking.comparing import Says, compared
from calcs.methods.checking.limits import Limit
from calcs.methods.declaration import Declaration
from calcs.methods.fields import Field
from calcs.methods.model import Column
from calcs.methods.own_data.rows import OwnRows
from calcs.methods.own_tables import OwnTable


@dataclass(frozen=True, eq=False)
class Reading:
    """A graph's value at one place. It is blank where the graph is empty or does not reach to `at`."""

    at: Expr
    value: Cell


class OwnGraph(OwnRows):
    """A user's graph, with its points in any order. Each of ours is of a limit, which falls from left to right."""

    def __init__(self, sheet: Declaration, table: OwnTable) -> None:
        super().__init__(sheet, table)
        xs, ys = self.columns.values()
        self._x_kind, self._y_kind = table.columns.values()
        self._refuse_repeats(xs.name, xs)
        self._xs, self._ys = Expr("range", *xs), Expr("range", *ys)
        self._first, self._last = over("smallest", xs), over("largest", xs)

    def _refuse_repeats(self, name: str, xs: Sequence[Expr]) -> None:
        fields = [x for x in xs if isinstance(x, Field)]
        as_read = self._grid.add(Column(f"{name}.read", "", "hidden"), [attempt(field.expr) for field in fields])
        every = Expr("range", *as_read)
        for field, x in zip(fields, as_read, strict=True):
            repeated = refuse(InvalidValueError(f"{field.declared.name} is that of another point too; keep one"))
            field.expr = when(x == "", field.expr, when(Expr("count_equal", every, x) > 1, repeated, x))

    def _y_of(self, x: Expr) -> Expr:
        return Expr("pick", self._ys, self._xs, x)

    def value_at(self, x: Expr, kept: Callable[[str, Expr], Expr] = lambda _, part: part) -> Expr:
        """Return the value at x, or a blank beyond the points. `kept` may give each part a cell, under a name."""
        is_covered = when(self.is_given, (self._first <= x) & (x <= self._last), False)
        place = kept("point", Expr("count_up_to", self._xs, x))
        x_before = kept("x_before", Expr("nth_smallest", self._xs, place))
        x_after = kept("x_after", Expr("nth_smallest", self._xs, place + 1))
        y_before, y_after = kept("y_before", self._y_of(x_before)), kept("y_after", self._y_of(x_after))
        between = y_before + (x - x_before) * (y_after - y_before) / (x_after - x_before)
        return when(is_covered, when(x == x_before, y_before, between))

    def read(self, name: str, at: Expr, kind: Quantity, *, digits: int = 1) -> Reading:
        """Declare a step with the graph's value, whose working shows the points on either side."""

        def hidden(what: str, part: Expr) -> Cell:
            return self._sheet.helper(f"{name}.{what}", attempt(when(self.is_given, part)))

        return Reading(at, self.step(name, self.value_at(at, hidden), kind, digits=digits))

    def ends_short_of(self, x: Expr, subject: str) -> Words:
        """Return the words that say why the graph has no value at x. `subject` is what it is a graph of."""
        unit = f" {self._x_kind.unit}"
        span = join(rounded(self._first, 3), " to ", rounded(self._last, 3), unit)
        return join(f"Your graph of {subject} runs from ", span, ", and is not extended to ", rounded(x, 3), unit, ". ")

    def against(self, typed: Field, reading: Reading, subject: str) -> Limit:
        """Return the limit that a typed reading, which is used in the graph's place, is not the higher."""
        beyond_the_end = when(self.is_given, when(reading.at > self._last, self._y_of(self._last)))
        name = f"{reading.value.name}.at_most"
        most = self._sheet.helper(name, attempt(when(given(reading.value), reading.value, beyond_the_end)))
        return compared(
            f"Typed {subject} against your graph",
            Says(f"the {subject} that is typed", typed),
            Says("the most that your own graph allows", most),
            safer="lower",
            advice="Clear it, or correct the graph.",
            unit=self._y_kind.unit,
            how_to_include=join(self.ends_short_of(reading.at, subject), "To check it, add a point."),
        ).where(self.is_given)
