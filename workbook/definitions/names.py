"""The defined names that carry the functions in a workbook: one for each equation and each table column it reads."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from calcs import registry
from calcs.core.equations.equation import Equation
from calcs.core.equations.function import AnyFunction
from workbook.definitions.lambdas import AnyEquation, function_formula, table_formula
from workbook.functions import spreadsheet_functions

LONGEST_COMMENT = 255  # a longer one stops Excel from opening the file


@dataclass(frozen=True)
class Definition:
    """A defined name. `formula` is as the file stores it, and `needs` names the definitions that it uses."""

    name: str
    formula: str
    comment: str
    needs: tuple[str, ...] = ()


_REASONS = {
    "CC_EXPLAIN": "it writes out the working of any function, which takes Python",
    "CC_NUMBER": "it tells a date from a number and reads either decimal mark, which a formula cannot",
    "CC_PART": "it searches every table of parts, and has no equation to derive a formula from",
    "CC_SIZE": "it runs a whole sizing method, which is too long for one formula",
}


def _reason(function: AnyFunction) -> str:
    if function.name in _REASONS:
        return _REASONS[function.name]
    if function.takes_a_table:
        return "it works through a table row by row, and has no equation to derive a formula from"
    return "it is a look-up written in Python, with no equation to derive a formula from"


NOT_EMBEDDED: dict[str, str] = {
    name: _reason(function) for name, function in spreadsheet_functions().items() if not isinstance(function, Equation)
}
"""The functions that need the add-in, each with the reason."""


def _equations() -> list[AnyEquation]:
    return [function for function in registry.functions().values() if isinstance(function, Equation)]


def _comment(equation: AnyEquation) -> str:
    """What it gives, the units and the catalog page, in the fullest wording that fits."""
    result = equation.result
    label = f"{result.label} [{result.unit}]." if result.unit else f"{result.label}."
    units = ", ".join(f"{arg.name} [{arg.kind.unit}]" for arg in equation.parameters if arg.kind.unit)
    for lead in (equation.summary, label):
        comment = " ".join(filter(None, (lead, units and f"Units: {units}.", f"{equation.source}.")))
        if len(comment) <= LONGEST_COMMENT:
            return comment
    raise ValueError(f"the comment of {equation.name} is longer than Excel allows")


@cache
def _derived() -> dict[str, Definition]:
    functions, tables = {}, {}
    for equation in _equations():
        formula, columns = function_formula(equation)
        functions[equation.name] = Definition(equation.name, formula, _comment(equation), tuple(sorted(columns)))
        for name, (table, column) in columns.items():
            comment = f"Column {column} of a table that conveycalc's functions read. {table.source}."
            tables[name] = Definition(name, table_formula(table, column), comment)
    return functions | dict(sorted(tables.items()))


def definitions() -> dict[str, Definition]:
    """Every definition by its name: the functions, then the tables."""
    return dict(_derived())


def function_names() -> list[str]:
    """The functions that can be embedded."""
    return [equation.name for equation in _equations()]


def with_needs(names: Iterable[str]) -> dict[str, Definition]:
    """These definitions and all that they use, in the order of `definitions`. An unknown name is a KeyError."""
    known = _derived()
    wanted = {needed for name in names for needed in (name, *known[name].needs)}  # a table needs nothing itself
    return {name: definition for name, definition in known.items() if name in wanted}
