"""Lists with one machine in each column. Each must give what the same list gives with a machine in each row."""

import pytest
from openpyxl.styles import Font
from openpyxl.worksheet.formula import ArrayFormula

from tests.support.books import edit, users_book
from tests.workbook.tables.test_layouts import C1, C2, CHAIN, FIRST, HEADER, PARTS, SECOND, batch, in_both_forms
from workbook.audit import audit
from workbook.explain import explain_cell
from workbook.functions import cc_size

__all__ = ["batch"]
UNITS = [None, "hp", "rpm", None, "°", "-"]


def turned(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


@in_both_forms
def test_titles_headings_and_a_corner_that_does_not_say_tag(suffix, batch):
    rows = turned([None] * 6, ["Parameter", *HEADER[1:]], C1, C2)
    rows = [["Backstops"], [None, "Project:", "Quarry"], [], *rows[:3], [None, "Layout"], *rows[3:], ["All in hp"]]
    outcome = batch(rows, suffix=suffix)
    assert outcome.parts == PARTS and [row["Parameter"] for row in outcome.rows] == ["C-1", "C-2"]
    assert "Read columns C-D" in outcome.out and "row 11 speaks of 'hp'" in outcome.err


@in_both_forms
@pytest.mark.parametrize("place", [0, 1, 3])
def test_a_column_of_units_is_read_wherever_it_stands(suffix, place, batch):
    wanted = [row["selection_torque"] for row in batch([HEADER, UNITS, C1, C2]).rows]
    columns = [HEADER, C1, C2]
    columns.insert(place, UNITS)
    assert [row["selection_torque"] for row in batch(turned(*columns), suffix=suffix).rows] == wanted


def test_units_before_a_column_of_line_numbers_are_read(batch):
    outcome = batch(turned(UNITS, range(1, 7), HEADER, C1))
    assert outcome.rows[0]["selection_torque"] == batch([HEADER, UNITS, C1]).rows[0]["selection_torque"]


@pytest.mark.parametrize("line", [["unit", "hp", "hp"], ["[hp]"], ["Drive (hp)"]])
def test_a_unit_in_a_row_of_its_own_is_pointed_out(line, batch):
    rows = turned(HEADER, C1, C2)
    assert "not read" in batch([*rows[:2], line, *rows[2:]]).err


def test_so_is_a_column_of_units_in_an_upright_list(batch):
    outcome = batch([[*row[:2], unit, *row[2:]] for row, unit in ((HEADER, "unit"), (C1, "hp"), (C2, "kW"))])
    assert "the column after 'motor_power' holds units" in outcome.err


@pytest.mark.parametrize("columns", [(C1, C2, HEADER), (C1, HEADER, C2)])
def test_machines_before_the_names_are_sized(columns, batch):
    assert batch(turned(*columns), suffix=".csv").parts == PARTS


def test_units_for_each_machine_are_refused(batch):
    outcome = batch(turned(HEADER, C1, UNITS, C2, [None, "kW", *UNITS[2:]]))
    assert outcome.code == 2 and "column C heads other rows or units than column A" in outcome.err


@in_both_forms
def test_a_chains_segments_are_columns(suffix, batch):
    wanted = batch([CHAIN, FIRST, SECOND], method="chain").forces
    assert batch(turned(CHAIN, FIRST, SECOND), method="chain", suffix=suffix).forces == wanted


def test_messages_name_columns(batch):
    def hide(book):
        book.active.column_dimensions["B"].hidden = book.active.row_dimensions[3].hidden = True

    total = ["Total", "=SUM(B2:C2)", None, None, None, None]
    outcome = batch(turned(HEADER, C1, ["C-2", "row 2", *C2[2:]], total), change=hide)
    assert outcome.rows[1]["error"].startswith("column C: ") and "'row 2'" in outcome.rows[1]["error"]
    assert "read all the same: column B" in outcome.err and "the hidden row 3 (shaft_speed)" in outcome.err
    assert "Passed over column D: a totals column" in outcome.out
    assert "no row shaft_speed" in batch(turned(HEADER, C1)[:2] + turned(HEADER, C1)[3:]).err


def strike_out_c(book):
    for cell in book.active["C"]:
        cell.font = Font(strike=True)


def test_a_struck_out_column_is_passed_over(batch):
    outcome = batch(turned(HEADER, C1, C2), change=strike_out_c)
    assert outcome.parts == [PARTS[0], ""] and "Passed over column C: struck out" in outcome.out


def test_the_audit_reports_a_struck_out_column_that_the_formula_cannot_see(tmp_path):
    call = ArrayFormula("A9:C9", '=CC_SIZE("fxr-backstop",A1:C7,"verdict")')
    path = users_book(tmp_path / "plant.xlsx", [["Plant"], *turned(HEADER, C1, C2), [], [call]])
    edit(path, strike_out_c)
    assert {"C3", "C7"} <= {finding.cell for finding in audit(path).findings if "struck" in finding.message}


def test_a_value_merged_across_machines_holds_for_each(batch):
    assert batch([["Plant"], *turned(HEADER, C1, C2)], merged=["A1:C1", "B4:C4"]).parts == PARTS


def test_a_stray_comma_does_not_move_values_to_other_machines(batch):
    rows = turned(HEADER, C1, C2)
    rows[1] = ["motor_power", 630, 5, 250]
    assert "row 2 has more fields than row 1" in batch(rows, suffix=".csv").err


@pytest.mark.slow
@in_both_forms
def test_more_machines_than_a_table_may_have_columns(suffix, batch):
    assert batch(turned(HEADER, *[C1] * 510), suffix=suffix).parts == PARTS[:1] * 510


def test_a_legend_does_not_turn_a_short_list(batch):
    legend = [[None] * 4 + [name] for name in HEADER]
    outcome = batch([["back_torque", "shaft_speed", "drives"], [10000, 360, 2], *legend])
    assert "under the header in row 1" in outcome.out


def test_the_formula_spills_a_column_for_each_machine():
    assert cc_size("fxr-backstop", turned(HEADER, C1, C2), "part") == [["part", *PARTS]]


def test_the_audit_and_explain_find_a_machines_column(tmp_path):
    call = ArrayFormula("A8:C8", '=CC_SIZE("fxr-backstop",A1:C6,"verdict")')
    path = users_book(tmp_path / "plant.xlsx", [*turned(HEADER, C1, ["C-2", -1, *C2[2:]]), [], [call]])
    found = [finding for finding in audit(path).findings if finding.kind == "invalid-input"]
    assert [(finding.cell, finding.message[:9]) for finding in found] == [("C8", "column 3:")]
    assert "column 2 of the list: PASS" in explain_cell(path, found[0].sheet, "B8")
