"""What the table of operations says of each is true."""

import pytest

from calcs.core.errors import NoPartError, OutOfRangeError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.operations import OPERATIONS
from calcs.core.expressions.tree import Expr, refuse
from calcs.core.formulas.writer import FormulaWriter

ONE_OPERAND = {"neg", "sqrt", "sin", "cos", "tan", "atan", "abs", "ceil"}


def value(op, *operands):
    found = Evaluation({}).value(Expr(op, *operands))
    return getattr(found, "code", found)


@pytest.mark.parametrize("op", [op for op, operation in OPERATIONS.items() if operation.needs_numbers])
def test_an_operation_that_needs_numbers_refuses_a_blank(op):
    others = [] if op in ONE_OPERAND else [2]
    assert type(value(op, 4, *others)) is (bool if OPERATIONS[op].gives_truth else float)
    assert value(op, "", *others) == value(op, *others, "") == "#VALUE!"


@pytest.mark.parametrize("op", [op for op, operation in OPERATIONS.items() if operation.neutral is not None])
def test_a_neutral_operand_changes_nothing(op):
    operation = OPERATIONS[op]
    assert value(op, 7, operation.neutral) == 7
    assert (value(op, operation.neutral, 7) == 7) is operation.commutes


def test_isna_finds_only_a_missing_part():
    operands = [refuse(NoPartError()), refuse(OutOfRangeError()), 1]
    assert [value("isna", operand) for operand in operands] == [True, False, False]
    assert [value("iserror", operand) for operand in operands] == [True, True, False]


def test_a_sheet_cannot_write_an_operation_that_has_no_formula():
    with pytest.raises(TypeError, match="no formula for solve"):
        FormulaWriter(repr, native=True).text(Expr("solve", 1, 2, 3))
