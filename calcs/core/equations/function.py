"""A spreadsheet function: one plain Python function, its argument checks, its help and its array form."""

import inspect
import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Generic, ParamSpec, TypeVar

from calcs.core.equations import arrays
from calcs.core.equations.parameter import AsEntered, Parameter
from calcs.core.errors import CalcError, CellError, InvalidValueError, OutOfRangeError, PassedOnError
from calcs.core.kinds import Kind, Quantity, kind_of
from calcs.core.number_text import plain
from catalogs import Source

P = ParamSpec("P")
R = TypeVar("R")

Arguments = tuple[object, ...]


class Function(Generic[P, R]):
    """A spreadsheet function. From Python it returns a value or raises CalcError; `on_cells` behaves as a cell."""

    def __init__(
        self, body: Callable[P, R], name: str, result: Kind, source: Source | None, example: Arguments
    ) -> None:
        self.body: Callable[..., Any] = body
        self.name = name
        self.result = result
        self.source = source
        self.example = example
        self.__doc__ = body.__doc__
        self.__wrapped__ = body
        self.parameters = tuple(
            Parameter(parameter.name, kind_of(parameter.annotation), parameter.default)
            for parameter in inspect.signature(body).parameters.values()
        )
        self._whole = [isinstance(parameter.kind, AsEntered) and parameter.kind.whole for parameter in self.parameters]

    @property
    def takes_a_table(self) -> bool:
        return any(self._whole)

    def __repr__(self) -> str:
        return f"<function {self.signature}>"

    @property
    def summary(self) -> str:
        """The docstring's first paragraph, with the result's unit."""
        text = " ".join((self.__doc__ or "").split("\n\n")[0].split())
        return f"{text.removesuffix('.')} [{self.result.unit}]." if self.result.unit else text

    @property
    def signature(self) -> str:
        names = (parameter.name if parameter.required else f"[{parameter.name}]" for parameter in self.parameters)
        return f"{self.name}({', '.join(names)})"

    @property
    def example_formula(self) -> str:
        def written(value: object) -> str:
            if isinstance(value, list):
                return "{" + ";".join(",".join(map(written, row)) for row in value) + "}"
            return plain(value) if isinstance(value, int | float) else f'"{value}"'

        return f"={self.name}({','.join(map(written, self.example))})"

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        result: R = self.compute(self._positional(args, kwargs))
        return result

    def _positional(self, args: Sequence[object], kwargs: dict[str, object]) -> list[object]:
        """Return one value for each parameter; an omitted argument is a blank."""
        if len(args) > len(self.parameters):
            raise InvalidValueError(f"{len(args)} arguments are too many for {self.signature}")
        values = [*args, *(kwargs.pop(parameter.name, None) for parameter in self.parameters[len(args) :])]
        if kwargs:
            raise TypeError(f"{self.signature} has no free argument {next(iter(kwargs))}")
        return values

    @cached_property
    def _readers(self) -> list[tuple[float, float, Callable[[object], Any]]]:
        """For each parameter, the bounds within which a number needs no further check, and its full check."""
        return [
            (*(parameter.kind.inside if isinstance(parameter.kind, Quantity) else (0.0, 0.0)), parameter.read)
            for parameter in self.parameters
        ]

    def read(self, values: Sequence[object]) -> list[Any]:
        """Return the checked arguments. An error among them goes before any other fault."""
        values = self._positional(values, {}) if len(values) != len(self.parameters) else values
        try:
            return [
                value if type(value) is float and low < value < high else read(value)
                for (low, high, read), value in zip(self._readers, values, strict=True)
            ]
        except CalcError:
            for parameter, value in zip(self.parameters, values, strict=True):
                if isinstance(value, CellError) and not isinstance(parameter.kind, AsEntered):
                    raise PassedOnError(value, parameter.name) from None
            raise

    def compute(self, values: Sequence[object]) -> Any:
        """Return the result for single values, or raise CalcError."""
        arguments = self.read(values)
        try:
            result = self.body(*arguments)
        except (OverflowError, ZeroDivisionError):
            result = math.inf
        if isinstance(result, float) and not math.isfinite(result):
            raise OutOfRangeError(f"the arguments of {self.name} are too large or too small to give a number")
        return result

    def on_values(self, *values: object) -> Any:
        """Return the result for single values, with a refusal as a CellError."""
        try:
            return self.compute(values)
        except CalcError as error:
            return error.as_cell()

    def on_cells(self, *cells: object) -> Any:
        """Return the result for values or ranges (lists of rows). A range gives a range."""
        for cell in cells:
            if isinstance(cell, list | tuple):
                break
        else:
            return self.on_values(*cells)
        try:
            return arrays.spread(self, self._positional(cells, {}), self._whole)
        except CalcError as error:
            return error.as_cell()


AnyFunction = Function[..., Any]


def function(
    name: str, result: Kind, source: Source | None = None, *, example: Arguments
) -> Callable[[Callable[P, R]], Function[P, R]]:
    """Declare a function that no sheet needs a native formula for. Otherwise use `equation`."""
    return lambda body: Function(body, name, result, source, example)
