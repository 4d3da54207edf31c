"""Reads a user's own graphs and sizes from rows of cells. It knows no file."""
