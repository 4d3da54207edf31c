"""Rewrites a stored formula as one that formualizer can evaluate, or says why none can."""

import re
from dataclasses import dataclass, field
from functools import cache

import formualizer

import calcs
from workbook.formulas import OPENINGS, Token, tokens
from workbook.xlsx.addresses import Area, Position, split_sheet
from workbook.xlsx.reader import Book, Sheet

MARK_DATES = "CONVEYCALC_MARK_DATES"
_DEEPEST_NAME = 16
_LONGEST_TRANSLATION = 100_000
_DEEPEST_NESTING = 128
# Their results hang on the clock, on chance, on hidden rows or on references that cannot be followed.
_UNREPEATABLE = frozenset(
    (
        "NOW",
        "TODAY",
        "RAND",
        "RANDBETWEEN",
        "RANDARRAY",
        "INDIRECT",
        "OFFSET",
        "CELL",
        "INFO",
        "SUBTOTAL",
        "AGGREGATE",
        "TABLE",
        "SHEET",
        "SHEETS",
    )
)
_MAKE_ARRAYS = frozenset(("SEQUENCE", "TEXTSPLIT", "HSTACK", "VSTACK", "MAKEARRAY", "MUNIT", "EXPAND"))
_WHOLE_LINES = re.compile(r"(\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+)")
_RELATIVE = re.compile(r"(?<![$A-Za-z])[A-Za-z]+\$?\d|[A-Za-z]\d")
_TABLE_PART = re.compile(r"\[((?:[^\[\]']|'.)+)\]")


class NotEvaluableError(Exception):
    """The message completes "it ..."."""


@dataclass(slots=True)
class Translation:
    text: str = ""
    ours: list[str] = field(default_factory=list)  # the functions of ours that it calls
    has_array: bool = False
    has_loose_range: bool = False  # one that is not a whole argument of ours
    has_reference: bool = False
    obstacle: str = ""


@cache
def _engine_knows(name: str) -> bool:
    if not re.fullmatch(r"[A-Z][A-Z0-9._]*", name):
        return False
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    probe.set_formula("probe", 1, 1, f"={name}(1)")
    try:
        value = probe.evaluate_cell("probe", 1, 1)
    except formualizer.ExcelEvaluationError:
        return False
    return not (isinstance(value, dict) and value["kind"] == "Name")


class Translator:
    """In the engine, sheets go by number, and names are replaced by what they stand for."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.engine_names = {sheet: f"sheet_{number}" for number, sheet in enumerate(book.sheets)}
        self._dates = {sheet: {at for at, cell in sheet.cells.items() if cell.is_date} for sheet in book.sheets}

    def translate(self, formula: str, sheet: Sheet, position: Position) -> Translation:
        result = Translation()
        found = tokens(formula)
        result.ours = [text for kind, text in found or () if kind == "function" and text in calcs.functions()]
        try:
            result.text = self._rewrite(found, sheet, position, result, depth=0)
        except NotEvaluableError as obstacle:
            result.obstacle = str(obstacle)
        return result

    def _rewrite(
        self, found: list[Token] | None, sheet: Sheet, position: Position, result: Translation, depth: int
    ) -> str:
        if not found:
            raise NotEvaluableError("cannot be read")
        pieces: list[str] = []
        open_calls: list[str] = []
        ours = calcs.functions()
        for place, (kind, text) in enumerate(found):
            in_ours = bool(open_calls) and open_calls[-1] in ours
            if kind == "reference":
                alone = (
                    in_ours
                    and _neighbour(found, place, -1) in ("function", "comma")
                    and _neighbour(found, place, 1) in ("comma", "close")
                )
                spill = bool(open_calls) and open_calls[-1] == "ANCHORARRAY"
                text = self._reference(text, sheet, position, result, depth, is_argument=alone, spill=spill)
            elif kind in ("comma", "close") and in_ours and _neighbour(found, place, -1) in ("function", "comma"):
                pieces.append('""')  # the engine would pass an omitted argument as 0
            if kind in OPENINGS:
                open_calls.append(text)
                if len(open_calls) > _DEEPEST_NESTING:
                    raise NotEvaluableError("is nested too deeply")
                result.has_array |= kind == "array"
                if kind == "function":
                    text = self._function(text, result, in_name=depth > 0)
            elif kind == "close" and open_calls:
                open_calls.pop()
            pieces.append(text)
        rewritten = "".join(pieces)
        if len(rewritten) > _LONGEST_TRANSLATION:
            raise NotEvaluableError("is too long once its names are spelled out")
        return rewritten

    def _function(self, name: str, result: Translation, *, in_name: bool) -> str:
        if name in calcs.functions():
            if in_name:
                result.ours.append(name)
            return f"{name}("
        if name in ("SINGLE", "ANCHORARRAY"):
            return "(" if name == "ANCHORARRAY" else "@("
        if name in _UNREPEATABLE:
            raise NotEvaluableError(f"uses {name}, whose result cannot be repeated outside Excel")
        result.has_array |= name in _MAKE_ARRAYS
        if not name.startswith("_XLPM.") and not _engine_knows(name):
            raise NotEvaluableError(f"calls {name}, which belongs to another add-in or is unknown here")
        return f"{name}("

    def _reference(
        self,
        text: str,
        sheet: Sheet,
        position: Position,
        result: Translation,
        depth: int,
        *,
        is_argument: bool,
        spill: bool,
    ) -> str:
        sheet_name, rest = split_sheet(text) if "!" in text else (None, text)
        owner: Sheet | None = sheet
        if sheet_name is not None and sheet_name != "[0]":
            if "[" in sheet_name or ".xl" in sheet_name.lower():
                raise NotEvaluableError("links to another file")
            owner = self.book.sheet(sheet_name)
        if rest.upper().startswith("#REF!") or (owner is None and ":" not in (sheet_name or "")):
            return "#REF!"
        if owner is None:
            raise NotEvaluableError("spans several sheets")
        area = Area.parse(rest)
        if area is None and "[" in rest:
            owner, area = self._table_area(rest, position)
        if area is None and not _WHOLE_LINES.fullmatch(rest):
            return self._name(rest, owner, sheet, position, result, depth, is_argument=is_argument)
        if area and spill and (anchor := owner.cells.get(area.first)):
            area = anchor.array or area
        result.has_reference = True
        if area is None or area.first != area.last:
            result.has_array = True
            result.has_loose_range |= not is_argument
        reference = ("" if owner is sheet else f"{self.engine_names[owner]}!") + (area.text() if area else rest)
        dates = self._dates[owner]
        if is_argument and area and dates:
            inside = sorted(dates & {area.first} if area.size == 1 else filter(area.holds, dates))
            if inside:
                places = ";".join(f"{row - area.first[0]},{column - area.first[1]}" for row, column in inside)
                return f'{MARK_DATES}({reference},"{places}")'
        return reference

    def _name(
        self,
        name: str,
        owner: Sheet,
        sheet: Sheet,
        position: Position,
        result: Translation,
        depth: int,
        *,
        is_argument: bool,
    ) -> str:
        key = name.lower()
        if key.startswith("_xlpm."):  # a variable of LET or LAMBDA
            return name
        meaning = owner.names.get(key, self.book.names.get(key))
        if meaning is None:
            raise NotEvaluableError(f"uses the name {name}, which the workbook does not define")
        found = tokens(meaning) or []
        moves = any(
            kind == "reference" and Area.parse(rest := split_sheet(text)[1]) and _RELATIVE.search(rest)
            for kind, text in found
        )
        if depth == _DEEPEST_NAME or moves:
            raise NotEvaluableError(f"uses the name {name}, which is relative or refers to itself")
        if len(found) == 1 and found[0].kind == "reference":
            return self._reference(
                found[0].text, sheet, position, result, depth + 1, is_argument=is_argument, spill=False
            )
        return f"({self._rewrite(found, sheet, position, result, depth + 1)})"

    def _table_area(self, text: str, position: Position) -> tuple[Sheet, Area]:
        """Table[Column], Table[[First]:[Last]] and their [#This Row] forms."""
        name, _, _ = text.partition("[")
        table = self.book.tables.get(name.lower())
        parts = [re.sub("'(.)", r"\1", part).lower() for part in _TABLE_PART.findall(text)]
        columns = [part for part in parts if part not in ("#this row", "#data")]
        owner = self.book.sheet(table.sheet) if table else None
        if table is None or owner is None or not set(columns) <= set(table.columns):
            raise NotEvaluableError(f"uses {text}, which cannot be resolved here")
        (top, left), (bottom, right) = table.body
        if "#this row" in parts:
            top = bottom = position[0]
        if columns:
            left, right = left + table.columns.index(columns[0]), left + table.columns.index(columns[-1])
        return owner, Area((top, left), (bottom, right))


def _neighbour(found: list[Token], place: int, step: int) -> str:
    """The kind of the next token to one side that is no space."""
    place += step
    while 0 <= place < len(found) and found[place].kind == "space":
        place += step
    return found[place].kind if 0 <= place < len(found) else ""
