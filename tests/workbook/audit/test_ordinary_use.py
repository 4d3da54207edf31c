"""Ordinary use raises no alarm, and regenerating keeps what it should."""

import datetime
import re

import openpyxl
import pytest
from openpyxl.comments import Comment

from tests.support.books import (
    edit,
    edit_xml,
    example_bytes,
    named,
    parts,
    set_entries,
    stored,
    two_sheets_then_all,
    write_example,
    zipped,
)
from tests.support.examples import DATA
from tests.support.excel import repair_rules
from tests.support.formats import filled_entries, unexplained
from tests.support.programs import all_through_libreoffice, edited_in_libreoffice, through_libreoffice
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.explain import explain_cell

FXR = "fxr-backstop"
OURS = r"\b((?:FXR|FW|CC)_[A-Z0-9_]+)\("


def clean(path):
    before = path.read_bytes()
    result = audit(path)
    assert (result.findings, result.not_checked) == ([], []) and path.read_bytes() == before
    return result


def torque(result, place=0):
    return round(result.calculations[place].result["selection_torque"])


def notes(result):
    return {each.kind for each in result.notes}


@two_sheets_then_all
def test_a_new_workbook(names, tmp_path, portable):
    assert not clean(write_example(tmp_path, *names, portable=portable)).notes


def test_a_file_with_no_stored_values(tmp_path, portable):
    assert notes(clean(set_entries(write_example(tmp_path, FXR, portable=portable), FXR))) == {"no-stored-values"}


def test_inputs_as_formulas_and_links_with_notes_and_extra_sheets(tmp_path, portable):
    def change(book):
        book.create_sheet("Plant data")["B2"] = 450
        named(book[FXR], "motor_power").value = "=2*'Plant data'!B2"
        named(book[FXR], "shaft_speed").value = "=motor_power-490"
        named(book[FXR], "incline").comment = Comment("from the drawing", "")
        book[FXR]["Z3"], book[FXR]["Z4"] = "checked on site", "=selection_torque/1000"

    result = clean(edit(write_example(tmp_path, FXR, portable=portable), change))
    assert torque(result) == 15345
    left = "\n".join(result.users_own)
    assert all(
        each in left
        for each in ("the sheet Plant data", "checked on site", "the comments on", "formula for motor_power")
    )


@pytest.mark.slow
def test_numbers_typed_as_text_and_names_in_another_case(tmp_path, portable):
    path = set_entries(
        write_example(tmp_path, FXR, portable=portable),
        FXR,
        motor_power="900",
        shaft_speed="410,0",
        installation=" BELT",
    )
    assert torque(clean(path)) == torque(clean(through_libreoffice(path))) == 15345


@pytest.mark.slow
@two_sheets_then_all
def test_a_round_trip_through_libreoffice(names, tmp_path, portable):
    bare = edit(write_example(tmp_path, *names, portable=portable), lambda _: None).rename(tmp_path / "bare.xlsx")
    from_bare, from_stored = all_through_libreoffice([bare, write_example(tmp_path, *names, portable=portable)])
    assert notes(clean(from_bare)) == (set() if portable else {"saved-without-add-in"})
    clean(from_stored)


@pytest.mark.slow
def test_inserted_rows_and_columns_a_renamed_sheet_and_a_copy_for_a_second_conveyor(tmp_path, portable):
    result = clean(edited_in_libreoffice(write_example(tmp_path, FXR, portable=portable), "insert", "rename", "copy"))
    assert [each.sheet_name for each in result.calculations] == ["Jo's belt #2", "Second conveyor"]
    assert (torque(result), round(result.calculations[1].result["selection_torque"], 1)) == (12234, 17476.5)
    assert "not-in-summary" in notes(result)
    (tmp_path / "fresh.xlsx").write_bytes(regenerate(result))
    assert stored(tmp_path / "fresh.xlsx", "Second conveyor", "size") == "FXRW 170-63 MX"
    assert notes(clean(tmp_path / "fresh.xlsx")) == {"example-input"}  # the copy has only another motor


@pytest.mark.slow
def test_a_sheet_that_is_not_needed_is_removed(tmp_path):
    assert notes(clean(edited_in_libreoffice(write_example(tmp_path, FXR, "sifter-ak", portable=True), "remove"))) == {
        "sheet-removed"
    }
    path = edit_xml(
        write_example(tmp_path, FXR, "sifter-ak"), f"'{FXR}'!", "#REF!", part="xl/worksheets/sheet1.xml"
    )  # as Excel does it
    assert "sheet-removed" in notes(clean(edit(path, lambda book: book.remove(book[FXR]))))


@pytest.mark.parametrize(
    "form",
    [
        r"[1]!\1(",
        r"'C:\\Users\\Jo Li\\conveycalc.xlam'!\1(",
        r"conveycalc.xlam!\1(",
        r"_xll.\1(",
        r"_xludf.\1(",
        r"_xldudf_\1(",
        r"@\1(",
        lambda m: m[0].lower(),
    ],
)
def test_each_stored_form_of_a_function(form, tmp_path):
    path = edit(write_example(tmp_path, FXR), lambda book: book[FXR].__setitem__("Z1", "=FXR_MA(630,360,0.61)"))
    assert (
        clean(edit_xml(path, OURS, form)).formulas_checked == clean(write_example(tmp_path, FXR)).formulas_checked + 1
    )


def test_array_marks_and_implicit_intersection_as_excel_saves_them(tmp_path):
    path = edit_xml(
        write_example(tmp_path, FXR),
        r'<c r="(\w+)"([^>]*)><f>([^<]*FXR_)',
        r'<c r="\1"\2 cm="1"><f t="array" ref="\1" aca="1">\3',
    )
    clean(edit_xml(path, r"(CC_NUMBER\(\w+\))", r"_xlfn.SINGLE([1]!\1)"))


def test_shared_formulas(tmp_path):
    path = write_example(tmp_path, "chain-straight")
    cells = re.findall(
        r'<c r="(\w+)"[^>]*><f>(IF\(\(TRIM\(F\d+\)=""\),IF\([A-Z]+\d+=1,[^<]*)</f>',
        parts(path.read_bytes())["xl/worksheets/sheet2.xml"].decode(),
    )
    assert len(cells) == 8  # the inclines
    edit_xml(path, rf'(<c r="{cells[0][0]}"[^>]*>)<f>', rf'\1<f t="shared" si="0" ref="{cells[0][0]}:{cells[-1][0]}">')
    clean(
        edit_xml(
            path,
            rf'(<c r="(?:{"|".join(cell for cell, _ in cells[1:])})"[^>]*>)<f>[^<]*</f>',
            r'\1<f t="shared" si="0"/>',
        )
    )


def test_a_working_saved_under_a_decimal_comma(tmp_path):
    clean(edit_xml(write_example(tmp_path, FXR), "9550 · 0.61 · 630|9550 &#183; 0.61 &#183; 630", "9550 · 0,61 · 630"))


def test_a_macro_enabled_file(tmp_path):
    contents = parts(example_bytes(FXR))
    link = (
        b'<Relationship Id="m" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject" '
        b'Target="vbaProject.bin"/></Relationships>'
    )
    contents["xl/_rels/workbook.xml.rels"] = contents["xl/_rels/workbook.xml.rels"].replace(b"</Relationships>", link)
    (tmp_path / "book.xlsm").write_bytes(zipped(contents | {"xl/vbaProject.bin": b"never read"}))
    assert notes(clean(tmp_path / "book.xlsm")) == {"macros"}


@pytest.mark.slow
def test_regenerating_carries_every_input_and_the_title_block_and_repeats_its_bytes(tmp_path, portable):
    block = {"project": "=cmd|' /C calc'!A0", "tag": "C-7", "revision": 2, "date": datetime.datetime(2026, 3, 4)}

    def change(book):
        for sheet in ("Summary", "chain-curves"):
            for name, value in block.items():
                named(book[sheet], name).value = value
            named(book[sheet], "project").data_type = "s"
        named(book["chain-curves"], "goods_load")[1][0].value = 60
        named(book["chain-curves"], "chain_force").value = 1

    before = audit(edit(write_example(tmp_path, "chain-curves"), change))
    fresh = tmp_path / "fresh.xlsx"
    fresh.write_bytes(regenerate(before, portable=portable))
    after = clean(fresh)
    assert after.calculations[0].result.entries == before.calculations[0].result.entries
    assert after.title_block == after.calculations[0].title_block == block
    assert named(openpyxl.load_workbook(fresh)["chain-curves"], "project").data_type == "s"
    assert regenerate(after) == fresh.read_bytes() and after.calculations[0].record.portable == portable
    assert (
        repair_rules.faults(fresh.read_bytes(), add_in=not portable) == []
        and "the change to the formula" in before.users_own[0]
    )


@pytest.mark.parametrize("name", ["format_1_add_in.xlsx", "format_1_portable.xlsx"])
def test_a_workbook_of_format_1_is_audited_and_regenerated(name, tmp_path):
    """These files are never made again. A release that changes a sheet must still pass this."""
    result = audit(DATA / name)
    assert (unexplained(result), result.not_checked) == ([], [])
    assert {each.record.format_version for each in result.calculations} == {1}
    fresh = tmp_path / "fresh.xlsx"
    fresh.write_bytes(regenerate(result))
    assert (round(stored(fresh, FXR, "selection_torque")), stored(fresh, FXR, "size"), stored(fresh, FXR, "tag")) == (
        15345,
        "FXRW 170-63 MX",
        "C-1",
    )
    again = audit(fresh)
    assert [(each.kind, each.sheet, each.name) for each in again.findings] == [
        (each.kind, each.sheet, each.name) for each in result.findings if each.kind != "method-corrected"
    ]
    assert not again.not_checked
    assert list(map(filled_entries, again.calculations)) == list(map(filled_entries, result.calculations))


def test_explaining_a_cell(tmp_path):
    def change(book):
        named(book[FXR], "shaft_diameter").value = -3
        book.create_sheet("Mine").append([630, "=IF(A1>0,FXR_MA(A1,360,0.61),FXR_MA_LOAD(1))", "=FXR_MA(A1,,1)", "=A1"])

    path = edit(write_example(tmp_path, FXR), change)
    sheet = openpyxl.load_workbook(path)[FXR]
    assert "P_0 / n_SP\n= 1.2 · 9550 · 0.61 · 630 / 360\n= 12233.55 N·m" in explain_cell(
        path, FXR, named(sheet, "selection_torque").coordinate
    )
    assert (
        explain_cell(path, FXR, named(sheet, "size").coordinate) == "#NUM!: shaft_diameter is -3 mm; it must be above 0"
    )
    assert explain_cell(path, "Mine", "$B$1").startswith("FXR_MA: M_A = 1.2 · 9550") and "LOAD" not in explain_cell(
        path, "Mine", "B1"
    )
    assert "shaft_speed_rpm is blank" in explain_cell(path, "Mine", "C1")
    assert explain_cell(path, "Mine", "D1") == "This cell calls no conveycalc function."
