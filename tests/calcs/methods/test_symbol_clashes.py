"""On a sheet, one symbol has one meaning, and one quantity has one symbol."""

import re
from itertools import combinations
from typing import NamedTuple

import pytest

from calcs import registry
from calcs.core.expressions.tree import Cell
from calcs.core.kinds import Quantity
from calcs.core.workings.symbols import with_subscripts
from calcs.methods import Declaration
from calcs.methods.model import Grid
from calcs.rosta.crank import ROSTA

LOOK_ALIKE = str.maketrans("κνρχ", "Kvpx")


class Use(NamedTuple):
    symbol: str
    meaning: str
    cell: Cell | None


def figure_named(symbol, name):
    """A dimension is known by its letter, in a working as in the table."""
    return symbol if symbol.startswith("dim. ") else name


def uses(method):
    """Every number of the sheet that has a symbol, or needs one."""
    found = [Use("g", "gravity", None)]
    columns = method.table.inputs.values() if method.table else ()
    for item in (*method.inputs.values(), *(column[0] for column in columns), *method.steps.values()):
        if isinstance(item.kind, Quantity):
            # A sheet shows the steps of single arms or those of double arms, never both.
            meaning = f"{item.kind.label.removesuffix(' (double arm)')} [{item.kind.unit}]"
            found.append(Use(item.kind.symbol, meaning, item.cell))
    found += [Use(cell.symbol, figure_named(cell.symbol, cell.name), cell) for cell in method.helpers if cell.symbol]
    for grid in (block for block in method.body if isinstance(block, Grid) and block not in method.candidates.values()):
        for column in grid.columns:
            cell = grid.rows[0][column.name]
            if len(grid.rows) == 1:
                found.append(Use(column.label, figure_named(column.label, column.name), cell))
            elif column.public and isinstance(cell, Cell):
                found.append(Use(cell.symbol, column.name, cell))
    return found


def takes_over(expr, other):
    """Whether the expression is the other cell on some branch, as a factor is the user's own where one is entered."""
    if expr is other:
        return True
    branches = {"if": expr.args[1:], "iferror": expr.args[:1]}.get(expr.op, ())
    return any(takes_over(branch, other) for branch in branches)


def is_one_quantity(one, other):
    if one.cell is None or other.cell is None:
        return False
    return (
        one.meaning == other.meaning or takes_over(one.cell.expr, other.cell) or takes_over(other.cell.expr, one.cell)
    )


def as_it_looks(symbol):
    return with_subscripts(symbol).translate(LOOK_ALIKE)


def clashes(method):
    found = []
    for one, other in combinations(uses(method), 2):
        alike = as_it_looks(one.symbol) == as_it_looks(other.symbol)
        if (alike and not is_one_quantity(one, other)) or (one.meaning == other.meaning and one.symbol != other.symbol):
            found.append((one.symbol, other.symbol))
    return found


@pytest.mark.parametrize("name", registry.method_names())
def test_no_symbols_clash(name):
    assert clashes(registry.method(name)) == []


@pytest.mark.parametrize("name", registry.method_names())
def test_every_number_has_a_symbol_that_can_be_set(name):
    assert [use.meaning for use in uses(registry.method(name)) if not use.symbol] == []
    assert [use.symbol for use in uses(registry.method(name)) if "_" in with_subscripts(use.symbol)] == []


@pytest.mark.parametrize("name", registry.method_names())
def test_a_candidates_column_has_the_symbol_of_its_step(name):
    method, judged = registry.method(name), 0
    for grid in method.candidates.values():
        for column in grid.columns:
            if step := method.steps.get(column.name.removeprefix(f"{grid.name}.")):
                assert column.label == (step.kind.symbol or step.kind.label)
                judged += 1
    chooses_from_a_catalog = any(key.startswith("named") for key in method.inputs)
    assert judged >= 2 if chooses_from_a_catalog else judged == 0


def test_a_dimension_is_never_a_bare_letter():
    grid = next(block for block in registry.method("fxr-backstop").body if block.name == "dimensions")
    assert all(re.fullmatch(r"dim\. [A-Z]( min| max)?", column.label) for column in grid.columns)


@pytest.mark.parametrize(
    ("label", "symbol"),
    [("Damping", "c_d"), ("Damping", "c_D"), ("Gap", "g"), ("Spring rate", "c_s")],
    ids=["the same", "alike once set", "gravity", "two symbols"],
)
def test_a_clash_is_found(label, symbol):
    sheet = Declaration("trial", "Trial", ROSTA)
    rate = sheet.input("rate", Quantity("Spring rate", "c_d", "N/mm"))
    sheet.step("other", 2 * rate, Quantity(label, symbol, "N/mm"))
    assert len(clashes(sheet.finish(""))) == 1


def test_a_need_names_its_alternatives_by_their_labels():
    power = registry.method("backstop").inputs["motor_power"]
    assert power.cell.need_in_words == "Not needed if you enter the known back torque or the lift height."
    assert power.need == "Required without back_torque or lift_height"
