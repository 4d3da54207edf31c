"""The functions' own examples, as a test of the way to Python and back."""

import math

from calcs.core.equations.function import AnyFunction
from workbook.functions import spreadsheet_functions


def expected(function: AnyFunction) -> object:
    """Return what the example gives in Python, or the first cell if that is a range."""
    result = function.on_cells(*function.example)
    return result[0][0] if isinstance(result, list) else result


def with_single_values() -> list[AnyFunction]:
    return [
        function
        for function in spreadsheet_functions().values()
        if not any(isinstance(value, list) for value in (*function.example, function.on_cells(*function.example)))
    ]


def agree(found: object, wanted: object) -> bool:
    if isinstance(found, int | float) and isinstance(wanted, int | float):
        return math.isclose(found, wanted, rel_tol=1e-9)
    return found == wanted


def disagreement(function: AnyFunction, found: object) -> str:
    wanted = expected(function)
    return "" if agree(found, wanted) else f"{function.example_formula} gives {found!r}, not {wanted!r}"
