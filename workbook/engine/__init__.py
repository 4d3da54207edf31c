"""Recalculates any workbook without Excel: formualizer does the work, with our functions registered."""

from workbook.engine.current import current_values
from workbook.engine.recalculation import Recalculation
from workbook.engine.single import evaluate_formula

__all__ = ["Recalculation", "current_values", "evaluate_formula"]
