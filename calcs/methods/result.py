"""What a method returns to Python."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any

from calcs.core.errors import CellError, InvalidValueError, NoPartError, OutOfRangeError, PassedOnError
from calcs.core.evaluate import Evaluation
from calcs.core.expr import Expr
from calcs.methods.model import Grid, Method
from catalogs import Ruling

Value = float | str | CellError | None


class Verdict(StrEnum):
    PASS = "PASS"
    CHECK = "CHECK"
    FAIL = "FAIL"


@dataclass(frozen=True)
class CheckResult:
    """`verdict` is None where the check does not apply."""

    name: str
    value: float | None
    relation: str
    limit: float | None
    unit: str
    utilisation: float | None
    verdict: Verdict | None
    remark: str
    page: str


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


class Result:
    """`result["selection_torque"]` is a named result; a blank one is None."""

    def __init__(self, method: Method, entries: Mapping[str, Any]) -> None:
        self.method = method
        self.entries = entries
        self.evaluation = Evaluation(entries)

    def __repr__(self) -> str:
        return f"<{self.method.name}: {self.verdict}, {self.part}>"

    def _value(self, expr: Expr) -> Any:
        value = self.evaluation.value(expr)
        return None if value == "" else value

    def __getitem__(self, name: str) -> Value:
        value: Value = self._value(self.method.results[name])
        return value

    @cached_property
    def values(self) -> dict[str, Value]:
        return {name: self._value(cell) for name, cell in self.method.results.items()}

    @property
    def verdict(self) -> Verdict:
        return Verdict(str(self["verdict"]))

    @property
    def part(self) -> str | None:
        part = self["part"]
        return part if isinstance(part, str) else None

    @property
    def governing_check(self) -> str:
        return str(self["governing_check"])

    @property
    def utilisation(self) -> float | None:
        share = self["utilisation"]
        return share if isinstance(share, float) else None

    @property
    def reason(self) -> str:
        """What failed or is missing. Empty for a PASS."""
        return str(self["verdict_reason"] or "").strip()

    def _rows(self, grid: Grid) -> list[dict[str, Any]]:
        return [{name: self._value(cell) for name, cell in row.items()} for row in grid.rows]

    @cached_property
    def checks(self) -> list[CheckResult]:
        return [
            CheckResult(
                row["check"],
                row["check_value"],
                row["check_relation"] or "",
                row["check_limit"],
                row["check_unit"] or "",
                row["check_utilisation"],
                Verdict.__members__.get(row["check_status"]),
                row["check_remark"] or "",
                row["check_page"] or "",
            )
            for row in self._rows(self.method.checks)
        ]

    @cached_property
    def candidates(self) -> dict[str, list[Candidate]]:
        """For each selection, such as `size`, its candidates."""
        return {
            name: [
                Candidate(*(row[f"{grid.name}.{column}"] for column in ("name", "utilisation", "reason")))
                for row in self._rows(grid)
                if isinstance(row[f"{grid.name}.name"], str)
            ]
            for name, grid in self.method.candidates.items()
        }

    @cached_property
    def parts(self) -> list[PartLine]:
        return [
            PartLine(row["part_role"], row["part_designation"], row["part_article"] or "", row["part_quantity"])
            for row in self._rows(self.method.parts)
            if row["part_listed"]
        ]

    @property
    def notes(self) -> list[str]:
        return [note for note in map(self._value, self.method.notes) if note]

    @property
    def rulings(self) -> list[Ruling]:
        """The misprints, rulings and gaps that bear on these inputs."""
        return [ruling for ruling, applies in self.method.rulings if self.evaluation.value(applies)]

    @cached_property
    def problems(self) -> dict[str, CellError]:
        """The invalid inputs by name; or, with none, the first step that the inputs put out of range."""
        method = self.method
        cells: dict[str, Expr] = {name: each.cell for name, each in method.all_inputs.items()}
        if method.table:
            cells[method.table.grid.name] = method.table.count
        errors = {name: error for name, cell in cells.items() if type(error := self._value(cell)) is CellError}
        if errors:
            return errors
        if CellError not in map(type, self.values.values()):
            return {}
        if any(isinstance(self[name], CellError) and str(self[name]) == NoPartError.code for name in method.candidates):
            return {}  # that is a FAIL
        for name, value in self.values.items():
            if isinstance(value, CellError) and value.code != NoPartError.code and self.verdict != Verdict.FAIL:
                return {name: CellError(value.code, f"{name} cannot be worked out: {value.reason}")}
        return {}

    def raise_for_problems(self) -> None:
        for error in self.problems.values():
            kind = {each.code: each for each in (InvalidValueError, OutOfRangeError)}.get(error.code)
            raise kind(error.reason) if kind else PassedOnError(error)
