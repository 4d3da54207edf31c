"""Choosing a part: the same limits reject the candidates and then check the one that is chosen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcs.core.expr import Cell, Expr, any_of, as_expr, attempt, first_case, is_const, join, over, when
from calcs.core.kinds import Kind, Quantity, Text
from calcs.core.lookup import Part
from calcs.core.maths import given, given_or, larger, rounded, smaller
from calcs.methods.declaration import Declaration, Scope, origin
from calcs.methods.limits import Limit
from calcs.methods.model import Chart, Column, Content, Grid
from catalogs import Source, Table

SUITABLE = "suitable"
_RANK_OF_DOUBT = 1000  # a candidate in doubt is chosen only when none is simply suitable
_TALLEST_BAR_PERCENT = 200  # or the smallest sizes would dwarf those near the limit

Assess = Callable[[Part, Scope], Sequence[Limit]]


@dataclass
class _CandidateRow:
    """A Scope in which each step is a column."""

    grid: Grid
    number: int
    present: Expr

    def step(
        self,
        name: str,
        expr: Any,
        kind: Kind | None = None,
        *,
        source: Source | None = None,
        digits: int = 1,
        applies: Any = True,
        how: str = "",
        listed: bool = True,
    ) -> Cell:
        meaning = kind or origin(as_expr(expr))[0]
        assert meaning is not None, f"step {name} needs a kind"
        content: Content = "number" if isinstance(meaning, Quantity) else "name"
        column = Column(name, meaning.symbol or meaning.label, content if listed else "hidden", meaning.unit, digits)
        return self.put(column, attempt(when(applies, expr)))

    def put(self, column: Column, expr: Any) -> Cell:
        name = f"{self.grid.name}.{column.name}"
        if self.number == 1:
            self.grid.columns.append(replace(column, name=name))
        return self.grid.put(self.number, name, when(self.present, expr))


def _rejection(limit: Limit) -> Expr:
    if limit.holds is not None:
        return as_expr(f"rejected: not met: {limit.label}")
    value, bound = (Expr("round", figure, 2) for figure in (limit.value, limit.limit))
    sign = {"≤": " > ", "<": " ≥ ", "≥": " < "}[limit.relation]
    return join(f"rejected: {limit.label} ", value, sign, bound, f" {limit.unit}".rstrip())


def _judge_candidate(row: _CandidateRow, limits: Sequence[Limit], preference: Any) -> None:
    broken, doubtful, shares = [], [], []
    for limit in limits:
        kept = limit.kept_by(limit.value, limit.limit)
        broken.append(when(limit.judged, ~kept & ~as_expr(limit.tolerated), False))
        if not (is_const(as_expr(limit.doubt), False) and is_const(as_expr(limit.tolerated), False)):
            doubtful.append((when(limit.judged, when(kept, limit.doubt, True), False), limit.label))
        if limit.governs and limit.holds is None:
            shares.append(when(limit.judged, limit.utilisation_of(limit.value, limit.limit), 0))
    row.put(Column("utilisation", "Used", "percent"), attempt(larger(as_expr(0), *shares)))
    reasons: list[tuple[Expr, Any]] = [(test, _rejection(limit)) for test, limit in zip(broken, limits, strict=True)]
    reasons += [(test, f"to be confirmed: {label}") for test, label in doubtful]
    row.put(Column("reason", "Assessment", "sentence"), attempt(first_case(reasons, SUITABLE), "not assessed"))
    rank = when(any_of(test for test, _ in doubtful), _RANK_OF_DOUBT, 0) + preference
    row.put(Column("rank", "", "hidden"), first_case(((test, "") for test in broken), rank))


def sizes_of(choice: Expr, groups: Mapping[str, Sequence[str]]) -> list[Expr]:
    """Candidates that depend on a choice, such as the series. A short group ends in blanks."""
    return [
        first_case((choice == key, sizes[place]) for key, sizes in groups.items() if place < len(sizes))
        for place in range(max(map(len, groups.values())))
    ]


def select(
    sheet: Declaration,
    name: str,
    label: str,
    table: Table,
    candidates: Sequence[Any],
    assess: Assess,
    *,
    remedy: str,
    named: Cell | None = None,
    by: Any = None,
    lowest: str = "",
) -> Part:
    """Choose the first suitable candidate, or the one whose step `lowest` is lowest, unless one is `named`.

    `assess` declares a part's steps and returns its limits. `by` is an equation that applies those same limits.
    """
    grid = Grid(f"{name}_candidates", f"Candidates: {label[0].lower()}{label[1:]}")
    grid.columns.append(Column(f"{grid.name}.name", "Designation", "name"))
    for number, candidate in enumerate(map(as_expr, candidates), 1):
        fixed = candidate.op == "const"
        designation = grid.put(number, f"{grid.name}.name", candidate)
        row = _CandidateRow(grid, number, as_expr(True) if fixed else given(designation))
        limits = assess(Part(table, designation), row)
        preference = 1 + rounded(grid.rows[-1][f"{grid.name}.{lowest}"], 9) if lowest else number
        _judge_candidate(row, limits, preference)
    sheet.method.body.append(grid)
    sheet.method.candidates[name] = grid

    ranks = grid.cells(f"{grid.name}.rank")
    names = Expr("range", *grid.cells(f"{grid.name}.name"))
    chosen = Expr("pick", names, Expr("range", *ranks), over("smallest", ranks)) if by is None else by
    sheet.heading(label)
    how = "the nearest suitable candidate" if lowest else "the first suitable candidate"
    size = sheet.step(
        name,
        chosen if named is None else given_or(named, chosen),
        Text(label),
        source=table.source,
        how=how if named is None else f"{how}, unless one is named",
    )
    sheet.sizes.append(size)
    none_suits = Expr("isna", size)
    sheet.check(
        Limit(
            f"{label}: one suits the duty",
            holds=when(none_suits, False, size != ""),
            applies=True if named is None else ~given(named),
            lacks=none_suits & (sheet.invalid_inputs != ""),
            source=table.source,
            remedy=f"No catalog part suits: see the candidates. {remedy}",
        )
    )
    part = Part(table, size)
    for limit in assess(part, sheet):
        fallback = f"{limit.label}: the part named is not rated for this."
        sheet.check(replace(limit, applies=when(none_suits, False, limit.applies), remedy=limit.remedy or fallback))
    return part


def utilisation_chart(sheet: Declaration, name: str) -> None:
    grid = sheet.method.candidates[name]
    names = grid.cells(f"{grid.name}.name")
    percent: list[Any] = [
        smaller(100 * given_or(share, 0), _TALLEST_BAR_PERCENT) for share in grid.cells(f"{grid.name}.utilisation")
    ]
    series = [("Highest utilisation", names, percent), ("Limit", names, [100] * len(names))]
    sheet.chart(Chart(f"Utilisation of the candidates, cut off at {_TALLEST_BAR_PERCENT} %", "bars", "", "%", series))
