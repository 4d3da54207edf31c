"""The graph of the force against the distance along a route, in the coordinates of an SVG."""

from dataclasses import dataclass
from itertools import accumulate

from calcs.core.number_text import grouped
from calcs.methods.route import Route
from workbook.report.chart import ticks

LEFT, RIGHT, TOP, BOTTOM = 60, 680, 22, 150
_NUMBER_WIDTH = 15


@dataclass(frozen=True)
class ForceGraph:
    frame: tuple[float, float, float, float]
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    joints: list[float]
    numbers: list[tuple[float, int]]  # of the segments that leave room for theirs
    forwards: list[complex]
    backwards: list[complex]
    limit: float | None
    peak: complex | None


def force_graph(route: Route) -> ForceGraph | None:
    """Return the graph, or None if no force is known. A curve's factor shows as a step at its segment's end."""
    ends_m = list(accumulate((segment.length_m for segment in route.segments), initial=0.0))
    stretches = list(zip(route.segments, ends_m, ends_m[1:], strict=False))
    forwards: list[tuple[float, float]] = []
    backwards: list[tuple[float, float]] = []
    for segment, start_m, end_m in stretches:
        for line, span in ((forwards, segment.force), (backwards, segment.return_force)):
            if span:
                line += [(start_m, span.at_start_n), (end_m, span.at_curve_n), (end_m, span.at_end_n)]
    if not forwards:
        return None
    forces_n = ticks(max(route.limit_n or 0, *(force_n for _, force_n in forwards + backwards)))

    def across(distance_m: float) -> float:
        return LEFT + (RIGHT - LEFT) * distance_m / ends_m[-1]

    def up(force_n: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * force_n / forces_n[-1]

    numbers: list[tuple[float, int]] = []
    peak = None
    for segment, start_m, end_m in stretches:
        middle = across((start_m + end_m) / 2)
        if not numbers or middle - numbers[-1][0] >= _NUMBER_WIDTH:
            numbers.append((middle, segment.number))
        if route.peak and route.peak.segment_number == segment.number:
            peak = complex(across(start_m if route.peak.in_strand_running_back else end_m), up(route.peak.force_n))
    return ForceGraph(
        (LEFT, RIGHT, TOP, BOTTOM),
        [(across(tick_m), f"{tick_m:g}") for tick_m in ticks(ends_m[-1]) if tick_m <= ends_m[-1]],
        [(up(tick_n), grouped(tick_n) if tick_n < 1e6 else f"{tick_n:g}") for tick_n in forces_n],
        [across(end_m) for end_m in ends_m],
        numbers,
        [complex(across(x), up(y)) for x, y in forwards],
        [complex(across(x), up(y)) for x, y in backwards],
        None if route.limit_n is None else up(route.limit_n),
        peak,
    )
