"""Reads what a workbook stores: formulas with their stored values, and names.

openpyxl gives one or the other per load, takes several times as long, and cannot say where a row's bytes are.
"""

import datetime
from dataclasses import dataclass, field
from pathlib import Path

from workbook.xlsx.addresses import Area, Position
from workbook.xlsx.cells import SharedStrings, Stored, Value, shared_strings
from workbook.xlsx.conditional_formats import FormatRule, format_rules
from workbook.xlsx.package import MOST_CELLS, TOO_MANY_CELLS, Attributes, Package, is_set
from workbook.xlsx.plain_rows import parsed_sheet
from workbook.xlsx.styles import read_styles
from workbook.xlsx.text import unescaped


@dataclass
class ListTable:
    """An Excel table. `body` is without its header and totals."""

    sheet: str
    body: Area
    columns: list[str]
    totals_rows: range = range(0)


@dataclass(eq=False)
class Sheet:
    name: str
    part: str
    cells: dict[Position, Stored] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)  # by lower-case name
    row_offsets: dict[int, int] = field(default_factory=dict)
    related: list[tuple[str, str]] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)  # by hand or by a filter
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[Area] = field(default_factory=list)
    format_rules: list[FormatRule] = field(default_factory=list)  # those that are not yet laid over the cells
    unsettled: list[Position] = field(default_factory=list)  # cells under a rule that could not be worked out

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
    date_1904: bool = False
    stored_values_out_of_date: bool = False  # by the file's own word
    precision_as_displayed: bool = False
    iterative_calculation: bool = False
    manual_calculation: bool = False
    saved_uncalculated: bool = False  # calculation is manual, and not done on saving either

    @property
    def first_day(self) -> datetime.datetime:
        return datetime.datetime(1904, 1, 1) if self.date_1904 else datetime.datetime(1899, 12, 30)

    def sheet(self, name: str) -> Sheet | None:
        return next((sheet for sheet in self.sheets if sheet.name.lower() == name.lower()), None)

    def as_entered(self, value: Value, *, is_date: bool) -> Value | datetime.datetime:
        """A value as its user sees it: a number that is shown as a date is a date."""
        if is_date and type(value) is float and 0 <= value < 2_900_000:
            return self.first_day + datetime.timedelta(seconds=round(value * 86_400))
        return value


def open_book(path: str | Path) -> Book:
    return read_book(Package.open(Path(path)))


def read_book(package: Package) -> Book:
    main = package.main_part()
    elements = package.elements(main) if main in package.names else []
    if not elements or elements[0][0] != "workbook":
        raise package.problem("is not a workbook; give an .xlsx or .xlsm file")
    related = package.relationships(main)
    parts = dict(related.values())
    book = Book(package, has_macros="vbaProject" in parts)
    try:
        _read_outline(book, elements, related)
        if package.spelt("docProps/app.xml") in package.names:
            book.saved_by = dict(package.elements("docProps/app.xml")).get("Application", {}).get("#text", "")
        _refuse_too_many_cells(book)
        has_strings = parts.get("sharedStrings") in package.names
        strings = shared_strings(package, parts["sharedStrings"]) if has_strings else SharedStrings([], {})
        styles, overlays = read_styles(
            package.elements(parts["styles"]) if parts.get("styles") in package.names else []
        )
        for sheet in book.sheets:
            xml = package.read(sheet.part)
            parser = parsed_sheet(package, sheet.part, xml, strings, styles)
            sheet.format_rules = format_rules(package, sheet.part, xml, overlays)
            sheet.cells, sheet.row_offsets = parser.cells, parser.row_offsets
            sheet.hidden_rows, sheet.hidden_columns = parser.hidden_rows, parser.hidden_columns
            sheet.merged = parser.merged
            book.stored_values_out_of_date |= parser.out_of_date
            sheet.related = list(package.relationships(sheet.part).values())
            _read_tables(book, sheet)
    except (LookupError, ValueError):
        raise package.damaged("its parts do not fit together") from None
    in_arrays = sum(cell.array.size for sheet in book.sheets for cell in sheet.cells.values() if cell.array)
    if in_arrays > MOST_CELLS:
        raise package.problem(TOO_MANY_CELLS)
    return book


def _refuse_too_many_cells(book: Book) -> None:
    """Raise if there are too many cells. Counting in the raw bytes takes a moment where parsing would take minutes."""
    if len({sheet.part for sheet in book.sheets}) != len(book.sheets):
        raise book.package.damaged("two sheets share one part")
    sizes = (book.package.names[sheet.part].file_size for sheet in book.sheets if sheet.part in book.package.names)
    if sum(sizes) <= MOST_CELLS * len(b"</v>"):  # too short to hold so many
        return
    cells = 0
    for sheet in book.sheets:
        xml = book.package.read(sheet.part)
        # A cell that has only a format holds none of these, and does not count.
        cells += max(xml.count(b"</v>") + xml.count(b"</is>"), xml.count(b"</f>"), xml.count(b":v>") // 2)
        if cells > MOST_CELLS:
            raise book.package.problem(TOO_MANY_CELLS)


def _read_outline(book: Book, elements: list[tuple[str, Attributes]], related: dict[str, tuple[str, str]]) -> None:
    scopes: list[dict[str, str]] = []
    for tag, attributes in elements:
        if tag == "sheet":
            kind, part = related[attributes["id"]]
            sheet = Sheet(unescaped(attributes["name"]), part, hidden=attributes.get("state", "visible") != "visible")
            scopes.append(sheet.names)
            if kind == "worksheet":
                book.sheets.append(sheet)
            else:
                book.other_sheets.append(sheet.name)
        elif tag == "definedName":
            scope = scopes[int(attributes["localSheetId"])] if "localSheetId" in attributes else book.names
            scope[attributes["name"].lower()] = attributes.get("#text", "").strip()
        elif tag == "workbookPr":
            book.date_1904 |= is_set(attributes, "date1904")  # an extension has an element of the same name
        elif tag == "calcPr":
            completed = is_set(attributes, "calcCompleted", default=True)
            book.precision_as_displayed = not is_set(attributes, "fullPrecision", default=True)
            book.iterative_calculation = is_set(attributes, "iterate")
            book.manual_calculation = attributes.get("calcMode") == "manual"
            book.saved_uncalculated = book.manual_calculation and not is_set(attributes, "calcOnSave", default=True)
            is_marked = is_set(attributes, "fullCalcOnLoad") or not completed
            book.stored_values_out_of_date = is_marked or book.saved_uncalculated


def _read_tables(book: Book, sheet: Sheet) -> None:
    for kind, part in sheet.related:
        if kind == "table":
            (_, table), *rest = book.package.elements(part)
            if area := Area.parse(table["ref"]):
                first = area.first[0] + int(table.get("headerRowCount", 1)), area.first[1]
                last = area.last[0] - int(table.get("totalsRowCount", 0)), area.last[1]
                columns = [unescaped(attributes["name"]).lower() for tag, attributes in rest if tag == "tableColumn"]
                totals = range(last[0] + 1, area.last[0] + 1)
                book.tables[table["displayName"].lower()] = ListTable(sheet.name, Area(first, last), columns, totals)
