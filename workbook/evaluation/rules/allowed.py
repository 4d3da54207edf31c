"""The functions and operators that are evaluated. Whatever is not listed here is not.

Add one only with evidence from workbooks that Excel saved, and list it in docs/audit.md.
"""

from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_UP, ROUND_UP

from calcs import CellError
from workbook.evaluation.rules import conversion, criteria, guards, lookups
from workbook.evaluation.rules.arguments import (
    ADDED,
    COMPARED,
    CONDITIONS,
    COUNTED,
    CRITERION,
    FACTORS,
    FILLED,
    FLAGS,
    HANDED_ON,
    KEY,
    LOGICAL,
    NUMBER,
    NUMBERS,
    PLAIN_TEXT,
    POINTS,
    SEARCHED,
    SIZED,
    SPELLED_NUMBER,
    STRICT_NUMBER,
    TABLE,
    TESTED,
    TEXT,
    TEXTS,
    WHOLE,
    Kind,
)
from workbook.evaluation.rules.guards import (
    Answer,
    Guard,
    straight_line,
    to_digits,
    to_multiple,
    to_signed_multiple,
    where,
)
from workbook.xlsx.cells import Value

ANY_ERROR = "any"


@dataclass(frozen=True)
class Rule:
    required: tuple[Kind, ...] = ()
    guard: Guard = guards.no_guard
    optional: tuple[Kind, ...] = ()
    repeated: tuple[Kind, ...] = ()
    error: str = ""  # the one error that it may give for arguments that hold none
    cell_by_cell: bool = False  # whether it takes arrays, where Excel does
    lazy: bool = False  # whether it leaves some arguments unread
    omitted: dict[int, Value] = field(default_factory=dict)  # what an argument that is left empty stands for
    narrow: lookups.Narrowing | None = None  # spares the engine the cells that cannot bear on the result
    answer: Answer | None = None  # for one that the engine cannot be given as it is written

    def kinds(self, count: int) -> tuple[Kind, ...] | None:
        """Return the kind of each argument, or None if it does not take so many."""
        kinds = (self.required + self.optional + self.repeated * count)[:count]
        return kinds if len(self.required) <= count == len(kinds) else None


def _operator(kind: Kind, guard: Guard = guards.no_guard, error: str = "") -> Rule:
    return Rule((kind, kind), guard, error=error, cell_by_cell=True)


def _list_of(kind: Kind, guard: Guard = guards.no_guard, error: str = "") -> Rule:
    return Rule((kind,), guard, repeated=(kind,), error=error)


SIGNS = dict.fromkeys("-%", Rule((NUMBER,), cell_by_cell=True))

OPERATORS = {
    **dict.fromkeys("+-", _operator(NUMBER, guards.no_cancelling)),
    "*": _operator(NUMBER),
    "/": _operator(NUMBER, error="#DIV/0!"),
    "^": _operator(NUMBER, guards.power),
    "&": _operator(TEXT),
    **dict.fromkeys(("=", "<>"), _operator(COMPARED, guards.equality)),
    **dict.fromkeys(("<", "<=", ">", ">="), _operator(COMPARED, guards.order)),
}

_TABLE_LOOKUP = (KEY, TABLE, WHOLE)
_TEST = (SEARCHED, CRITERION)
_COUNT_OF_LETTERS = where(lambda _, count=1: count >= 0)

FUNCTIONS = {
    "IF": Rule(
        (LOGICAL, HANDED_ON),
        guards.choice,
        (HANDED_ON,),
        error=ANY_ERROR,
        cell_by_cell=True,
        lazy=True,
        omitted={1: 0.0, 2: 0.0},
    ),
    "IFERROR": Rule((HANDED_ON, HANDED_ON), guards.fallback, error=ANY_ERROR, cell_by_cell=True, lazy=True),
    "IFNA": Rule((HANDED_ON, HANDED_ON), guards.fallback, error=ANY_ERROR, lazy=True),
    "IFS": Rule((LOGICAL, HANDED_ON), guards.first_true, repeated=(LOGICAL, HANDED_ON), error=ANY_ERROR, lazy=True),
    "SWITCH": Rule((HANDED_ON,) * 3, guards.first_equal, repeated=(HANDED_ON,), error=ANY_ERROR, lazy=True),
    "CHOOSE": Rule(
        (WHOLE, HANDED_ON),
        where(lambda place, *options: 1 <= place <= len(options)),
        repeated=(HANDED_ON,),
        error=ANY_ERROR,
        lazy=True,
    ),
    **dict.fromkeys(("AND", "OR"), _list_of(CONDITIONS)),
    "NOT": Rule((LOGICAL,)),
    **dict.fromkeys(("TRUE", "FALSE", "PI"), Rule()),
    "NA": Rule(error="#N/A"),
    **dict.fromkeys(("ISBLANK", "ISNUMBER", "ISTEXT", "ISERROR", "ISERR", "ISNA"), Rule((TESTED,))),
    "SUM": _list_of(NUMBERS, guards.no_cancelling),
    "AVERAGE": _list_of(NUMBERS, guards.no_cancelling, "#DIV/0!"),
    **dict.fromkeys(("MIN", "MAX", "MEDIAN", "PRODUCT", "SUMSQ"), _list_of(NUMBERS)),
    "COUNT": _list_of(COUNTED),
    "COUNTA": _list_of(FILLED),
    **dict.fromkeys(("LARGE", "SMALL"), Rule((NUMBERS, WHOLE), guards.ranked)),
    **dict.fromkeys(
        ("FORECAST", "FORECAST.LINEAR"),
        Rule((NUMBER, POINTS, POINTS), straight_line(lambda slope, intercept, place: intercept + slope * place)),
    ),
    "SLOPE": Rule((POINTS, POINTS), straight_line(lambda slope, _: slope)),
    "INTERCEPT": Rule((POINTS, POINTS), straight_line(lambda _, intercept: intercept)),
    "SUMPRODUCT": _list_of(FACTORS, guards.products),
    **dict.fromkeys(("ABS", "SIGN", "EXP", "SINH", "COSH", "TANH", "ATAN", "RADIANS", "DEGREES"), Rule((NUMBER,))),
    **dict.fromkeys(("SQRT", "LN", "LOG10", "ASIN", "ACOS"), Rule((NUMBER,), error="#NUM!")),
    **dict.fromkeys(("SIN", "COS", "TAN"), Rule((NUMBER,), guards.angle)),
    "ATAN2": Rule((NUMBER, NUMBER), guards.bearing, error="#DIV/0!"),
    "LOG": Rule((NUMBER,), where(lambda number, base=10: number > 0 and 0 < base != 1), (NUMBER,)),
    "POWER": Rule((NUMBER, NUMBER), guards.power),
    "MOD": Rule((NUMBER, NUMBER), where(lambda *both: all(term.is_integer() and abs(term) < 1e8 for term in both))),
    "ROUND": Rule((NUMBER, WHOLE), to_digits(ROUND_HALF_UP), omitted={1: 0.0}),
    "ROUNDUP": Rule((NUMBER, WHOLE), to_digits(ROUND_UP), omitted={1: 0.0}),
    "ROUNDDOWN": Rule((NUMBER, WHOLE), to_digits(ROUND_DOWN), omitted={1: 0.0}),
    "TRUNC": Rule((NUMBER,), to_digits(ROUND_DOWN), (WHOLE,)),
    "INT": Rule((NUMBER,), to_digits(ROUND_FLOOR)),
    "CEILING": Rule((NUMBER, NUMBER), to_multiple(ROUND_UP)),
    "MROUND": Rule((STRICT_NUMBER, STRICT_NUMBER), to_multiple(ROUND_HALF_UP)),
    "FLOOR": Rule((NUMBER, NUMBER), to_multiple(ROUND_DOWN)),
    "CEILING.MATH": Rule((NUMBER,), to_signed_multiple(ROUND_CEILING), (NUMBER,)),
    "FLOOR.MATH": Rule((NUMBER,), to_signed_multiple(ROUND_FLOOR), (NUMBER,)),
    **dict.fromkeys(("EVEN", "ODD"), Rule((NUMBER,), guards.to_parity)),
    "FILTER": Rule((TABLE, FLAGS), guards.filtered, (HANDED_ON,), lazy=True),
    "VLOOKUP": Rule(
        _TABLE_LOOKUP, lookups.vlookup, (LOGICAL,), error=ANY_ERROR, omitted={3: False}, narrow=lookups.narrow_vlookup
    ),
    "HLOOKUP": Rule(
        _TABLE_LOOKUP, lookups.hlookup, (LOGICAL,), error=ANY_ERROR, omitted={3: False}, narrow=lookups.narrow_hlookup
    ),
    "MATCH": Rule((KEY, TABLE), lookups.match, (WHOLE,), error="#N/A", omitted={2: 0.0}, narrow=lookups.narrow_match),
    "INDEX": Rule((TABLE, WHOLE), lookups.index, (WHOLE,), error=ANY_ERROR, narrow=lookups.narrow_index),
    "XLOOKUP": Rule(
        (KEY, TABLE, TABLE),
        lookups.xlookup,
        (HANDED_ON, WHOLE, WHOLE),
        error=ANY_ERROR,
        lazy=True,
        omitted={3: CellError("#N/A"), 4: 0.0, 5: 1.0},
        narrow=lookups.narrow_xlookup,
    ),
    "LOOKUP": Rule((KEY, TABLE), optional=(TABLE,), error=ANY_ERROR, answer=lookups.lookup),
    **dict.fromkeys(("ROWS", "COLUMNS"), Rule((SIZED,))),
    "SUMIF": Rule(_TEST, optional=(ADDED,), answer=criteria.with_one("SUMIFS")),
    "AVERAGEIF": Rule(_TEST, optional=(ADDED,), error="#DIV/0!", answer=criteria.with_one("AVERAGEIFS")),
    **{
        name: Rule((ADDED, *_TEST), repeated=_TEST, error=error, answer=criteria.with_several(name))
        for name, error in (("SUMIFS", ""), ("MINIFS", ""), ("MAXIFS", ""), ("AVERAGEIFS", "#DIV/0!"))
    },
    "COUNTIF": Rule(_TEST, answer=criteria.count),
    "COUNTIFS": Rule(_TEST, repeated=_TEST, answer=criteria.count),
    "CONVERT": Rule((STRICT_NUMBER, PLAIN_TEXT, PLAIN_TEXT), answer=conversion.convert),
    **dict.fromkeys(("CONCAT", "CONCATENATE"), _list_of(TEXT)),
    **dict.fromkeys(("LEN", "UPPER", "LOWER", "TRIM"), Rule((PLAIN_TEXT,))),
    **dict.fromkeys(("LEFT", "RIGHT"), Rule((PLAIN_TEXT,), _COUNT_OF_LETTERS, (WHOLE,))),
    # The kind has read the text. The engine's own VALUE would give up on an error, where Excel hands it on.
    "VALUE": Rule((SPELLED_NUMBER,), answer=lambda arguments, ask: ask("SUM", arguments)),
    "TEXT": Rule((STRICT_NUMBER, PLAIN_TEXT), guards.whole_number_format),
    "TEXTJOIN": Rule((TEXT, LOGICAL, TEXTS), guards.joined, repeated=(TEXTS,)),
    "SUBSTITUTE": Rule((PLAIN_TEXT,) * 3, where(lambda _, old, __, place=1: old and place >= 1), (WHOLE,)),
    "MID": Rule((PLAIN_TEXT, WHOLE, WHOLE), where(lambda _, start, count: start >= 1 and count >= 0)),
}
