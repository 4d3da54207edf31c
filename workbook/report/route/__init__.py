"""Draws a conveyor's route: its plan, its elevation, and the force along it."""

from workbook.report.route.drawing import RouteDrawing, draw_route

__all__ = ["RouteDrawing", "draw_route"]
