"""Reads one input's figures from cells, whether they come from a file, a frame or a range."""

import numbers
import re
from dataclasses import dataclass, field
from decimal import Decimal

from calcs import CalcError
from calcs.core.kinds import Quantity, quoted, read_number
from calcs.core.number_text import plain, read_with_mark, readings
from workbook.units.conversion import agree, conversion, is_fraction
from workbook.units.shown import Shown, marks_of, shows_another_figure
from workbook.units.spelling import UnitError, is_unit
from workbook.units.typography import is_small_lettering

_WITH_UNIT = re.compile(
    r"[Øø⌀]?\s*([-+−]?[.,]?\d(?:[\d.,\s'’]*?\d)??(?:[eE][-+]?\d+)?)\s*((?<=\s)1/\D+|[^\d\s.,’]\D*(?:[-−]1)?)"
)
_LONGEST_TEXT = 80


def split_unit(text: str) -> tuple[str, str]:
    """Return the digits and the unit of a text such as "630 kW". Other text comes back whole, with no unit."""
    ends_in_a_figure = text[-1:].isdecimal() and not text.endswith(("-1", "−1"))
    match = None if ends_in_a_figure or len(text) > _LONGEST_TEXT else _WITH_UNIT.fullmatch(text)
    if match is None or is_small_lettering(match[2]):
        return text, ""
    return (match[1], match[2]) if is_unit(match[2]) or match[2] in ("x", "×", "pcs") else (text, "")


def _as_shown(cell: Shown) -> tuple[float, str]:
    """Return the figure and the unit that the user sees."""
    if shows_another_figure(cell):
        raise UnitError("its number format hides it, or shows another figure than it holds; give it a plain format")
    (marks,) = marks_of(cell)
    text = marks.text.strip("Øø⌀ ")
    return (cell.number * 100, f"% {text}".strip()) if marks.percent else (cell.number, text)


def stated_unit(cell: object) -> str:
    """Return the unit that a cell states, if any."""
    if isinstance(cell, Shown):
        return min(marks.text for marks in marks_of(cell))
    return split_unit(cell.strip())[1] if isinstance(cell, str) else ""


def as_text(cell: object, column_unit: str = "") -> str:
    """Return a cell with its unit, in a form that no one can take for a plain number."""
    if not isinstance(cell, Shown):
        text = plain(cell) if type(cell) is float else str(cell)
        return text if stated_unit(cell) else f"{text} {column_unit}".strip()
    try:
        number, unit = _as_shown(cell)
    except UnitError:
        return f"{plain(cell.number)} in the format {cell.number_format}"
    return f"{plain(number)} {unit or column_unit}".strip()


@dataclass
class FigureReader:
    """Reads a column whose header states `unit`. `notices` gathers a line for each unit that was converted.

    `short_tons_likely` is for a table in feet or pounds, where "tph" may well not be metric.
    """

    name: str
    kind: Quantity
    unit: str = ""
    decimal_mark: str | None = None
    short_tons_likely: bool = False
    notices: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._converts = bool(self.unit) and self._accept(self.unit)

    def read(self, cell: object) -> object:
        """Return the figure in the input's own unit. What is no figure comes back as it is, for the input to refuse.

        >>> FigureReader("motor_power", Quantity("Motor power", unit="kW")).read("0.63 MW")
        630.0
        """
        if type(cell) is float and not self._converts:
            return cell
        if type(cell) is str and self.decimal_mark and not self._converts:
            if (number := read_with_mark(cell, self.decimal_mark)) is not None:
                return number
        elif cell is None:
            return None
        try:
            return self._read(cell)
        except UnitError as error:
            raise UnitError(f"{self.name} is {quoted(as_text(cell, self.unit))}: {error}") from None

    def _read(self, cell: object) -> object:
        number: float | None
        if isinstance(cell, Shown):
            number, unit = _as_shown(cell)
        elif isinstance(cell, str):
            number, unit = self._from_text(cell)
        elif self._converts and isinstance(cell, numbers.Real | Decimal):
            try:
                number, unit = read_number(cell, self.name), ""
            except CalcError:
                return cell
        else:
            return cell
        if number is None:
            return cell
        if unit:
            self._accept(unit)
            if self.unit and not agree(unit, self.unit, self.kind):
                raise UnitError(f"its column is in {quoted(self.unit)}; make the two agree")
        elif not self._converts:
            return number
        elif is_fraction(self.unit) and 0 < abs(number) <= 1:
            # A range or a frame hands over a cell that shows 21% as 0.21.
            raise UnitError(f"it could also be the fraction {plain(number)}; write the sign in the cell")
        return conversion(unit or self.unit, self.kind)(number)

    def _from_text(self, text: str) -> tuple[float | None, str]:
        digits, unit = split_unit(text.strip())
        number = read_with_mark(digits, self.decimal_mark) if self.decimal_mark else None
        meanings = readings(digits) if number is None else {number}
        if len(meanings) > 1 and (unit or self._converts):
            either = " or ".join(map(plain, sorted(meanings)))
            raise UnitError(f"it could mean {either}; write it so that it is clear")
        return meanings.pop() if len(meanings) == 1 else None, unit

    def _accept(self, unit: str) -> bool:
        """Note any conversion for the user, and return whether figures in this unit need one."""
        rule = conversion(unit, self.kind).rule
        if unit.lower() == "tph" or unit.startswith("T/") or unit == "T":
            if self.short_tons_likely:
                raise UnitError(f"beside US units, {unit!r} could mean tonnes or short tons; write tonne or short ton")
            self.notices[unit] = f"{self.name}: {unit} is taken as metric; write short ton if that is meant"
        if rule and unit not in self.notices:
            self.notices[unit] = f"{self.name} is converted from {unit} to {self.kind.unit or 'a fraction'} ({rule})"
            if not self.unit:
                self.notices[unit] += "; a figure that states no unit is not converted"
        return bool(rule)
