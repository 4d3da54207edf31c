"""Saves an openpyxl workbook with a stored value beside each formula, for which openpyxl has no place.

The rows, merged cells and conditional formats of such a sheet are written here as text, which is much faster.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Mapping
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText
from openpyxl.compat import safe_string
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter
from openpyxl.xml.functions import Element, tostring

from workbook.xlsx.addresses import Position, column_letters
from workbook.xlsx.cells import Value
from workbook.xlsx.patch import stored_value_xml
from workbook.xlsx.text import as_xml

Values = Mapping[Position, Value]

_PLACEHOLDER = re.compile(rb"<(sheetData|mergeCells|conditionalFormatting) ?/>")


def _element_xml(thing: Any) -> str:
    written: Any = tostring(thing.to_tree())
    return str(written, "utf-8")


def _attributes(plain_words: Iterable[tuple[str, str]]) -> str:
    return "".join([f' {name}="{text}"' for name, text in plain_words])


class _SheetWriter(WorksheetWriter):
    """Lets openpyxl write a sheet with its long elements empty, and fills those in."""

    ws: Any  # it reads what openpyxl's own writer reads, which is private
    xf: Any

    def __init__(self, sheet: Any, values: Values, rich_texts: dict[int, str]) -> None:
        super().__init__(sheet, io.BytesIO())
        self._values = values
        self._written: dict[bytes, str] = {}
        self._styles: dict[bytes, str] = {}
        self._rich_texts = rich_texts
        self._looks: dict[tuple[int, ...], int] = {}

    def xml(self) -> bytes:
        """Return the sheet's part."""
        self.write()
        return _PLACEHOLDER.sub(lambda tag: self._written[tag[1]].encode("ascii", "xmlcharrefreplace"), self.read())

    def _hold_place(self, tag: str, elements: str) -> None:
        self._written[tag.encode()] = elements
        self.xf.send(Element(tag))

    def write_merged_cells(self) -> None:
        merged = [
            f'<mergeCell ref="{column_letters(area.min_col)}{area.min_row}'
            f':{column_letters(area.max_col)}{area.max_row}"/>'
            for area in self.ws.merged_cells
        ]
        if merged:
            self._hold_place("mergeCells", f'<mergeCells count="{len(merged)}">{"".join(merged)}</mergeCells>')

    def write_formatting(self) -> None:
        blocks = [
            f'<conditionalFormatting sqref="{block.sqref}">{"".join(map(self._rule, block.rules))}'
            "</conditionalFormatting>"
            for block in self.ws.conditional_formatting
        ]
        self._hold_place("conditionalFormatting", "".join(blocks))

    def _rule(self, rule: Any) -> str:
        if look := rule.dxf:
            # Many rules share their font or fill, and openpyxl would compare each look with all that it has.
            key = tuple(id(getattr(look, part)) for part in look.__elements__)
            if key not in self._looks:
                self._looks[key] = self.ws.parent._differential_styles.add(look)
            rule.dxfId = self._looks[key]
        if rule.type not in ("expression", "cellIs"):
            return _element_xml(rule)
        formulas = "".join(f"<formula>{as_xml(formula)}</formula>" for formula in rule.formula)
        return f"<cfRule{_attributes(rule)}>{formulas}</cfRule>"

    def write_rows(self) -> None:
        pieces = []
        rows: Any = self.rows()
        for row, cells in rows:
            pieces.append(f'<row r="{row}"{_attributes(self.ws.row_dimensions.get(row, ()))}>')
            for cell in cells:
                assert cell._comment is None, "a comment would be lost"
                style = self._style(cell)
                if cell._value is not None:
                    pieces.append(f'<c r="{column_letters(cell.column)}{row}"{style}{self._content(cell)}</c>')
                elif style:
                    pieces.append(f'<c r="{column_letters(cell.column)}{row}"{style} t="n"></c>')
            pieces.append("</row>")
        self._hold_place("sheetData", f"<sheetData>{''.join(pieces)}</sheetData>")

    def _style(self, cell: Any) -> str:
        if cell._style is None:
            return ""
        key = cell._style.tobytes()
        if key not in self._styles:
            self._styles[key] = f' s="{cell.style_id}"' if cell.has_style else ""
        return self._styles[key]

    def _content(self, cell: Any) -> str:
        """Return the rest of a cell's opening tag, and what the cell holds."""
        value, kind = cell._value, cell.data_type
        if cell._hyperlink:
            self.ws._hyperlinks.append(cell._hyperlink)
        if kind == "f":
            stored_kind, stored = stored_value_xml(self._values.get((cell.row, cell.column)))
            return f"{stored_kind}><f>{as_xml(value[1:])}</f>{stored}"
        if isinstance(value, CellRichText):
            if id(value) not in self._rich_texts:
                self._rich_texts[id(value)] = _element_xml(value)
            return f' t="inlineStr">{self._rich_texts[id(value)]}'
        if kind == "s":
            space = ' xml:space="preserve"' if value != value.strip() else ""
            return f' t="inlineStr"><is><t{space}>{as_xml(value)}</t></is>' if value else ' t="inlineStr">'
        if kind == "d":
            value, kind = to_excel(value, self.ws.parent.epoch), "n"  # type: ignore[no-untyped-call]
        return f' t="{kind}"><v>{safe_string(value)}</v>'


class WriterWithValues(ExcelWriter):
    """Writes a workbook. `stored` has the formulas' values by sheet; a sheet that it lacks is left to openpyxl."""

    _archive: zipfile.ZipFile

    def __init__(self, book: Workbook, archive: zipfile.ZipFile, stored: Mapping[str, Values]) -> None:
        super().__init__(book, archive)
        self._stored = stored
        self._rich_texts: dict[int, str] = {}  # as XML, by id: the sheets share most of them

    def write_worksheet(self, ws: Any) -> None:
        """Write one sheet's part, and note what the sheet points to."""
        if ws.title not in self._stored:
            super().write_worksheet(ws)
            return
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts, ws._drawing.images = ws._charts, ws._images
        writer: Any = _SheetWriter(ws, self._stored[ws.title], self._rich_texts)
        self._archive.writestr(ws.path[1:], writer.xml())
        ws._rels = writer._rels
        self.manifest.append(ws)
