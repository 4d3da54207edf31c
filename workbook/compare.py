"""Whether a stored value is the computed one, allowing for how spreadsheets store values."""

import math
import re

from calcs import CellError

ACCURACY = 1e-9
_NUMBER_IN_TEXT = re.compile(r"(\d+(?:[.,]\d+)?(?:E[+-]\d+)?)")
_LAST_DIGIT_SHOWN = 1.1e-4


def same_value(stored: object, computed: object, accuracy: float = ACCURACY) -> bool:
    """Whether two values agree within `accuracy`. Any two errors do: programs differ in which they pass on."""
    if isinstance(stored, CellError) or isinstance(computed, CellError):
        return isinstance(stored, CellError) and isinstance(computed, CellError)
    if isinstance(stored, float | int) and isinstance(computed, float | int):
        return math.isclose(stored, computed, rel_tol=max(accuracy, ACCURACY), abs_tol=1e-12)
    if isinstance(stored, str) and isinstance(computed, str):
        return stored == computed or _same_text(stored, computed)
    return stored == computed


def is_unchanged(stored: object, computed: object) -> bool:
    """Stricter than `same_value`: whether the stored value may stay."""
    if isinstance(stored, float) and type(computed) is float:
        return abs(stored - computed) <= 1e-14 * abs(stored)  # the last digit is the other program's to keep
    return type(stored) is type(computed) and str(stored) == str(computed)


def _same_text(stored: str, computed: str) -> bool:
    """Whether two texts agree, though a number in them may have another decimal mark or round the other way."""
    first, second = (_NUMBER_IN_TEXT.split(" ".join(text.split())) for text in (stored, computed))
    return first[::2] == second[::2] and all(
        math.isclose(float(a.replace(",", ".")), float(b.replace(",", ".")), rel_tol=1e-12, abs_tol=_LAST_DIGIT_SHOWN)
        for a, b in zip(first[1::2], second[1::2], strict=True)
    )
