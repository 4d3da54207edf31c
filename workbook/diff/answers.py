"""What a calculation answers, in a form that is the same for every format."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from calcs import CellError
from calcs.core.expressions.tree import Cell
from calcs.methods import Verdict
from calcs.methods.model import row_name
from workbook.compare import same_value
from workbook.formats.blueprint import Blueprint
from workbook.formats.changes import ValueOf

Key = tuple[str, str]
"""The kind and the name of one thing in an answer."""

VERDICT, PART = ("verdict", "verdict"), ("part", "part")
_OUTCOME = ("verdict", "part", "verdict_reason", "governing_check", "utilisation", "not_checked")


@dataclass(frozen=True)
class Check:
    """How a check ends, with its figures if it has any."""

    status: object
    value: object
    relation: object
    limit: object
    unit: object

    @property
    def objects(self) -> bool:
        """Whether it keeps the verdict from being PASS."""
        return self.status in (Verdict.CHECK, Verdict.FAIL)


@dataclass(frozen=True)
class Answer:
    """The verdict, the part, the parts list, the named results and the checks. None stands for no value."""

    items: Mapping[Key, object]
    accuracy: float = 0  # of its least exact native formula
    kinds: frozenset[str] = frozenset({"verdict", "part"})  # those that its format has


@cache
def _cells_by_name(blueprint: Blueprint) -> dict[str, Cell]:
    return {cell.name: cell for _, (_, cell) in blueprint.outline.items() if isinstance(cell, Cell)}


def answer_of(blueprint: Blueprint, value_of: ValueOf) -> Answer:
    """Return what a sheet of this blueprint answers. `value_of` works out one of its cells."""
    cells = _cells_by_name(blueprint)

    def plain(value: object) -> object:
        return None if isinstance(value, CellError) or value == "" else value

    def in_row(column: str, row: int) -> object:
        cell = cells.get(row_name(column, row))
        return blueprint.check_signs.get(row_name(column, row)) if cell is None else plain(value_of(cell))

    items: dict[Key, object] = {key: plain(value_of(blueprint.results[key[1]])) for key in (VERDICT, PART)}
    row = 1
    while row_name("part_listed", row) in cells:
        if in_row("part_listed", row):
            quantity, article = in_row("part_quantity", row), in_row("part_article", row)
            line = f"{quantity:g} × " if isinstance(quantity, float) else ""
            line += f"{in_row('part_designation', row)}" + (f" ({article})" if article else "")
            key = "parts-list", str(in_row("part_role", row))
            items[key] = f"{items[key]}; {line}" if key in items else line
        row += 1
    kinds = frozenset({"verdict", "part", "result", "check", *(["parts-list"] if row > 1 else [])})
    for name, cell in blueprint.results.items():
        if name not in _OUTCOME:
            items["result", name] = plain(value_of(cell))
    for row, (label, status) in enumerate(blueprint.checks, 1):
        figures = (in_row(f"check_{column}", row) for column in ("value", "relation", "limit", "unit"))
        items["check", label] = Check(plain(value_of(status)), *figures)
    return Answer(items, max(blueprint.accuracies.values(), default=0), kinds)


def is_same(first: object, second: object, accuracy: float = 0) -> bool:
    """Whether two values of an answer or two entries agree. Texts must do so to the letter."""
    if isinstance(first, Check) and isinstance(second, Check):
        if first.status != second.status:
            return False
        is_judged = first.status in tuple(Verdict)
        return not is_judged or (
            is_same(first.value, second.value, accuracy) and is_same(first.limit, second.limit, accuracy)
        )
    if isinstance(first, str) or isinstance(second, str):
        return first == second
    return same_value(first, second, accuracy)


def differs_in_substance(key: Key, first: Answer, second: Answer) -> bool:
    """Whether two formats answer otherwise. One may word, add or drop whatever raises no objection."""
    one, other = first.items.get(key), second.items.get(key)
    if key[0] == "result" and not (key in first.items and key in second.items):
        return False
    if key[0] == "check":
        checks = [check for check in (one, other) if isinstance(check, Check)]
        if sum(check.value is not None and check.status in tuple(Verdict) for check in checks) < 2:
            ends = [check.status for check in checks if check.objects]
            return len(ends) == 1 or len(set(ends)) > 1
    return not is_same(one, other, max(first.accuracy, second.accuracy))
