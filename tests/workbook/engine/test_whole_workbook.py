"""`workbook.engine.Recalculation`, as programs written for version 0.1 use it."""

import openpyxl

from workbook.engine import Recalculation
from workbook.xlsx.reader import open_book


def test_every_formula_is_worked_out_at_once(tmp_path):
    written = openpyxl.Workbook()
    written.active.append([10000, "=FXR_MA_LOAD(A1)", "=FXR_MA_LOAD(-A1)", "=RAND()"])
    written.save(tmp_path / "book.xlsx")
    book = open_book(tmp_path / "book.xlsx")
    run = Recalculation(book)
    torque, refused, random = ((book.sheets[0], (1, column)) for column in (2, 3, 4))
    assert run.values[torque] == 12000 and run.translations[torque].ours == ["FXR_MA_LOAD"]
    assert "it must be above 0" in run.reason(refused, run.values[refused])
    assert (list(run.obstacles), run.unverified) == ([random], set())
