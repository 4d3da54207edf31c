"""Refusals. Each is an exception in Python and one of Excel's errors in a cell."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class CellError:
    """An Excel error as a value, such as `#NUM!`, with its reason where that is known."""

    code: str
    reason: str = ""

    def __str__(self) -> str:
        return self.code


class CalcError(ValueError):
    """A calculation was refused. The message names the argument, its value and what is allowed."""

    code = "#VALUE!"

    def as_cell(self) -> CellError:
        return CellError(self.code, str(self))


class InvalidValueError(CalcError):
    """An argument is blank, of the wrong kind, or no known name."""


class OutOfRangeError(CalcError):
    """A number lies outside the method's range."""

    code = "#NUM!"


class NoPartError(CalcError):
    """No catalog part meets the duty, or the catalog has no such figure."""

    code = "#N/A"


class PassedOnError(CalcError):
    """An argument already holds an error."""

    def __init__(self, error: CellError, holder: str = "a cell") -> None:
        super().__init__(error.reason or f"{holder} holds the error {error.code}")
        self.code = error.code


def unless_error(value: Any, holder: str = "a cell") -> Any:
    """Return the value, or raise PassedOnError if it is a CellError."""
    if type(value) is CellError:
        raise PassedOnError(value, holder)
    return value
