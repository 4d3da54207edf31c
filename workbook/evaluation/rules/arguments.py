"""The kinds of argument. Each lets through the values on which the engine agrees with Excel, and refuses the rest."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from calcs import CellError
from workbook.evaluation.values import BLANK, NotEvaluableError, RangeValues, Rows, ValueOrArray, once, shape
from workbook.xlsx.cells import Value

_WHOLE_NUMBER = re.compile(r"-?[0-9]{1,15}")
_DECIMAL = re.compile(r"(-?(?:[0-9]{1,15}(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?)(%?)")
_MAYBE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}%?")
_MOST_DIGITS = 15  # Excel drops the rest
_SMALLEST_NUMBER_AS_TEXT, _LONGEST_NUMBER_AS_TEXT = 1e-4, 1e11
RELATIONS = ("<=", ">=", "<>", "<", ">", "=")


@dataclass(frozen=True, eq=False)
class Kind:
    """`takes` is one value, a list of numbers such as SUM's, a table, or cells that no array can stand in for."""

    convert: Callable[[Value], Value]
    takes: Literal["one", "list", "table", "cells"] = "one"
    passes_errors: bool = True  # an error in it is the function's result
    counts_empty_cells: bool = False  # so it cannot take whole columns, which are read only as far as they are filled

    def _converted(self, rows: Rows) -> Rows:
        return RangeValues([[self.convert(value) for value in row] for row in rows])

    def admit(self, value: ValueOrArray, *, is_reference: bool, arrays: bool) -> ValueOrArray:
        """The value as the engine is to get it. `arrays` says that Excel works cell by cell here."""
        if self.takes == "one":
            if not isinstance(value, list):
                return self.convert(value)
            if shape(value) == (1, 1):
                return self.convert(value[0][0])
            if not arrays:
                raise NotEvaluableError("has a range where one value is expected")
        elif self.takes == "cells" and not is_reference:
            raise NotEvaluableError("has a calculated value where a range is expected")
        elif not isinstance(value, list):
            # Excel ignores text in a cell but converts it in a result, and INDEX or IF may give either.
            if not is_reference and (self.takes == "table" or self.convert(value) == BLANK):
                raise NotEvaluableError("has a single value where Excel treats a range differently")
            value = [[value]]
        assert isinstance(value, list)
        rows = once(self._converted, value)
        # The engine takes an array of one cell for a single value, and would then refuse its text.
        return [[BLANK, BLANK]] if self.takes == "list" and rows == [[BLANK]] else rows


def written_number(text: str) -> float | None:
    """Read a number that is written with a decimal point. None for anything else, and for 1.250, which may be 1250."""
    parts = _DECIMAL.fullmatch(text)
    if not parts or _MAYBE_THOUSANDS.fullmatch(text):
        return None
    number = Decimal(parts[1])
    return float(number / 100 if parts[2] else number) if len(number.as_tuple().digits) <= _MOST_DIGITS else None


def _number(value: Value) -> Value:
    if value is None or isinstance(value, bool):
        return float(value or 0)
    if not isinstance(value, str):
        return value
    if _WHOLE_NUMBER.fullmatch(value):
        return float(value)
    if any(map(str.isnumeric, value)) or value.strip().upper() in ("TRUE", "FALSE"):
        raise NotEvaluableError("calculates with text, which Excel reads by the computer's regional settings")
    return CellError("#VALUE!", "the formula calculates with text")


def _spelled_number(value: Value) -> Value:
    if isinstance(value, bool):
        return CellError("#VALUE!", "VALUE is given a truth value")
    number = written_number(value.strip(" ")) if isinstance(value, str) else None
    return _number(value) if number is None else number


def _strict_number(value: Value) -> Value:
    if not isinstance(value, float | CellError):
        raise NotEvaluableError("has something else where it needs a number")
    return value


def _logical(value: Value) -> Value:
    if isinstance(value, str):
        raise NotEvaluableError("uses text as a condition")
    return value if isinstance(value, CellError) else bool(value)


def _text(value: Value) -> Value:
    if value is None or isinstance(value, str | CellError):
        return "" if value is None else value
    if isinstance(value, bool) or value % 1 or abs(value) >= _LONGEST_NUMBER_AS_TEXT:
        raise NotEvaluableError("makes text of a value, which Excel does by the computer's regional settings")
    return str(int(value))


def _bound(value: Value) -> Value:
    """Write the number of a criterion such as ">"&A1. Excel writes it to 15 digits and reads it back, in any region."""
    if isinstance(value, float) and value % 1 and _SMALLEST_NUMBER_AS_TEXT <= abs(value) < _LONGEST_NUMBER_AS_TEXT:
        return f"{value:.14e}"
    return _text(value)


def _plain_text(value: Value) -> Value:
    text = _text(value)
    if isinstance(text, str) and not (text.isascii() and text.isprintable()):
        raise NotEvaluableError("cuts or changes text that is not plain ASCII")
    return text


def _whole(value: Value) -> Value:
    if isinstance(value, str | bool) or value is None or (isinstance(value, float) and (value % 1 or abs(value) > 2e6)):
        raise NotEvaluableError("has a position, count or mode that is no whole number")
    return value


def _lower_case(value: Value) -> Value:
    return value.lower() if isinstance(value, str) else value


def _kept(value: Value) -> Value:
    return BLANK if value is None else value


def _only_numbers(value: Value) -> Value:
    return value if isinstance(value, float | CellError) else BLANK


def _only_conditions(value: Value) -> Value:
    if value is None or isinstance(value, str):
        raise NotEvaluableError("uses text or an empty cell as a condition")
    return _logical(value)


def _factor(value: Value) -> Value:
    return value if isinstance(value, float | CellError) else 0.0


NUMBER = Kind(_number)
STRICT_NUMBER = Kind(_strict_number)
WHOLE = Kind(_whole)
LOGICAL = Kind(_logical)
TEXT = Kind(_text)
PLAIN_TEXT = Kind(_plain_text)
COMPARED = Kind(_lower_case)
KEY = Kind(_kept)
TESTED = Kind(lambda value: value, passes_errors=False)
HANDED_ON = Kind(_kept, passes_errors=False)
NUMBERS = Kind(_only_numbers, "list")
COUNTED = Kind(lambda value: value if isinstance(value, float) else BLANK, "list", passes_errors=False)
FILLED = Kind(lambda value: None if value is None else 1.0, "cells", passes_errors=False)
CONDITIONS = Kind(_only_conditions, "list")
FACTORS = Kind(_factor, "table")
TABLE = Kind(_kept, "table", passes_errors=False)
SEARCHED = Kind(_kept, "cells", passes_errors=False)
CRITERION = Kind(_kept, passes_errors=False)
ADDED = Kind(_only_numbers, "cells", passes_errors=False)
SPELLED_NUMBER = Kind(_spelled_number)
POINTS = Kind(_strict_number, "table")
TEXTS = Kind(_text, "list")
FLAGS = Kind(_only_conditions, "table")
BOUND = Kind(_bound)
SIZED = Kind(lambda _: 0.0, "cells", passes_errors=False, counts_empty_cells=True)
