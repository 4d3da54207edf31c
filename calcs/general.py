"""The product's own functions."""

import re
from collections.abc import Sequence
from typing import Annotated

import catalogs
from calcs import makers
from calcs.core.equations.equation import Equation
from calcs.core.equations.function import function
from calcs.core.equations.parameter import AsEntered
from calcs.core.errors import CalcError, InvalidValueError, NoPartError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.kinds import Quantity, Text, is_blank, quoted
from calcs.core.number_text import grouped
from calcs.core.workings.symbols import pieces, with_subscripts
from calcs.core.workings.text import Lettering, working

LONGEST_CELL_TEXT = 255  # a longer text from a function has given #VALUE! in Excel
_UNIT_SUFFIX = re.compile(r"_(n_mm|nm_deg|m_min|mm|nm|n|rpm|kg|kw|deg|hz)$")


def as_in_a_cell(text: str) -> str:
    """Return the text cut to the length that the add-in can hand to Excel."""
    return text if len(text) <= LONGEST_CELL_TEXT else f"{text[: LONGEST_CELL_TEXT - 1]}…"


@function("CC_PART", Text("Catalog figure"), example=("FXRW 140-63 MX", "slip_torque_nm"))
def cc_part(
    designation: Annotated[str, Text("A catalog part, such as FXRW 140-63 MX or AB 38")],
    property: Annotated[str, Text("A column of its table, such as weight_kg or article; the name ends in the unit")],
) -> float | str:
    """Any catalog figure of a part.

    The unit at the end of the property may be left off. A figure that the catalog leaves blank gives #N/A.
    """
    found = catalogs.part_tables().get(catalogs.name_key(designation))
    if found is None:
        raise InvalidValueError(f"designation is {quoted(designation)}, which is no catalog part")
    table, row = found
    wanted = catalogs.name_key(property)
    for column in [property] if property in table.columns else table.columns:
        if wanted in (catalogs.name_key(column), catalogs.name_key(_UNIT_SUFFIX.sub("", column))):
            figure = row.get(column)
            if figure is None:
                raise NoPartError(f"the catalog gives no {column} for {row.designation}")
            return figure
    raise InvalidValueError(f"property is {quoted(property)}; it must be one of {', '.join(table.columns)}")


@function("CC_NUMBER", Quantity("The number"), example=("12 500",))
def cc_number(value: Annotated[float, Quantity("A number, or a number typed as text")]) -> float:
    """A cell read as the other functions read a number.

    A blank, a date, TRUE, FALSE and text that could mean two numbers give #VALUE!.
    """
    return value


def _lowered_digits(symbol: str) -> str:
    """Return P_0 as P₀. M_A stays, since Unicode lacks subscripts for the capitals and for many small letters."""
    has_letters = any(piece.is_subscript and not piece.text.replace(",", "").isdigit() for piece in pieces(symbol))
    return symbol if has_letters else with_subscripts(symbol)


def explanation(name: str, values: Sequence[object], lettering: Lettering = str) -> str:
    """Return one line with the call's working, result and source, or with why it is refused."""
    called = makers.find_function(name, makers.functions() | FUNCTIONS)
    while len(values) > len(called.parameters) and is_blank(values[-1]):
        values = values[:-1]
    try:
        result = called.compute(values)
    except CalcError as error:
        return f"{error.code}: {error}"
    if isinstance(result, list):
        shown = f"a table of {len(result)} rows"
    else:
        shown = f"{result if isinstance(result, str) else grouped(result)} {called.result.unit}".rstrip()
    lead = lettering(called.result.symbol) or called.result.label
    text, source = f"{lead} = {shown}", f" ({called.source})" if called.source else ""
    if isinstance(called, Equation):
        steps = Evaluation({}).value(working(called.applied_to(values), lettering=lettering))
        if not isinstance(steps, str):  # a figure on the way is too large to show
            steps = ""
        if steps.startswith(("from ", "estimated ")):
            text = f"{text}, {steps}"
        elif steps:
            symbols, _, numbers = steps.partition(" = ")
            text = f"{lead} = {numbers or symbols} = {shown}"
            in_full = f"{text}, from {lead} = {symbols}"
            text = in_full if numbers and len(in_full + source) <= LONGEST_CELL_TEXT else text
    return text + source


Argument = Annotated[object, AsEntered("The next argument of that function, in its unit")]


@function("CC_EXPLAIN", Text("Explanation"), example=("FXR_MA", 630, 360, 0.61))
def cc_explain(
    function_name: Annotated[str, Text("The name of a conveycalc function, such as FXR_MA")],
    arg1: Argument = None,
    arg2: Argument = None,
    arg3: Argument = None,
    arg4: Argument = None,
    arg5: Argument = None,
    arg6: Argument = None,
    arg7: Argument = None,
    arg8: Argument = None,
    arg9: Argument = None,
    arg10: Argument = None,
    arg11: Argument = None,
    arg12: Argument = None,
) -> str:
    """The working and the source of a call, or why it is refused.

    An error among the call's own arguments is explained, not passed on.
    """
    values = [arg1, arg2, arg3, arg4, arg5, arg6, arg7, arg8, arg9, arg10, arg11, arg12]
    return explanation(function_name, values, _lowered_digits)


FUNCTIONS = makers.functions_among(globals().values())
