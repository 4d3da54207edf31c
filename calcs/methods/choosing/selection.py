"""Choosing a part: the same limits reject the candidates and then check the one that is chosen."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic

from calcs.core.expressions.tree import Cell, Expr, Words, as_expr, attempt, first_case, is_const, join, when
from calcs.core.kinds import Text
from calcs.core.lookup import Part
from calcs.core.maths import given, given_or, smaller
from calcs.methods.checking.limits import Limit
from calcs.methods.checking.remedies import Remedy
from calcs.methods.choosing.candidates import SHORT_OF_RESERVE, SUITABLE, CandidateRow
from calcs.methods.choosing.preferences import Preference, Steps, lowest, narrow_down
from calcs.methods.declaration import Declaration, Scope
from calcs.methods.model import Chart, Column, Grid
from calcs.methods.words import in_catalog
from catalogs import Table

_TALLEST_BAR_PERCENT = 200  # or the smallest sizes would dwarf those near the limit


def sizes_of(choice: Expr, groups: Mapping[str, Sequence[str]]) -> list[Expr]:
    """Return candidates that depend on a choice, such as the series. A short group ends in blanks."""
    return [
        first_case((choice == key, sizes[place]) for key, sizes in groups.items() if place < len(sizes))
        for place in range(max(map(len, groups.values())))
    ]


class Choice(Part, Generic[Steps]):
    """The part that is chosen or named. `steps` is what assessing it gave, and `of_candidates` the same for each."""

    def __init__(self, part: Part, steps: Steps, of_candidates: Sequence[Steps], grid: Grid) -> None:
        super().__init__(part.table, part.designation)
        self.found = in_catalog(part.designation)
        self.steps = steps
        self.of_candidates = of_candidates
        self._grid = grid

    def utilisation_chart(self) -> Chart:
        """Return a bar chart of each candidate's highest utilisation."""
        names, shares = (self._grid.cells(f"{self._grid.name}.{column}") for column in ("name", "utilisation"))
        percent = [smaller(100 * given_or(share, 0), _TALLEST_BAR_PERCENT) for share in shares]
        series = [("Highest utilisation", names, percent), ("Limit", names, [100.0] * len(names))]
        return Chart(f"Utilisation of the candidates, cut off at {_TALLEST_BAR_PERCENT} %", "bars", "", "%", series)


def choose(
    sheet: Declaration,
    name: str,
    label: str,
    table: Table,
    candidates: Sequence[Words],
    assess: Callable[[Part, Scope], Steps],
    *,
    remedy: Words,
    named: Cell | None = None,
    by: Words | None = None,
    how: str = "",
    prefer: Sequence[Preference[Steps]] = (),
    nearest: Callable[[Steps], Expr] | None = None,
) -> Choice[Steps]:
    """Choose a suitable candidate, unless one is `named`, and return it with its steps.

    Those with the fewest doubts come first, and of these the ones that keep the reserve or else come nearest to it.
    Then each of `prefer` decides in turn, and then the candidates' order.

    `assess` declares a part's steps and limits, and returns the steps that are needed later.
    Every limit that depends on the part belongs there. `remedy` is for a limit that has none of its own, and
    `by` is an equation that applies those same limits. `how` puts the preferences into words.
    `nearest=measure` is short for `prefer=[lowest(measure)]`.
    """
    preferences = [*prefer, lowest(nearest)] if nearest else prefer
    fallback = remedy if as_expr(remedy).op == "const" else sheet.helper(f"{name}.remedy", remedy)
    grid = Grid(f"{name}_candidates", f"Candidates: {label[0].lower()}{label[1:]}")
    grid.columns.append(Column(f"{grid.name}.name", "Designation", "name"))
    assessed = []
    for number, candidate in enumerate(map(as_expr, candidates), 1):
        designation = grid.put(number, f"{grid.name}.name", candidate)
        row = CandidateRow(sheet, grid, number, as_expr(True) if candidate.op == "const" else given(designation))
        assessed.append(assess(Part(table, designation), row))
        row.judge(1, fallback)
    sheet.method.body.append(grid)
    sheet.method.candidates[name] = grid

    last_round = narrow_down(sheet, grid, preferences, assessed)
    automatic = of_lowest(grid, last_round, "name") if by is None else by
    how = how or ("the nearest suitable candidate" if preferences else "the first suitable candidate")
    sheet.heading(label)
    size = sheet.step(
        name,
        automatic if named is None else given_or(named, automatic),
        Text(label),
        source=table.source,
        how=how if named is None else f"{how}, unless one is named",
    )
    sheet.sizes.append(size)
    found = in_catalog(size)
    why_none = join("No catalog part suits. ", nearest_miss(grid))
    suits = (
        Limit.that(f"{label}: one suits the duty", when(found, size != "", False), table.source)
        .where(True if named is None else ~given(named))
        .lacking(~found & (sheet.invalid_inputs != ""), "")
        .or_fail(Remedy(why_none, remedy.moves) if isinstance(remedy, Remedy) else why_none)
    )
    if any(limit.may_fail for limit in row.limits):  # or else no candidate is ever rejected
        sheet.check(suits)
        sheet.method.choosing_checks.add(suits.label)
    if named is not None:
        sheet.afterwords.append(_pointer_to_another(grid, named, automatic))
    part = Part(table, size)
    return Choice(part, assess(part, _ChosenPart(sheet, found)), assessed, grid)


def _column(grid: Grid, name: str) -> Expr:
    return Expr("range", *grid.cells(f"{grid.name}.{name}"))


def of_lowest(grid: Grid, measure: str, column: str) -> Expr:
    """Return a figure of the candidate that is lowest by a measure."""
    measures = _column(grid, measure)
    return Expr("pick", _column(grid, column), measures, Expr("smallest", measures))


def nearest_miss(grid: Grid) -> Expr:
    """Return the words that name the nearest of the rejected candidates, why it is rejected, and what to do."""
    nearest, rejection, cure = (of_lowest(grid, "miss", column) for column in ("name", "reason", "remedy"))
    return join("The nearest, ", nearest, ", is ", rejection, ". ", cure)


def _pointer_to_another(grid: Grid, named: Cell, automatic: Words) -> Expr:
    """Return the words that say which part would be chosen, where the one that is named is rejected or too tight."""
    rank_of_named = Expr("pick", _column(grid, "rank"), _column(grid, "name"), named)
    reason_of_named = Expr("pick", _column(grid, "reason"), _column(grid, "name"), named)
    is_tight = (reason_of_named == SHORT_OF_RESERVE) & (of_lowest(grid, "rank", "reason") == SUITABLE)
    words = join("In place of ", named, ", try ", automatic, ". ")
    return attempt(when(given(named), when(rank_of_named == "", words, when(is_tight, words))))


class _ChosenPart:
    """The sheet as a Scope whose limits apply once there is a part."""

    def __init__(self, sheet: Declaration, found: Expr) -> None:
        self.step = sheet.step
        self._sheet = sheet
        self._found = found

    def check(self, *limits: Limit) -> None:
        for limit in (end for declared in limits for end in declared.ends):
            if limit.may_fail and is_const(as_expr(limit.remedy), ""):
                limit = limit.or_fail(Remedy(f"{limit.label}: the part named is not rated for this."))
            self._sheet.check(limit.where(self._found))
            self._sheet.method.choosing_checks.add(limit.label)
