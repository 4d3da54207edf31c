"""Operations on values as a spreadsheet does them: its rounding, its blanks, and its idea of equal numbers."""

import math
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from calcs.core.errors import InvalidValueError, NoPartError, OutOfRangeError
from calcs.core.number_text import plain

# Spreadsheets hold two numbers equal when they differ only by rounding noise. Limits do the same here,
# so that a duty exactly at a rating selects the same part in Python and on a sheet.
_NOISE = 2.0**-48
_ENOUGH_DIGITS = Context(prec=40)
_BLANK_OPERAND = "a value that this step needs is blank"


def nearly_equal(left: float, right: float) -> bool:
    gap = abs(left - right)
    return left == right or (gap < _NOISE * abs(left) and gap < _NOISE * abs(right))


def round_half_up(number: float, digits: float) -> float:
    if not abs(number) < 1e15:  # it has no fraction to round
        return number
    scale = 10.0**digits
    scaled = abs(number) * scale
    if digits >= 0 and scaled < 1e11 and abs(scaled % 1 - 0.5) > 1e-3:  # far from a tie, where decimals decide
        return math.copysign(round(scaled) / scale, number)
    exact = Decimal(f"{number:.15g}")
    return float(exact.quantize(Decimal(1).scaleb(-int(digits)), ROUND_HALF_UP, _ENOUGH_DIGITS))


def round_up(number: float) -> float:
    return float(math.ceil(round_half_up(number, 9)))  # 27.000000000000004 is 27


def checked(function: Callable[..., float]) -> Callable[..., float]:
    """Return the function, made to refuse a blank operand and a result that is no finite number."""

    def result(*operands: Any) -> float:
        for operand in operands:
            if type(operand) is str:
                raise InvalidValueError(_BLANK_OPERAND)
        try:
            number = float(function(*operands))
        except (ArithmeticError, ValueError):
            number = math.inf
        if not math.isfinite(number):
            raise OutOfRangeError("a step is too large or too small to give a number")
        return number

    return result


def equal(left: Any, right: Any) -> bool:
    return bool(left == right) or (type(left) is float is type(right) and nearly_equal(left, right))


def at_most(left: float | str, right: float | str) -> bool:
    if isinstance(left, str) or isinstance(right, str):
        raise InvalidValueError(_BLANK_OPERAND)
    return left <= right or nearly_equal(left, right)


def joined(*pieces: Any) -> str:
    return "".join([piece if type(piece) is str else plain(piece) for piece in pieces])


def numbers_in(values: list[Any]) -> list[float]:
    return [value for value in values if type(value) is float]


def count(compare: Callable[[float, Any], bool], values: list[Any], other: Any) -> float:
    return float(sum(compare(number, other) for number in numbers_in(values)))


def pick(results: list[Any], keys: list[Any], key: float) -> Any:
    if key not in keys:
        raise NoPartError("no candidate is suitable")
    return results[keys.index(key)]


def nth_smallest(values: list[Any], place: float | str) -> float:
    numbers = sorted(numbers_in(values))
    if isinstance(place, str):
        raise InvalidValueError(_BLANK_OPERAND)
    if not 1 <= place <= len(numbers):
        raise OutOfRangeError("the table has too few rows")
    return numbers[int(place) - 1]
