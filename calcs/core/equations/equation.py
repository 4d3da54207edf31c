"""An equation: a function that can also be traced, for its working and its native formula."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import cast

from calcs.core.equations.function import Arguments, Function, P, R
from calcs.core.equations.parameter import Parameter
from calcs.core.equations.tracing import trace
from calcs.core.errors import InvalidValueError, OutOfRangeError
from calcs.core.expressions.tree import Cell, Expr, Operand, all_of, any_of, as_expr, may_be_blank, refuse, walk, when
from calcs.core.kinds import Kind, Quantity
from calcs.core.maths import given_or
from catalogs import Source

_MOST_OPTIONS_TESTED = 8  # a longer list is a table's key column, and the look-up refuses a stranger itself


@lru_cache(maxsize=2048)
def in_range(kind: Quantity, value: Expr) -> Expr:
    """Return the test that a value lies in the kind's range, as `Quantity.admits` makes it in Python."""
    bounds = ((">", kind.above), (">=", kind.at_least), ("<", kind.below), ("<=", kind.at_most))
    tests = [Expr(op, value, bound) for op, bound in bounds if bound is not None]
    if kind.multiple_of:
        tests.append(Expr("mod", value, kind.multiple_of) == 0)
    if kind.among:
        tests.append(any_of(value == number for number in kind.among))
    return all_of(tests)


def _already_checked(parameter: Parameter, argument: Expr) -> bool:
    return isinstance(argument, Cell) and argument.kind == parameter.kind and not may_be_blank(argument)


class Equation(Function[P, R]):
    """A function that can be traced. Called with a method's cells, it returns the expression for that call."""

    native_body: Callable[..., object] | None = None
    native_accuracy = 0.0  # relative

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        values = self._positional(args, kwargs)
        symbolic = any(isinstance(value, Expr) for value in values)
        result: R = Expr("call", *cast("list[Operand]", values), detail=self) if symbolic else self.compute(values)
        return result

    def approximate_natively(self, body: Callable[..., object], accuracy: float) -> None:
        """Give an equation that iterates, which no sheet's formula can, a stand-in for its native form."""
        self.native_body, self.native_accuracy = body, accuracy

    def traced(self, arguments: Sequence[Expr], *, exact: bool = False) -> Expr:
        """Return the body as an expression of these arguments, unchecked. `exact` passes over a stand-in."""
        operands = []
        for parameter, argument in zip(self.parameters, arguments, strict=True):
            if argument.op == "const":
                operand = parameter.read(argument.detail)
                operands.append(as_expr(operand) if isinstance(operand, int | float) else operand)
            elif not parameter.required and parameter.default is not None and may_be_blank(argument):
                operands.append(given_or(argument, parameter.default))
            else:
                operands.append(argument)
        return trace(self.body if exact else self.native_body or self.body, operands)

    def native(self, arguments: Sequence[Expr]) -> Expr:
        """Return the body behind the same checks that the Python function makes."""
        body = self.traced(arguments)
        # Plain arithmetic passes on an argument's error by itself. A branch or a look-up might not.
        plain = not any(node.op in ("if", "column") for node in walk([body]))
        numbers: list[Expr] = []
        names: list[Expr] = []
        for parameter, argument in zip(self.parameters, arguments, strict=True):
            if argument.op == "const" or (plain and _already_checked(parameter, argument)):
                continue
            kind = parameter.kind
            if isinstance(kind, Quantity):
                test = in_range(kind, argument)
            elif 0 < len(kind.options) <= _MOST_OPTIONS_TESTED and not _already_checked(parameter, argument):
                test = any_of(argument == option for option in kind.options)
            else:
                test = argument != ""
            if not parameter.required and may_be_blank(argument):
                test = when(argument == "", True, test)
            (numbers if isinstance(kind, Quantity) else names).append(test)
        checked = when(all_of(numbers), body, refuse(OutOfRangeError()))
        return when(all_of(names), checked, refuse(InvalidValueError()))

    def applied_to(self, values: Sequence[object]) -> Expr:
        """Return a call on these values, in whose working each number stands under its parameter's symbol."""
        operands = self.read(values)
        for place, parameter in enumerate(self.parameters):
            if isinstance(operands[place], int | float):
                operands[place] = Cell(parameter.name, operands[place], parameter.kind.symbol, parameter.kind)
        return Expr("call", *operands, detail=self)


def equation(
    name: str, result: Kind, source: Source, *, example: Arguments
) -> Callable[[Callable[P, R]], Equation[P, R]]:
    """Declare an equation under its spreadsheet name. `example` is a valid call, for the docs and tests."""
    return lambda body: Equation(body, name, result, source, example)
