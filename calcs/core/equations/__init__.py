"""Declaring an equation: its arguments, its array form, and tracing its body into an expression."""
