"""The route of a chain conveyor, read from a result of the method `chain`."""

from typing import Any

from calcs.core.errors import CellError
from calcs.methods import Result
from calcs.methods.route import Curve, Peak, Route, Segment, Span
from calcs.varioflow.chain.drive import CONNECTING_DRIVE
from calcs.varioflow.forces import ACCUMULATION

Row = dict[str, Any]


def chain_route(result: Result) -> Route:
    """Return the route to draw, with its forces, or a remark on why it cannot be drawn."""
    rows = _filled_rows(result)
    if not rows:
        return Route()
    if faulty := [str(number) for number, row in rows.items() if _has_invalid_entry(row)]:
        which = f"segment{'s' if len(faulty) > 1 else ''} {', '.join(faulty)}"
        return Route(remarks=(f"The route is not drawn, since an entry is missing or invalid in {which}.",))

    def entered(name: str) -> object:
        return result.evaluation.value(result.method.inputs[name].cell)

    is_loop = entered("drive") == CONNECTING_DRIVE
    forwards, backwards = _carrying_forces(rows, _number(result["start_force"])), _return_forces(rows)
    segments = tuple(
        Segment(
            number,
            row["segment_length"],
            row["incline"],
            _curve(row),
            row["mode"] == ACCUMULATION,
            bool(row["length_in_return"]),
            forwards.get(number),
            backwards.get(number),
        )
        for number, row in rows.items()
    )
    has_readings = all(
        _number(entered(name)) or _number(result[f"graph_{name}"]) for name in ("force_at_speed", "force_at_length")
    )
    return Route(
        segments,
        "From the drive" if is_loop or segments[0].is_return_strand else "Return unit",
        is_loop,
        _peak(segments, _number(result["chain_force"])),
        _number(result["allowed_force"]),
        "Allowed force" if has_readings else "Ceiling of the allowed force",
    )


def _number(value: object) -> float | None:
    return value if isinstance(value, float) else None


def _filled_rows(result: Result) -> dict[int, Row]:
    """Return the filled segments by their numbers on the sheet, which blank rows do not change."""
    table, value = result.method.table, result.evaluation.value
    assert table is not None
    return {
        place + 1: {name: value(inputs[place].cell) for name, inputs in table.inputs.items()}
        | {name: _number(value(row[name])) for name in ("k", "segment_force", "return_force", "length_in_return")}
        for place, row in enumerate(table.grid.rows)
        if value(row["segment_filled"])
    }


def _has_invalid_entry(row: Row) -> bool:
    return any(isinstance(value, CellError) for value in row.values())


def _curve(row: Row) -> Curve | None:
    if row["curve"] and row["curve_angle"]:
        return Curve(row["k"], row["curve"], row["curve_angle"])
    return Curve(row["k"]) if (row["k"] or 1) > 1 else None


def _carrying_forces(rows: dict[int, Row], before_n: float | None) -> dict[int, Span]:
    spans = {}
    for number, row in rows.items():
        after_n = row["segment_force"]
        if before_n is None or after_n is None:
            break
        spans[number] = Span(before_n, after_n / row["k"], after_n)
        before_n = after_n
    return spans


def _return_forces(rows: dict[int, Row]) -> dict[int, Span]:
    """Return the forces in the return strand, which leaves the drive slack and meets each segment's curve first."""
    spans, before_n = {}, 0.0
    for number, row in reversed(rows.items()):
        after_n = row["return_force"]
        if after_n is None:
            break
        spans[number] = Span(after_n, before_n * row["k"], before_n)
        before_n = after_n
    return spans


def _peak(segments: tuple[Segment, ...], highest_n: float | None) -> Peak | None:
    for segment in segments:
        if segment.force and segment.force.at_end_n == highest_n:
            return Peak(segment.force.at_end_n, segment.number)
    for segment in segments:
        if segment.return_force and segment.return_force.at_start_n == highest_n:
            return Peak(segment.return_force.at_start_n, segment.number, in_strand_running_back=True)
    return None
