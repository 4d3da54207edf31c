"""Writes an expression as a spreadsheet formula, calling our functions or spelling them out natively.

Native formulas use only what Excel 2016 and LibreOffice 7.4 share, and none needs array entry.
"""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache

from calcs.core.equations.equation import in_range
from calcs.core.expressions.operations import ATOM, COMPARISON, EARLIEST_DATE, PRODUCT
from calcs.core.expressions.tree import Cell, Entry, Expr, is_const, may_be_blank, walk
from calcs.core.kinds import Quantity
from calcs.core.number_text import plain
from catalogs import Table, name_key, shares_designations
from catalogs.names import IGNORED_IN_NAMES

NO_FIGURE = "–"
"""Stands in a native table where the catalog prints nothing. As text it exceeds any number: no limit."""

_LONGEST_LITERAL = 250  # Excel's limit is 255


def column_name(table: Table, column: str) -> str:
    """Return the defined name of a table's column in a portable workbook."""
    return f"{table.name}.{column}"


def columns_used(roots: Iterable[Expr]) -> list[tuple[Table, str]]:
    """Return every table column that the native formulas of these expressions read."""
    expanded: set[tuple[object, ...]] = set()

    def children(node: Expr) -> Iterable[Expr]:
        if isinstance(node, Cell):
            return [node.expr]
        if node.op == "call":
            pattern = (node.detail, *(given.detail if given.op == "const" else None for given in node.args))
            if pattern not in expanded:
                expanded.add(pattern)
                return [*node.args, node.detail.traced(node.args)]
        if node.op == "part":
            return [*node.args, Expr("column", detail=(node.args[0].detail[0], "designation"))]
        return node.args

    used = {node.detail for node in walk(roots, children) if node.op == "column"}
    return sorted(used, key=lambda pair: (pair[0].name, pair[0].columns.index(pair[1])))


@lru_cache(maxsize=4096, typed=True)
def literal(value: object) -> str:
    """Write a number, text or truth value as a formula holds it."""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return "PI()" if value == math.pi else plain(value) if value >= 0 else f"({plain(value)})"
    text = str(value)
    pieces = [text[start : start + _LONGEST_LITERAL] for start in range(0, len(text) or 1, _LONGEST_LITERAL)]
    quoted = "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    quoted = quoted.replace("\n", '"&CHAR(10)&"')
    return quoted if len(pieces) == 1 and "\n" not in text else f"({quoted})"


def array_constant(column: Expr) -> str:
    """Write a table's column as an array constant."""
    table, name = column.detail
    figures = (NO_FIGURE if figure is None else figure for figure in table.column(name))
    # An array constant takes no brackets around a negative number.
    return "{" + ";".join(literal(figure) if isinstance(figure, str) else plain(figure) for figure in figures) + "}"


def has_column(expr: Expr) -> bool:
    """Return whether the expression is an array with one value for each row of a table."""
    if not expr.args:
        return expr.op == "column"
    return not expr.operation.is_look_up and expr.op != "call" and any(map(has_column, expr.args))


def _asks_for_one_of_several(expr: Expr) -> bool:
    """Return whether it holds one figure of a part against several texts."""
    return expr.op == "or" and all(
        test.op == "="
        and test.args[0].op == "part"
        and test.args[0] is expr.args[0].args[0]
        and isinstance(test.args[1].detail, str)
        for test in expr.args
    )


def _holds_a_number(cell: str) -> str:
    return f"AND(ISNUMBER({cell}),NOT(ISLOGICAL({cell})))"  # LibreOffice counts TRUE as a number


class FormulaWriter:
    """Writes formulas. `address` says where a cell is. With `native`, no formula calls the add-in.

    `general_cell` names a cell in the format General. With it, a native formula refuses an entry that is a date.
    """

    def __init__(self, address: Callable[[Expr], str], *, native: bool, general_cell: str = "") -> None:
        self._general_cell = general_cell
        self._address = address
        self._native = native
        self._done: dict[Expr, tuple[str, int]] = {}
        self._special: dict[str, Callable[[Expr], str]] = {
            "cell": address,
            "entry": address,
            "refuse": lambda expr: "NA()" if expr.detail.code == "#N/A" else str(expr.detail.code),
            "column": lambda expr: column_name(*expr.detail),
            "range": self._range,
            "read": self._read,
            "is_date": self._is_date,
            "call": self._call,
            "part": self._part,
            "first": self._first,
            "interpolate": self._interpolate,
        }

    def text(self, expr: Expr) -> str:
        """Return the formula, without its equals sign."""
        return self._written(expr)[0]

    def _written(self, expr: Expr) -> tuple[str, int]:
        """Return the text, and how tightly it binds. Formulas share many parts, so each is written once."""
        written = self._done.get(expr)
        if written is None:
            written = self._done[expr] = (literal(expr.detail), ATOM) if expr.op == "const" else self._write(expr)
        return written

    def _write(self, expr: Expr) -> tuple[str, int]:
        op, operation = expr.op, expr.operation
        if op == "if" and op not in self._special:  # the most common, so it is spared the general way
            test, then, otherwise = map(self._written, expr.args)
            return f"IF({test[0]},{then[0]},{otherwise[0]})", ATOM
        if op == "call" and self._native:
            return self._written(expr.detail.native(expr.args))
        if op in self._special:
            return self._special[op](expr), ATOM
        if op == "or" and not self._native and _asks_for_one_of_several(expr):  # so the figure is looked up once
            options = ",".join(literal(test.args[1].detail) for test in expr.args)
            return f"OR({self.text(expr.args[0].args[0])}={{{options}}})", ATOM
        if op in ("and", "or") and has_column(expr):  # AND and OR would fold the array into one value
            tests = ("*" if op == "and" else "+").join(f"({self.text(test)})" for test in expr.args)
            return (tests, PRODUCT) if op == "and" else (f"{tests}>0", COMPARISON)
        operands = list(map(self._as_number if operation.formula_admits_blank else self._written, expr.args))
        if not operation.formula:
            raise TypeError(f"a sheet has no formula for {op}")
        if (level := operation.precedence) == ATOM:
            texts = [text for text, _ in operands]
            return operation.formula.format(*texts, all=",".join(texts)), ATOM
        # Brackets on the right keep Python's order of operations, and so its rounding.
        texts = []
        for text, own in operands:
            texts.append(text if own > level or (own == level > COMPARISON and not texts) else f"({text})")
        return operation.formula.join(texts), level

    def _as_number(self, expr: Expr) -> tuple[str, int]:
        """Write an operand so that a blank is an error. As the empty text, it would exceed any number."""
        return (f"VALUE({self.text(expr)})", ATOM) if may_be_blank(expr) else self._written(expr)

    def _range(self, expr: Expr) -> str:
        return f"{self._address(expr.args[0])}:{self._address(expr.args[-1])}"

    def _is_date(self, expr: Expr) -> str:
        cell = self._address(expr.args[0])
        return f"IF({_holds_a_number(cell)},{self._shows_a_date(cell)},FALSE)"

    def _shows_a_date(self, cell: str) -> str:
        """Write the test that a cell which holds a number shows it as a date."""
        if not self._native:
            return f"IFERROR(ERROR.TYPE(CC_NUMBER({cell}))=3,FALSE)"
        if not self._general_cell:
            return "FALSE"
        # Excel's code for a date starts with D. LibreOffice gives G for most dates, but then F0 for General.
        codes = f'IF(CELL("format",{self._general_cell})="F0","DG","D")'
        return f'ISNUMBER(FIND(LEFT(CELL("format",{cell})),{codes}))'

    def _read(self, expr: Expr) -> str:
        entry = expr.args[0]
        assert isinstance(entry, Entry)
        cell = self._address(entry)
        if not isinstance(entry.kind, Quantity):
            if not entry.kind.options:
                return f"IF(ISTEXT({cell}),{cell},#VALUE!)"
            key = f"LOWER({cell})"
            for character in IGNORED_IN_NAMES:
                key = f'SUBSTITUTE({key},"{character}","")'
            options = entry.kind.options
            keys = ",".join(literal(name_key(option)) for option in options)
            # A plain MATCH would take * and ? in the entry as wildcards.
            place = f"SUMPRODUCT(MATCH(1,1*({key}={{{keys}}}),0))"
            return f"IFERROR(INDEX({{{','.join(map(literal, options))}}},1,{place}),#VALUE!)"
        value = expr.args[-1]  # the entry itself, or the entry in the catalog's unit
        admitted = in_range(entry.kind, value)

        def on(part: Expr, number: str) -> str:
            """Write a part of the formula, with `number` in place of the entry."""
            writer = FormulaWriter(lambda other: number if other is entry else self._address(other), native=False)
            return writer.text(part)

        if self._native:
            checked = f"IF({on(admitted, cell)},{on(value, cell)},#NUM!)"
            if self._general_cell:
                checked = f"IF({self._shows_a_date(cell)},#VALUE!,{checked})"
            return f"IF({_holds_a_number(cell)},{checked},#VALUE!)"
        # Only a call can tell a date from a number. A table has too many entries to ask about each.
        called = f"CC_NUMBER({cell})"
        usual, taken = (admitted & (entry < EARLIEST_DATE), cell) if "." in entry.name else (admitted, called)
        otherwise = f"IF({on(admitted, called)},{on(value, called)},#NUM!)"
        return f"IF(IF(ISNUMBER({cell}),{on(usual, cell)},FALSE),{on(value, taken)},{otherwise})"

    def _call(self, expr: Expr) -> str:
        arguments = list(expr.args)
        while arguments and is_const(arguments[-1], ""):
            arguments.pop()
        return f"{expr.detail.name}({','.join(map(self.text, arguments))})"

    def _figure(self, column: Expr, row: str, figures: str = "") -> str:
        table, name = column.detail
        figure = f"INDEX({figures or self.text(column)},{row})"
        return f'IF({figure}="{NO_FIGURE}",NA(),{figure})' if None in table.column(name) else figure

    def _part(self, expr: Expr) -> str:
        column, designation = expr.args
        table, name = column.detail
        if self._native:
            return self._figure(column, f"MATCH({self.text(designation)},{column_name(table, 'designation')},0)")
        if shares_designations(table):  # CC_PART would find the other maker's part
            row = f"MATCH({self.text(designation)},{array_constant(Expr('column', detail=(table, 'designation')))},0)"
            return self._figure(column, row, array_constant(column))
        return f"CC_PART({self.text(designation)},{literal(name)})"

    def _first(self, expr: Expr) -> str:
        column, test = expr.args
        if test.op == "=" and test.args[0].op == "column":
            return self._figure(column, f"MATCH({self.text(test.args[1])},{self.text(test.args[0])},0)")
        # SUMPRODUCT makes both programs work out its argument as an array.
        return self._figure(column, f"SUMPRODUCT(MATCH(1,1*({self.text(test)}),0))")

    def _interpolate(self, expr: Expr) -> str:
        xs, ys, x = map(self.text, expr.args)
        row = f"MIN(MATCH({x},{xs},1),{len(expr.args[0].detail[0].rows) - 1})"
        x0, x1, y0, y1 = (f"INDEX({values},{row}{step})" for values in (xs, ys) for step in ("", "+1"))
        return f"({y0}+(({x})-{x0})*({y1}-{y0})/({x1}-{x0}))"
