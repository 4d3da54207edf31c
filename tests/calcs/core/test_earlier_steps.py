"""A step restated in the steps before it."""

import pytest

import calcs
from calcs import CellError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, attempt, walk, when
from calcs.core.workings.earlier_steps import in_earlier_steps
from calcs.rosta.crank import rosta_force, rosta_k
from tests.support.examples import METHODS
from tests.support.sampling import first_and_rest, samples

RADIUS, SPEED, MASS = Cell("radius", 14), Cell("speed", 320), Cell("mass", 210)


def cells_in(expr):
    return {node.name for node in walk([expr], lambda node: node.args) if isinstance(node, Cell)}


@pytest.mark.parametrize("spelled_out", [False, True])
def test_the_force_is_given_in_the_machine_factor(spelled_out):
    force = rosta_force(MASS, RADIUS, SPEED)
    force = rosta_force.traced(force.args) if spelled_out else force
    assert cells_in(in_earlier_steps(force, [Cell("k", rosta_k(RADIUS, SPEED))])) == {"k", "mass"}


def test_the_same_equation_on_other_operands_is_another_calculation():
    other = Cell("k", rosta_k(Cell("other radius", 14), SPEED))
    assert cells_in(in_earlier_steps(rosta_force(MASS, RADIUS, SPEED), [other])) == {"mass", "radius", "speed"}


def test_a_conditional_step_stands_in_only_under_its_condition():
    k = Cell("k", when(MASS > 500, rosta_k(RADIUS, SPEED)))
    force = rosta_force(MASS, RADIUS, SPEED)
    assert "k" in cells_in(in_earlier_steps(when((MASS > 500) & (SPEED > 1), force), [k]))
    for elsewhere in (force, when(MASS > 500, 0, force), when((MASS > 500) | (SPEED > 1), force)):
        assert "k" not in cells_in(in_earlier_steps(elsewhere, [k]))


def test_an_error_that_is_caught_stays_an_error():
    standstill = Cell("speed", 0)
    advisory = Cell("k", attempt(rosta_k(RADIUS, standstill)))
    restated = in_earlier_steps(attempt(rosta_k(RADIUS, standstill), "refused"), [advisory])
    assert Evaluation({}).value(restated) == "refused"


@first_and_rest(3)
@pytest.mark.parametrize("name", METHODS)
def test_every_step_keeps_its_value(name, share):
    method, judged, seen = calcs.method(name), 0, 0
    restated = {step: in_earlier_steps(step.cell.expr, step.earlier) for step in method.steps.values()}
    for entries in [
        *(method.entries(example.inputs) for example in method.examples),
        *list(samples(method, share.stop or 60))[share],
    ]:
        evaluation = Evaluation(entries)
        seen += len(restated)
        for step, expr in restated.items():
            value = evaluation.value(step.cell)
            if not isinstance(value, CellError):
                expected = value if isinstance(value, str) else pytest.approx(value, rel=1e-14)
                assert evaluation.value(expr) == expected, (step.name, entries)
                judged += 1
    assert judged >= seen / 3 > 0
