"""Reads a table from a CSV file or a workbook, with its formulas worked out."""
