"""Auditing a released workbook tells its owner which machine to look at again."""

from tests.support.formats import book_of, kept_bytes
from workbook.audit.run import audit_book


def test_a_format_1_backstop_with_a_low_own_factor_is_recalled(portable):
    """Version 0.1.0 passed the catalog's example with an own factor of 0.3, where the table has 0.78."""
    result = audit_book(book_of(kept_bytes("own_factor", portable)))
    (calculation,) = result.calculations
    assert (calculation.record.format_version, calculation.result.verdict) == (1, "CHECK")
    assert {each.kind for each in result.findings} == {"method-corrected"}
    (finding,) = result.findings
    assert finding.name == "verdict" and "An own factor below the table's" in finding.message
