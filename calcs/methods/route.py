"""A conveyor's route as plain figures, from which it can be drawn. It holds only what the inputs and results say."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Curve:
    """A segment's curve. One that is given by its factor alone has no plane and no angle."""

    factor: float | None
    plane: Literal["horizontal", "vertical"] | None = None
    angle_deg: float | None = None


@dataclass(frozen=True)
class Span:
    """The force at the two ends of a segment. `at_curve_n` is that between its straight part and its curve."""

    at_start_n: float
    at_curve_n: float
    at_end_n: float


@dataclass(frozen=True)
class Segment:
    """A straight part and the curve that ends it; the length covers both. A force without a result is None."""

    number: int
    length_m: float
    incline_deg: float = 0
    curve: Curve | None = None
    accumulates: bool = False
    is_return_strand: bool = False
    force: Span | None = None
    return_force: Span | None = None  # in a return strand that runs back along this segment, from its end


@dataclass(frozen=True)
class Peak:
    """The highest force. In a strand that runs back, it lies at the segment's start; otherwise at its end."""

    force_n: float
    segment_number: int
    in_strand_running_back: bool = False


@dataclass(frozen=True)
class Route:
    """The segments in the direction of travel, up to the drive. With none, `remarks` say why."""

    segments: tuple[Segment, ...] = ()
    start: str = ""  # what stands before the first segment
    is_loop: bool = False
    peak: Peak | None = None
    limit_n: float | None = None
    limit_label: str = ""
    remarks: tuple[str, ...] = ()
