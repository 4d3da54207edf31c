"""Formulas that share a translation still read their own cells, and pass their own guards."""

import pytest

from tests.support.books import users_book
from workbook.engine import Recalculator
from workbook.xlsx.reader import open_book


def worked_out(tmp_path, rows):
    run = Recalculator(open_book(users_book(tmp_path / "in.xlsx", rows)))
    for address in run.formulas():
        run.standing(address)
    return run


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=A{0}*2", [2, 4, 6]),
        ("=$A$3-A{0}", [2, 1, 0]),
        ("=SUM(A$1:A{0})", [1, 3, 6]),
        ("=Mine!A{0}+'Mine'!A{0}", [2, 4, 6]),
        ('="A{0}"&A{0}', ["A11", "A22", "A33"]),
        ("=a{0}+A1", [2, 3, 4]),
        ("=A{0}+1E{0}", [11, 102, 1003]),
        ("=_xlfn.SINGLE(A1:A3)", [1, 2, 3]),
        ("=FXR_MA_LOAD(A{0}*10)+FXR_MA_LOAD(A{0})", [13.2, 26.4, 39.6]),
    ],
)
def test_filled_down(tmp_path, formula, expected):
    run = worked_out(tmp_path, [[row, formula.format(row)] for row in (1, 2, 3)])
    assert [run.values[each] for each in run.formulas()] == pytest.approx(expected)


def test_a_guard_refuses_one_row_and_not_the_next(tmp_path):
    run = worked_out(tmp_path, [[value, f"=A{row}=1"] for row, value in enumerate((1, 1 + 1e-15, 2), 1)])
    assert [run.values.get(each) for each in run.formulas()] == [True, None, False]


def test_a_call_inside_an_if_is_made_once(tmp_path):
    run = worked_out(tmp_path, [["=IF(FXR_MA_LOAD(1)>1,FXR_MA_LOAD(2),FXR_MA_LOAD(3))"]])
    assert [call.arguments for call in run.calls_in(run.formulas()[0])] == [[1], [2]]
