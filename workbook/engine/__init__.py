"""Recalculates a workbook without Excel: formualizer does the work, where it is shown to agree with Excel."""

from workbook.engine.current import current_values
from workbook.engine.recalculation import Recalculator
from workbook.engine.single import evaluate_formula
from workbook.engine.whole import Recalculation

__all__ = ["Recalculation", "Recalculator", "current_values", "evaluate_formula"]
