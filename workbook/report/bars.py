"""An input's range as a bar. All bars share one scale, from 0 to twice the entry, so a tight input stands out."""

from dataclasses import dataclass

from calcs.methods.what_if.headroom import Range

WIDTH, MARGIN = 200, 8
_MIDDLE = WIDTH / 2


@dataclass(frozen=True)
class Bar:
    """A bar's ends in SVG coordinates. One that runs on past the scale gets an arrow there."""

    left: float
    right: float
    runs_on_left: bool
    runs_on_right: bool


def bar_of(span: Range) -> Bar:
    """Return the bar of a range, with the entry in the middle. An entry of 0 takes its scale from its further end."""
    ends = [end for end in (span.lowest, span.highest) if end is not None]
    reach = abs(span.entry) or max(map(abs, ends), default=0) or 1

    def place(end: float | None, side: int) -> tuple[float, bool]:
        share = 1.0 if end is None else abs(end - span.entry) / reach
        return round(_MIDDLE + side * min(share, 1) * (_MIDDLE - MARGIN), 1), end is None or share > 1

    (left, runs_on_left), (right, runs_on_right) = place(span.lowest, -1), place(span.highest, 1)
    return Bar(left, right, runs_on_left, runs_on_right)
