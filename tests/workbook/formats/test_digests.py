"""The hash of a sheet's formulas spares work for an untouched sheet, and excuses no other."""

import dataclasses

from tests.support.books import write_example
from workbook.audit.run import audit_book
from workbook.sheets.plan.outline import Outline
from workbook.xlsx.addresses import a1
from workbook.xlsx.reader import open_book

FXR = "fxr-backstop"


def test_no_formula_of_an_untouched_sheet_is_written_out(tmp_path, portable, monkeypatch):
    book, written = open_book(write_example(tmp_path, FXR, portable=portable)), []
    write = Outline.formulas
    monkeypatch.setattr(Outline, "formulas", lambda self, *at, **how: written.append(self) or write(self, *at, **how))
    audit = audit_book(book)
    assert not audit.findings and audit.formulas_checked > 300
    assert audit.calculations[0].blueprint.outline not in written


def test_two_formulas_that_have_changed_places_are_found(tmp_path, portable):
    book = open_book(write_example(tmp_path, FXR, portable=portable))
    cells = book.sheet(FXR).cells
    first, second = [position for position, cell in cells.items() if cell.formula][10:12]
    formulas = {first: cells[second].formula, second: cells[first].formula}
    cells |= {position: dataclasses.replace(cells[position], formula=text) for position, text in formulas.items()}
    found = [(finding.kind, finding.cell) for finding in audit_book(book).findings]
    assert found == [("formula-changed", a1(first)), ("formula-changed", a1(second))]


def test_the_other_editions_record_is_no_excuse(tmp_path):
    book = open_book(write_example(tmp_path, FXR, portable=True))
    cells = book.sheet(FXR).cells
    (position,) = [position for position, cell in cells.items() if "portable edition |" in str(cell.value)]
    cells[position] = dataclasses.replace(cells[position], value=cells[position].value.replace("portable", "add-in"))
    assert "formula-changed" in {finding.kind for finding in audit_book(book).findings}
