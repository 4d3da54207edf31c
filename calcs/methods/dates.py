"""Tells the user of a sheet that an entry is refused because the spreadsheet has made a date of it."""

from collections.abc import Sequence

from calcs.core.expressions.tree import Expr, any_of, attempt, is_error, over, when
from calcs.core.kinds import DATE_CURE, Quantity
from calcs.methods.method import Method
from calcs.methods.model import Input

_CAUSE = "has become a date, as 7.5 does with a decimal comma"


def _is_a_date(declared: Input) -> Expr:
    return attempt(when(is_error(declared.cell), Expr("is_date", declared.entry), False), False)


def _may_hold_a_date(column: Sequence[Input]) -> Expr:
    """Return the condition that a column has a fault, and a figure as large as a date.

    One formula is too short to ask about the format of each cell in a table.
    """
    is_refused = is_error(over("sum", (declared.cell for declared in column)))
    return attempt(when(is_refused, over("reaches_dates", (declared.entry for declared in column)), False), False)


def date_advice(method: Method) -> Expr:
    """Return a sentence with the cause and the cure while an entered figure is a date, or else a blank."""
    figures = (declared for declared in method.inputs.values() if isinstance(declared.kind, Quantity))
    columns = (column for column in method.input_columns if isinstance(column[0].kind, Quantity))
    in_a_table = when(any_of(map(_may_hold_a_date, columns)), f"If a figure in a table {_CAUSE}, {DATE_CURE}. ")
    return when(any_of(map(_is_a_date, figures)), f"An entry {_CAUSE}: {DATE_CURE}. ", in_a_table)
