"""What an argument may be: a quantity with a unit and a range, or one of a set of names."""

import datetime
import math
import numbers
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import get_args

from calcs.core.errors import CellError, InvalidValueError, OutOfRangeError, PassedOnError
from calcs.core.number_text import plain, readings
from catalogs import name_key

DATE_CURE = "delete it, set the cell's format to General, and type the number again"


class Unreadable(str):
    """An entry that gives no number, as a text, with the `reason` by which an input refuses it."""

    reason: str

    def __new__(cls, text: str, reason: str = "") -> "Unreadable":
        entry = super().__new__(cls, text)
        entry.reason = reason
        return entry


def is_blank(value: object) -> bool:
    """Return whether a cell looks empty."""
    return value is None or (isinstance(value, str) and not value.strip(" "))


def quoted(value: object) -> str:
    """Write a user's value for a message: short, and with no control characters."""
    text = repr(value) if isinstance(value, str) else plain(value) if type(value) is float else str(value)
    return text if len(text) <= 60 else f"{text[:59]}…"


def read_number(value: object, name: str) -> float:
    """Return the finite number that a cell holds, or raise CalcError."""
    if isinstance(value, CellError):
        raise PassedOnError(value, name)
    if is_blank(value):
        raise InvalidValueError(f"{name} is blank; it needs a number")
    if isinstance(value, Unreadable):
        raise InvalidValueError(value.reason)
    if isinstance(value, str):
        meanings = sorted(readings(value))
        if len(meanings) == 1:
            return meanings[0]
        if meanings:
            either = " or ".join(map(plain, meanings))
            raise InvalidValueError(f"{name} is the text {quoted(value)}, which could mean {either}")
    elif isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if not math.isfinite(number):
            raise OutOfRangeError(f"{name} is {number}; it must be a finite number")
        return number
    elif isinstance(value, datetime.date):
        raise InvalidValueError(f"{name} is the date {value:%Y-%m-%d}, which is not a number; {DATE_CURE}")
    raise InvalidValueError(f"{name} is {quoted(value)}, which is not a number")


@dataclass(frozen=True)
class Quantity:
    """A number with its meaning, symbol, unit and valid range."""

    label: str
    symbol: str = ""
    unit: str = ""
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    multiple_of: int | None = None
    among: tuple[float, ...] = ()

    def admits(self, number: float) -> bool:
        return (
            (self.above is None or number > self.above)
            and (self.at_least is None or number >= self.at_least)
            and (self.below is None or number < self.below)
            and (self.at_most is None or number <= self.at_most)
            and (self.multiple_of is None or number % self.multiple_of == 0)
            and (not self.among or number in self.among)
        )

    @cached_property
    def inside(self) -> tuple[float, float]:
        """Two numbers such that every number strictly between them is admitted."""
        if self.multiple_of or self.among:
            return 0.0, 0.0
        lower = [bound for bound in (self.above, self.at_least) if bound is not None]
        upper = [bound for bound in (self.below, self.at_most) if bound is not None]
        return max(lower, default=-math.inf), min(upper, default=math.inf)

    @property
    def allowed(self) -> str:
        """The range in words."""
        if self.among:
            return "one of " + ", ".join(map(plain, self.among))
        bounds = {"above": self.above, "at least": self.at_least, "below": self.below, "at most": self.at_most}
        words = [f"{word} {plain(bound)}" for word, bound in bounds.items() if bound is not None]
        if self.at_least is not None and self.at_most is not None:
            words = [f"from {plain(self.at_least)} to {plain(self.at_most)}"]
        if self.multiple_of:
            words.insert(0, "whole" if self.multiple_of == 1 else "even")
        return " and ".join(words) or "any number"

    def read(self, value: object, name: str) -> float:
        """Return the number that a cell holds, or raise CalcError if it is none or is out of range."""
        if type(value) is float and self.inside[0] < value < self.inside[1]:
            return value
        number = value if type(value) is float and math.isfinite(value) else read_number(value, name)
        if not self.admits(number):
            amount = f"{plain(number)} {self.unit}".rstrip()
            raise OutOfRangeError(f"{name} is {amount}; it must be {self.allowed}")
        return number


@dataclass(frozen=True)
class Text:
    """A name or a phrase. With options, it must be one of them, in any case and spacing."""

    label: str
    options: tuple[str, ...] = ()
    symbol: str = ""
    unit: str = ""

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {key: option for option in self.options for key in (name_key(option), option)}

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(self.options) if self.options else "text"

    def read(self, value: object, name: str) -> str:
        """Return the text, or the option that it names. Raise CalcError for anything else."""
        if isinstance(value, CellError):
            raise PassedOnError(value, name)
        if isinstance(value, str) and not is_blank(value):
            if not self.options:
                return value
            if option := self._by_key.get(value) or self._by_key.get(name_key(value)):
                return option
        found = "blank" if is_blank(value) else quoted(value)
        raise InvalidValueError(f"{name} is {found}; it must be {self.allowed}")


Kind = Quantity | Text


def is_free_text(kind: Kind) -> bool:
    return isinstance(kind, Text) and not kind.options


def kind_of(annotation: object) -> Kind:
    """Return the kind in `Annotated[float, kind]` or `Annotated[float, kind] | None`."""
    if isinstance(annotation, Kind):
        return annotation
    for argument in get_args(annotation):
        if isinstance(argument, Kind) or get_args(argument):
            return kind_of(argument)
    raise TypeError(f"{annotation} carries no Quantity or Text")
