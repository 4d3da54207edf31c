"""Works out the text of an add-in edition sheet's formulas with formualizer alone, which calls our functions."""

from collections import Counter
from typing import NamedTuple

import formualizer

import calcs
from calcs import CellError
from calcs.core.expressions.tree import Entry
from workbook.compare import same_value
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.plan.layout import plan_for

MOST_CALLS = 150

_KINDS = {"#DIV/0!": "Div", "#VALUE!": "Value", "#NUM!": "Num", "#N/A": "Na"}
_CODES = {kind: code for code, kind in _KINDS.items()}


class WorkedOut(NamedTuple):
    differences: list  # a cell's name, its formula's value and Python's
    calls: Counter  # by function


def _from_engine(value):
    if type(value) is dict:
        return CellError(_CODES[value["kind"]])  # any other kind is the engine's own failure
    return float(value) if type(value) is int else value


def _to_engine(value):
    return {"type": "Error", "kind": _KINDS[value.code]} if type(value) is CellError else value


def worked_out(method, entries, example=None):
    calls = Counter()

    def counting(function):
        def call(*cells):
            calls[function.name] += 1
            return _to_engine(function.on_cells(*map(_from_engine, cells)))

        return call

    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False
    engine = formualizer.Workbook(config=formualizer.WorkbookConfig(eval_config=settings))
    for name, function in calcs.functions().items():
        engine.register_function(name, counting(function))
    engine.add_sheet("S")
    plan = plan_for(method, example)
    at = plan.as_written
    calculation = Calculation(method, entries, "S", example)
    for place, slot in plan.slots():
        value = calculation.as_typed.get(slot.content.name) if isinstance(slot.content, Entry) else slot.constant
        if value is not None:
            engine.set_value("S", *at[place], _to_engine(value))
    for place, formula in plan.outline.formulas(at, portable=False).items():
        engine.set_formula("S", *at[place], f"={formula}")
    engine.evaluate_all()
    python = calculation.evaluation
    # formualizer gives the error for ISNA(IF(error, …)), where Excel gives FALSE. A candidate's miss shows that.
    is_invalid = bool(method.evaluate(python.entries).problems)
    values = [
        (cell.name, _from_engine(engine.get_value("S", *at[place])), plan.outline.value(cell, python))
        for place, cell in plan.calculated.items()
        if cell not in plan.guards and not (is_invalid and ".miss." in cell.name)
    ]
    return WorkedOut([each for each in values if not same_value(*each[1:])], calls)
