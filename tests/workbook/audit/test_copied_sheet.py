"""A portable sheet that was copied into another workbook, and still reads the old file's tables."""

import pytest

from addin.cli import run
from tests.support.books import edit, write_example
from workbook.audit import audit

FXR = "fxr-backstop"


def copied_out(folder, old_file):
    """As Excel leaves it: the sheet alone, with each name of a catalog column pointing into the old file."""

    def change(book):
        for sheet in book.worksheets:
            if sheet.title != FXR:
                book.remove(sheet)
        book.active = 0
        for name in book.defined_names.values():
            sheet, _, area = name.attr_text.rpartition("!")
            name.attr_text = "'" + old_file + sheet.strip("'") + "'!" + area

    path = write_example(folder, FXR, portable=True)
    edit(path, change)
    return path


@pytest.mark.parametrize("old_file", ["[1]", "C:\\Jobs\\[old.xlsx]"])
def test_one_finding_names_the_cause_and_regenerating_cures_it(old_file, tmp_path):
    path, cured = copied_out(tmp_path, old_file), tmp_path / "cured.xlsx"
    (finding,) = audit(path).findings
    assert (finding.kind, finding.sheet) == ("name-redirected", FXR)
    assert "from another file" in finding.message and old_file in finding.found
    run(["audit", str(path), "--regenerate", str(cured)])
    again = audit(cured)
    assert again.status == "clean" and again.calculations[0].result.part == "FXRW 140-63 MX"
