"""Tells the user of a sheet that an entry is refused because the spreadsheet has made a date of it."""

from calcs.core.expressions.tree import Expr, any_of, attempt, is_error, over, when
from calcs.core.kinds import DATE_CURE, Quantity
from calcs.methods.method import Method

DATE_ADVICE = f" An entry has become a date, as 7.5 does with a decimal comma: {DATE_CURE}."


def date_advice(method: Method) -> Expr:
    """Return a sentence with the cause and the cure while a figure of the duty is a date, or else a blank."""
    tests = [
        when(is_error(declared.cell), Expr("is_date", declared.entry), False)
        for declared in method.inputs.values()
        if isinstance(declared.kind, Quantity)
    ]
    # One formula cannot ask about the format of each cell in a table, but no figure there is as large as a date.
    for column in method.table.inputs.values() if method.table else ():
        if isinstance(column[0].kind, Quantity):
            is_refused = is_error(over("sum", (declared.cell for declared in column)))
            tests.append(when(is_refused, over("reaches_dates", (declared.entry for declared in column)), False))
    return when(any_of(attempt(test, False) for test in tests), DATE_ADVICE)
