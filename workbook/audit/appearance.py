"""Reports results that rest on a cell which shows otherwise than it is stored."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, cast
from weakref import WeakKeyDictionary

from calcs import CellError
from calcs.core.kinds import Kind, Quantity
from calcs.methods import Method
from workbook.compare import same_value
from workbook.functions import cc_size
from workbook.inspection.findings import Audit, Finding, shown
from workbook.inspection.structure import PlannedSheet
from workbook.reading.appearance import Doubt, doubt_of, doubtful_cells, doubtful_formulas, lettered
from workbook.units import FigureReader, Shown, UnitError, with_format
from workbook.units.choices import units_for
from workbook.units.figures import as_text
from workbook.units.typography import has_stroke
from workbook.xlsx.addresses import Area, Position, a1, split_sheet
from workbook.xlsx.cells import Stored
from workbook.xlsx.reader import Book, Sheet

if TYPE_CHECKING:  # slow to load, and only a user's own formula needs it
    from workbook.engine import Recalculator
    from workbook.evaluation.recalculation import Address

SHOWN_OTHERWISE = "shown-otherwise"
_LONGEST_CHAIN_OF_LINKS = 20
_BY_RUN: WeakKeyDictionary["Recalculator", dict["Address", Doubt]] = WeakKeyDictionary()


def _formulas_in_doubt(run: "Recalculator") -> dict["Address", Doubt]:
    if run not in _BY_RUN:
        _BY_RUN[run] = doubtful_formulas(run, doubtful_cells(run.book))
    return _BY_RUN[run]


def fault_in_list(run: "Recalculator", address: "Address", *, is_a_figure: bool) -> str:
    """Say what a person sees in a cell of a list that a function does not, or return an empty text."""
    cell, value = address[0].cells[address[1]], run.value(*address)
    text = lettered(cell, value)
    if has_stroke(text):
        return f"{cc_size.name} does not see that this cell is struck out, and uses it; delete what is struck out"
    if text and is_a_figure and (doubt := doubt_of(cell)) and doubt.is_certain:
        return f"the cell shows {text}, but {cc_size.name} takes it as {shown(value)}; type the figure alone"
    doubt = _formulas_in_doubt(run).get(address)
    return f"this cell of a list builds on {doubt.cause}" if doubt and doubt.is_certain else ""


class Appearance:
    """The cells of a workbook that show otherwise than they are stored, and the formulas that build on them."""

    def __init__(self, book: Book, recalculation: Callable[[], "Recalculator"]) -> None:
        self._book, self._recalculation = book, recalculation
        self._has_doubts = bool(doubtful_cells(book))

    @cached_property
    def _formulas(self) -> dict["Address", Doubt]:
        return _formulas_in_doubt(self._recalculation()) if self._has_doubts else {}

    def check_entries(self, planned: PlannedSheet, method: Method, typed: Mapping[str, object]) -> dict[str, object]:
        """Report the entries that show something else than the sheet uses. Return for each what a method refuses."""
        misleading: dict[str, object] = {}
        for name, declared in method.all_inputs.items():
            entry, position = typed.get(name), planned.position_of_entry(name)
            if entry is None or position is None or position not in planned.sheet.cells:
                continue
            kind, conversion = declared.kind, planned.outline.conversions.get(name)
            if conversion and (unit := typed.get(conversion.unit.name)) in [
                offered.name for offered in units_for(kind)
            ]:
                kind = replace(kind, unit=str(unit))
            refused = (
                _check_lettering(planned, position, name, kind, entry)
                or self._check_sources(planned, position, name)
                or self._check_number_formats(planned, position, name, kind, entry)
            )
            if refused:
                misleading[name] = refused
        return misleading

    def check_calls(self, addresses: list["Address"], audit: Audit) -> None:
        """Report each formula that calls a function of ours, and builds on a cell that shows otherwise."""
        for sheet, position in addresses:
            doubt = self._formulas.get((sheet, position))
            if doubt and (ours := self._recalculation().translation((sheet, position)).ours):
                details = f"this formula builds on {doubt.cause}", sheet.name, a1(position), ours[0]
                if doubt.is_certain:
                    audit.findings.append(Finding("invalid-input", *details))
                else:
                    audit.notes.append(Finding(SHOWN_OTHERWISE, *details))

    def _check_sources(self, planned: PlannedSheet, position: Position, name: str) -> CellError | None:
        if position in planned.sheet.unsettled:
            planned.note(SHOWN_OTHERWISE, "a conditional format may strike out or change this entry", position, name)
        if planned.sheet.cells[position].lettering.is_invisible:
            planned.note(SHOWN_OTHERWISE, "this entry is written in the colour of its background", position, name)
        doubt = self._formulas.get((planned.sheet, position))
        if doubt is None:
            return None
        message = f"this entry builds on {doubt.cause}"
        if not doubt.is_certain:
            planned.note(SHOWN_OTHERWISE, message, position, name)
            return None
        planned.report("invalid-input", message, position, name)
        return CellError("#VALUE!", f"{name} builds on {doubt.cause}")

    def _linked_cells(self, sheet: Sheet, position: Position) -> list[tuple[str, Stored]]:
        """Return the cell, and each that it merely repeats by a formula such as =Plant!B2, with words for them."""
        cells = [("the cell", sheet.cells[position])]
        while (formula := cells[-1][1].formula) and len(cells) < _LONGEST_CHAIN_OF_LINKS:
            link = formula.lstrip("+")
            sheet_name, rest = split_sheet(sheet.names.get(link.lower()) or self._book.names.get(link.lower(), link))
            owner, area = self._book.sheet(sheet_name) if sheet_name else sheet, Area.parse(rest)
            if owner is None or area is None or area.size != 1 or area.first not in owner.cells:
                break
            sheet = owner
            cells.append((f"its source {sheet.name}!{area.text()}", sheet.cells[area.first]))
        return cells

    def _check_number_formats(
        self, planned: PlannedSheet, position: Position, name: str, kind: Kind, number: object
    ) -> str | None:
        for subject, stored in self._linked_cells(planned.sheet, position):
            cell = with_format(number, stored.number_format)
            if not isinstance(cell, Shown) or not isinstance(kind, Quantity):
                continue
            with suppress(UnitError):
                if same_value(cell.number, cast(float, FigureReader(name, kind).read(cell))):
                    continue
            text, used = as_text(cell), f"{shown(number)} {kind.unit}".strip()
            message = f"{subject} shows {text}, but the sheet takes it as {used}; retype it in a plain format"
            planned.report("invalid-input", message, position, name, kind.unit or "a plain number", text)
            return text
        return None


def _check_lettering(planned: PlannedSheet, position: Position, name: str, kind: Kind, entry: object) -> object:
    """Report an entry that is struck out, or a figure with raised or lowered characters."""
    text = lettered(planned.sheet.cells[position], entry)
    if text is None or not (has_stroke(text) or isinstance(kind, Quantity)):
        return None
    state = "is struck out" if has_stroke(text) else f"shows {text}"
    message = f"the entry {state}, but the sheet takes it as {shown(entry)}; clear it, or retype it plainly"
    planned.report("invalid-input", message, position, name, "a plain entry", text)
    return text if isinstance(kind, Quantity) else CellError("#VALUE!", f"{name} is struck out")
