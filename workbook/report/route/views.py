"""A plan or an elevation in the coordinates of an SVG, whose y runs downwards."""

import cmath
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcs.core.number_text import grouped
from calcs.methods.route import Route, Segment
from workbook.report.chart import round_step
from workbook.report.route.geometry import Track
from workbook.report.route.labels import HEIGHT, Label, Labels

WIDTH = 700
WIDEST_BAND = 20  # where the force is highest
_MARGIN, _TALLEST = 60, 250
_UP = -1j


@dataclass(frozen=True)
class View:
    title: str
    tracks: list[Track]
    bands: list[list[complex]]  # outlines, as wide as the force
    curves_not_drawn: list[complex]  # those of the other view, or given by a factor alone
    peak: complex | None
    labels: list[Label]
    scale_bar: tuple[float, str]
    top: float
    bottom: float


def _bands(track: Track, highest_n: float) -> list[list[complex]]:
    """Outline the band whose width is the force. That grows evenly along the straight, then through the curve."""
    force = track.segment.force
    if force is None or not highest_n:
        return []
    steps = len(track.arc) - 1
    rise_n = (force.at_end_n - force.at_curve_n) / (steps or 1)
    forces_n = [force.at_start_n, *(force.at_curve_n + rise_n * step for step in range(steps + 1))]
    points = track.points
    headings = [cmath.rect(1, cmath.phase(end - start)) for start, end in pairwise(points)]
    sides = [
        cmath.rect(WIDEST_BAND / 2 * force_n / highest_n, cmath.phase(heading) + cmath.pi / 2)
        for heading, force_n in zip([headings[0], *headings], forces_n, strict=True)
    ]
    edges = list(zip(points, sides, strict=True))
    return [[*(point + side for point, side in edges), *(point - side for point, side in reversed(edges))]]


def highest_force_n(route: Route) -> float:
    """Return the highest of the forces that the band shows."""
    spans = [segment.force for segment in route.segments if segment.force]
    return max((force_n for span in spans for force_n in (span.at_start_n, span.at_end_n)), default=0.0)


def _fitted(tracks: Sequence[Track]) -> tuple[list[Track], float]:
    """Return the tracks on the page, and how long a metre is there. It is as long across as up."""
    points = [point for track in tracks for point in track.points]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    least_m = sum(track.segment.length_m for track in tracks) / 20  # the plan of a lift is a point
    scale = min((WIDTH - 2 * _MARGIN) / max(max(xs) - min(xs), least_m), _TALLEST / max(max(ys) - min(ys), least_m))
    middle = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2

    def on_page(point: complex) -> complex:
        return (point - middle).conjugate() * scale + WIDTH / 2

    return [
        Track(track.segment, (on_page(track.straight[0]), on_page(track.straight[1])), tuple(map(on_page, track.arc)))
        for track in tracks
    ], scale


def _normal(track: Track) -> complex:
    """Return the direction at right angles to the straight part, rather up than down."""
    side = cmath.rect(1, cmath.phase(track.straight[1] - track.straight[0]) - cmath.pi / 2)
    return side if side.imag < 1e-9 else -side


def view(
    title: str,
    route: Route,
    tracks_m: Sequence[Track],
    segment_text: Callable[[Segment], str],
    curve_text: Callable[[Segment], str],
) -> View:
    """Return the tracks fitted to the page, with their force bands, labels and scale bar."""
    tracks, scale = _fitted(tracks_m)
    labels = Labels(WIDTH, (track.points for track in tracks), WIDEST_BAND / 2 + 2)
    first, last = tracks[0].points, tracks[-1].points
    peak = None
    if route.peak:
        track = next(track for track in tracks if track.segment.number == route.peak.segment_number)
        peak = track.points[0 if route.peak.in_strand_running_back else -1]
    labels.place("Drive", last[-1], last[-1] - last[-2], bold=True)
    for track in tracks:
        labels.place(segment_text(track.segment), sum(track.straight) / 2, _normal(track), track.segment.number)
    for track in tracks:
        if text := curve_text(track.segment):
            middle = track.arc[len(track.arc) // 2]
            outwards = middle - (track.arc[0] + track.arc[-1]) / 2
            labels.place(text, middle, outwards if len(track.arc) > 2 else -_normal(track))
    if route.peak and peak is not None:
        labels.place(f"{route.peak.force_n:,.1f} N".replace(",", "\u202f"), peak, -_UP, bold=True)
    labels.place(route.start, first[0], -_UP)

    heights = [point.imag for track in tracks for point in track.points]
    heights += [label.centre.imag for label in labels.placed]
    bar_m = round_step(50 / scale)
    return View(
        title,
        tracks,
        [band for track in tracks for band in _bands(track, highest_force_n(route))],
        [track.arc[0] for track in tracks if track.segment.curve and len(track.arc) == 1],
        peak,
        labels.placed,
        (bar_m * scale, f"{grouped(bar_m)} m"),
        min(heights) - HEIGHT,
        max(heights) + HEIGHT,
    )
