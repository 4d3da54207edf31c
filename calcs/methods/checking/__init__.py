"""Limits, the checks and the verdict that follow from them, and remedies."""
