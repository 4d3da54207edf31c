"""The mechanism behind an equation: arguments, tracing, evaluation, working and native formulas."""
