"""One formula that refers to no cell."""

from typing import Any

from calcs import CellError
from workbook.engine.embedded_calls import our_functions
from workbook.evaluation.runner import Runner
from workbook.evaluation.syntax import UNREADABLE
from workbook.evaluation.translate import Translator
from workbook.evaluation.values import NotEvaluableError, ValueOrArray
from workbook.xlsx.reader import Book, Sheet


def evaluate_formula(formula: str) -> ValueOrArray:
    """Return the result of a formula that refers to no cell: a value, a CellError, or rows of them."""
    sheet = Sheet("formula", "")
    no_file: Any = None
    text = formula.strip().removeprefix("=")
    translation = Translator(Book(no_file, [sheet]), our_functions()).translate(text, sheet, (1, 1), is_array=True)
    if translation.obstacle == UNREADABLE:
        return CellError("#NAME?", "the formula cannot be read; use commas between arguments, and a decimal point")
    if translation.obstacle:
        return CellError("#NAME?", f"the formula {translation.obstacle}")
    if translation.reads:
        return CellError("#REF!", "the formula refers to a cell, and there is no sheet")
    try:
        return Runner().run(translation, {})
    except NotEvaluableError as obstacle:
        return CellError("#NAME?", f"the formula is not evaluated, since it {obstacle}")
