"""Registers every function with xlwings, under its spreadsheet name. The add-in's wrappers call this module."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

import calcs
from addin.transport import from_excel, to_excel
from addin.xlam.wrappers import category
from calcs.core.function import Function


def _registered(function: Function[..., Any]) -> Callable[..., Any]:
    def udf(*cells: Any) -> list[list[Any]]:
        return to_excel(function.on_cells(*map(from_excel, cells)))

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.summary
    udf.__annotations__ = {}  # xlwings would take type hints for converters
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [
        inspect.Parameter(each.name, kind, default=inspect.Parameter.empty if each.required else None)
        for each in function.parameters
    ]
    udf.__dict__["__signature__"] = inspect.Signature(parameters)
    marked: Any = udf
    for each in function.parameters:
        marked = xlwings.arg(each.name, "raw", doc=each.help)(marked)
    registered: Callable[..., Any] = xlwings.func(category=category(function))(xlwings.ret("raw")(marked))
    return registered


globals().update({name: _registered(function) for name, function in calcs.functions().items()})
