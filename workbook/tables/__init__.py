"""Turns rows of cells into a table: headers, totals, notes and units. It knows no file."""
