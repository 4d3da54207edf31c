"""`diff` on live lists: pairing machines, aligning segments, and a list against a sheet."""

import pytest

from tests.support.books import users_book
from tests.support.formats import book_of, unpacked
from tests.workbook.diff.test_sheets import DUTY, written
from workbook.diff import diff
from workbook.xlsx.patch import with_stored_values

HEADERS = ["tag", *DUTY]
CHAIN = ["tag", "chain_width", "temperature", "speed", "starts_per_hour", "segment_length", "goods_load", "mode"]


def listed(path, rows, method="fxr-backstop", headers=HEADERS):
    table = f"List!A1:{chr(64 + len(headers))}{len(rows) + 1}"
    return users_book(path, [[f'=CC_SIZE("{method}",{table})']], List=[headers, *rows])


def backstop(tag, power=630):
    return [tag, *(DUTY | {"motor_power": power}).values()]


def compared(folder, old_rows, new_rows, *more):
    return diff(listed(folder / "old.xlsx", old_rows, *more), listed(folder / "new.xlsx", new_rows, *more))


def entered(calculation):
    return [(change.name, *change.texts) for change in calculation.changes if not change.cause]


def test_machines_are_paired_by_tag_wherever_they_stand(tmp_path):
    old = [backstop("A"), backstop("B"), backstop("C")]
    found = compared(tmp_path, old, [backstop("D"), backstop("C", 700), backstop("A")]).calculations
    assert [(one.title, one.status) for one in found] == [
        ("D (List, row 2)", "added"),
        ("C (List, row 3)", "changed"),
        ("A (List, row 4)", "same"),
        ("B (List, row 3)", "removed"),
    ]
    assert entered(found[1]) == [("motor_power", "630 kW", "700 kW")]


@pytest.mark.parametrize("tag", ["A", None], ids=["one tag for all", "no tags"])
def test_where_tags_do_not_tell_like_inputs_are_paired_first_and_a_guess_is_owned(tmp_path, tag):
    old, new = ([backstop(tag, power) for power in powers] for powers in ([100, 200, 300], [300, 110, 210]))
    same, first, second = compared(tmp_path, old, new).calculations
    assert (same.status, same.old.lines) == ("same", "row 4")
    assert entered(first) == [("motor_power", "100 kW", "110 kW")]
    assert second.matched_by == "order" and "Confirm" in second.notes[0]


def test_the_last_of_a_repeated_tag_is_a_guess_too(tmp_path):
    old, new = ([backstop("A", power) for power in powers] for powers in ([100, 200], [100, 210]))
    assert "more than once" in compared(tmp_path, old, new).calculations[1].notes[0]


def test_a_sheet_is_compared_with_a_row_of_its_tag(tmp_path):
    sheet = written(tmp_path / "sheet.xlsx", ("Backstop", DUTY | {"tag": "101"}))
    assert diff(sheet, listed(tmp_path / "same.xlsx", [backstop(101)])).status == "same"
    (changed,) = diff(sheet, listed(tmp_path / "other.xlsx", [backstop(101, 700)])).calculations
    assert entered(changed) == [("motor_power", "630 kW", "700 kW")]


def conveyor(*segments):
    return [["L1", 100, 20, 20, 5, *segment] for segment in segments]


def test_an_inserted_segment_changes_none_after_it_and_a_typed_default_is_only_noted(tmp_path):
    old = conveyor([10, 50], [4, 80], [1, 40])
    new = conveyor([10, 50, "transport"], [2, 30], [4, 80], [1, 45])
    (found,) = compared(tmp_path, old, new, "chain", CHAIN).calculations
    assert entered(found) == [
        ("segments.2", "(none)", "segment_length 2 m, goods_load 30 N/m"),
        ("goods_load.4", "40 N/m", "45 N/m"),
    ]
    assert "(was 3)" in found.changes[1].label and "transport (default) → transport" in found.notes[0]
    typed = conveyor([10, 50, "transport"], [4, 80], [1, 40])
    assert compared(tmp_path, old, typed, "chain", CHAIN).status == "same"


@pytest.mark.slow
def test_own_figures_are_compared_whatever_their_order(tmp_path):
    def sheet(name, *points):
        entries = {f"force_at_speed_speed.{row}": speed for row, (speed, _) in enumerate(points, 1)}
        entries |= {f"force_at_speed_force.{row}": force for row, (_, force) in enumerate(points, 1)}
        return written(tmp_path / name, ("Chain", entries), method="chain")

    old, new = sheet("old.xlsx", (10.0, 1200.0), (50.0, 700.0)), sheet("new.xlsx", (50.0, 750.0), (10.0, 1200.0))
    (found,) = diff(old, new).calculations
    assert [(change.kind, change.old, change.new) for change in found.changes] == [("own-figure", 700, 750)]


def test_a_list_that_an_earlier_release_sized_answers_as_it_was_signed(tmp_path):
    """No fixed-speed motor is within 10 % of 7 m/min (p. 8-5). Format 2 failed that, and today it is CHECK."""
    book = book_of(unpacked("format_2_list"))
    for name, verdict in (("old.xlsx", "FAIL"), ("new.xlsx", "CHECK")):
        stored = {(7, 13): 7.0, (7, 32): verdict}
        (tmp_path / name).write_bytes(with_stored_values(book, {book.sheet("chain list"): stored}))
    (found,) = diff(tmp_path / "old.xlsx", tmp_path / "new.xlsx").calculations
    verdict = found.changes[0]
    assert (verdict.kind, verdict.old, verdict.new, verdict.cause) == ("verdict", "FAIL", "CHECK", "method")
    assert found.corrections


def test_a_list_that_is_refused_is_a_doubt(tmp_path, run):
    good = listed(tmp_path / "good.xlsx", [backstop("A")])
    refused = listed(tmp_path / "refused.xlsx", [backstop("A")], "no-such-method")
    outcome = run("diff", good, refused)
    assert outcome.code == 1 and "DOUBT  new file, Mine!A1" in outcome.out and "REMOVED  A" in outcome.out
    assert run("diff", refused, refused).code == 2
