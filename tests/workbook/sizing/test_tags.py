"""Tags that Excel or a typist has changed must neither merge two conveyors nor split one."""

import datetime

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from calcs import CellError
from tests.support.books import users_book
from tests.workbook.tables.test_layouts import CHAIN, FIRST, SECOND
from workbook.engine import current_values
from workbook.sizing.live_list import size_list
from workbook.xlsx.reader import open_book

FIRST_OF_OCTOBER = "a date (46296)"


def conveyor(tag):
    return [tag, *FIRST[1:]]


def segment(tag):
    return [tag, *SECOND[1:]]


def sized(*rows):
    return size_list("chain", [CHAIN, *rows], "error")


def test_two_dates_are_two_conveyors_in_a_recalculation(tmp_path):
    call = ArrayFormula("K1:K3", '=CC_SIZE("chain",A1:I3,"chain_force")')
    rows = [[*CHAIN, None, call], *(conveyor(datetime.date(2026, 10, day)) for day in (1, 2))]
    values = list(current_values(open_book(users_book(tmp_path / "plant.xlsx", rows))).values())
    assert values[1:] == size_list("chain", [CHAIN, FIRST], "chain_force").rows[1] * 2


@pytest.mark.parametrize("tag", [FIRST_OF_OCTOBER, "a date", datetime.datetime(2026, 1, 13), "13-Jan", "13.01.2026"])
def test_one_date_is_one_conveyor_only_if_its_own_inputs_stand_once(tag):
    assert all("is a date" in error for (error,) in sized(conveyor(tag), conveyor(tag)).rows[1:])
    assert sized(conveyor(tag), segment(tag)).rows[1:] == [[""], [""]]


def test_a_number_that_may_have_lost_a_nought():
    apart = sized(conveyor(1.1), conveyor(1.9), conveyor(1.1))
    assert ["1.10" in error for (error,) in apart.rows[1:]] == [True, False, True]
    assert "sized as one" in sized(conveyor(1.1), conveyor(1.1)).warnings[0]
    assert sized(conveyor(1.0), conveyor(2.0), conveyor(1.0)).rows[1:] == [[""]] * 3


def test_an_error_is_no_tag():
    assert "names no machine" in sized(conveyor(CellError("#N/A")), segment(CellError("#N/A"))).rows[1][0]


@pytest.mark.parametrize("tag", ["l–1", "L-1\u200b", '"', "〃"])
def test_what_looks_like_the_tag_above_goes_on_with_it(tag):
    assert sized(conveyor("L-1"), segment(tag)).machines == [[2, 3]]


@pytest.mark.parametrize(
    ("first", "second"),
    [("L-1", "L1"), ("L-1", "L-01"), ("007", 7.0), ("1.10", 1.1), ("10-1", FIRST_OF_OCTOBER), ("10-1", "01-Oct")],
)
def test_a_conveyor_is_not_sized_without_a_segment_whose_tag_is_nearly_its_own(first, second):
    assert all("may be meant as one" in error for (error,) in sized(conveyor(first), segment(second)).rows[1:])


def test_like_tags_of_whole_conveyors_are_sized_apart():
    result = sized(conveyor("L-1"), conveyor("L1"), conveyor("1-11"), conveyor("11-1"))
    assert result.rows[1:] == [[""]] * 4 and len(result.machines) == 4 and len(result.warnings) == 1
