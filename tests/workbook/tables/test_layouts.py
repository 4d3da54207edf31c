"""Tables as plant engineers keep them. Each must give what the same list gives when it is written plainly."""

import csv
import io

import openpyxl
import pandas
import pytest
from openpyxl.worksheet.table import Table

import calcs
from tests.support.books import edit, edit_xml, users_book
from workbook.batch import size_frame
from workbook.tables.finding import find_table

HEADER = ["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"]
C1, C2 = ["C-1", 630, 360, "belt", 8, 2], ["C-2", 250, 360, "belt", 12, 2]
PARTS = ["FXRW 140-63 MX", "FXRW 120-50 MX"]
CHAIN = ["tag", "chain_width", "temperature", "speed", "starts_per_hour", "goods_material"]
CHAIN += ["segment_length", "goods_load", "mode"]
FIRST = ["L-1", 100, 20, 20, 5, "plastic", 6, 100, "accumulation"]
NO_CONVEYOR = [None] * 5
SECOND = [None, *NO_CONVEYOR, 6, 100, "accumulation"]
in_both_forms = pytest.mark.parametrize("suffix", [".csv", ".xlsx"])


@pytest.fixture
def batch(run, tmp_path):
    def size(rows, *options, suffix=".xlsx", merged=(), change=None, method="fxr-backstop"):
        source, target = tmp_path / f"plant{suffix}", tmp_path / "sized.csv"
        if not isinstance(rows, list):
            source = rows
        elif suffix == ".csv":
            with source.open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows(rows)
        else:
            users_book(source, rows)
            edit(source, lambda book: [*map(book.active.merge_cells, merged), change and change(book)])
        outcome = run("batch", method, source, "-o", target, "--force", *options)
        if outcome.code < 2:
            outcome.rows = list(csv.DictReader(io.StringIO(target.read_text(encoding="utf-8-sig"))))
            outcome.parts = [row["part"] for row in outcome.rows]
            outcome.forces = [row.get("segment_force") for row in outcome.rows]
        return outcome

    return size


@pytest.fixture
def two_segments(batch):
    forces = batch([CHAIN, FIRST, SECOND], method="chain", suffix=".csv").forces
    assert all(forces)
    return forces


def test_a_merged_cell_covers_each_of_its_rows(batch, two_segments):
    rows = [CHAIN, FIRST, [None, *NO_CONVEYOR, 6, None, None]]
    assert batch(rows, method="chain", merged=["A2:A3", "H2:H3", "I2:I3"]).forces == two_segments
    assert batch([HEADER, C1, ["C-2", 250, None, None, 12, None]], merged=["C2:C3", "D2:D3", "F2:F3"]).parts == PARTS


def test_a_segment_that_is_two_rows_high_counts_once(batch, two_segments):
    rows = [[*CHAIN, "remark"], FIRST, [*[None] * 9, "new in May"], SECOND]
    outcome = batch(rows, method="chain", merged=[f"{letter}2:{letter}3" for letter in "ABCDEFGHI"])
    assert outcome.forces[::2] == two_segments and outcome.rows[1]["remark"] == "new in May"


def test_a_figure_merged_across_two_inputs_is_refused(batch):
    outcome = batch([HEADER, C1, C2], merged=["E2:F2"])
    assert outcome.parts == ["", PARTS[1]] and "E2:F2 is merged across columns" in outcome.err


HEADERS = {
    "groups": (
        [["tag", "Drive", None, "Conveyor", None, None, "shaft_diameter"], [None, *HEADER[1:]]],
        ["A1:A2", "B1:C1", "D1:F1", "G1:G2"],
    ),
    "groups and units": (
        [
            ["tag", "Drive", None, "Conveyor", None, None, "shaft_diameter"],
            [None, *HEADER[1:]],
            [None, "kW", "rpm", None, "°", None, "mm"],
        ],
        ["A1:A3", "B1:C1", "D1:F1", "G1:G2"],
    ),
    "names split in two": (
        [
            ["Plant list"],
            ["tag", "Motor", "Shaft", None, None, None, "Shaft"],
            [None, "power", "speed", *HEADER[3:], "diameter"],
        ],
        [],
    ),
    "one name below": ([[*HEADER, "Shaft"], [*[None] * 6, "shaft_diameter"]], []),
    "one name above": ([[*[None] * 6, "shaft_diameter"], HEADER], []),
    "a group named as an input": ([[None, "Drives", None, "Incline"], [*HEADER, "shaft_diameter"]], ["B1:C1", "D1:F1"]),
}


@in_both_forms
@pytest.mark.parametrize("form", HEADERS)
def test_a_header_of_several_rows_loses_no_column(form, suffix, batch):
    top, merged = HEADERS[form]
    outcome = batch([*top, [*C1, 150], [*C2, 150]], merged=merged, suffix=suffix)
    assert [(row["tag"], row["part"]) for row in outcome.rows] == [("C-1", "FXRW 200-63 MX"), ("C-2", "FXRW 200-63 MX")]


@pytest.mark.parametrize("above", ["hp", "Rating [hp]", "Power in hp", "Rated hp"])
def test_a_unit_above_the_name_counts(above):
    table = find_table(calcs.method("fxr-backstop"), enumerate([[None, above], HEADER, C1], 1))
    assert table.headers[1] == "motor_power [hp]"


@in_both_forms
@pytest.mark.parametrize(
    "total",
    [["Total", 880], ["Summe:", 880, 720, None, 20, 4], ["Total installed power", 880], [None, 880], ["합계", 900]],
)
def test_a_totals_row_keeps_its_place_and_gets_no_verdict(total, suffix, batch):
    outcome = batch([HEADER, C1, C2, total], suffix=suffix)
    assert (outcome.code, outcome.parts) == (0, [*PARTS, ""]) and "Passed over row 4: a totals row" in outcome.out
    assert (outcome.rows[2]["motor_power"], outcome.rows[2]["verdict"]) == (str(total[1]), "")


@pytest.mark.parametrize(
    "total",
    [
        ["Total", *NO_CONVEYOR, 12, 200],
        ["L-1 total", *NO_CONVEYOR, 12, 100],
        [*NO_CONVEYOR, "Subtotal", 12, 100],
        [None, *NO_CONVEYOR, 12, 100, "Sum"],
        [None, *NO_CONVEYOR, "=SUM(G2:G3)", "=MAX(H2:H3)"],
        [None, *NO_CONVEYOR, "=G2+G3", "=H2+H3"],
    ],
)
def test_a_subtotal_is_no_segment(total, batch, two_segments):
    outcome = batch([CHAIN, FIRST, SECOND, total, ["L-2", *FIRST[1:]], SECOND], method="chain")
    assert outcome.forces == [*two_segments, "", *two_segments]


def test_the_totals_row_of_an_excel_table(batch, two_segments):
    def change(book):
        book.active.add_table(Table(displayName="Plant", ref="A1:I4", totalsRowCount=1))

    rows = [CHAIN, FIRST, SECOND, [None, *NO_CONVEYOR, 7, 90]]
    assert batch(rows, method="chain", change=change).forces == [*two_segments, ""]


def test_a_row_that_could_be_a_total_or_a_segment_is_refused(batch):
    outcome = batch([CHAIN, FIRST, SECOND, [None, *NO_CONVEYOR, 12, 100]], method="chain", suffix=".csv")
    assert outcome.forces == [""] * 3 and "row 4: it could be a total of other rows, or a segment" in outcome.err


@in_both_forms
def test_a_machine_is_never_dropped_as_a_total(suffix, batch):
    rows = [[*HEADER, "remark"], ["Total-1", *C1[1:]], ["Total 2", *C1[1:]], ["C-3", 1260, *C1[2:], "Total"]]
    assert all(batch(rows, suffix=suffix).parts)
    assert all(batch([CHAIN, FIRST, SECOND, [*SECOND[:6], 12, *SECOND[7:]]], method="chain", suffix=suffix).forces)
    assert all(batch([CHAIN, FIRST, SECOND[:8]], method="chain", suffix=suffix).forces)
    rows = [[*CHAIN, "case"], ["Total 2", *FIRST[1:]], ["Total 2", *SECOND[1:8], None, "max"]]
    assert all(batch(rows, method="chain", suffix=suffix).forces)
    assert batch([HEADER, C1, ["C-9"]], suffix=suffix).rows[1]["verdict"] == "CHECK"


@in_both_forms
def test_titles_repeated_headers_and_notes_are_passed_over_and_named(suffix, batch):
    outcome = batch([["Plant list"], HEADER, C1, HEADER, C2, [], ["Note: nameplate powers"]], suffix=suffix)
    assert (outcome.code, outcome.parts) == (0, [PARTS[0], "", PARTS[1], ""])
    assert outcome.rows[3]["tag"] == "Note: nameplate powers"
    for words in ("Read rows 3, 5", "header in row 2", "row 1: a title", "row 4: the header again", "row 7: a note"):
        assert words in outcome.out


@pytest.mark.parametrize(
    "second",
    [
        ["tag", "shaft_speed", "motor_power", *HEADER[3:]],
        ["tag", "motor_power [hp]", *HEADER[2:]],
        [*HEADER, "shaft_diameter"],
        [None, "hp", "rpm"],
    ],
)
def test_a_second_table_with_other_columns_or_units_is_refused(second, batch):
    outcome = batch([HEADER, C1, second, C2], suffix=".csv")
    assert outcome.code == 2 and "row 3 heads other columns or units than row 1" in outcome.err


def test_a_unit_that_only_a_note_states_is_pointed_out(batch):
    assert "row 3 speaks of 'hp'" in batch([HEADER, C1, ["All powers in hp."]]).err


def test_load_cases_and_long_names_are_machines(batch):
    cases = [["tag", "back_torque", "shaft_speed"], ["min", 4000, 360], ["max", 10000, 360]]
    assert all(batch(cases).parts)
    assert batch([HEADER, C1, C2, ["Average", 440, 360]]).rows[2]["verdict"] == ""
    assert batch([HEADER, ["Main incline belt", *C1[1:]], ["Second incline belt"]]).rows[1]["verdict"] == "CHECK"


def test_an_unlabelled_subtotal_between_segments_is_refused(batch):
    outcome = batch([CHAIN, FIRST, SECOND, [None, *NO_CONVEYOR, 12, 200], SECOND], method="chain", suffix=".csv")
    assert "row 4: it could be a total" in outcome.err


def test_a_row_of_dashes_is_passed_over(batch):
    assert batch([HEADER, ["-"] * 6, C1]).code == 0


def test_segments_under_a_heading_do_not_join_the_conveyor_above(batch):
    outcome = batch([CHAIN, FIRST, ["Line two, packing hall"], SECOND], method="chain")
    assert "row 4: it has no tag, and row 3 may start another" in outcome.err


def test_a_hidden_sheet_is_read_only_by_its_name(batch, tmp_path):
    def hide(book):
        book["Mine"].sheet_state, book.active = "hidden", 1

    path = edit(users_book(tmp_path / "two.xlsx", [HEADER, C2], Plant=[HEADER, C1]), hide)
    outcome = batch(path)
    assert outcome.parts == PARTS[:1] and "sheet 'Plant'" in outcome.out and "'Mine' (hidden)" in outcome.err
    assert batch(path, "--sheet", "Mine").parts == PARTS[1:]
    assert "only on the hidden sheet 'Mine'" in batch(edit(users_book(path, [HEADER, C2], Cover=[["Plant"]]), hide)).err


def test_hidden_rows_and_columns_are_read_and_named(batch):
    def hide(book):
        book.active.row_dimensions[3].hidden = book.active.column_dimensions["E"].hidden = True

    outcome = batch([HEADER, C1, C2], change=hide)
    assert outcome.parts == PARTS and "the same: row 3" in outcome.err and "column E (incline)" in outcome.err


def test_a_writers_placeholder_zero_is_not_read(batch, tmp_path):
    path = users_book(tmp_path / "zero.xlsx", [HEADER, [*C2[:4], "=6*2", 2]])
    edit_xml(path, r"</f><v ?/>|</f><v></v>", "</f><v>0</v>", part="xl/worksheets/sheet1.xml")
    assert batch(path).parts == PARTS[1:]


@pytest.mark.parametrize("marked_out_of_date", [False, True])
def test_a_file_saved_without_the_add_in_keeps_its_other_values(marked_out_of_date, batch, tmp_path):
    path = users_book(tmp_path / "bare.xlsx", [[*HEADER, "own"], ["C-1", "=Old!A1", *C1[2:], "=FXR_MA(630,360,0.61)"]])
    sheet = "xl/worksheets/sheet1.xml"
    edit_xml(path, r"<f>Old!A1</f>(<v ?/>|<v></v>)", "<f>[1]Motors!A1</f><v>630</v>", part=sheet)
    edit_xml(path, r"(><f>FXR_MA[^<]*</f>)(<v ?/>|<v></v>)", r' t="e"\1<v>#NAME?</v>', part=sheet)
    if not marked_out_of_date:
        edit_xml(path, r' fullCalcOnLoad="1"', "", part="xl/workbook.xml")
    assert batch(path).parts == PARTS[:1]


def test_an_xlsx_output_keeps_titles_and_says_what_was_read(run, tmp_path):
    path = users_book(tmp_path / "plant.xlsx", [["Plant list"], [*HEADER, "share"], [*C1, 0.5], ["Total", 630]])
    edit(path, lambda book: setattr(book.active["G3"], "number_format", "0%"))
    run("batch", "fxr-backstop", path, "-o", tmp_path / "sized.xlsx")
    book = openpyxl.load_workbook(tmp_path / "sized.xlsx")
    texts = {cell for row in book["Source"].values for cell in row}
    assert {"Plant list", "Passed over row 4: a totals row"} <= texts
    assert (book["Results"]["G2"].value, book["Results"]["G2"].number_format) == (0.5, "0%")


def test_a_frame_keeps_its_totals_row_and_does_not_size_it():
    frame = pandas.DataFrame([C1, C2, ["Total", 880, 720, None, 20, 4]], columns=HEADER)
    sized = size_frame("fxr-backstop", frame)
    assert list(sized.part[:2]) == PARTS and pandas.isna(sized.verdict[2]) and "totals" in sized.verdict_reason[2]
    frame = pandas.DataFrame({"back_torque": [10000, 4000], "shaft_speed": [360, 300]})
    frame.loc["Total"] = frame.sum()
    assert list(size_frame("fxr-backstop", frame).verdict.isna()) == [False, False, True]
    assert "could be a total" in size_frame("fxr-backstop", frame.reset_index(drop=True)).error[2]
