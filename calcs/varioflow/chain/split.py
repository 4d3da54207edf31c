"""Splits a chain conveyor that is overloaded or too long into the fewest conveyors that each pass."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from calcs.core.errors import NoPartError
from calcs.core.expressions.compiling import Program
from calcs.core.kinds import is_blank
from calcs.methods import Method, Result, Verdict
from calcs.methods.model import row_name
from calcs.methods.split import Split
from calcs.varioflow.chain.conveyor import ALWAYS, IN_TABLE
from calcs.varioflow.chain.drive import CONNECTING_DRIVE
from calcs.varioflow.chain.force_limit import GRAPHS_END_M
from calcs.varioflow.forces import ACCUMULATION
from calcs.varioflow.lengths import CURVE_LENGTHS

MOST_CONVEYORS = 50
CUTS_PER_M = 10
_WIDEST_RADIUS_M = max(CURVE_LENGTHS.column("radius_mm")) / 1000
_HALF_TURN_DEG = 180
_EVEN_WITHIN = 0.002  # of the highest force
_DIGITS = 9  # of a length in m, so that 4.3 - 1.1 is 3.2
_CURVE = ("curve", "curve_angle", "curve_factor")
# A cut at the faulty place would silence these checks, and mend nothing.
_CHECKS_AT_A_JOINT = ("A vertical curve at each change of slope", "Vertical curves fit the slopes")


@dataclass(frozen=True)
class _Segment:
    """A segment of the carrying strand: what was entered, and what the method read from that."""

    number: int
    entries: dict[str, object]
    length_m: float
    curve_length_m: float
    is_sloped: bool
    accumulates: bool


class _Cut(NamedTuple):
    """A place on the route: the segment in which the next conveyor starts, how far into it, and how far in all."""

    segment_index: int
    offset_m: float
    distance_m: float


def split_conveyor(method: Method, inputs: Mapping[str, object]) -> Split:
    """Return the inputs of the fewest conveyors that cover the route and each pass, with their forces evened out.

    Raise CalcError where an input is invalid, or no split passes.
    """
    whole = method.evaluate(inputs)
    whole.raise_for_problems()
    route = _Route(whole, inputs)
    if whole.verdict is Verdict.PASS:
        as_entered = {**route.shared, "segments": [segment.entries for segment in _segments(whole)]}
        return Split([as_entered], [f"The conveyor passes as it is, with {whole.part}. It needs no split."])
    if _read(whole, "drive") == CONNECTING_DRIVE:
        raise NoPartError(
            "a connecting drive's closed loop cannot be split, since its parts would be open conveyors, each with a "
            "return strand. To split it into those, enter another drive"
        )
    for check in whole.checks:
        if check.name in _CHECKS_AT_A_JOINT and check.verdict is Verdict.CHECK:
            raise NoPartError(f"the route must be mended before it is split. {check.remark}")
    places = route.evened_out(route.fewest())
    return Split((route.inputs(*stretch) for stretch in pairwise(places)), _words(route, places))


def _read(result: Result, name: str) -> Any:
    """Return an input as the method reads it: checked, or its default, or "" for a blank."""
    return result.evaluation.value(result.method.all_inputs[name].cell)


def _segments(result: Result, *, without_return: bool = False) -> list[_Segment]:
    """Return the filled segments, or only those of the carrying strand."""
    table, value = result.method.table, result.evaluation.value
    assert table is not None
    segments = []
    for number, row in enumerate(table.grid.rows, 1):
        if not value(row["segment_filled"]) or (without_return and value(row["length_in_return"])):
            continue
        entered = {name: result.entries.get(row_name(name, number)) for name in table.inputs}
        read = {name: _read(result, row_name(name, number)) for name in table.inputs}
        # The method is not told a curve's radius, nor the angle of one that is given by its factor alone.
        angle_deg = read["curve_angle"] or (_HALF_TURN_DEG if value(row["is_curve"]) else 0)
        segments.append(
            _Segment(
                number,
                {name: entry for name, entry in entered.items() if not is_blank(entry)},
                read["segment_length"],
                _WIDEST_RADIUS_M * math.radians(angle_deg),
                read["incline"] != 0,
                read["mode"] == ACCUMULATION,
            )
        )
    return segments


def _cuts(segments: list[_Segment]) -> list[_Cut]:
    """Return both ends of the route and every place between them where it may be cut, which is never in a curve."""
    if sum(segment.length_m for segment in segments) > MOST_CONVEYORS * GRAPHS_END_M:
        raise _too_many()
    cuts, start_m = [], 0.0
    for index, segment in enumerate(segments):
        straight_m = segment.length_m - max(segment.curve_length_m, 1 / CUTS_PER_M)
        steps = max(0, math.floor(round(straight_m * CUTS_PER_M, _DIGITS)))
        for offset_m in (step / CUTS_PER_M for step in range(steps + 1)):
            cuts.append(_Cut(index, offset_m, round(start_m + offset_m, _DIGITS)))
        start_m += segment.length_m
    return [*cuts, _Cut(len(segments), 0, round(start_m, _DIGITS))]


def _too_many() -> NoPartError:
    return NoPartError(f"no split into at most {MOST_CONVEYORS} conveyors passes; check the lengths and the loads")


class _Route:
    """The carrying strand, and the conveyor that any stretch of it makes. A place is an index into `cuts`."""

    def __init__(self, whole: Result, inputs: Mapping[str, object]) -> None:
        self.whole, self._method = whole, whole.method
        table = self._method.table
        assert table is not None
        in_rows = {declared.name for column in table.inputs.values() for declared in column}
        self.shared = {name: entry for name, entry in inputs.items() if name not in in_rows and name != "segments"}
        self.lists_return = _read(whole, "return_strand") == IN_TABLE
        self.segments = _segments(whole, without_return=True)
        self.cuts = _cuts(self.segments)
        self._distances_m = [cut.distance_m for cut in self.cuts]
        self._shared_entries = self._method.entries(self.shared)
        columns = {name for segment in self.segments for name in segment.entries}
        present = {row_name(name, number) for name in columns for number in range(1, len(self.segments) + 1)}
        self._program = Program({*self._shared_entries, *present, "return_strand"})
        self._results: dict[tuple[int, int], Result] = {}

    def _rows(self, start: int, end: int) -> Iterator[dict[str, object]]:
        """Yield the segments of a stretch. A curve ends its segment, so it goes with the last part of a cut one."""
        first, last = self.cuts[start], self.cuts[end]
        for index in range(first.segment_index, last.segment_index + (last.offset_m > 0)):
            segment, from_m = self.segments[index], first.offset_m if index == first.segment_index else 0
            if index == last.segment_index:
                straight = {name: entry for name, entry in segment.entries.items() if name not in _CURVE}
                yield straight | {"segment_length": round(last.offset_m - from_m, _DIGITS)}
            else:
                yield segment.entries | {"segment_length": round(segment.length_m - from_m, _DIGITS)}

    def _evaluate(self, changes: Mapping[str, object]) -> Result:
        return Result(self._method, self._shared_entries | self._method.entries(changes), self._program)

    def _changes(self, start: int, end: int) -> dict[str, object]:
        """Return the inputs in which a stretch differs from the whole conveyor."""
        changes: dict[str, object] = {"segments": list(self._rows(start, end))}
        if self.lists_return:
            changes["return_strand"] = ALWAYS
        is_typed_and_graphed = _read(self.whole, "force_at_length") and "force_at_length" in self.whole.own_figures
        if is_typed_and_graphed and self._evaluate(changes)["graph_force_at_length"]:
            changes["force_at_length"] = None
        return changes

    def inputs(self, start: int, end: int) -> dict[str, object]:
        """Return the inputs of the conveyor between two places."""
        return {name: entry for name, entry in (self.shared | self._changes(start, end)).items() if entry is not None}

    def result(self, start: int, end: int) -> Result:
        """Return the result of the conveyor between two places."""
        if (start, end) not in self._results:
            self._results[start, end] = self._evaluate(self._changes(start, end))
        return self._results[start, end]

    def force_n(self, start: int, end: int) -> float:
        """Return the highest force in the chain of a conveyor that passes."""
        force_n = self.result(start, end)["chain_force"]
        assert isinstance(force_n, float)
        return force_n

    def _passes(self, start: int, end: int, most_force_n: float) -> bool:
        return self.result(start, end).verdict is Verdict.PASS and self.force_n(start, end) <= most_force_n

    def _furthest(self, start: int, most_force_n: float) -> int:
        """Return the end of the longest conveyor from this place that passes, or the place itself if none does."""
        # A shorter conveyor need not pass where a longer one does, since a slip clutch is advised below 20 m.
        # So come back from the longest a metre at a time, and bisect only that last metre.
        too_far = bisect_right(self._distances_m, round(self._distances_m[start] + GRAPHS_END_M, _DIGITS))
        for end in range(too_far - 1, start, -CUTS_PER_M):
            if self._passes(start, end, most_force_n):
                break
            too_far = end
        else:
            end = start
        between = range(end + 1, too_far)
        return end + bisect_left(between, True, key=lambda place: not self._passes(start, place, most_force_n))

    def _longest_first(self, most_conveyors: int, most_force_n: float = math.inf) -> list[int]:
        """Return the ends of conveyors that are each as long as can be. They stop short where no further one fits."""
        places = [0]
        while len(places) <= most_conveyors and (end := self._furthest(places[-1], most_force_n)) > places[-1]:
            places.append(end)
        last = len(self.cuts) - 1
        if places[-1] < last and 1 < len(places) <= most_conveyors:
            # What is left may be too short to pass, as where the user's graph of F(L) starts at some length.
            for cut in range(places[-1] - 1, places[-2], -1):
                if self._passes(cut, last, most_force_n) and self._passes(places[-2], cut, most_force_n):
                    return [*places[:-1], cut, last]
        return places

    def fewest(self) -> list[int]:
        """Return the ends of the fewest conveyors that pass. Raise CalcError, with the reason, if there are none."""
        places = self._longest_first(MOST_CONVEYORS)
        if (stuck := places[-1]) == len(self.cuts) - 1:
            return places
        if len(places) > MOST_CONVEYORS:
            raise _too_many()
        shortest, segment = self.result(stuck, stuck + 1), self.segments[self.cuts[stuck].segment_index]
        raise NoPartError(
            f"no split passes: even a conveyor of {shortest['total_length']:g} m, taken from segment "
            f"{segment.number}, is {shortest.verdict}. {shortest.reason}"
        )

    def evened_out(self, places: list[int]) -> list[int]:
        """Move the cuts until the highest force of all is as low as so many conveyors allow."""

        def highest_n() -> float:
            return max(self.force_n(*stretch) for stretch in pairwise(places))

        too_low_n = 0.0
        while len(places) > 2 and highest_n() - too_low_n > _EVEN_WITHIN * highest_n():
            tried_n = (too_low_n + highest_n()) / 2
            tried = self._longest_first(len(places) - 1, tried_n)
            if tried[-1] == places[-1]:
                places = tried
            else:
                too_low_n = tried_n
        return places


def _words(route: _Route, places: list[int]) -> Iterator[str]:
    """Yield the lines for a person: each conveyor, the transfers, and what became of the entries."""
    count = len(places) - 1
    yield f"Split it into {count} conveyors, each with its own drive:" if count > 1 else "One conveyor passes:"
    results = [route.result(*stretch) for stretch in pairwise(places)]
    for number, (stretch, result) in enumerate(zip(pairwise(places), results, strict=True), 1):
        start, end = (route.cuts[place] for place in stretch)
        first, last = route.segments[start.segment_index], route.segments[end.segment_index - (end.offset_m == 0)]
        segments = f"segment {first.number}" if first is last else f"segments {first.number} to {last.number}"
        yield (
            f"Conveyor {number}, from {start.distance_m:g} to {end.distance_m:g} m, in {segments}: "
            f"{result.verdict}, {result.part}, chain force {result['chain_force']:.0f} of "
            f"{result['allowed_force']:.0f} N"
        )
    if count > 1:
        yield "The transfers between the conveyors are yours to add: their length and their drag are not counted."
    for cut in (route.cuts[place] for place in places[1:-1]):
        beside = route.segments[cut.segment_index - (cut.offset_m == 0) : cut.segment_index + 1]
        if any(segment.is_sloped for segment in beside):
            yield f"The transfer at {cut.distance_m:g} m is on a slope. Confirm that the goods get across it."
        if all(segment.accumulates for segment in beside):
            yield f"The transfer at {cut.distance_m:g} m is where goods accumulate. Confirm that they can queue on it."
    if len({result["motor_min_speed"] for result in results}) > 1:
        yield "The motors differ in their real speeds, so the spacing of the goods changes at a transfer."
    yield from _words_on_entries(route, results)
    if left_out := dict.fromkeys(name for result in results for name in result.not_checked):
        yield f"Not checked: {'; '.join(left_out)}."


def _words_on_entries(route: _Route, results: list[Result]) -> Iterator[str]:
    """Yield what became of the entries that were made for the whole conveyor."""
    if route.lists_return:
        yield (
            "A return strand in the table serves only the whole conveyor. Each conveyor gets its own, along its "
            f"carrying strand, and distances count from the start of segment {route.segments[0].number}."
        )
    if _read(route.whole, "named_motor"):
        yield "Each has the motor that you named. With that entry blank, fewer conveyors may do."
    if typed_n := _read(route.whole, "force_at_length"):
        kept_m = [float(str(result["conveyor_length"])) for result in results if _read(result, "force_at_length")]
        if len(kept_m) < len(results):
            yield "A typed F(L) holds for one length only, so your graph is read in its place wherever it reaches."
        if kept_m:
            yield (
                f"The F(L) that you typed, {typed_n:g} N, is kept, but a reading holds for one length only. Confirm "
                f"that the graph (p. 8-17) gives at least that at {max(kept_m):g} m. With your own graph of F(L), each "
                "conveyor gets its own reading, and fewer may do."
            )
