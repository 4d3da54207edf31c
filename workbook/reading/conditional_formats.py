"""Works out which cells a conditional format strikes out or gives another number format."""

import dataclasses
import re
from collections.abc import Callable

from workbook.xlsx.addresses import LAST_COLUMN, Position, a1
from workbook.xlsx.cells import Stored, formula_mover
from workbook.xlsx.conditional_formats import FormatRule
from workbook.xlsx.reader import Book, Sheet

_MOST_TESTS = 1_000_000  # rules times cells, on one sheet
_COMPARISONS = {
    "equal": "{cell}=({0})",
    "notEqual": "{cell}<>({0})",
    "lessThan": "{cell}<({0})",
    "lessThanOrEqual": "{cell}<=({0})",
    "greaterThan": "{cell}>({0})",
    "greaterThanOrEqual": "{cell}>=({0})",
    "between": "AND({cell}>=MIN({0},{1}),{cell}<=MAX({0},{1}))",
    "notBetween": "OR({cell}<MIN({0},{1}),{cell}>MAX({0},{1}))",
}
_WITHOUT_A_CONDITION = ("top10", "aboveAverage", "duplicateValues", "uniqueValues", "colorScale", "dataBar", "iconSet")
_OWN_COLUMN = re.compile(r"COLUMN\(\s*\)", re.IGNORECASE)


def _condition(rule: FormatRule) -> Callable[[Position], str] | None:
    """Return what gives the rule's condition as a formula for each of its cells, if it can be written as one."""
    origin, kind = rule.areas[0].first, rule.attributes.get("type")
    starts_at_the_corner = all(area.first[0] >= origin[0] and area.first[1] >= origin[1] for area in rule.areas)
    if not rule.formulas or kind in _WITHOUT_A_CONDITION or not starts_at_the_corner:
        return None
    formula = rule.formulas[0]
    if kind == "cellIs":
        try:
            formula = _COMPARISONS[rule.attributes["operator"]].format(*rule.formulas, cell=a1(origin))
        except LookupError:
            return None
    return None if _OWN_COLUMN.search(formula) else formula_mover(formula, origin)


class _Conditions:
    """Evaluates conditions as formulas in a copy of the sheet, each beside the row that it is about."""

    def __init__(self, book: Book, sheet: Sheet) -> None:
        self._book, self._sheet = book, sheet
        self._copy = dataclasses.replace(sheet, cells=dict(sheet.cells))
        self._first_column = max((column for _, column in sheet.cells), default=0) + 2
        self._by_row: dict[int, dict[str, Position]] = {}

    def add(self, formula: str, row: int) -> Position | None:
        """Return where the formula is put, or None if the row is full."""
        placed = self._by_row.setdefault(row, {})
        position = placed.setdefault(formula, (row, self._first_column + len(placed)))
        if position[1] > LAST_COLUMN:
            return None
        self._copy.cells[position] = Stored(None, formula)
        return position

    def outcomes(self) -> dict[Position | None, bool]:
        """Return whether each condition holds. Those that cannot be evaluated are left out."""
        from workbook.engine import Recalculator  # slow to load, and few sheets have such rules

        sheets = [self._copy if sheet is self._sheet else sheet for sheet in self._book.sheets]
        run = Recalculator(dataclasses.replace(self._book, sheets=sheets), only_due=True)
        outcomes: dict[Position | None, bool] = {}
        for position in self._copy.cells.keys() - self._sheet.cells.keys():
            if not run.standing((self._copy, position)).trusted:
                value = run.value(self._copy, position)
                outcomes[position] = isinstance(value, bool | float) and bool(value)
        return outcomes


def _apply(book: Book, sheet: Sheet, rules: list[FormatRule]) -> list[Position]:
    """Lay the rules that hold over the sheet's cells, and return the cells for which that is not known."""
    if sum(len(rule.areas) for rule in rules) * len(sheet.cells) > 20 * _MOST_TESTS:
        return list(sheet.cells)
    covered = [[at for at in sheet.cells if any(area.holds(at) for area in rule.areas)] for rule in rules]
    conditions, is_within_limit = _Conditions(book, sheet), sum(map(len, covered)) <= _MOST_TESTS
    tests: dict[Position, list[tuple[FormatRule, Position | None]]] = {}
    for rule, positions in zip(rules, covered, strict=True):
        condition = _condition(rule) if is_within_limit else None
        for position in positions:
            place = conditions.add(condition(position), position[0]) if condition else None
            tests.setdefault(position, []).append((rule, place))
    outcomes, unknown = conditions.outcomes(), []
    for position, of_cell in tests.items():
        holding = []
        for rule, place in of_cell:
            if place not in outcomes:
                unknown.append(position)
            elif outcomes[place]:
                holding.append(rule.overlay)
                if rule.stops_others:
                    break
        cell = sheet.cells[position]
        for is_struck, number_format in reversed(holding):  # the first rule has the last word
            cell.number_format = number_format or cell.number_format
            if is_struck is not None:
                cell.lettering = cell.lettering._replace(is_struck=is_struck)
                cell.runs = () if is_struck else cell.runs
    return list(dict.fromkeys(unknown))


def settle_conditional_formats(book: Book, sheet: Sheet) -> None:
    """Give each cell the look that its conditional formats give it, once. Fill `sheet.unsettled` with the rest."""
    rules, sheet.format_rules = sheet.format_rules, []
    if rules:
        sheet.unsettled = _apply(book, sheet, rules)
