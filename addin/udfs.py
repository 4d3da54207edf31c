"""Registers every function with xlwings, under its spreadsheet name. The add-in's wrappers call this module."""

import inspect
from collections.abc import Callable

import xlwings

from addin.transport import from_excel, to_excel
from addin.xlam.wrappers import category
from calcs.core.equations.function import Function
from workbook.functions import spreadsheet_functions

Udf = Callable[..., list[list[float | str]]]


def _registered(function: Function[..., object]) -> Udf:
    def udf(*cells: object) -> list[list[float | str]]:
        return to_excel(function.on_cells(*map(from_excel, cells)))

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.summary
    udf.__annotations__ = {}  # xlwings would take type hints for converters
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [
        inspect.Parameter(parameter.name, kind, default=inspect.Parameter.empty if parameter.required else None)
        for parameter in function.parameters
    ]
    udf.__dict__["__signature__"] = inspect.Signature(parameters)
    marked: Udf = udf
    for parameter in function.parameters:
        marked = xlwings.arg(parameter.name, "raw", doc=parameter.help)(marked)
    registered: Udf = xlwings.func(category=category(function))(xlwings.ret("raw")(marked))
    return registered


globals().update({name: _registered(function) for name, function in spreadsheet_functions().items()})
