"""Recalculates a workbook without Excel: formualizer does the work, where it is shown to agree with Excel."""

from workbook.engine.current_values import current_values
from workbook.engine.lone_formula import evaluate_formula
from workbook.engine.whole_workbook import Recalculation, Recalculator

__all__ = ["Recalculation", "Recalculator", "current_values", "evaluate_formula"]
