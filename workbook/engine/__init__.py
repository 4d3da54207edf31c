"""Recalculates any workbook without Excel: formualizer does the work, with our functions registered."""

from workbook.engine.recalculation import Recalculation, evaluate_formula

__all__ = ["Recalculation", "evaluate_formula"]
