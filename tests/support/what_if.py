"""Seeded ordinary duties for headroom and fixes, and the moves that a FAIL's words offer."""

import random

from calcs.core.expressions.tree import as_expr, walk
from calcs.core.kinds import Quantity
from calcs.methods import Remedy
from tests.duties import SOUND


def ordinary_duties(method, verdict, count):
    """Sound duties with one to three loads or choices changed by up to a factor of 2.5, which have this verdict."""
    rng, found = random.Random(f"{method.name} {verdict}"), 0
    for _ in range(25 * count):
        duty = method.entries(rng.choice(SOUND[method.name]))
        numbers = [
            name
            for name, value in duty.items()
            if value and isinstance((given := method.all_inputs[name]).kind, Quantity) and given.role != "assumption"
        ]
        for name in rng.sample(numbers, min(len(numbers), rng.randint(1, 3))):
            value = float(f"{duty[name] * 2.5 ** rng.uniform(-1, 1):.3g}")
            step = method.all_inputs[name].kind.multiple_of
            duty[name] = float(round(value / step) * step) if step else value
        if method.table:  # one segment seldom decides, so all the goods change too
            factor = 6 ** rng.uniform(-0.3, 1)
            duty |= {name: round(value * factor, 1) for name, value in duty.items() if name.startswith("goods_load.")}
        result = method.evaluate(duty)
        if result.verdict == verdict and not result.problems:
            yield duty
            if (found := found + 1) == count:
                return


def offered_moves(result):
    """The moves of an input, up or down, whose words are in the result's reason: (input, direction) to words."""

    def below(node):
        return node.args if node.op != "cell" else [node.expr] if isinstance(node.expr, Remedy) else []

    remedies = walk([as_expr(words) for limit in result.method.limits for words in (limit.remedy, limit.advice)], below)
    moves = [move for remedy in remedies if isinstance(remedy, Remedy) for move in remedy.moves if move.direction]
    words = {move: str(result.evaluation.value(as_expr(move.words))) for move in moves}
    return {(move.input, move.direction): words[move] for move in moves if words[move].lower() in result.reason.lower()}
