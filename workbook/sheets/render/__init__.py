"""Draws a plan with openpyxl."""
