"""Kept workbooks of format 2 under a later release. Real corrections may come to bear on them.

In `filled`, each method's sheet started blank, and holds the made-up tables of `tests.support.own_figures`.
"""

import dataclasses

import pytest

from tests.support.formats import TODAYS, book_of, filled_entries, kept_bytes, raise_format, unexplained, unpacked
from tests.support.own_figures import SOURCE
from workbook.audit.regenerate import regenerate
from workbook.audit.run import audit_book
from workbook.formats import live
from workbook.sheets import record
from workbook.xlsx.addresses import a1

both_workbooks = pytest.mark.parametrize("which", ["examples", "filled"])


@pytest.fixture(autouse=True)
def later_release(monkeypatch):
    raise_format(monkeypatch)


def kept(which, portable):
    return book_of(kept_bytes(which, portable, format_version=2))


@pytest.mark.parametrize("which", [pytest.param("examples", marks=pytest.mark.slow), "filled"])
def test_it_is_clean_without_todays_layout(which, portable, monkeypatch):
    monkeypatch.delattr(live, "plan_for")
    monkeypatch.delattr(live, "summary")
    result = audit_book(kept(which, portable))
    assert (unexplained(result), result.not_checked, result.users_own) == ([], [], [])
    assert {each.kind for each in result.notes} <= {"own-figures"}
    assert {each.record.format_version for each in result.calculations} == {2}
    assert len({each.record.content for each in result.calculations}) == 15


@pytest.mark.slow
@both_workbooks
def test_it_regenerates_whole(which, portable):
    old = audit_book(kept(which, portable))
    new = audit_book(book_of(regenerate(old)))
    assert [each for each in new.findings if each.kind not in TODAYS] == []
    for before, after in zip(old.calculations, new.calculations, strict=True):
        assert (after.record.format_version, after.record.portable) == (record.FORMAT_VERSION, portable)
        assert (filled_entries(after), after.title_block) == (filled_entries(before), before.title_block)
    if which == "filled":
        tables = {name: each for sheet in new.calculations for name, each in sheet.result.own_figures.items()}
        assert sorted((len(each.rows), each.source) for each in tables.values()) == [
            (n, SOURCE) for n in (2, 2, 3, 4, 5)
        ]


@pytest.mark.slow
@both_workbooks
@pytest.mark.parametrize(
    ("kind", "change"), [("formula-typed-over", {"formula": None}), ("stale-value", {"value": "forged"})]
)
def test_every_formula_and_stored_value_is_guarded(which, portable, kind, change):
    book = kept(which, portable)
    cells = [(sheet, at) for sheet in book.sheets[1:] for at, cell in sheet.cells.items() if cell.formula]
    for sheet, position in cells:
        sheet.cells[position] = dataclasses.replace(sheet.cells[position], **change)
    found = {(each.kind, each.sheet, each.cell) for each in audit_book(book).findings if each.kind not in TODAYS}
    assert found == {(kind, sheet.name, a1(position)) for sheet, position in cells}


@pytest.mark.parametrize("name", ["library", "list"])
def test_the_embedded_functions_and_a_plant_list_are_clean(name):
    result = audit_book(book_of(unpacked(f"format_2_{name}")))
    assert (unexplained(result), result.not_checked) == ([], []) and result.formulas_checked
