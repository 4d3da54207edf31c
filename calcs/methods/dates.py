"""Tells the user of a sheet that an entry is refused because the spreadsheet has made a date of it."""

from collections.abc import Iterable, Iterator, Sequence

from calcs.core.expressions.tree import Expr, any_of, attempt, is_error, over, when
from calcs.core.kinds import DATE_CURE, Quantity
from calcs.methods.method import Method
from calcs.methods.model import Input

_IS_A_DATE = f" An entry has become a date, as 7.5 does with a decimal comma: {DATE_CURE}."
_MAY_BE_A_DATE = f" If a figure in your table has become a date, {DATE_CURE}."


def _refused_and_as_large_as_a_date(columns: Iterable[Sequence[Input]]) -> Iterator[Expr]:
    """Yield a test for each column of figures. One formula cannot ask about the format of each of its cells."""
    for column in columns:
        if isinstance(column[0].kind, Quantity):
            is_refused = is_error(over("sum", (declared.cell for declared in column)))
            is_large = over("reaches_dates", (declared.entry for declared in column))
            yield attempt(when(is_refused, is_large, False), False)


def date_advice(method: Method) -> Expr:
    """Return a sentence with the cause and the cure while an entered figure is a date, or else a blank."""
    in_duty = [
        attempt(when(is_error(declared.cell), Expr("is_date", declared.entry), False), False)
        for declared in method.inputs.values()
        if isinstance(declared.kind, Quantity)
    ]
    in_duty += _refused_and_as_large_as_a_date(method.table.inputs.values() if method.table else ())
    # A rated torque may well be that large, so here the size is no proof.
    own_columns = (column for own in method.own_tables.values() for column in own.columns.values())
    in_own_tables = any_of(_refused_and_as_large_as_a_date(own_columns))
    return when(any_of(in_duty), _IS_A_DATE, when(in_own_tables, _MAY_BE_A_DATE))
