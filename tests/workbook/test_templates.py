"""Generated workbooks, read back with openpyxl and pandas."""

import io
import subprocess
import sys
from functools import cache

import openpyxl
import pandas
import pytest

import calcs
from tests.support.add_in_engine import MOST_CALLS, worked_out
from tests.support.books import (
    edit_xml,
    example_bytes,
    named,
    parts,
    set_entries,
    stored,
    two_sheets_then_all,
    without_merged_cells,
    write_example,
)
from tests.support.examples import EXAMPLES, METHODS
from tests.support.excel import repair_rules
from tests.support.programs import program, through_libreoffice
from tests.support.sampling import BOUNDARIES, first_and_rest, samples
from workbook.audit import audit
from workbook.recalc import recalc
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.render.writer import sheet_namer, workbook_bytes
from workbook.templates import template


@cache
def load(*names, portable=False, values=False):
    """Tests share the result, so none may change it."""
    content = without_merged_cells(example_bytes(*names, portable=portable))
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def test_result_cells_call_the_functions_or_spell_them_out():
    assert "FXR_MA(" in named(load("fxr-backstop")["fxr-backstop"], "selection_torque").value
    assert "FXR_SELECT(" in named(load("fxr-backstop")["fxr-backstop"], "size").value
    assert "1.2*9550*" in named(load("fxr-backstop", portable=True)["fxr-backstop"], "selection_torque").value


def test_values_are_stored_for_a_preview_and_for_pandas(portable):
    frame = pandas.read_excel(io.BytesIO(example_bytes("fxr-backstop", portable=portable)), "fxr-backstop", header=None)
    row = frame[frame[4] == "MA"].iloc[0]
    assert (round(row[5]), row[6], row[7], row[15]) == (12234, "N·m", 12234, "67")
    assert row[8] == "1.2 · 9550 · F² · P₀ / nꜱᴘ\n= 1.2 · 9550 · 0.61 · 630 / 360"
    assert "rejected: Selection torque 12233.55 > 7300 N·m" in frame.to_numpy()


def is_of_a_chart(sheet, cell):
    return sheet.row_dimensions[cell.row].hidden and "chart." in sheet.cell(cell.row, 17).value


@pytest.mark.slow
def test_no_example_shows_an_error_and_the_summary_lists_each(portable):
    book = load(portable=portable, values=True)
    assert book.sheetnames[: len(EXAMPLES) + 1] == ["Summary", *EXAMPLES]
    assert not [
        (sheet.title, cell.coordinate)
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "e" and not (cell.value == "#N/A" and is_of_a_chart(sheet, cell))
    ]
    lines = {row[0].value: row for row in book["Summary"].iter_rows() if row[0].hyperlink}
    assert [cell.value for cell in lines["sifter-ak"][:16] if cell.value] == [
        "sifter-ak",
        "AK 50",
        "Load",
        pytest.approx(4905 / 5600),
        "PASS",
    ]
    assert [row[0].hyperlink.location for row in lines.values()] == [f"'{name}'!A1" for name in EXAMPLES]


@two_sheets_then_all
def test_both_editions_have_the_same_names_in_the_same_places(names):
    add_in, portable = [
        {(s.title, n, d.attr_text) for s in load(*names, portable=portable) for n, d in s.defined_names.items()}
        for portable in (False, True)
    ]
    assert add_in == portable
    promised = {
        "motor_power",
        "shaft_speed",
        "installation",
        "incline",
        "drives",
        "shaft_diameter",
        "selection_torque",
        "size",
        "verdict",
    }
    assert promised <= {name for sheet, name, _ in add_in if sheet == "fxr-backstop"}


@two_sheets_then_all
def test_entries_are_open_and_validated_and_formulas_are_protected(names, portable):
    book = load(*names, portable=portable)
    for name in names or EXAMPLES:
        sheet, (method, _) = book[name], EXAMPLES[name]
        assert sheet.protection.sheet and not sheet.protection.password
        assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight, sheet.oddFooter.right.text) == (
            9,
            0,
            "Page &P of &N",
        )
        assert all(cell.protection.locked for row in sheet.iter_rows() for cell in row if cell.data_type == "f")
        for key in method.inputs:
            cell = named(sheet, key)
            assert not cell.protection.locked and any(
                cell.coordinate in rule.sqref for rule in sheet.data_validations.dataValidation
            )
        assert len(sheet._charts) == bool(method.chart)


@two_sheets_then_all
def test_nothing_makes_excel_offer_a_repair(names, portable):
    content = example_bytes(*names, portable=portable)
    assert repair_rules.faults(content, add_in=not portable) == []
    assert not [name for name in parts(content) if "vba" in name or "external" in name]


@pytest.mark.parametrize(
    ("pattern", "replacement", "part"),
    [
        ("IFERROR", "IFS", "worksheets/sheet2"),
        ('showErrorMessage="1"', 'showErrorMessage="0"', "worksheets/sheet2"),
        ('"belt,', '"' + "x" * 256, "worksheets/sheet2"),
        ('name="size"', 'name="F2"', "workbook"),
        ('name="Summary"', f'name="{"x" * 32}"', "workbook"),
    ],
)
def test_the_repair_rules_catch_what_they_are_for(pattern, replacement, part, tmp_path):
    path = edit_xml(write_example(tmp_path, "fxr-backstop"), pattern, replacement, part=f"xl/{part}.xml")
    assert repair_rules.faults(path.read_bytes(), add_in=True)


def test_the_printed_figure_goes_when_an_input_changes(tmp_path, portable):
    path = set_entries(
        write_example(tmp_path, "fxr-backstop", portable=portable), "fxr-backstop", motor_power=900, shaft_speed=410
    )
    path.write_bytes(recalc(path).content)
    cell = named(openpyxl.load_workbook(path, data_only=True)["fxr-backstop"], "selection_torque")
    assert (round(cell.value), cell.offset(column=2).value) == (15345, None)


@first_and_rest(1)
@pytest.mark.parametrize("name", METHODS)
def test_the_add_in_editions_formulas_give_what_python_gives(name, share):
    """formualizer works out the text of every formula, calling our functions as Excel would."""
    method = calcs.method(name)
    # formualizer compares exactly, where spreadsheets allow for rounding noise.
    at_a_rating = [pytest.approx(torque_nm) for torque_nm in BOUNDARIES["back_torque"]]
    sets = [
        entries
        for entries in samples(method, 15)
        if entries.get("back_torque") not in at_a_rating
        and not any(0 < (check.utilisation or 0) - 1 < 1e-14 for check in method.evaluate(entries).checks)
    ][share]
    content = workbook_bytes([Calculation(method, entries, f"set {n}") for n, entries in enumerate(sets)])
    assert repair_rules.faults(content, add_in=True) == []
    for entries in sets:
        sheet = worked_out(method, entries)
        assert sheet.differences == []
        assert sheet.calls.total() <= MOST_CALLS


@pytest.mark.slow
def test_the_same_inputs_give_the_same_bytes_in_another_process(tmp_path):
    command = [
        sys.executable,
        "-m",
        "addin",
        "new",
        "chain-curves",
        "screen-ab",
        "--portable",
        "-o",
        tmp_path / "a.xlsx",
    ]
    subprocess.run(command, check=True, capture_output=True)
    assert (tmp_path / "a.xlsx").read_bytes() == template(["chain-curves", "screen-ab"], portable=True)


def test_settings_reach_inputs_table_cells_and_the_title_block_as_text(tmp_path):
    path = tmp_path / "book.xlsx"
    path.write_bytes(
        template(
            ["chain-straight"], {"segment_length.1": "1.250", "speed": "21", "tag": "=1+1", "project": "a\x07_x0041_"}
        )
    )
    sheet = openpyxl.load_workbook(path)["chain-straight"]
    assert (named(sheet, "segment_length")[0][0].value, named(sheet, "speed").value) == (1.25, 21)
    assert (named(sheet, "tag").value, named(sheet, "tag").data_type) == ("=1+1", "s")
    assert stored(path, "chain-straight", "total_length") == 6.25
    assert audit(path).calculations[0].title_block == {"tag": "=1+1", "project": "a\x07_x0041_"}
    assert repair_rules.faults(path.read_bytes(), add_in=True) == []


def test_any_text_becomes_a_free_sheet_name():
    free = sheet_namer()
    assert [free(name) for name in ("a/b", "A B", "'", "History", "x" * 40, "x" * 41)] == [
        "a b",
        "A B (2)",
        "Sheet",
        "History (2)",
        "x" * 31,
        "x" * 27 + " (2)",
    ]


@pytest.mark.slow
def test_printed_pages_are_a4_and_have_no_overflowing_number(tmp_path):
    pdf = through_libreoffice(write_example(tmp_path, portable=True), "pdf")
    text = subprocess.run(
        [program("pdftotext"), "-layout", pdf, "-"], check=True, capture_output=True, text=True
    ).stdout
    assert "##" not in text and "cc:" not in text and "Err:" not in text
    assert all("Page " in page and len(page.split()) > 20 for page in text.split("\f")[:-1])
    assert "(A4)" in subprocess.run([program("pdfinfo"), pdf], check=True, capture_output=True, text=True).stdout
