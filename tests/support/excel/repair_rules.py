"""What makes Excel offer to repair a file, or ignore part of it. Read with the standard library alone."""

import re
from xml.etree import ElementTree

from openpyxl.formula import Tokenizer
from openpyxl.utils import FORMULAE
from openpyxl.worksheet.cell_range import CellRange

from tests.support.books import parts
from workbook.functions import spreadsheet_functions

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
SHEET_ORDER = [
    "sheetPr",
    "dimension",
    "sheetViews",
    "sheetFormatPr",
    "cols",
    "sheetData",
    "sheetProtection",
    "autoFilter",
    "mergeCells",
    "conditionalFormatting",
    "dataValidations",
    "hyperlinks",
    "printOptions",
    "pageMargins",
    "pageSetup",
    "headerFooter",
    "rowBreaks",
    "drawing",
]
ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}


def formula_faults(formula, functions):
    if len(formula) > 8192:
        yield f"a formula of {len(formula)} characters"
    depth = 0
    for token in Tokenizer(f"={formula}").items:
        if token.type == "FUNC":
            depth += 1 if token.subtype == "OPEN" else -1
            if depth > 64:
                yield "a formula nested more than 64 deep"
            if token.subtype == "OPEN" and token.value[:-1] not in functions:
                yield f"the function {token.value[:-1]}, which Excel 2007 lacks and so needs a prefix"
        if token.subtype == "TEXT" and len(token.value[1:-1].replace('""', '"')) > 255:
            yield "a text of more than 255 characters in a formula"
    if depth:
        yield "unbalanced brackets"


def _sheet_faults(root, functions):
    order = [SHEET_ORDER.index(child.tag.removeprefix(MAIN)) for child in root]
    if order != sorted(order):
        yield "elements out of order"
    for formula in {each.text for tag in ("f", "formula") for each in root.iter(MAIN + tag)}:
        yield from formula_faults(formula, functions)
    for cell in root.iter(f"{MAIN}c"):
        value = cell.findtext(f"{MAIN}v")
        if (cell.get("t") == "e" and value not in ERRORS) or (cell.get("t", "n") == "n" and value in ("nan", "inf")):
            yield f"the value {value}"
    for validation in root.iter(f"{MAIN}dataValidation"):
        if len(validation.findtext(f"{MAIN}formula1").strip('"')) > 255 or len(validation.get("error", "")) > 255:
            yield "a validation of more than 255 characters"
        if validation.get("showErrorMessage") != "1":
            yield "a validation that enforces nothing"
    merged = [cell for each in root.iter(f"{MAIN}mergeCell") for cell in CellRange(each.get("ref")).cells]
    if len(merged) != len(set(merged)):
        yield "merged cells that overlap"


def faults(content, *, add_in=False):
    contents = parts(content)
    trees = {name: ElementTree.fromstring(xml) for name, xml in contents.items() if name.endswith((".xml", ".rels"))}
    functions = FORMULAE | (spreadsheet_functions().keys() if add_in else set())
    found = [
        f"{name}: {fault}"
        for name, root in trees.items()
        if "worksheets/sheet" in name
        for fault in _sheet_faults(root, functions)
    ]
    book = trees["xl/workbook.xml"]
    sheets = [each.get("name") for each in book.iter(f"{MAIN}sheet")]
    found += [f"the sheet name {name}" for name in sheets if len(name) > 31 or re.search(r"[\[\]:*?/\\]|^'|'$", name)]
    names = [(each.get("name").lower(), each.get("localSheetId")) for each in book.iter(f"{MAIN}definedName")]
    looks_like_a_cell = re.compile(r"[a-z]{1,3}[1-9]\d*|(r\d*)?(c\d*)?")
    found += [
        f"the name {name}"
        for name, _ in names
        if looks_like_a_cell.fullmatch(name) or not re.fullmatch(r"[a-z_][\w.]{0,254}", name)
    ]
    if len(set(names)) != len(names) or len({each.lower() for each in sheets}) != len(sheets):
        found.append("a name used twice")
    listed = (each.get("PartName", "/").lstrip("/") for each in trees["[Content_Types].xml"])
    return found + [f"the missing part {name}" for name in listed if name and name not in contents]
