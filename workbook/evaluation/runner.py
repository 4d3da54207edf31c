"""Takes a translated formula through formualizer one operation at a time, and guards each."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeGuard, TypeVar, cast

from calcs import CellError
from calcs.core.equations.function import Function
from workbook.evaluation.ranges import FEW_ROWS
from workbook.evaluation.rules.allowance import Allowance, PastTheLimitError
from workbook.evaluation.rules.allowed import ANY_ERROR, Rule
from workbook.evaluation.rules.arguments import HANDED_ON
from workbook.evaluation.rules.guards import Answer, Arguments, require, same_shapes
from workbook.evaluation.steps import BEYOND, Steps
from workbook.evaluation.terms import Term, Translation
from workbook.evaluation.values import (
    NotEvaluableError,
    RangeValues,
    Rows,
    ValueOrArray,
    flat,
    from_engine,
    once,
    shape,
    to_engine,
)

_LONGEST_TEXT = 32_767
_SMALLEST_NUMBER, _LARGEST_NUMBER = 1e-300, 1e300  # near its own limits Excel gives 0 or #NUM!

Result_co = TypeVar("Result_co", bound=ValueOrArray, covariant=True)


@dataclass(slots=True)
class Call(Generic[Result_co]):
    function: Function[..., object]
    arguments: list[ValueOrArray]
    result: Result_co


def _error_codes(value: ValueOrArray) -> set[str]:
    return {item.code for item in flat(value) if isinstance(item, CellError)}


def check_result(term: Term, rule: Rule, arguments: Arguments, result: ValueOrArray) -> None:
    """Raise NotEvaluableError unless Excel is known to give this result for these arguments."""
    passed_on: set[str] = set()
    for operand, value in zip(term.operands, arguments, strict=True):
        if type(value) is not float and operand.kind and operand.kind.passes_errors:
            if isinstance(value, CellError):
                passed_on.add(value.code)
            elif isinstance(value, list) and operand.kind.takes != "one":
                passed_on |= once(_error_codes, value)
    if passed_on:
        require(isinstance(result, CellError) and passed_on == {result.code}, "meets several errors at once")
        return
    rule.guard(arguments, result)
    if isinstance(result, CellError):
        require(rule.error in (ANY_ERROR, result.code), BEYOND)
    elif isinstance(result, float):
        require(result == 0 or _SMALLEST_NUMBER < abs(result) < _LARGEST_NUMBER, BEYOND)
    elif isinstance(result, str):
        require(len(result) <= _LONGEST_TEXT, BEYOND)


def _check(term: Term, rule: Rule, arguments: Arguments, result: ValueOrArray) -> None:
    arrays = [argument for argument in arguments if isinstance(argument, list)] if rule.cell_by_cell else []
    if arrays:
        same_shapes([*arrays, result])
    if not arrays or rule.lazy:
        check_result(term, rule, arguments, result)
        return
    results = flat(result)
    columns = [flat(argument) if isinstance(argument, list) else [argument] * len(results) for argument in arguments]
    for *cell_arguments, cell_result in zip(*columns, results, strict=True):
        check_result(term, rule, cell_arguments, cell_result)


def _as_in_a_cell(value: ValueOrArray) -> ValueOrArray:
    if not isinstance(value, list):
        return 0.0 if value is None else value + 0.0 if isinstance(value, float) else value  # Excel has no -0
    rows: Rows = [[0.0 if value is None else value for value in row] for row in value]
    return rows


def _is_explained(term: Term, values: Arguments, result: ValueOrArray) -> bool:
    """Whether each error in the result is one that an operand holds."""
    if not (codes := _error_codes(result)):
        return True
    held = (once(_error_codes, value) if isinstance(value, list) else _error_codes(value) for value in values)
    return codes <= ({"#N/A"} if term.name in ("XLOOKUP", "IFS", "SWITCH") else set()).union(*held)


def _is_long(value: ValueOrArray) -> TypeGuard[RangeValues]:
    return isinstance(value, RangeValues) and max(shape(value)) > FEW_ROWS


def _needed_first(term: Term) -> list[Term]:
    """The operands that are worked out before the operation. The engine asks for the others if it needs them."""
    if term.rule is None:
        return [operand for operand in term.operands if operand.rule or operand.ours]
    if not term.rule.lazy:
        return term.operands
    return [operand for operand in term.operands if operand.kind is not HANDED_ON] if term.rule.narrow else []


class _NotReadyError(Exception):
    """The engine has asked for an operand that is yet to be worked out."""

    def __init__(self, operand: Term) -> None:
        self.operand = operand


class Runner:
    """Runs translated formulas. `calls` are those of ours that the last one made, in the branches that it took."""

    def __init__(self) -> None:
        self.steps, self.allowance = Steps(), Allowance()
        self.calls: list[Call[ValueOrArray]] = []
        self._read: Mapping[Term, ValueOrArray] = {}
        self._passed: dict[Term, ValueOrArray] = {}

    def run(self, translation: Translation, read: Mapping[Term, ValueOrArray]) -> ValueOrArray:
        """Return a formula's result from its references' values in `read`. A guard may raise NotEvaluableError."""
        self._read, self.calls, self._passed = read, [], {}
        whole, passed = translation.terms[-1], self._passed
        stack = [whole]  # its own, since a sum can be thousands of operations deep
        while stack:
            term = stack[-1]
            if term in passed:
                stack.pop()
            elif term.operands and (waiting := [first for first in _needed_first(term) if first not in passed]):
                stack += reversed(waiting)
            else:
                try:
                    self._pass(term)
                except _NotReadyError as wanted:
                    stack.append(wanted.operand)
        return _as_in_a_cell(passed[whole])

    def _pass(self, term: Term) -> None:
        """Work out a term, and keep its value as the operation that uses it takes it."""
        value = self._call(term) if term.ours else self._remembered(term) if term.rule else self._given(term)
        if term.kind:
            value = term.kind.admit(value, is_reference=term.block is not None, arrays=term.arrays)
        self._passed[term] = value

    def _given(self, term: Term) -> ValueOrArray:
        return self._read[term] if term.block else term.constant

    def _call(self, term: Term) -> ValueOrArray:
        assert term.ours
        arguments = [self._passed[given] if given in self._passed else self._given(given) for given in term.operands]
        result: ValueOrArray = term.ours.on_cells(*arguments)
        self.calls.append(Call(term.ours, arguments, result))
        return result if type(result) is float else from_engine(to_engine(result))  # whole numbers become floats

    def _remembered(self, term: Term) -> ValueOrArray:
        """Return an operation's result. One that many formulas ask of the same long ranges is worked out once."""
        assert term.rule
        values = [] if term.rule.lazy else [self._passed[operand] for operand in term.operands]
        ranges = [value for value in values if _is_long(value)]
        if not ranges or term.rule.cell_by_cell:
            return self._operate(term)
        question = (term.name, *(value.identity if _is_long(value) else repr(value) for value in values))
        answers = ranges[0].memo
        if question not in answers:
            try:
                result = self._operate(term)  # an array, such as INDEX's column, is then indexed once as well
                answers[question] = RangeValues(result) if isinstance(result, list) else result
            except PastTheLimitError:
                raise
            except NotEvaluableError as refusal:
                answers[question] = NotEvaluableError(str(refusal))
        if isinstance(answer := answers[question], NotEvaluableError):
            raise NotEvaluableError(str(answer))
        return cast("ValueOrArray", answer)

    def _answer(self, term: Term, rule: Rule, answer: Answer) -> ValueOrArray:
        values = [self._passed[operand] for operand in term.operands]

        def ask(name: str, handed: Arguments) -> ValueOrArray:
            for value in handed:
                self.allowance.spend(math.prod(shape(value)))
            return self.steps.result(name, len(handed), handed.__getitem__)

        result = answer(values, ask)
        _check(term, rule, values, result)
        return result

    def _operate(self, term: Term) -> ValueOrArray:
        rule, operands, passed = term.rule, term.operands, self._passed
        assert rule
        if rule.answer:
            return self._answer(term, rule, rule.answer)
        narrowed = rule.narrow(list(map(passed.get, operands))) if rule.narrow else None
        asked: set[int] = set()
        handed: list[Rows | str] = []

        def operand_at(place: int) -> ValueOrArray:
            asked.add(place)
            operand = operands[place]
            if operand not in passed:
                if operand.rule or operand.ours:
                    raise _NotReadyError(operand)
                self._pass(operand)
            value = narrowed.arguments.get(place, passed[operand]) if narrowed else passed[operand]
            if isinstance(value, list | str):
                self.allowance.hand_over(value, handed, cell_by_cell=rule.cell_by_cell)
            return value

        result = self.steps.result(term.name, len(operands), operand_at)
        if narrowed and narrowed.skipped and isinstance(result, float):
            result += narrowed.skipped
        values = list(map(passed.get, operands))
        if len(asked) < len(operands):  # the others were skipped, or else the engine gave up on them
            require(0 in asked and (rule.lazy or isinstance(result, CellError)), BEYOND)
            require(_is_explained(term, values, result), BEYOND)
        _check(term, rule, values, result)
        return result
