"""The coordinates of a method's chart, for the report's inline SVG."""

import math
from collections.abc import Sequence

from calcs.core.expressions.tree import as_expr
from calcs.methods import Result
from workbook.report.wording import figure

LEFT, RIGHT, TOP, BOTTOM = 64, 690, 12, 190


def round_step(least: float) -> float:
    """Return the first of 1, 2, 5, 10, 20 and so on that is at least `least`."""
    magnitude = 10.0 ** math.floor(math.log10(least))
    return next(factor * magnitude for factor in (1, 2, 5, 10, 20) if least <= factor * magnitude)


def ticks(largest: float) -> list[float]:
    """Return round numbers from 0 to just past the largest."""
    largest = min(max(largest, 1e-6), 1e300)
    step = round_step(largest / 6)
    return [step * number for number in range(math.floor(largest / step) + 2)]


def chart_geometry(result: Result) -> dict[str, object] | None:
    """Return the chart's frame, ticks and points in SVG coordinates, or None if there is nothing to draw."""
    chart = result.method.chart
    if chart is None:
        return None
    bars, value_of = chart.style == "bars", result.evaluation.value
    series: list[tuple[str, list[tuple[float | str, float]]]] = []
    for name, xs, ys in chart.series:
        points = [(value_of(as_expr(x)), value_of(as_expr(y))) for x, y in zip(xs, ys, strict=True)]
        plotted = [(x, y) for x, y in points if isinstance(x, str if bars else float) and isinstance(y, float)]
        series.append((name, [(x, y) for x, y in plotted if x != ""]))
    if not series[0][1]:
        return None
    names = [x for x, _ in series[0][1]]
    series = [(name, [(x, y) for x, y in points if not bars or x in names]) for name, points in series if points]
    y_ticks = ticks(max(y for _, points in series for _, y in points))
    x_ticks: Sequence[float | str] = names if bars else ticks(max(float(x) for _, points in series for x, _ in points))
    slot = (RIGHT - LEFT) / len(x_ticks)

    def across(x: float | str) -> float:
        offset = slot * (x_ticks.index(x) + 0.5) if bars else (RIGHT - LEFT) * float(x) / float(x_ticks[-1])
        return round(LEFT + offset, 1)

    def up(y: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * y / y_ticks[-1], 1)

    return {
        "declared": chart,
        "frame": (LEFT, RIGHT, TOP, BOTTOM),
        "bar_width": round(slot * 0.5, 1) if bars else 0,
        "x_ticks": [(across(x), x if bars else f"{x:g}") for x in x_ticks],
        "y_ticks": [(up(y), figure(y)) for y in y_ticks],
        "series": [(name, [(across(x), up(y)) for x, y in points]) for name, points in series],
    }
