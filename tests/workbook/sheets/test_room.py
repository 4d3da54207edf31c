"""A sheet has room in proportion to its rows, and no size of sheet changes an answer or loses a row."""

import io
import re

import openpyxl
import pytest

import calcs
from calcs.core.room import Room
from calcs.makers import method_with
from tests.support.books import example_bytes, parts
from tests.support.formats import book_of, filled_entries, raise_format
from tests.support.own_figures import DATA, FREEWHEEL_COLUMNS, figures
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.audit.run import audit_book
from workbook.diff import diff
from workbook.formats import live
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.record import Record
from workbook.sheets.render.writer import workbook_bytes
from workbook.templates import calculations, template

LINE = "conveycalc 0.3.0 | format 3 | portable edition | method chain | example none | catalog data 0123abc"


def segment_in(row, length_m=1):
    return {f"segment_length.{row}": length_m, f"goods_load.{row}": 10}


def sizes(count):
    return {"freewheels": figures(FREEWHEEL_COLUMNS, *((f"T {n}", 500 * n, 900, 90) for n in range(1, count + 1)))}


def audited_sheet(content):
    audited = audit_book(book_of(content))
    assert audited.findings == []
    return audited.calculations[0]


def test_the_portable_workbook_of_all_examples_has_at_most_11000_formulas():
    sheets = [xml for name, xml in parts(example_bytes(portable=True)).items() if "worksheets/sheet" in name]
    assert 1000 < sum(len(re.findall(rb"<f[ >]", xml)) for xml in sheets) <= 11_000


@pytest.mark.parametrize(("row", "rows"), [(7, 8), (8, 16), (15, 16), (16, 30), (30, 30)])
def test_a_chain_has_room_for_its_last_segment_and_one_more(row, rows):
    (sheet,) = calculations(["chain-straight"], segment_in(row))
    assert len(sheet.method.table.grid.rows) == rows
    assert sheet.example in sheet.method.examples


@pytest.mark.parametrize(("count", "rows"), [(0, 4), (3, 4), (4, 24), (23, 24), (24, 100), (100, 100)])
def test_an_own_table_has_room_for_its_rows_and_one_more(count, rows):
    (sheet,) = calculations(["backstop"], data=sizes(count))
    assert len(sheet.method.own_tables["freewheels"].grid.rows) == rows


def test_the_limits_are_those_of_the_full_method():
    with pytest.raises(calcs.InvalidValueError, match=r"no input .segment_length\.31"):
        calculations(["chain-straight"], segment_in(31))
    with pytest.raises(calcs.InvalidValueError, match="at most 100 fit"):
        calculations(["backstop"], data=sizes(101))
    assert calculations(["chain-straight"], {"segment_length.30": ""})[0].method.room == "small"


def test_only_a_blank_chain_is_roomier_unasked():
    assert [sheet.method.room for sheet in calculations(["chain", "backstop"], blank=True)] == ["medium", "small"]
    assert calculations(["chain"], blank=True, room="small")[0].method.room == "small"
    with pytest.raises(calcs.InvalidValueError, match="choose from small, medium, full"):
        calculations(["chain"], room="large")


def test_the_sheets_of_a_batch_follow_their_rows(run, tmp_path):
    table, sheets = tmp_path / "list.csv", tmp_path / "sheets.xlsx"
    rows = [f"{tag},100,20,20,5,1,10" for tag in "A" * 2 + "B" * 9]
    table.write_text("\n".join(["tag,chain_width,temperature,speed,starts_per_hour,segment_length,goods_load", *rows]))
    run("batch", "chain", table, "-o", tmp_path / "sized.csv", "--sheets", sheets)
    found = [(sheet.record.room, sheet.result["total_length"]) for sheet in audit(sheets).calculations]
    assert found == [("small", 2), ("medium", 9)]


def test_a_sheet_refuses_a_row_that_it_would_drop():
    with pytest.raises(ValueError, match=r"no room for segment_length\.9"):
        Calculation(method_with("chain", Room.SMALL), segment_in(9), "chain")


@pytest.mark.parametrize("name", ["chain", "backstop", "overrunning-clutch", "fxr-backstop"])
def test_every_room_gives_the_same_answers(name):
    full = calcs.method(name)
    for room, data in ((Room.SMALL, {**DATA, **sizes(4)}), (Room.MEDIUM, DATA)):
        smaller = method_with(name, room)
        assert smaller.fingerprint == full.fingerprint
        for example in full.examples:
            entries = full.entries({**example.inputs, "data": data})
            found, expected = smaller.evaluate(entries), full.evaluate(entries)
            assert found.method is smaller
            assert {key: repr(found[key]) for key in full.results} == {key: repr(expected[key]) for key in full.results}
            assert (found.checks, found.parts, found.notes) == (expected.checks, expected.parts, expected.notes)


@pytest.mark.slow
def test_headroom_fixes_and_splits_are_the_same_on_a_small_sheet():
    small, full = method_with("chain", Room.SMALL), calcs.method("chain")
    passing = full.entries(full.examples[0].inputs) | {
        "force_at_speed": 1000,
        "force_at_length": 1000,
        "temperature": 20,
    }
    assert small.headroom(passing, "goods_load") == full.headroom(passing, "goods_load") != {}
    too_long = passing | {"segment_length.1": 45}
    assert small.fixes(too_long).words == full.fixes(too_long).words
    assert small.split(too_long) == full.split(too_long) and len(small.split(too_long)) > 1


def test_the_method_of_a_small_sheet_takes_a_call_with_more_rows():
    small = method_with("backstop", Room.SMALL)
    assert small(back_torque=6000, shaft_speed=400, data=sizes(30)).part == "T 21"  # 1.75 · 6000 = 21 · 500


def test_the_record_names_a_smaller_room():
    assert Record.parse(LINE).room is Room.FULL
    small = Record.parse(f"{LINE} | room small")
    assert (small.room, str(small)) == (Room.SMALL, f"{LINE} | room small")
    assert Record.parse(f"{LINE} | room tiny") is None


@pytest.mark.slow
def test_the_flag_gives_the_room_that_the_sheet_advises(run, tmp_path):
    first, second = tmp_path / "first.xlsx", tmp_path / "second.xlsx"
    run("new", "chain-straight", "-o", first, "--room", "medium")
    texts = b"".join(parts(first.read_bytes()).values())
    assert b"Room for 16 segments" in texts and b"--regenerate NEW.xlsx --room full" in texts
    assert run("audit", first, "--regenerate", second, "--room", "full").code == 0
    assert audit(second).calculations[0].record.room == "full"
    assert run("diff", first, second).code == 0
    assert run("audit", first, "--room", "full").code == 2


def test_regenerating_keeps_the_room_and_never_loses_a_row():
    roomy = audit_book(book_of(template(["chain-straight"], segment_in(12), room=Room.FULL)))
    for asked, room in ((None, "full"), (Room.SMALL, "medium")):
        sheet = audited_sheet(regenerate(roomy, room=asked))
        assert (sheet.record.room, filled_entries(sheet)) == (room, filled_entries(roomy.calculations[0]))


def test_diff_finds_a_row_that_the_other_sheet_has_no_room_for(tmp_path):
    short, long = tmp_path / "short.xlsx", tmp_path / "long.xlsx"
    short.write_bytes(example_bytes("chain-straight"))
    long.write_bytes(template(["chain-straight"], segment_in(12, length_m=1.375)))
    for pair in ((short, long), (long, short)):
        assert "1.375" in str(diff(*pair).to_json())


def test_sheets_of_two_rooms_share_the_catalog_tables():
    sheets = [*calculations(["fxr-backstop"]), *calculations(["fxr-backstop"], room=Room.MEDIUM)]
    audited = audit_book(book_of(workbook_bytes(sheets, portable=True)))
    assert (audited.findings, [sheet.record.room for sheet in audited.calculations]) == ([], ["small", "medium"])


@pytest.mark.slow
@pytest.mark.parametrize("place", [0, 8], ids=["above the first", "below the last"])
def test_a_row_inserted_at_an_end_of_the_table_is_found(place):
    book = openpyxl.load_workbook(io.BytesIO(example_bytes("chain-straight")))
    sheet = book["chain-straight"]
    first = sheet[sheet.defined_names["segment_length"].attr_text.partition("!")[2].replace("$", "")][0][0]
    row, column = first.row + place, first.column
    sheet.merged_cells.ranges.clear()  # openpyxl moves neither these nor the formulas' references
    sheet.insert_rows(row)
    sheet.cell(row, column, 7)
    book.save(saved := io.BytesIO())
    findings = audit_book(book_of(saved.getvalue())).findings
    assert [finding.found for finding in findings if finding.kind == "row-added"] == ["7"]


@pytest.mark.slow
def test_a_later_release_audits_each_room_from_frozen_data(monkeypatch, portable):
    contents = {room: template(["chain-curves", "backstop"], portable=portable, room=room) for room in Room}
    raise_format(monkeypatch)
    with monkeypatch.context() as without_layout:
        without_layout.delattr(live, "plan_for")
        audits = {room: audit_book(book_of(content)) for room, content in contents.items()}
    for room, audited in audits.items():
        assert (audited.findings, {sheet.record.room for sheet in audited.calculations}) == ([], {room})
        assert audited_sheet(regenerate(audited)).record.room == room
