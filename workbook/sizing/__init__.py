"""Sizes the machines of a table that is already read."""
