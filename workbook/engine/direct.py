"""Formulas that are one call of ours on typed-in values. They depend on no other formula, so they need no engine."""

import re
from collections.abc import Container
from dataclasses import dataclass
from typing import Generic, TypeVar

from calcs.core.function import Function
from workbook.engine.values import DATE_TEXT, ValueOrArray
from workbook.functions import spreadsheet_functions
from workbook.xlsx.addresses import Position, position_of
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Book, Sheet

# A cell, a number, a text or nothing. Three letters could be a name, so those are left to the engine.
_ARGUMENT = r'(?:\$?[A-Z]{1,2}\$?[1-9]\d{0,5}|\d{1,15}(?:\.\d+)?|"[^",]*"|)'
_CALL = re.compile(rf"(?:\[\d+\]!)?(\w+)\(({_ARGUMENT}(?:,{_ARGUMENT})*)\)", re.ASCII)

Result_co = TypeVar("Result_co", bound=ValueOrArray, covariant=True)


@dataclass(slots=True)
class Call(Generic[Result_co]):
    function: Function[..., object]
    arguments: list[ValueOrArray]
    result: Result_co


def direct_call(formula: str, book: Book, sheet: Sheet, calculated: Container[Position]) -> Call[Value] | None:
    """None unless the formula is of that kind. `calculated` are the cells that formulas fill."""
    match = _CALL.fullmatch(formula)
    function = spreadsheet_functions().get(match[1].upper()) if match else None
    if match is None or function is None or match[1].lower() in book.names or match[1].lower() in sheet.names:
        return None
    arguments: list[ValueOrArray] = []
    for text in match[2].split(","):
        if not text or text[0] == '"':
            arguments.append(text[1:-1])
        elif text[0].isdigit():
            arguments.append(float(text))
        else:
            position = position_of(text.replace("$", ""))
            cell = sheet.cells.get(position)
            if position in calculated:
                return None
            arguments.append(None if cell is None else DATE_TEXT if cell.is_date else cell.value)
    result = function.on_values(*arguments)
    return Call(function, arguments, float(result) if type(result) is int else result)
