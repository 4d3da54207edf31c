"""Reads what a workbook stores: formulas with their stored values, and names.

openpyxl gives one or the other per load, takes several times as long, and cannot say where a row's bytes are.
"""

import datetime
import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from calcs import CellError
from workbook.xlsx.addresses import Area, Position, a1, position_of
from workbook.xlsx.package import MOST_CELLS, Attributes, Package
from workbook.xlsx.text import unescaped

Value = float | str | bool | CellError | None

_BUILT_IN_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_FORMAT_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]', re.IGNORECASE)
_DEEPEST_NESTING = 64
_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384


@dataclass(slots=True)
class Stored:
    """A cell. `formula` has no equals sign. A formula's value is None when none is stored."""

    value: Value
    formula: str | None = None
    is_date: bool = False
    array: Area | None = None


@dataclass
class ListTable:
    """An Excel table. `body` is without its header and totals."""

    sheet: str
    body: Area
    columns: list[str]


@dataclass(eq=False)
class Sheet:
    name: str
    part: str
    cells: dict[Position, Stored] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)  # by lower-case name
    row_offsets: dict[int, int] = field(default_factory=dict)
    related: list[tuple[str, str]] = field(default_factory=list)

    def value(self, position: Position) -> Value:
        cell = self.cells.get(position)
        return cell.value if cell else None


@dataclass(eq=False)
class Book:
    package: Package
    sheets: list[Sheet] = field(default_factory=list)
    other_sheets: list[str] = field(default_factory=list)  # chart and macro sheets
    names: dict[str, str] = field(default_factory=dict)
    tables: dict[str, ListTable] = field(default_factory=dict)
    has_macros: bool = False
    saved_by: str = ""
    first_day: datetime.datetime = datetime.datetime(1899, 12, 30)

    def sheet(self, name: str) -> Sheet | None:
        return next((each for each in self.sheets if each.name.lower() == name.lower()), None)

    def as_entered(self, value: Value, *, is_date: bool) -> Value | datetime.datetime:
        """A value as its user sees it: a number that is shown as a date is a date."""
        if is_date and type(value) is float and 0 <= value < 2_900_000:
            return self.first_day + datetime.timedelta(seconds=round(value * 86_400))
        return value


def open_book(path: Path) -> Book:
    return read_book(Package.open(path))


def read_book(package: Package) -> Book:
    main = next((target for kind, target in package.relationships("").values() if kind == "officeDocument"), "")
    elements = package.elements(main) if main in package.names else []
    if not elements or elements[0][0] != "workbook":
        raise package.problem("is not a workbook; give an .xlsx or .xlsm file")
    related = package.relationships(main)
    parts = dict(related.values())
    book = Book(package, has_macros="vbaProject" in parts)
    try:
        _read_outline(book, elements, related)
        if "docProps/app.xml" in package.names:
            book.saved_by = dict(package.elements("docProps/app.xml")).get("Application", {}).get("#text", "")
        _refuse_too_many_cells(book)
        strings = (
            _shared_strings(package, parts["sharedStrings"]) if parts.get("sharedStrings") in package.names else []
        )
        dates = _date_styles(package, parts["styles"]) if parts.get("styles") in package.names else set()
        for sheet in book.sheets:
            _SheetParser(package, sheet, strings, dates).run()
            sheet.related = list(package.relationships(sheet.part).values())
            _read_tables(book, sheet)
    except (LookupError, ValueError):
        raise package.damaged("its parts do not fit together") from None
    in_arrays = sum(cell.array.size for sheet in book.sheets for cell in sheet.cells.values() if cell.array)
    if in_arrays > MOST_CELLS:
        raise package.problem(_TOO_MANY_CELLS)
    return book


_TOO_MANY_CELLS = f"has more than the limit of {MOST_CELLS:,} cells; split it"


def _refuse_too_many_cells(book: Book) -> None:
    """Counted in the raw bytes, which takes a moment where parsing would take minutes."""
    if len({sheet.part for sheet in book.sheets}) != len(book.sheets):
        raise book.package.damaged("two sheets share one part")
    cells = 0
    for sheet in book.sheets:
        xml = book.package.read(sheet.part)
        cells += sum(xml.count(opening) for opening in (b"<c ", b"<c>", b"<c/", b":c "))
        if cells > MOST_CELLS:
            raise book.package.problem(_TOO_MANY_CELLS)


def _read_outline(book: Book, elements: list[tuple[str, Attributes]], related: dict[str, tuple[str, str]]) -> None:
    scopes: list[dict[str, str]] = []
    for tag, each in elements:
        if tag == "sheet":
            kind, part = related[each["id"]]
            sheet = Sheet(unescaped(each["name"]), part)
            scopes.append(sheet.names)
            if kind == "worksheet":
                book.sheets.append(sheet)
            else:
                book.other_sheets.append(sheet.name)
        elif tag == "definedName":
            scope = scopes[int(each["localSheetId"])] if "localSheetId" in each else book.names
            scope[each["name"].lower()] = each.get("#text", "").strip()
        elif tag == "workbookPr" and each.get("date1904") in ("1", "true"):
            book.first_day = datetime.datetime(1904, 1, 1)


def _read_tables(book: Book, sheet: Sheet) -> None:
    for kind, part in sheet.related:
        if kind == "table":
            (_, table), *rest = book.package.elements(part)
            if area := Area.parse(table["ref"]):
                first = area.first[0] + int(table.get("headerRowCount", 1)), area.first[1]
                last = area.last[0] - int(table.get("totalsRowCount", 0)), area.last[1]
                columns = [unescaped(each["name"]).lower() for tag, each in rest if tag == "tableColumn"]
                book.tables[table["displayName"].lower()] = ListTable(sheet.name, Area(first, last), columns)


def _date_styles(package: Package, part: str) -> set[str]:
    dated = set(_BUILT_IN_DATE_FORMATS)
    formats: list[int] = []
    section = ""
    for tag, each in package.elements(part):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            is_date = re.search("[dmyhs]", _FORMAT_LITERALS.sub("", each.get("formatCode", "")), re.IGNORECASE)
            (dated.add if is_date else dated.discard)(int(each["numFmtId"]))
        elif tag == "xf" and section == "cellXfs":
            formats.append(int(each.get("numFmtId", 0)))
    return {str(style) for style, number_format in enumerate(formats) if number_format in dated}


class _Parser:
    """Collects the text of `t`, `v` and `f` elements, leaving out phonetic runs."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.pieces: list[str] = []
        self.text = ""
        self.depth = 0
        self.in_phonetic_run = False

    def set_handlers(self, parser: expat.XMLParserType) -> None:
        self.parser = parser
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = self.pieces.append

    def start(self, tag: str, attributes: Attributes) -> None:
        self.pieces.clear()
        self.depth += 1
        if self.depth > _DEEPEST_NESTING:
            raise ValueError("nested too deeply")
        if tag.endswith("rPh"):
            self.in_phonetic_run = True

    def end(self, tag: str) -> None:
        self.depth -= 1
        if tag.endswith("rPh"):
            self.in_phonetic_run = False
        elif (tag == "t" or tag.endswith(":t")) and not self.in_phonetic_run:
            self.text += "".join(self.pieces)


class _StringsParser(_Parser):
    def __init__(self, package: Package) -> None:
        super().__init__(package)
        self.strings: list[str] = []

    def end(self, tag: str) -> None:
        super().end(tag)
        if tag == "si" or tag.endswith(":si"):
            if len(self.strings) == MOST_CELLS:
                raise self.package.problem(_TOO_MANY_CELLS)
            self.strings.append(unescaped(self.text))
            self.text = ""


def _shared_strings(package: Package, part: str) -> list[str]:
    parser = _StringsParser(package)
    package.parse(part, parser.set_handlers)
    return parser.strings


class _SheetParser(_Parser):
    def __init__(self, package: Package, sheet: Sheet, strings: list[str], date_styles: set[str]) -> None:
        super().__init__(package)
        self.sheet, self.strings, self.date_styles = sheet, strings, date_styles
        self.row = self.column = 0
        self.cell: Attributes = {}
        self.stored: str | None = None
        self.formula: str | None = None
        self.formula_attributes: Attributes = {}
        self.shared: dict[str, tuple[str, Position]] = {}

    def run(self) -> None:
        self.package.parse(self.sheet.part, self.set_handlers)

    def start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "v":
            self.pieces.clear()
        elif tag == "c":
            self.cell, self.stored, self.formula, self.text = attributes, None, None, ""
            self.row, self.column = position_of(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        elif tag == "f":
            self.pieces.clear()
            self.formula_attributes = attributes
        else:
            super().start(tag, attributes)
            if tag == "row" and self.depth == 3:
                self.row, self.column = int(attributes.get("r", self.row + 1)), 0
                if self.row > _LAST_ROW:
                    raise ValueError("no such row")
                self.sheet.row_offsets[self.row] = self.parser.CurrentByteIndex

    def end(self, tag: str) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "v":
            self.stored = "".join(self.pieces)
        elif tag == "c":
            self._keep_cell()
        elif tag == "f":
            self.formula = "".join(self.pieces)
        else:
            super().end(tag)

    def _value(self) -> Value:
        kind, stored = self.cell.get("t", "n"), self.stored
        if kind == "inlineStr":
            return unescaped(self.text)
        if kind == "str" and stored is not None:
            return unescaped(stored)
        if not stored:
            return None
        if kind == "n":
            number = float(stored)
            return number if math.isfinite(number) else CellError("#NUM!")
        if kind == "s":
            return self.strings[int(stored)]
        if kind == "b":
            return stored in ("1", "true")
        return CellError(stored) if kind == "e" else stored

    def _keep_cell(self) -> None:
        value, position = self._value(), (self.row, self.column)
        if value is None and self.formula is None:
            return
        if not (0 < self.row <= _LAST_ROW and 0 < self.column <= _LAST_COLUMN):
            raise ValueError("no such cell")
        if len(self.sheet.cells) == MOST_CELLS:
            raise self.package.problem(_TOO_MANY_CELLS)
        cell = self.sheet.cells[position] = Stored(value, self.formula, self.cell.get("s") in self.date_styles)
        kind = self.formula_attributes.get("t") if self.formula is not None else None
        if kind == "array":
            area = Area.parse(self.formula_attributes.get("ref", ""))
            cell.array = area if area and area.first == position and area.size > 0 else Area(position, position)
        elif kind == "dataTable":
            cell.formula = "TABLE()"
        elif kind == "shared" and self.formula:
            self.shared[self.formula_attributes["si"]] = (self.formula, position)
        elif kind == "shared":
            cell.formula = _moved(*self.shared[self.formula_attributes["si"]], position)


def _moved(formula: str, origin: Position, target: Position) -> str:
    from openpyxl.formula.tokenizer import TokenizerError
    from openpyxl.formula.translate import Translator, TranslatorError

    try:
        return str(Translator(f"={formula}", a1(origin)).translate_formula(a1(target)))[1:]
    except (TokenizerError, TranslatorError):
        return "UNREADABLE_SHARED_FORMULA()"
