"""A user's own figures as ranges of CC_SIZE. Every figure here is made up."""

from itertools import zip_longest

import openpyxl
import pytest

from calcs import CellError
from tests.support.books import edit
from tests.support.data_files import data_file
from tests.support.own_figures import DATA, SOURCE
from workbook.audit import audit
from workbook.data import read_data
from workbook.explain import explain_cell
from workbook.functions import cc_size
from workbook.own_figures.ranges import read_ranges
from workbook.recalc import recalc
from workbook.xlsx.reader import open_book

CHAIN = [
    ["tag", "chain_width", "temperature", "speed", "starts_per_hour", "goods_material", "segment_length", "goods_load"],
    ["L-1", 100.0, 20.0, 20.0, 5.0, "plastic", 10.0, 50.0],
]
AT_SPEED = [["speed", "force"], [10.0, 1200.0], [30.0, 800.0]]
AT_LENGTH = [["length", "force [kN]"], [0.0, 1.2], [20.0, 0.6], [30.0, 0.5]]


def stacked(*tables):
    rows = [row for table in tables for row in (*table, [])]
    return [[*row, *[None] * (max(map(len, rows)) - len(row))] for row in rows]


def side_by_side(*tables):
    blocks = [stacked(table) for table in tables]
    return [
        [cell for block, row in zip(blocks, rows, strict=True) for cell in (*(row or [None] * len(block[0])), None)]
        for rows in zip_longest(*blocks)
    ]


def titled(name):
    rows = DATA[name].rows
    above = [[f"My table {name}"], ["Read it from: page 8-16"], [], ["Source", SOURCE], []]
    return [*above, list(rows[0]), *(list(row.values()) for row in rows), [], []]


def chain(*ranges):
    return cc_size.on_cells("chain", CHAIN, ["verdict", "graph_force_at_speed", "graph_force_at_length"], *ranges)


@pytest.mark.parametrize(
    "ranges",
    [
        [AT_SPEED, AT_LENGTH],
        [None, [[None, None]], AT_LENGTH, None, AT_SPEED],
        [stacked(AT_SPEED, AT_LENGTH)],
        [side_by_side(AT_LENGTH, [[], [], *AT_SPEED])],
    ],
)
def test_the_graphs_are_read_wherever_they_stand(ranges):
    assert chain(*ranges)[1] == ["PASS", 1000, 900]  # each half way between two points


def test_one_range_holds_every_table_with_its_title_and_source():
    tables = list(map(titled, DATA))
    mixed = stacked(side_by_side(*tables[:3]), side_by_side(*tables[3:]))
    for grid in (stacked(*tables), side_by_side(*tables), mixed):
        assert read_ranges({"data": grid}) == DATA


def test_a_change_to_the_data_is_not_answered_from_memory():
    assert chain()[1] == ["CHECK", "", ""]
    assert chain(AT_SPEED, AT_LENGTH)[1][1] == 1000
    assert chain([*AT_SPEED[:2], [30.0, 600.0]], AT_LENGTH)[1][1] == 900


@pytest.mark.parametrize(
    ("ranges", "reason"),
    [
        ([side_by_side(AT_LENGTH, [*AT_SPEED, [40.0, 1300.0]])], "data, row 4, column 5: force is 1300 N"),
        ([AT_LENGTH, [*AT_SPEED, [10.0, 900.0]]], "data_2, row 4, column 1: speed is 10 m/min, as in data_2, row 2"),
        ([[*AT_SPEED, [40.0, CellError("#REF!")]]], "row 4, column 2: force is the error #REF!"),
        ([AT_SPEED, AT_SPEED], "force_at_speed is given a second time"),
        ([AT_SPEED[1:]], "no row has a table's headers"),
        (["data.xlsx"], "no row has a table's headers"),
        ([[*AT_SPEED, *AT_LENGTH]], "need an empty row or column"),
        ([[["speed", "force", "length", "force"], [1.0, 2.0, 3.0, 4.0]]], "put an empty column"),
        ([side_by_side(AT_SPEED, [["lenght", "F"], [5.0, 900.0]])], "row 2, column 4 is under no table's headers"),
        ([stacked([["lenght", "F"], [5.0, 900.0]], AT_SPEED)], "row 2, column 1 is under no table's headers"),
        ([stacked(AT_SPEED, [["lenght", "force"], [5.0, 900.0]])], "row 5, column 1: speed is 'lenght'"),
        ([stacked(AT_SPEED[:1], [["Length of the run", "The most it pulls"], [5.0, 900.0]])], "row 3, column 1"),
    ],
)
def test_a_fault_is_one_error_that_names_its_place(ranges, reason):
    error = chain(*ranges)
    assert error.code == "#VALUE!" and reason in error.reason


@pytest.mark.parametrize(("entered", "shown"), [("#N/A", "#N/A"), ("=1+1", "=1+1"), (6205.0, "6205")])
def test_a_designation_stays_text(entered, shown):
    plant = [["back_torque", "shaft_speed"], [100.0, 400.0]]
    sizes = [["designation", "nominal_torque", "max_speed"], [entered, 500.0, 900.0]]
    part = cc_size.on_cells("backstop", plant, "part", sizes)[1][0]
    assert (type(part), part) == (str, shown)


@pytest.fixture
def started(run, tmp_path):
    path, data = tmp_path / "list.xlsx", data_file(tmp_path / "data.xlsx")
    assert run("list", "chain", "--rows", 5, "--data", data, "-o", path).code == 0
    data.unlink()
    return path


def verdict_cell(path):
    sheet = open_book(path).sheets[0]
    row, column = next(at for at, cell in sheet.cells.items() if cell.value == "verdict")
    return sheet.value((row + 1, column)), f"{openpyxl.utils.get_column_letter(column)}{row + 1}"


def test_a_started_list_holds_its_tables_and_says_whose_they_are(started):
    verdict, address = verdict_cell(started)
    assert verdict == "PASS"
    assert list(read_data(started)) == ["force_at_speed", "force_at_length", "motor_derating"]
    audited = audit(started)
    assert not audited.findings and [(note.kind, SOURCE in note.message) for note in audited.notes] == [
        ("own-figures", True)
    ]
    explanation = explain_cell(started, "chain list", address)
    assert "PASS" in explanation and "user's own figures" in explanation


def test_an_edit_to_a_table_reaches_recalc_and_the_audit(started):
    def weaken(book):
        for row in range(9, 13):
            book["force_at_speed"].cell(row, 2, 10)

    edit(started, weaken)
    started.write_bytes(recalc(started).content)
    assert verdict_cell(started)[0] == "FAIL"
    assert [finding.kind for finding in audit(started).findings] == ["check-failed"]


def test_the_results_may_be_left_out_and_a_fault_is_explained(tmp_path):
    def add_call(book):
        book["force_at_length"]["B4"] = 1300
        for number, row in enumerate(CHAIN, 1):
            for column, value in enumerate(row, 1):
                book["motor_derating"].cell(number, column + 4, value)
        call = 'CC_SIZE("chain",E1:L2,,force_at_speed!A1:B48'
        book["motor_derating"]["N1"] = f"=INDEX({call}),2,1)"
        book["motor_derating"]["N2"] = f"={call},force_at_length!A1:B48)"

    path = data_file(tmp_path / "own.xlsx", edit=add_call)
    path.write_bytes(recalc(path).content)
    assert open_book(path).sheet("motor_derating").value((1, 14)) == "CHECK"  # for want of F(L)
    assert "data_2, row 4, column 2: force is 1300 N" in explain_cell(path, "motor_derating", "N2")
    assert any(finding.cell == "N2" and "data_2, row 4" in finding.message for finding in audit(path).findings)


def test_the_audit_reports_a_unit_that_the_formula_cannot_see(started):
    edit(started, lambda book: setattr(book["force_at_length"]["A10"], "number_format", '0" ft"'))
    started.write_bytes(recalc(started).content)
    assert [(finding.sheet, finding.cell) for finding in audit(started).findings] == [("force_at_length", "A10")]
