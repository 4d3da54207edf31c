"""Has formualizer work out one operation. The engine holds no cells: it asks for each operand by its place."""

from collections.abc import Callable
from functools import lru_cache

import formualizer

from workbook.evaluation.rules.allowed import OPERATORS, SIGNS
from workbook.evaluation.rules.guards import require
from workbook.evaluation.values import EngineValue, NotEvaluableError, ValueOrArray, from_engine, to_engine

BEYOND = "is beyond what can be evaluated here"
_OPERAND, _RESULT = "CONVEYCALC_OPERAND", "CONVEYCALC_RESULT"
_FORMS_KEPT = 256


def _formula(name: str, count: int) -> str:
    operands = [f"{_OPERAND}({place})" for place in range(count)]
    if count == 2 and name in OPERATORS:
        return name.join(operands)
    if name in SIGNS:
        return f"{operands[0]}%" if name == "%" else f"{name}{operands[0]}"
    return f"{name}({','.join(operands)})"


class _Form:
    """An engine that holds one operation with a given number of operands."""

    def __init__(self, name: str, count: int) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # every operand would wait for the interpreter's lock
        config = formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=settings)
        self._engine = formualizer.Workbook(config=config)
        self._engine.set_temporal_egress("serial")
        # The engine must not hold this object: Python cannot collect a circle that runs through Rust.
        self._results: list[EngineValue] = []
        self._failures: list[Exception] = []
        self._sources: list[Callable[[int], ValueOrArray]] = []
        failures, sources = self._failures, self._sources

        def hand_over(place: float) -> EngineValue:
            if failures:
                return None
            try:
                value = sources[0](int(place))
                return value if type(value) is float else to_engine(value)
            except Exception as error:  # noqa: BLE001  (raised again by `result`: in the engine, IFERROR would hide it)
                failures.append(error)
                return None

        self._engine.register_function(_OPERAND, hand_over, volatile=True)  # so that it can be run again
        self._engine.register_function(_RESULT, self._results.append, volatile=True)
        self._engine.add_sheet("formula")
        self._engine.set_formula("formula", 1, 1, f"={_RESULT}({_formula(name, count)})")

    def result(self, operand: Callable[[int], ValueOrArray]) -> ValueOrArray:
        self._sources.append(operand)
        try:
            self._engine.evaluate_cell("formula", 1, 1)
            if self._failures:
                raise self._failures.pop()
            require(self._results, BEYOND)
            return from_engine(self._results[-1])
        finally:
            self._sources.clear()
            self._failures.clear()
            self._results.clear()


class Steps:
    """Works out single operations. The engine never sees two nested, since it would work out an inner IF twice."""

    def __init__(self) -> None:
        self._form = lru_cache(maxsize=_FORMS_KEPT)(_Form)

    def result(self, name: str, count: int, operand: Callable[[int], ValueOrArray]) -> ValueOrArray:
        """Return an operation's result. `operand` gives each one that the engine asks for; what it raises is raised."""
        try:
            return self._form(name, count).result(operand)
        except (formualizer.ExcelEvaluationError, formualizer.ParserError, RuntimeError):
            raise NotEvaluableError(BEYOND) from None
        except BaseException as error:
            if type(error).__name__ != "PanicException":  # Rust's, which cannot be imported
                raise
            self._form.cache_clear()
            raise NotEvaluableError(BEYOND) from None
