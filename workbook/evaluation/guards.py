"""Guards on the arguments and result of one operation. Each raises where Excel might give something else."""

import math
import unicodedata
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache

from workbook.evaluation.values import BLANK, NotEvaluableError, ValueOrArray, flat, shape

Arguments = Sequence[ValueOrArray]
Guard = Callable[[Arguments, ValueOrArray], None]

_NOISE = 2e-14  # Excel compares, and rounds, to 15 digits
_LIGATURES = str.maketrans({"æ": "ae", "œ": "oe", "þ": "th"})
ON_NOISE = "hangs on rounding noise, which Excel treats in its own way"
UNUSUAL = "has arguments outside the range that is shown to agree with Excel"


def require(condition: object, otherwise: str = UNUSUAL) -> None:
    if not condition:
        raise NotEvaluableError(otherwise)


def numbers(arguments: Arguments) -> list[float]:
    return [value for argument in arguments for value in flat(argument) if isinstance(value, float)]


def barely_differ(first: float, second: float) -> bool:
    return first != second and math.isclose(first, second, rel_tol=_NOISE)


@lru_cache(maxsize=4096)
def loosely(text: str) -> str:
    """Return the text without accents, ligatures, widths and unprintable characters, which a collation may overlook."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_LIGATURES)
    return "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cc", "Cf"))


def where(holds: Callable[..., object]) -> Guard:
    """A condition on the arguments, which are single values."""
    return lambda arguments, _: require(holds(*arguments))


def no_guard(_: Arguments, __: ValueOrArray) -> None:
    """For an operation whose kinds of argument say it all."""


def equality(arguments: Arguments, _: ValueOrArray) -> None:
    first, second = arguments
    if isinstance(first, float) and isinstance(second, float):
        require(not barely_differ(first, second), ON_NOISE)
    elif isinstance(first, str | None) and isinstance(second, str | None) and (first or "") != (second or ""):
        require(loosely(first or "") != loosely(second or ""), "compares texts that Excel may take for the same")


def order(arguments: Arguments, result: ValueOrArray) -> None:
    equality(arguments, result)
    kinds = {type(argument) for argument in arguments}
    require(kinds <= {float, type(None)} or kinds == {float, str}, "sorts text, which Excel does by language")


def no_cancelling(arguments: Arguments, result: ValueOrArray) -> None:
    """Refuse a sum that is nearly 0, since Excel makes 0 of some."""
    largest = max(map(abs, numbers(arguments)), default=0.0)
    require(not (isinstance(result, float) and 0 < abs(result) < _NOISE * largest), ON_NOISE)


def power(arguments: Arguments, _: ValueOrArray) -> None:
    base, exponent = numbers(arguments)
    require(abs(exponent) < 1e6 and (base > 0 or (exponent > 0 if base == 0 else exponent.is_integer())))


def angle(arguments: Arguments, result: ValueOrArray) -> None:
    """Refuse an angle near a zero or a pole, where Excel's shorter π shows."""
    (radians,) = numbers(arguments)
    require(abs(radians) < 1e3 and isinstance(result, float) and (radians == 0 or 1e-6 < abs(result) < 1e6))


def _on_step(number: float, step: Decimal, mode: str, result: ValueOrArray) -> None:
    """The result must be right both for the number in full and for its first 15 digits."""
    require(step > 0 and abs(number) < 1e14 * float(step))
    for digits in (repr(number), f"{number:.15g}"):
        expected = float((Decimal(digits) / step).to_integral_value(mode) * step)
        require(isinstance(result, float) and math.isclose(result, expected, rel_tol=1e-15), ON_NOISE)


def to_digits(mode: str) -> Guard:
    def guard(arguments: Arguments, result: ValueOrArray) -> None:
        number, digits, *_ = *numbers(arguments), 0.0
        require(abs(digits) <= 15)
        _on_step(number, Decimal(10) ** -int(digits), mode, result)

    return guard


def to_multiple(mode: str) -> Guard:
    def guard(arguments: Arguments, result: ValueOrArray) -> None:
        number, step = numbers(arguments)
        require(number >= 0 and step > 0)
        _on_step(number, Decimal(repr(step)), mode, result)
        # Binary fractions hold halves and quarters exactly, but not tenths.
        require((step * 1024).is_integer() or 1e-9 < (2 * number / step) % 1 < 1 - 1e-9, ON_NOISE)

    return guard


def same_shapes(arguments: Arguments, _: ValueOrArray = None) -> None:
    require(len(set(map(shape, arguments))) <= 1, "combines ranges of different sizes")


def products(arguments: Arguments, result: ValueOrArray) -> None:
    same_shapes(arguments)
    terms = [math.prod(numbers(factors)) for factors in zip(*map(flat, arguments), strict=True)]
    no_cancelling(terms, result)


def choice(_: Arguments, result: ValueOrArray) -> None:
    require(not (isinstance(result, list) and None in flat(result)), "puts an empty cell into an array")


def fallback(arguments: Arguments, result: ValueOrArray) -> None:
    require(BLANK not in flat(arguments[0]) and None not in flat(result), "hands on an empty cell")
