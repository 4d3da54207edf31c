"""Evaluates users' formulas with formualizer, where that is shown to agree with Excel. It is handed its functions."""
