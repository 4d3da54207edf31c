"""A kept sheet of format 2, filled in with a duty that format 3 corrects."""

import dataclasses

import pytest

from tests.support.books import edit, named
from tests.support.formats import book_of, kept_bytes, unpacked
from workbook.audit import audit
from workbook.audit.run import audit_book

SIFTER = "sifter-av"


@pytest.mark.slow
def test_a_sifter_sized_on_a_fifth_of_its_material_is_corrected(tmp_path, portable):
    # 1,190 kg gave 2,918 N on AV 27 (3,000 N). The whole 1,550 kg give 3,801 N, which need AV 38 (p. 76).
    def fill_in(book):
        named(book[SIFTER], "empty_mass").value = 1100
        named(book[SIFTER], "material_mass").value = 450

    path = tmp_path / "old.xlsx"
    path.write_bytes(kept_bytes("examples", portable, 2))
    findings = [finding for finding in audit(edit(path, fill_in)).findings if finding.sheet == SIFTER]
    assert {finding.kind for finding in findings} == {"method-corrected"}
    by_name = {finding.name: finding for finding in findings}
    part, load = by_name["part"], by_name["arm_load"]
    assert (part.found, part.expected) == ("AV 27", "AV 38")
    assert (float(load.found), float(load.expected)) == pytest.approx((2918.5, 3801.4), abs=0.1)
    assert "sifter-whole-material" in part.message


@pytest.mark.parametrize(("stored", "kind"), [("FAIL", "method-corrected"), ("PASS", "stale-value")])
def test_a_list_that_an_earlier_release_sized_is_not_taken_for_a_forged_one(stored, kind):
    # No fixed-speed motor is within 10 % of 7 m/min (p. 8-5). That tolerance is ours: format 2 failed it.
    book = book_of(unpacked("format_2_list"))
    cells = book.sheet("chain list").cells
    for position, value in {(7, 13): 7.0, (7, 32): stored}.items():
        cells[position] = dataclasses.replace(cells[position], value=value)
    (finding,) = [finding for finding in audit_book(book).findings if finding.cell == "AF7"]
    assert (finding.kind, finding.expected, finding.found) == (kind, "CHECK", stored)
