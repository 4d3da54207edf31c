"""A designer's workbook as Excel saves it, with calls that go through a link to the add-in."""

import openpyxl
from openpyxl.formatting.rule import FormulaRule
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table, TableColumn, TableFormula

from tests.support.books import edit_xml, parts, zipped

ADD_IN = "file:///C:/Users/Jo/XLSTART/ConveyCalc.xlam"
SHEET = "xl/worksheets/sheet1.xml"


def linked_book(path, cells, *, links=(ADD_IN,), change=None):
    """Each formula has the stored value 1."""
    book = openpyxl.Workbook()
    book.active.title = "Mine"
    book.create_sheet("Notes")["A1"] = "FXR_MA(630,360,0.61)"
    for address, content in cells.items():
        book.active[address] = content
    for target in links:
        link = ExternalLink(externalBook=ExternalBook(id="rId1"))
        link.file_link = Relationship(type="externalLinkPath", Target=target, TargetMode="External", Id="rId1")
        book._external_links.append(link)
    book.calculation.fullCalcOnLoad = None
    if change:
        change(book)
    book.save(path)
    path.write_bytes(zipped(parts(path.read_bytes())))
    return edit_xml(path, r"<v ?/>|<v></v>", "<v>1</v>", part=SHEET)


def calling_from_everywhere(path):
    """Each kind of place calls another function. The add-in is the second of three links."""

    def add_rules(book):
        sheet = book.active
        book.defined_names["torque"] = DefinedName("torque", attr_text="[2]!FW_ML(100,360,0.78)")
        book.defined_names["price"] = DefinedName("price", attr_text="[3]Parts!$A$1")
        sheet.conditional_formatting.add("A1", FormulaRule(formula=['A1>[2]!FW_F("belt",8)']))
        sheet.add_data_validation(DataValidation("custom", formula1='A1>[2]!FW_F2("belt",8)', sqref="A1"))
        column = TableColumn(1, name="Load", calculatedColumnFormula=TableFormula(attr_text="[2]!FXR_MA_LOAD(10)"))
        sheet.add_table(Table(displayName="Loads", ref="F1:F2", tableColumns=[column]))

    cells = {
        "A1": 630,
        "A2": 315,
        "B1": "=[2]!FXR_MA(A1,360,0.61)",
        "B2": "=0",
        "C1": ArrayFormula("C1:C2", "=[2]!FXR_SELECT(B1:B2)"),
        "D1": "=[1]Rates!A1+'[3]Part list'!A1&\"[3]x\"",
        "F1": "Load",
    }
    linked_book(path, cells, links=("rates.xlsx", ADD_IN, "prices.xlsx"), change=add_rules)
    edit_xml(path, r"<f>(\[2\]!FXR_MA)", r'<f t="shared" ref="B1:B2" si="0">\1', part=SHEET)
    return edit_xml(path, "<f>0</f>", '<f t="shared" si="0"/>', part=SHEET)
