"""What is shared for speed must not be told from what is built afresh."""

import math

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, Entry, as_expr
from calcs.core.kinds import Quantity
from calcs.core.workings.earlier_steps import in_earlier_steps


def test_constants_that_are_merely_equal_stay_apart():
    details = [as_expr(value).detail for value in (1, True, 1.0, 0.0, False, -0.0)]
    assert list(map(type, details)) == [float, bool, float, float, bool, float]
    assert [math.copysign(1, details[place]) for place in (3, 5)] == [1, -1]
    assert Evaluation({}).value(as_expr(None)) == ""


def test_a_step_is_restated_in_just_the_steps_that_are_given():
    mass = Cell("mass", Entry("mass", Quantity("Mass")))
    weight, half = Cell("weight", mass * 9.81), Cell("half", mass / 2)
    assert in_earlier_steps(mass / 2, [weight]).op == "/"
    assert in_earlier_steps(mass / 2, [weight, half]) is half
    assert in_earlier_steps(mass / 2, [weight]).op == "/"


def test_a_cell_that_becomes_a_step_is_looked_into_from_then_on():
    mass = Cell("mass", Entry("mass", Quantity("Mass")))
    half = Cell("half", mass / 2)
    load = Cell("load", half * 3)
    assert in_earlier_steps(mass / 2 * 3, [load]).op == "*"
    assert in_earlier_steps(mass / 2 * 3, [load, half]) is load
