"""One formula that refers to no cell."""

from typing import Any

import formualizer

from calcs import CellError
from workbook.engine.direct import Call
from workbook.engine.recalculation import new_engine, with_reason
from workbook.engine.translate import Translator
from workbook.engine.values import ValueOrArray, from_engine
from workbook.xlsx.reader import Book, Sheet


def evaluate_formula(formula: str) -> ValueOrArray:
    """A single value, a CellError with its reason, or rows of them."""
    sheet = Sheet("formula", "")
    no_file: Any = None
    translation = Translator(Book(no_file, [sheet])).translate(formula.strip().removeprefix("="), sheet, (1, 1))
    if translation.obstacle:
        return CellError("#NAME?", f"the formula {translation.obstacle}")
    if translation.has_reference:
        return CellError("#REF!", "the formula refers to a cell, and there is no sheet")
    calls: list[Call[ValueOrArray]] = []
    results: list[ValueOrArray] = []
    engine = new_engine(lambda: calls)
    # Caught on its way out, an array comes whole, and a number is not taken for a date.
    engine.register_function("CONVEYCALC_RESULT", lambda value: results.append(from_engine(value)))
    engine.add_sheet(sheet.name)
    try:
        formualizer.parse(f"={translation.text}")
        engine.set_formula(sheet.name, 1, 1, f"=CONVEYCALC_RESULT(({translation.text}))")
        outcome = from_engine(engine.evaluate_cell(sheet.name, 1, 1))
    except (formualizer.ParserError, formualizer.ExcelEvaluationError, RuntimeError):
        return CellError("#NAME?", "the formula cannot be read; use commas between arguments, and a decimal point")
    value = results[-1] if results else outcome
    return with_reason(value, calls) if isinstance(value, CellError) else value
