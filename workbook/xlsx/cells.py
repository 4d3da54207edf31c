"""Parses the two parts that grow with a workbook: a sheet's cells, and the shared strings."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple
from xml.parsers import expat

from calcs import CellError
from workbook.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Position, a1, position_of
from workbook.xlsx.number_formats import GENERAL
from workbook.xlsx.package import MOST_CELLS, TOO_MANY_CELLS, Attributes, Package, is_set
from workbook.xlsx.styles import PLAIN, Lettering, Style, TextRun
from workbook.xlsx.text import unescaped

Value = float | str | bool | CellError | None

WHAT_IF = "TABLE()"
"""The formula of each cell of a what-if table. The file has one in the table's first cell alone."""

_DEEPEST_NESTING = 64


@dataclass(slots=True)
class Stored:
    """A cell. `formula` has no equals sign. A formula's value is None when none is stored.

    `offset` is where the cell starts in its part. `runs` has the parts of a text that has fonts of its own.
    """

    value: Value
    formula: str | None = None
    is_date: bool = False
    offset: int = 0
    number_format: str = GENERAL
    array: Area | None = None
    lettering: Lettering = PLAIN
    runs: tuple[TextRun, ...] = ()


class _Parser:
    """Collects the text of `t`, `v` and `f` elements, and its runs, leaving out phonetic runs."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.pieces: list[str] = []
        self.text = ""
        self.runs: list[TextRun] = []
        self.lettering: Lettering | None = None
        self.depth = 0
        self.in_phonetic_run = False

    def set_handlers(self, parser: expat.XMLParserType) -> None:
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = self.pieces.append

    def start(self, tag: str, attributes: Attributes) -> None:
        self.pieces.clear()
        self.depth += 1
        if self.depth > _DEEPEST_NESTING:
            raise ValueError("nested too deeply")
        tag = tag.rpartition(":")[2]
        if tag == "rPh":
            self.in_phonetic_run = True
        elif tag == "rPr":
            self.lettering = PLAIN
        elif self.lettering is not None:
            self.lettering = self.lettering.with_element(tag, attributes)

    def end(self, tag: str) -> None:
        self.depth -= 1
        if tag.endswith("rPh"):
            self.in_phonetic_run = False
        elif (tag == "t" or tag.endswith(":t")) and not self.in_phonetic_run:
            text = "".join(self.pieces)
            if self.lettering is not None or self.runs:
                if self.text and not self.runs:
                    self.runs.append(TextRun(unescaped(self.text), None))
                self.runs.append(TextRun(unescaped(text), self.lettering))
            self.text += text
            self.lettering = None

    def take_runs(self) -> tuple[TextRun, ...]:
        """Return the runs of the text that has just ended, and forget them."""
        runs, self.runs = tuple(self.runs), []
        return runs


class SharedStrings(NamedTuple):
    """A workbook's texts, and by their number the runs of those that have fonts of their own."""

    texts: list[str]
    runs: dict[int, tuple[TextRun, ...]]


class _StringsParser(_Parser):
    def __init__(self, package: Package) -> None:
        super().__init__(package)
        self.strings = SharedStrings([], {})

    def end(self, tag: str) -> None:
        super().end(tag)
        if tag == "si" or tag.endswith(":si"):
            if len(self.strings.texts) == MOST_CELLS:
                raise self.package.problem(TOO_MANY_CELLS)
            if self.runs:
                self.strings.runs[len(self.strings.texts)] = self.take_runs()
            self.strings.texts.append(unescaped(self.text))
            self.text = ""


def shared_strings(package: Package, part: str, xml: bytes | None = None) -> SharedStrings:
    """Return the texts that cells refer to by number."""
    parser = _StringsParser(package)
    package.parse(part, parser.set_handlers, xml)
    return parser.strings


class SheetParser(_Parser):
    """Fills `cells`, and `row_offsets` with where each row starts in the part."""

    def __init__(self, package: Package, strings: SharedStrings, styles: dict[str, Style]) -> None:
        super().__init__(package)
        self.strings, self.styles = strings, styles
        self.cells: dict[Position, Stored] = {}
        self.row_offsets: dict[int, int] = {}
        self.shared: dict[str, Callable[[Position], str]] = {}
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.merged: list[Area] = []
        self.out_of_date = False
        self._what_if_tables: dict[int, Area] = {}  # by column, the last one that began in or above this row

    def set_handlers(self, parser: expat.XMLParserType) -> None:
        """Set the handlers. They run several times for each cell, so they keep their state in local variables."""
        pieces, cells, styles, general = self.pieces, self.cells, self.styles, Style()
        what_if_tables, shared_runs = self._what_if_tables, self.strings.runs
        cell: Attributes = {}
        of_formula: Attributes = {}
        position, offset = (0, 0), 0
        stored: str | None = None
        formula: str | None = None

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal cell, of_formula, position, offset, stored, formula
            pieces.clear()
            if tag == "v":
                return
            if tag == "c":
                cell, stored, formula, offset = attributes, None, None, parser.CurrentByteIndex
                self.text = ""
                position = position_of(cell["r"]) if "r" in cell else (position[0], position[1] + 1)
            elif tag == "f":
                of_formula = attributes
            elif ":" in tag:
                start(tag.rpartition(":")[2], attributes)
            else:
                self.start(tag, attributes)
                if tag == "row" and self.depth == 3:
                    position = int(attributes.get("r", position[0] + 1)), 0
                    self.add_row(position[0], attributes, parser.CurrentByteIndex)
                elif tag in ("col", "mergeCell", "sheetCalcPr"):
                    self._note(tag, attributes)

        def end(tag: str) -> None:
            nonlocal of_formula, stored, formula
            if tag == "v":
                stored = "".join(pieces)
            elif tag == "c":
                value = self._value(cell.get("t", "n"), stored)
                if what_if_tables and not formula and self._is_what_if(position):
                    formula, of_formula = WHAT_IF, {}
                if value is None and formula is None:
                    return
                if not (0 < position[0] <= LAST_ROW and 0 < position[1] <= LAST_COLUMN):
                    raise ValueError("no such cell")
                if len(cells) == MOST_CELLS:
                    raise self.package.problem(TOO_MANY_CELLS)
                code, is_date, lettering = styles.get(cell.get("s", "0"), general)
                kept = cells[position] = Stored(value, formula, is_date, offset, code, None, lettering)
                if self.runs:
                    kept.runs = self.take_runs()
                elif shared_runs and stored and cell.get("t") == "s":
                    kept.runs = shared_runs.get(int(stored), ())
                if formula is not None and of_formula:
                    self._complete(kept, position, of_formula)
            elif tag == "f":
                formula = "".join(pieces)
            elif ":" in tag:
                end(tag.rpartition(":")[2])
            else:
                self.end(tag)

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = pieces.append

    def add_row(self, row: int, attributes: Attributes, offset: int) -> None:
        """Note where a row starts, and whether it is hidden."""
        if row > LAST_ROW:
            raise ValueError("no such row")
        self.row_offsets[row] = offset
        if is_set(attributes, "hidden") or attributes.get("ht") == "0":
            self.hidden_rows.add(row)

    def _is_what_if(self, position: Position) -> bool:
        area = self._what_if_tables.get(position[1])
        return area is not None and area.holds(position)

    def _note(self, tag: str, attributes: Attributes) -> None:
        if tag == "sheetCalcPr":
            self.out_of_date = is_set(attributes, "fullCalcOnLoad")
        elif tag == "mergeCell" and (area := Area.parse(attributes.get("ref", ""))):
            self.merged.append(area)
        elif tag == "col" and (is_set(attributes, "hidden") or attributes.get("width") == "0"):
            first, last = max(int(attributes["min"]), 1), min(int(attributes["max"]), LAST_COLUMN)
            if first not in self.hidden_columns:  # spans never overlap in a valid file
                self.hidden_columns.update(range(first, last + 1))

    def _value(self, kind: str, stored: str | None) -> Value:
        if kind == "n" and stored:
            number = float(stored)
            return number if math.isfinite(number) else CellError("#NUM!")
        if kind == "inlineStr":
            return unescaped(self.text)
        if kind == "str" and stored is not None:
            return unescaped(stored)
        if not stored:
            return None
        if kind == "s":
            return self.strings.texts[int(stored)]
        if kind == "b":
            return stored in ("1", "true")
        return CellError(stored) if kind == "e" else stored

    def _complete(self, cell: Stored, position: Position, of_formula: Attributes) -> None:
        """A formula that stands for more than its text says."""
        kind = of_formula.get("t")
        if kind == "array":
            area = Area.parse(of_formula.get("ref", ""))
            cell.array = area if area and area.first == position and area.size > 0 else Area(position, position)
        elif kind == "dataTable":
            cell.formula = WHAT_IF
            if area := Area.parse(of_formula.get("ref", "")):
                self._what_if_tables.update(dict.fromkeys(range(area.first[1], area.last[1] + 1), area))
        elif kind == "shared" and cell.formula:
            self.shared[of_formula["si"]] = formula_mover(cell.formula, position)
        elif kind == "shared":
            cell.formula = self.shared[of_formula["si"]](position)


def formula_mover(formula: str, origin: Position) -> Callable[[Position], str]:
    """Return what gives the formula of `origin` as it reads in another cell."""
    from openpyxl.formula.tokenizer import TokenizerError  # openpyxl is slow to load
    from openpyxl.formula.translate import Translator, TranslatorError

    translator = cache(lambda: Translator(f"={formula}", a1(origin)))

    def moved(target: Position) -> str:
        try:
            return str(translator().translate_formula(a1(target)))[1:]
        except (TokenizerError, TranslatorError):
            return "UNREADABLE_SHARED_FORMULA()"

    return moved
