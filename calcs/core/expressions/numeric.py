"""Arithmetic as a spreadsheet does it: its rounding, its degrees, and its idea of equal numbers."""

import math
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal

# Spreadsheets hold two numbers equal when they differ only by rounding noise. Limits do the same here,
# so that a duty exactly at a rating selects the same part in Python and on a sheet.
_NOISE = 2.0**-48
_ENOUGH_DIGITS = Context(prec=40)


def nearly_equal(left: float, right: float) -> bool:
    gap = abs(left - right)
    return left == right or (gap < _NOISE * abs(left) and gap < _NOISE * abs(right))


def _round_half_up(number: float, digits: float) -> float:
    if not abs(number) < 1e15:  # it has no fraction to round
        return number
    scale = 10.0**digits
    scaled = abs(number) * scale
    if digits >= 0 and scaled < 1e11 and abs(scaled % 1 - 0.5) > 1e-3:  # far from a tie, where decimals decide
        return math.copysign(round(scaled) / scale, number)
    exact = Decimal(f"{number:.15g}")
    return float(exact.quantize(Decimal(1).scaleb(-int(digits)), ROUND_HALF_UP, _ENOUGH_DIGITS))


NUMERIC: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "sin": lambda angle_deg: math.sin(math.radians(angle_deg)),
    "cos": lambda angle_deg: math.cos(math.radians(angle_deg)),
    "tan": lambda angle_deg: math.tan(math.radians(angle_deg)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "abs": abs,
    "min": min,
    "max": max,
    "mod": lambda number, divisor: number % divisor,
    "round": _round_half_up,
    "ceil": lambda number: float(math.ceil(_round_half_up(number, 9))),  # 27.000000000000004 is 27
}
