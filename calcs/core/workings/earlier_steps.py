"""Restates a step in the steps before it, as a hand calculation does: F = K · m · g, and not K all over again."""

import operator
from collections import deque
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from calcs.core.expressions.operations import OPERATIONS
from calcs.core.expressions.rewriting import with_operands
from calcs.core.expressions.tree import Cell, Entry, Expr, walk

_Facts = frozenset[tuple[int, bool]]
"""Conditions, each by its key, and how they have ended."""


@lru_cache(maxsize=2048)
def body_of(call: Expr) -> Expr:
    """Return the body of the equation, on the call's arguments and without their checks."""
    body: Expr = call.detail.traced(call.args)
    return body


def is_plain(call: Expr) -> bool:
    """Return whether the equation neither iterates nor reads a table itself."""
    if call.detail.native_body is not None:
        return False
    given = set(map(id, call.args))
    own = walk([body_of(call)], lambda node: () if id(node) in given else node.args)
    return not any(node.op in ("column", "solve") for node in own)


class _Case(NamedTuple):
    """A step is a certain calculation wherever these facts hold."""

    step: Cell
    facts: _Facts
    hides_errors: bool


class _Restater:
    def __init__(self, earlier: Sequence[Cell]) -> None:
        self._steps: set[Cell] = set()
        self._keys: dict[Expr, int] = {}
        self._shapes: dict[Hashable, int] = {}
        self._cases: dict[int, list[_Case]] = {}
        self.add(earlier)

    def add(self, steps: Sequence[Cell]) -> bool:
        """Learn further steps, and return True. Refuse them if one has been taken for an ordinary cell already."""
        if any(step in self._keys for step in steps):
            return False
        self._steps.update(steps)
        for step in steps:
            self._learn(step.expr, _Case(step, frozenset(), hides_errors=False))
        return True

    def _key(self, expr: Expr) -> int:
        """Return a number that two expressions share if they make the same operations on the same cells."""
        if expr not in self._keys:
            if isinstance(expr, Cell) and expr in self._steps:
                key = self._key(expr.expr)
            elif expr.op == "call" and expr.detail.native_body is None:
                key = self._key(body_of(expr))
            else:
                key = self._shapes.setdefault(self._shape(expr), len(self._shapes))
            self._keys[expr] = key
        return self._keys[expr]

    def _shape(self, expr: Expr) -> Hashable:
        if isinstance(expr, Cell | Entry):
            return id(expr)
        detail = expr.detail.code if expr.op == "refuse" else expr.detail
        return expr.op, type(detail), detail, *map(self._key, expr.args)

    def _facts(self, test: Expr, holds: bool) -> Iterator[tuple[int, bool]]:
        if test.op == "not":
            yield from self._facts(test.args[0], not holds)
        elif test.op == ("and" if holds else "or"):
            for part in test.args:
                yield from self._facts(part, holds)
        elif test.op == "<>":
            yield self._key(Expr("=", *test.args)), not holds
        else:
            yield self._key(test), holds

    def _branches(self, choice: Expr, facts: _Facts) -> list[tuple[Expr, _Facts]]:
        test, then, otherwise = choice.args
        return [(then, facts.union(self._facts(test, True))), (otherwise, facts.union(self._facts(test, False)))]

    def _learn(self, expr: Expr, case: _Case) -> None:
        if expr.args:
            self._cases.setdefault(self._key(expr), []).append(case)
        if expr.op == "iferror":
            self._learn(expr.args[0], case._replace(hides_errors=True))
        elif expr.op == "if":
            for branch, facts in self._branches(expr, case.facts):
                self._learn(branch, case._replace(facts=facts))

    def _step_for(self, expr: Expr, facts: _Facts, caught: bool) -> Cell | None:
        cases = self._cases.get(self._key(expr), ())
        return next((case.step for case in cases if case.facts <= facts and not (caught and case.hides_errors)), None)

    def restated(self, expr: Expr, facts: _Facts, caught: bool) -> Expr:
        """Return it in earlier steps. With `caught`, an error here is caught further out, so it must stay one."""
        if not expr.args or expr.op in ("range", "read"):
            return expr
        if (step := self._step_for(expr, facts, caught)) is not None:
            return step
        if expr.op == "call" and is_plain(expr):
            return self.restated(expr.detail.native(expr.args) if caught else body_of(expr), facts, caught)
        places = [(operand, facts) for operand in expr.args]
        if expr.op == "if":
            places[1:] = self._branches(expr, facts)
        operands = [
            self.restated(operand, known, caught or (place == 0 and OPERATIONS[expr.op].catches_errors))
            for place, (operand, known) in enumerate(places)
        ]
        rebuilt = with_operands(expr, operands)
        step = self._step_for(rebuilt, facts, caught)
        return rebuilt if step is None else step


_idle_restaters: deque[tuple[tuple[Cell, ...], _Restater]] = deque(maxlen=1)
"""The last one used, with its steps. The next step has those before it too, and need not learn them again."""


def _restater_for(earlier: Sequence[Cell]) -> _Restater:
    with suppress(IndexError):
        known, restater = _idle_restaters.pop()  # taken out, so that no two threads share it
        is_start = 0 < len(known) <= len(earlier) and all(map(operator.is_, known, earlier))
        if is_start and restater.add(earlier[len(known) :]):
            return restater
    return _Restater(earlier)


def in_earlier_steps(expr: Expr, earlier: Sequence[Cell]) -> Expr:
    """Return the expression with its plain equations spelled out, and a step's cell for each part that repeats it.

    Wherever the expression has a value, the result has the same. Where it is refused, the result need not be: the
    checks of an equation's arguments are left out, except inside a test for errors. A step that holds only under a
    condition stands in only inside a branch on that same condition. Calls may be spelled out already, with `traced`;
    their arguments are then taken to have passed the checks.
    """
    restater = _restater_for(earlier)
    restated = restater.restated(expr, frozenset(), caught=False)
    _idle_restaters.append((tuple(earlier), restater))
    return restated
