"""The table of operations: how each is worked out, how it is written, and what may be assumed of it.

Frozen formats store the names in `OPERATIONS`, so a name must never change. An operation that has no `compute` or no
`formula` needs more than its operands' values or texts, and has a method in the evaluator or the formula writer.
"""

import datetime
import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NoReturn

from calcs.core.errors import NoPartError
from calcs.core.expressions import numeric
from calcs.core.kinds import is_blank

COMPARISON, JOINING, SUM, PRODUCT, POWER, ATOM = range(6)
"""How tightly a formula binds."""

EARLIEST_DATE = 10_000
"""A day in 1927. An entry that Excel takes for a date lies above it."""


def _reaches_dates(values: list[object]) -> bool:
    return any(
        isinstance(value, datetime.date) or (type(value) is float and value >= EARLIEST_DATE) for value in values
    )


def _not_computable(*_: object) -> NoReturn:
    raise TypeError("this operation cannot be worked out from the values of its operands")


@dataclass(frozen=True)
class Operation:
    """One operation. In a template, {0} is the first operand and {all} lists them all."""

    compute: Callable[..., Any] = _not_computable  # from its operands' values, by a spreadsheet's rules
    formula: str = ""  # Excel's template, or its operator where the precedence is not ATOM
    precedence: int = ATOM
    python: str = ""  # a template that spares the call of `compute`
    python_operator: str = ""  # the same, but right only for some operands: see `python_source`
    on_numbers: Callable[..., Any] = _not_computable  # arithmetic without the checks of `compute`
    neutral: float | None = None  # a second operand that changes nothing
    commutes: bool = False  # so a neutral first operand changes nothing either
    is_arithmetic: bool = False  # makes a number of single numbers
    is_choice: bool = False  # its value is that of one of its last two operands
    is_look_up: bool = False  # makes one value of a table's columns
    gives_truth: bool = False
    gives_text: bool = False
    needs_numbers: bool = False  # a blank operand is an error
    formula_admits_blank: bool = False  # Excel would let a blank through, so the writer must refuse it
    skips_blanks: bool = False  # in the range that is its first operand
    catches_errors: bool = False  # of its first operand
    can_fail: bool = True  # even where no operand is an error


def _arithmetic(function: Callable[..., Any], formula: str, precedence: int = ATOM, **traits: Any) -> Operation:
    traits |= {"on_numbers": function, "is_arithmetic": True, "needs_numbers": True}
    return Operation(numeric.checked(function), formula, precedence, **traits)


_safe = partial(Operation, can_fail=False)
_test = partial(_safe, gives_truth=True)
_order = partial(Operation, precedence=COMPARISON, gives_truth=True, needs_numbers=True, formula_admits_blank=True)
_over_range = partial(Operation, skips_blanks=True)

OPERATIONS: dict[str, Operation] = {
    "const": _safe(),
    "cell": Operation(),
    "entry": Operation(),
    "read": Operation(),  # an entry, checked against its kind; a sheet adds its conversion as a second operand
    "refuse": Operation(),
    "call": Operation(),
    "solve": Operation(),
    "unknown": Operation(),  # what `solve` looks for
    "+": _arithmetic(operator.add, "+", SUM, python_operator="+", neutral=0.0, commutes=True),
    "-": _arithmetic(operator.sub, "-", SUM, python_operator="-", neutral=0.0),
    "*": _arithmetic(operator.mul, "*", PRODUCT, python_operator="*", neutral=1.0, commutes=True),
    "/": _arithmetic(operator.truediv, "/", PRODUCT, python_operator="/", neutral=1.0),
    "^": _arithmetic(math.pow, "^", POWER),
    "neg": _arithmetic(operator.neg, "(-({0}))"),
    "sqrt": _arithmetic(math.sqrt, "SQRT({0})"),
    "sin": _arithmetic(lambda angle_deg: math.sin(math.radians(angle_deg)), "SIN(RADIANS({0}))"),
    "cos": _arithmetic(lambda angle_deg: math.cos(math.radians(angle_deg)), "COS(RADIANS({0}))"),
    "tan": _arithmetic(lambda angle_deg: math.tan(math.radians(angle_deg)), "TAN(RADIANS({0}))"),
    "atan": _arithmetic(lambda ratio: math.degrees(math.atan(ratio)), "DEGREES(ATAN({0}))"),
    "abs": _arithmetic(abs, "ABS({0})"),
    "min": _arithmetic(min, "MIN({all})", formula_admits_blank=True),
    "max": _arithmetic(max, "MAX({all})", formula_admits_blank=True),
    "mod": _arithmetic(operator.mod, "MOD({all})"),
    "round": _arithmetic(numeric.round_half_up, "ROUND({all})"),
    "ceil": _arithmetic(numeric.round_up, "ROUNDUP(ROUND({0},9),0)"),
    "=": _test(numeric.equal, "=", COMPARISON, python_operator="=="),
    "<>": _test(lambda left, right: not numeric.equal(left, right), "<>", COMPARISON, python_operator="!="),
    "exact": _test(operator.eq, "EXACT({all})"),  # of texts; a sheet's = would ignore their case
    "<=": _order(numeric.at_most, "<="),
    ">=": _order(lambda left, right: numeric.at_most(right, left), ">="),
    "<": _order(lambda left, right: not numeric.at_most(right, left), "<"),
    ">": _order(lambda left, right: not numeric.at_most(left, right), ">"),
    "and": _test(lambda *tests: all(tests), "AND({all})", python_operator="&"),
    "or": _test(lambda *tests: any(tests), "OR({all})", python_operator="|"),
    "not": _test(operator.not_, "NOT({0})", python="(not {0})"),
    "blank": _test(is_blank, '(TRIM({0})="")'),
    "is_date": _test(lambda value: isinstance(value, datetime.date)),  # of an entry
    "reaches_dates": _test(_reaches_dates, f"(MAX({{0}})>={EARLIEST_DATE})"),  # of a range of entries
    "if": _safe(formula="IF({all})", python="({1} if {0} else {2})", is_choice=True),
    "iferror": _safe(formula="IFERROR({all})", is_choice=True, catches_errors=True),
    "iserror": _test(lambda error: True, "ISERROR({0})", catches_errors=True),  # asked only about an error
    "isna": _test(lambda error: error.code == NoPartError.code, "ISNA({0})", catches_errors=True),
    "&": _safe(numeric.joined, "&", JOINING, gives_text=True),
    "drop_two": _safe(lambda text: text[2:], "MID({0},3,9999)", gives_text=True),
    "length": _safe(lambda text: float(len(text)), "LEN({0})"),
    "left": _safe(lambda text, count: text[: int(count)], "LEFT({all})", gives_text=True),
    "replace": Operation(str.replace, "SUBSTITUTE({all})", gives_text=True),
    "range": _safe(lambda *values: list(values), python="[{all}]"),
    "sum": _over_range(numeric.checked(lambda values: math.fsum(numeric.numbers_in(values))), "SUM({0})"),
    "largest": _over_range(lambda values: max(numeric.numbers_in(values), default=0.0), "MAX({0})", can_fail=False),
    "smallest": _over_range(lambda values: min(numeric.numbers_in(values), default=0.0), "MIN({0})", can_fail=False),
    "nth_smallest": _over_range(numeric.nth_smallest, "SMALL({all})"),
    # COUNTIF would compare by a number's text, which has 15 digits. A blank is text, and exceeds any number.
    "count_up_to": _over_range(partial(numeric.count, numeric.at_most), "SUMPRODUCT(1*({0}<={1}))"),
    "count_equal": _over_range(partial(numeric.count, numeric.equal), "SUMPRODUCT(1*({0}={1}))"),
    "pick": Operation(numeric.pick, "INDEX({0},MATCH({2},{1},0))"),
    "column": Operation(),
    "part": Operation(is_look_up=True),
    "first": Operation(is_look_up=True),
    "highest": Operation(formula="SUMPRODUCT(MAX({0}))", is_look_up=True),
    "interpolate": Operation(is_look_up=True),
}
