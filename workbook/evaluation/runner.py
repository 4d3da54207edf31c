"""Has formualizer work out one translated formula, and guards each step of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

import formualizer

from calcs import CellError
from calcs.core.equations.function import Function
from workbook.evaluation.allowed import ANY_ERROR, Rule
from workbook.evaluation.guards import Arguments, require, same_shapes
from workbook.evaluation.translate import GUARD, Term, Translation
from workbook.evaluation.values import (
    EngineValue,
    NotEvaluableError,
    Rows,
    ValueOrArray,
    flat,
    from_engine,
    once,
    to_engine,
)

_BEYOND = "is beyond what can be evaluated here"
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


def _check_result(term: Term, rule: Rule, arguments: Arguments, result: ValueOrArray) -> None:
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
        require(rule.error in (ANY_ERROR, result.code), _BEYOND)
    elif isinstance(result, float):
        require(result == 0 or _SMALLEST_NUMBER < abs(result) < _LARGEST_NUMBER, _BEYOND)
    elif isinstance(result, str):
        require(len(result) <= _LONGEST_TEXT, _BEYOND)


def _check(term: Term, rule: Rule, arguments: Arguments, result: ValueOrArray) -> None:
    arrays = [argument for argument in arguments if isinstance(argument, list)] if rule.cell_by_cell else []
    if arrays:
        same_shapes([*arrays, result])
    if not arrays or rule.lazy:
        _check_result(term, rule, arguments, result)
        return
    results = flat(result)
    columns = [flat(argument) if isinstance(argument, list) else [argument] * len(results) for argument in arguments]
    for *cell_arguments, cell_result in zip(*columns, results, strict=True):
        _check_result(term, rule, cell_arguments, cell_result)


def _as_in_a_cell(value: ValueOrArray) -> ValueOrArray:
    if not isinstance(value, list):
        return 0.0 if value is None else value + 0.0 if isinstance(value, float) else value  # Excel has no -0
    rows: Rows = [[0.0 if value is None else value for value in row] for row in value]
    return rows


class Runner:
    """Runs translated formulas. `calls` are those of ours that the last one made, in the branches that it took."""

    def __init__(self) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # every guard would wait for the interpreter's lock
        config = formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=settings)
        self._engine = formualizer.Workbook(config=config)
        self._engine.set_temporal_egress("serial")
        self._engine.register_function(GUARD, self._guard, volatile=True)  # so a formula can be run again
        self._engine.add_sheet("formula")
        self.calls: list[Call[ValueOrArray]] = []
        self._text = ""
        self._terms: list[Term] = []
        self._read: Mapping[Term, ValueOrArray] = {}
        self._passed: dict[Term, ValueOrArray] = {}
        self._failure: Exception | None = None

    def run(self, translation: Translation, read: Mapping[Term, ValueOrArray]) -> ValueOrArray:
        """Return a formula's result from its references' values in `read`. A guard may raise NotEvaluableError."""
        self._terms, self._read = translation.terms, read
        self.calls, self._passed, self._failure = [], {}, None
        try:
            if translation.text != self._text:
                self._text = ""  # in case the engine refuses the new one
                self._engine.set_formula("formula", 1, 1, f"={translation.text}")
                self._text = translation.text
            self._engine.evaluate_cell("formula", 1, 1)
        except (formualizer.ExcelEvaluationError, formualizer.ParserError, RuntimeError):
            raise NotEvaluableError(_BEYOND) from None
        if self._failure:
            raise self._failure
        require(self._terms[-1] in self._passed, _BEYOND)
        return _as_in_a_cell(self._passed[self._terms[-1]])

    def _guard(self, number: float, *computed: EngineValue) -> EngineValue:
        if self._failure:
            return None
        term = self._terms[int(number)]
        try:
            if not (term.rule or term.ours):
                value = self._read[term] if term.block else term.constant
            elif term.ours and term in self._passed:  # the engine works out an IF twice
                return to_engine(self._passed[term]) if term.kind else None
            else:
                value = self._value(term, computed)
            if term.kind:
                value = term.kind.admit(value, is_reference=term.block is not None, arrays=term.arrays)
            self._passed[term] = value
            if term.kind is None:
                return None
            return value if type(value) is float else to_engine(value)
        except Exception as error:  # noqa: BLE001  (raised again by `run`: in the engine, IFERROR would hide it)
            self._failure = error
            return None

    def _value(self, term: Term, computed: tuple[EngineValue, ...]) -> ValueOrArray:
        if term.ours:
            arguments = [self._operand_of_ours(operand) for operand in term.operands]
            result: ValueOrArray = term.ours.on_cells(*arguments)
            self.calls.append(Call(term.ours, arguments, result))
            return result if type(result) is float else from_engine(to_engine(result))  # whole numbers become floats
        assert term.rule
        result = from_engine(computed[0])
        values = list(map(self._passed.get, term.operands))
        unread = [operand for operand in term.operands if operand not in self._passed] if None in values else []
        if unread:  # skipped, or else the engine gave up on them
            require(term.operands[0] not in unread and (term.rule.lazy or isinstance(result, CellError)), _BEYOND)
            require(self._is_explained(term, values, result), _BEYOND)
        _check(term, term.rule, values, result)
        return result

    def _is_explained(self, term: Term, values: Arguments, result: ValueOrArray) -> bool:
        """Whether each error in the result is one that an operand holds."""
        known = {"#N/A"} if term.name == "XLOOKUP" else set()
        return not (codes := _error_codes(result)) or codes <= known.union(*map(_error_codes, values))

    def _operand_of_ours(self, term: Term) -> ValueOrArray:
        if not (term.rule or term.ours):
            return self._read[term] if term.block else term.constant
        require(term in self._passed, _BEYOND)
        return self._passed[term]
