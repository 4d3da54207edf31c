"""A kept sheet of format 2, filled in with a duty that format 3 corrects."""

import pytest

from tests.support.books import edit, named
from tests.support.formats import kept_bytes
from workbook.audit import audit

SIFTER = "sifter-av"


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
