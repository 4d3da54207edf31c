"""Showing an expression as a line of a hand calculation, in text or in MathML."""
