"""What a route's drawing shows and says, and above all what it assumes."""

from dataclasses import dataclass, field
from functools import partial

from calcs.core.number_text import grouped
from calcs.methods.route import Route, Segment
from workbook.report.route.forces import ForceGraph, force_graph
from workbook.report.route.geometry import ASSUMED_RADIUS_M, elevation, horizontal_turn_deg, plan
from workbook.report.route.views import View, highest_force_n, view

_SHORTEST_M, _LONGEST_M = 1e-3, 1e6
_MOST_WITH_LONG_LABELS = 8


@dataclass(frozen=True)
class RouteDrawing:
    route: Route
    remarks: list[str]
    views: list[View] = field(default_factory=list)
    graph: ForceGraph | None = None
    widest_band_n: float = 0
    assumptions: list[str] = field(default_factory=list)


def _slope(segment: Segment) -> str:
    incline_deg = segment.incline_deg
    return f"{abs(incline_deg):.4g}° {'up' if incline_deg > 0 else 'down'}" if incline_deg else ""


def _length_and_slope(segment: Segment) -> str:
    return ", ".join(filter(None, (f"{grouped(segment.length_m)} m", _slope(segment))))


def _curve(segment: Segment, plane: str, wording: str) -> str:
    """Return a curve's label in the view of its plane, or in both views if it has no plane."""
    curve = segment.curve
    if curve is None or curve.plane not in (plane, None):
        return ""
    return wording.format(f"{curve.angle_deg:.4g}°") if curve.plane else f"factor {curve.factor:.4g}"


def _assumptions(route: Route) -> list[str]:
    segments, found = route.segments, []
    if any(map(horizontal_turn_deg, segments)):
        found.append(
            "The inputs give neither the side to which a curve turns nor its radius. The sides are chosen for the "
            f"drawing, and the radius is {ASSUMED_RADIUS_M:g} m, or less in a short segment. The force uses neither."
        )
    if any(segment.curve and segment.curve.plane is None for segment in segments):
        found.append("A curve given by its factor alone has no known plane or angle. The plan runs straight on there.")
    if any(segment.incline_deg for segment in segments):
        found.append("Each segment keeps its slope over its whole length, so heights are approximate.")
    if segments[0].is_return_strand:
        found.append(
            "The segments before the first goods are taken for the return strand. It is drawn unfolded, in line with "
            "the rest, since the inputs do not say where it runs."
        )
    if route.is_loop:
        found.append("The chain runs in a closed loop, but the inputs do not say how it closes.")
    return found


def _remarks(route: Route) -> list[str]:
    remarks, peak = list(route.remarks), route.peak
    if peak:
        place = "in the return strand, at the start" if peak.in_strand_running_back else "at the end"
        remarks.append(f"The force is highest {place} of segment {peak.segment_number}.")
    if unknown := next((segment for segment in route.segments if segment.force is None), None):
        remarks.append(f"From segment {unknown.number} on, the force cannot be worked out.")
    return remarks


def draw_route(route: Route) -> RouteDrawing:
    """Return the route's plan, elevation and force graph, or only remarks if it cannot be drawn."""
    segments = route.segments
    if not segments:
        return RouteDrawing(route, list(route.remarks))
    total_m = sum(segment.length_m for segment in segments)
    if not _SHORTEST_M <= total_m <= _LONGEST_M:
        return RouteDrawing(route, [f"The route is not drawn, since it is {total_m:.3g} m long."])

    has_room = len(segments) <= _MOST_WITH_LONG_LABELS
    turn = partial(_curve, plane="horizontal", wording="{}, side assumed" if has_room else "{}")
    bend = partial(_curve, plane="vertical", wording="curve {}")
    shape_is_assumed = segments[0].is_return_strand or any(map(turn, segments))
    views = [
        view("Plan, of an assumed shape" if shape_is_assumed else "Plan", route, plan(route), _length_and_slope, turn),
        view("Elevation, unrolled", route, elevation(route), _length_and_slope if has_room else _slope, bend),
    ]
    return RouteDrawing(route, _remarks(route), views, force_graph(route), highest_force_n(route), _assumptions(route))
