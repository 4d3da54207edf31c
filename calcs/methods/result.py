"""The plain records in which a result is given to Python."""

from dataclasses import dataclass
from enum import StrEnum

from calcs.core.errors import CellError

Value = float | str | CellError | None


class Verdict(StrEnum):
    PASS = "PASS"
    CHECK = "CHECK"
    FAIL = "FAIL"


@dataclass(frozen=True)
class CheckResult:
    """One check. `verdict` is None where it does not apply, or was `left_out` for want of an optional input."""

    name: str
    value: float | None
    relation: str
    limit: float | None
    unit: str
    utilisation: float | None
    verdict: Verdict | None
    remark: str
    page: str
    left_out: bool = False


@dataclass(frozen=True)
class Candidate:
    designation: str
    utilisation: float | None
    assessment: str


@dataclass(frozen=True)
class PartLine:
    item: str
    designation: str
    article: str
    quantity: float
