"""The functions that read a workbook take its path as a `str` too."""

import pytest
from openpyxl import Workbook

from workbook import FileProblemError
from workbook.audit import audit
from workbook.embedded.embedding import embed
from workbook.explain import explain_cell
from workbook.recalc import recalc


def test_a_path_may_be_text(tmp_path):
    path, book = str(tmp_path / "mine.xlsx"), Workbook()
    book.active["A1"] = "=FXR_MA(630,360,0.61)"
    book.save(path)
    assert audit(path).formulas_checked == 1
    assert recalc(path).changed == 1
    assert embed(path).functions == ["FXR_MA"]
    assert explain_cell(path, "Sheet", "A1").startswith("FXR_MA: ")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(FileProblemError, match=r"cannot read .*absent\.xlsx"):
        audit(str(tmp_path / "absent.xlsx"))
