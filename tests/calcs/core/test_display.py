"""One display tree stands behind the text and the MathML of a working."""

import pytest

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, Expr
from calcs.core.workings.display import Chain, Compound, Layout, Symbol
from calcs.core.workings.mathml import markup_of
from calcs.core.workings.operands import symbol_of
from calcs.core.workings.text import working
from tests.support.by_hand import as_one_line

A, B, C = (Cell(symbol, 2, symbol) for symbol in "abc")


def test_a_fraction_bar_takes_the_place_of_brackets():
    above, below = Chain("+", [Symbol("a"), Symbol("b")]), Symbol("c")
    assert Layout(symbol_of).term((A + B) / C) == Chain("/", [Compound("()", [above]), below])
    assert Layout(symbol_of, stacked=True).term((A + B) / C) == Compound("fraction", [above, below])


def test_two_divisors_share_one_bar():
    below = Chain("·", [Symbol("b"), Symbol("c")])
    assert Layout(symbol_of, stacked=True).term(A / B / C) == Compound("fraction", [Symbol("a"), below])


@pytest.mark.parametrize(
    ("expr", "expected"),
    [(A - (B + C), "a−(b+c)"), (A * -B, "a·(−b)"), (-(A + B), "−(a+b)"), (Expr("max", A, B * C), "max(a;b·c)")],
)
def test_text_and_mathml_have_the_same_brackets(expr, expected):
    evaluation = Evaluation({})
    text = evaluation.value(working(expr)).partition(" = ")[0]
    markup = markup_of(Layout(symbol_of, stacked=True).term(expr), evaluation)
    assert text.replace(" ", "") == expected
    assert as_one_line(f"<math>{markup}</math>").replace(" ", "") == expected
