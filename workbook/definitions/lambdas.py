"""Writes an equation as a LAMBDA, in the form that Excel stores, from the equation's own tree."""

from collections.abc import Sequence
from typing import Any

from calcs.core.equations.equation import Equation
from calcs.core.equations.parameter import Parameter
from calcs.core.expressions.operations import ATOM
from calcs.core.expressions.tree import Cell, Entry, Expr, when
from calcs.core.formulas.writer import FormulaWriter, array_constant, column_name, has_column, literal
from calcs.core.kinds import Quantity
from calcs.core.solving import HALVINGS
from catalogs import Table

AnyEquation = Equation[..., Any]

_DIVISION_BY_ZERO = 2  # as ERROR.TYPE numbers it


def table_name(table: Table, column: str) -> str:
    """Return the name of a column's definition. A portable workbook has the bare name for its own copy."""
    return f"catalog.{column_name(table, column)}"


def table_formula(table: Table, column: str) -> str:
    """Write a column as a LAMBDA without arguments, since not every program takes a bare array constant as a name."""
    return f"_xlfn.LAMBDA({array_constant(Expr('column', detail=(table, column)))})"


def _local(name: str) -> str:
    return f"_xlpm.{name}"


def _let(names: Sequence[tuple[str, str]], result: str) -> str:
    return f"_xlfn.LET({','.join(f'{name},{value}' for name, value in names)},{result})"


def _first_error_or(values: Sequence[str], otherwise: str) -> str:
    return "".join(f"IF(ISERROR({value}),{value}," for value in values) + otherwise + ")" * len(values)


class _LambdaWriter(FormulaWriter):
    """Writes cells as local names, and notes the table columns that it reads."""

    def __init__(self) -> None:
        super().__init__(lambda cell: cell.name, native=True)
        self.columns: dict[str, tuple[Table, str]] = {}
        self._special |= {"column": self._column, "solve": self._solve, "unknown": lambda _: _local("middle")}

    def _column(self, expr: Expr) -> str:
        name = table_name(*expr.detail)
        self.columns[name] = expr.detail
        return f"{name}()"

    def _solve(self, expr: Expr) -> str:
        """Write what `solve_rising` does. It carries the interval's upper end; the width follows from the turn."""
        value, target, highest = map(self.text, expr.args)
        high, turn, middle = map(_local, ("high", "turn", "middle"))
        halved = _let([(middle, f"{high}-({highest})/2^{turn}")], f"IF({value}<{target},{high},{middle})")
        return f"_xlfn.REDUCE({highest},_xlfn.SEQUENCE({HALVINGS}),_xlfn.LAMBDA({high},{turn},{halved}))"

    def _write(self, expr: Expr) -> tuple[str, int]:
        if expr.op == "call" and expr.detail.native_body:
            raise TypeError(f"a call of {expr.detail.name} would be written as its approximation")
        if expr.op == "round" and has_column(expr):  # IronCalc cannot ROUND an array
            figures, digits = map(self.text, expr.args)
            figure = _local("figure")
            return f"_xlfn.MAP({figures},_xlfn.LAMBDA({figure},ROUND({figure},{digits})))", ATOM
        return super()._write(expr)


def _read(parameter: Parameter, entered: str, writer: FormulaWriter) -> str:
    """Write what `Parameter.read` does, except that a number typed as text is refused."""
    kind = parameter.kind
    if isinstance(kind, Quantity):
        checked = writer.text(Expr("read", Entry(entered, kind)))
    elif kind.options:
        checked = f"IF(ISTEXT({entered}),{writer.text(Expr('read', Entry(entered, kind)))},#VALUE!)"
    else:
        raise TypeError(f"{parameter.name} takes any text, which a formula would compare without regard to case")
    if parameter.required:
        return checked
    default = "" if parameter.default is None else parameter.default
    return f'IF(TRIM({entered})="",{literal(default)},{checked})'


def _checked_argument(parameter: Parameter, name: str) -> Cell:
    """Return a cell for an argument that has been read. An optional one without a default may still be blank."""
    value: Expr = Entry(name, parameter.kind)
    return Cell(name, when(value == "", "", value) if parameter.default is None else value, kind=parameter.kind)


def _on_single_values(equation: AnyEquation, writer: FormulaWriter) -> str:
    """Write what `Function.compute` does: an error among the arguments goes first, then each one's own fault."""
    parameters = equation.parameters
    entered = [_local(f"in_{place}") for place in range(1, len(parameters) + 1)]
    checked = [_local(f"ok_{place}") for place in range(1, len(parameters) + 1)]
    readings = [_read(parameter, name, writer) for parameter, name in zip(parameters, entered, strict=True)]
    arguments = [_checked_argument(parameter, name) for parameter, name in zip(parameters, checked, strict=True)]
    body = equation.traced(arguments, exact=True)
    result = _local("result")
    finite = f"IF(ISERROR({result}),IF(ERROR.TYPE({result})={_DIVISION_BY_ZERO},#NUM!,{result}),{result})"
    worked_out = _first_error_or(checked, _let([(result, writer.text(body))], finite))
    read = _let(list(zip(checked, readings, strict=True)), worked_out)
    return f"_xlfn.LAMBDA({','.join(entered)},{_first_error_or(entered, read)})"


def _over_ranges(parameters: Sequence[Parameter], on_single_values: str) -> str:
    """Write what `arrays.spread` does: one result for each element, with a single row or column repeated."""
    single, height, width, row, column = map(_local, ("one", "height", "width", "at_row", "at_column"))
    names = [(single, on_single_values)]
    wholes, elements, heights, widths = [], [], [], []
    for place, parameter in enumerate(parameters, 1):
        argument, rows, columns = map(_local, (parameter.name, f"h_{place}", f"w_{place}"))
        for size, measure in ((rows, "ROWS"), (columns, "COLUMNS")):
            measured = f"IFERROR({measure}({argument}),1)"
            names.append((size, measured if parameter.required else f"IF(_xlfn.ISOMITTED({argument}),1,{measured})"))
        whole = argument if parameter.required else f'IF(_xlfn.ISOMITTED({argument}),"",{argument})'
        wholes.append(whole)
        elements.append(f"IF({rows}*{columns}=1,{whole},INDEX({argument},MIN({row},{rows}),MIN({column},{columns})))")
        heights.append(rows)
        widths.append(columns)
    names += [(height, f"MAX({','.join(heights)})"), (width, f"MAX({','.join(widths)})")]
    fits = [f"OR({size}=1,{size}={full})" for sizes, full in ((heights, height), (widths, width)) for size in sizes]
    array = f"_xlfn.MAKEARRAY({height},{width},_xlfn.LAMBDA({row},{column},{single}({','.join(elements)})))"
    # Single values bypass MAKEARRAY, so that the result is a value and no array of one.
    return _let(names, f"IF({height}*{width}=1,{single}({','.join(wholes)}),IF(AND({','.join(fits)}),{array},#VALUE!))")


def function_formula(equation: AnyEquation) -> tuple[str, dict[str, tuple[Table, str]]]:
    """Return the LAMBDA, and the table columns that it reads, by the names of their definitions."""
    writer = _LambdaWriter()
    parameters = equation.parameters
    declared = [_local(parameter.name) if parameter.required else f"_xlop.{parameter.name}" for parameter in parameters]
    body = _over_ranges(parameters, _on_single_values(equation, writer))
    return f"_xlfn.LAMBDA({','.join(declared)},{body})", writer.columns
