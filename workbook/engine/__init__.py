"""Recalculates a workbook without Excel: formualizer does the work, where it is shown to agree with Excel."""

from workbook.engine.current import current_values
from workbook.engine.recalculation import Recalculation
from workbook.engine.single import evaluate_formula

__all__ = ["Recalculation", "current_values", "evaluate_formula"]
