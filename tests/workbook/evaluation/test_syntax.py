"""A formula parsed in pieces has the tree that formualizer gives for it at once."""

import random

import formualizer

from workbook.evaluation.syntax import parsed

OPERANDS = ["A1", "-2", "3%", '"a,(b"', "'x+y'!$B$2:C3", "{1,-2;3,4}", "T[[#This Row],[a]]", "1E+3", "@A1:A3", "PI()"]
BRACKETS = ["({})", "-({})", "SUM({}, 1)", "IF(1,,{})", "LAMBDA(x,x)({})", "[1]!FXR_MA({})"]


def chain(draw, length):
    operators = draw.sample(["+", "-", "*", "/", "^", "&", "=", "<>", ">=", " + "], draw.randint(1, 4))
    operands = [
        draw.choice(BRACKETS).format(chain(draw, length // 8)) if draw.random() < 0.1 else draw.choice(OPERANDS)
        for _ in range(length + 1)
    ]
    return operands[0] + "".join(draw.choice(operators) + operand for operand in operands[1:])


def test_pieces_give_the_same_tree():
    draw = random.Random(1)
    too_tall = "+".join(["1"] * 300)
    for _ in range(60):
        formula = chain(draw, draw.choice([3, 40, 60]))
        assert parsed(f"SUM({formula},{too_tall})")["args"][0] == formualizer.parse(f"={formula}").to_dict(), formula
