"""Reading a data file. Every figure here is made up."""

import datetime

import pytest

from tests.support.data_files import data_file
from tests.support.own_figures import DATA
from workbook import FileProblemError
from workbook.data import read_data

GRAPH = ["speed", "force"]
SIZES = ["designation", "nominal_torque", "max_speed", "max_bore"]


@pytest.fixture
def read(tmp_path):
    return lambda edit=None, **sheets: read_data(data_file(tmp_path / "data.xlsx", sheets, edit))


def rows(figures):
    return [tuple(row.values()) for row in figures.rows]


def test_every_table_is_read_with_its_source(read):
    data = read()
    assert data == DATA
    assert data.warnings == []


def test_a_plain_sheet_is_read_with_a_warning_that_it_has_no_source(read):
    data = read(**{" Force At speed": [GRAPH, [10, 1200], [20, 1000], [30, 1000]], "freewheels": [SIZES]})
    assert list(data) == ["force_at_speed"]
    assert rows(data["force_at_speed"]) == [(10, 1200), (20, 1000), (30, 1000)]
    assert ["no source" in text for text in data.warnings] == [True]


@pytest.mark.parametrize(
    "sheet",
    [
        [["Allowed force [kN]", "Chain speed (m/s)"], [1.2, 0.5], [0.8, 1]],
        [["My graph"], [], GRAPH, ["m/s", "kN"], [0.5, 1.2], [], [1, 0.8]],
        [GRAPH, ["0,5 m/s", "1,2 kN"], [60, "800 N"]],
        [GRAPH, [30, "=1000+200"], ["=A2*2", 800], ["=SUM(A2:A3)", "=SUM(B2:B3)"]],
        [["Source", "a graph drawn in kN"], GRAPH, [30, 1200], [60, 800], ["Note: read by eye"]],
    ],
)
def test_it_is_read_as_a_plant_list_is(read, sheet):
    assert rows(read(force_at_speed=sheet)["force_at_speed"]) == [(30, 1200), (60, 800)]


def test_formats_and_hidden_rows_count(read):
    def edit(book):
        sheet = book["motor_derating"]
        sheet["B2"].number_format, sheet["A3"].number_format = "0%", '0" °F"'
        sheet.row_dimensions[3].hidden = True

    data = read(edit, motor_derating=[["temperature", "factor"], [40, 0.95], [122, "90 %"]])
    assert rows(data["motor_derating"]) == [(40, 0.95), (50, 0.9)]
    assert any("hidden" in text and "row 3" in text for text in data.warnings)


def test_every_fault_is_named_by_its_cell(read):
    with pytest.raises(FileProblemError) as refusal:
        read(
            force_at_speed=[GRAPH, [30, 1300], ["0.5 m/s", 900], [40, "high"], [50], [55, "#REF!"], [60, "3 kW"]],
            motor_derating=[["temperature", "factor"], [40, 90], [datetime.date(2024, 5, 1), 0.5], [55, True]],
            freewheels=[SIZES, ["TEST 1", 10], ["test  1", 20], [None, 30], ["TEST 4 - 17 X"], ["TEST 5", 50, 0]],
        )
    expected = {
        "force_at_speed!B2": "at most 1250",
        "force_at_speed!A3": "30 m/min, as in force_at_speed!A2",
        "force_at_speed!B4": "not a number",
        "force_at_speed!B5": "blank",
        "force_at_speed!B6": "#REF!",
        "force_at_speed!B7": "another quantity",
        "motor_derating!B2": "at most 1",
        "motor_derating!A3": "the date 2024-05-01",
        "motor_derating!B4": "not a number",
        "freewheels!A3": "as in freewheels!A2",
        "freewheels!A4": "blank",
        "freewheels!B5": "no nominal_torque",
        "freewheels!C6": "above 0",
    }
    causes = dict(fault.split(": ", 1) for fault in refusal.value.faults)
    assert list(causes) == list(expected)
    for cell, cause in expected.items():
        assert cause in causes[cell]
        assert cell in str(refusal.value)


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        ({"Sheet1": [GRAPH, [1, 2]]}, "no sheet is named .*force_at_speed"),
        ({"force at sped": [GRAPH, [1, 2]], "freewheels": [SIZES]}, "name it force_at_speed"),
        ({"freewheel": [SIZES, ["A", 2]], "force_at_speed": [GRAPH]}, "name it freewheels"),
        ({"force_at_speed": [GRAPH], "Force at speed": [GRAPH]}, "are both force_at_speed"),
        ({"force_at_length": [GRAPH, [1, 2]]}, "no column length"),
        ({"force_at_speed": [[10, 1200], [20, 1000]]}, "no column speed, force"),
        ({"force_at_speed": [GRAPH, *([x, 900] for x in range(41))]}, "A42: there are 41 rows; at most 40 fit"),
        ({"force_at_speed": [GRAPH, [5, "1,250"]]}, "B2: .* could mean"),
        ({"force_at_speed": [GRAPH, [5, 900], ["For the wide chain"], [9, 1200]]}, "A3: .* not a number"),
    ],
)
def test_refusals(read, sheets, cause):
    with pytest.raises(FileProblemError, match=cause):
        read(**sheets)


@pytest.mark.parametrize(
    ("sheets", "warning"),
    [
        ({"force_at_speed": [GRAPH, [20, 900], [10, 800]]}, "rises from 800 to 900 N in force_at_speed!B2"),
        ({"force_at_speed": [GRAPH, [20, 900]]}, "single point"),
        ({"freewheels": [SIZES], "freewheels (2)": [SIZES, ["A", 1]]}, "'freewheels (2)' is not read"),
        ({"freewheels": [SIZES], "Sheet2": [GRAPH, [1, 1]]}, "meant to be force_at_speed"),
        ({"freewheels": [[*SIZES[:2], "max sped"], ["A", 1, 2]]}, "meant to be max_speed"),
        ({"force_at_speed": [[5, 1250], GRAPH, [20, 900]]}, "above the header are not read: row 1"),
    ],
)
def test_warnings(read, sheets, warning):
    assert any(warning in text for text in read(**sheets).warnings)


def test_a_designation_stays_text_and_limits_may_be_absent(read):
    names = ["=1+1", "+A", "@x", "#N/A"]

    def edit(book):
        for cell in book["freewheels"]["A"][2:]:
            cell.data_type = "s"

    data = read(edit, freewheels=[SIZES[:2], [6205, 10], *([name, 20] for name in names)])
    absent = (None, None, None)
    assert rows(data["freewheels"]) == [("6205", 10, *absent), *((name, 20, *absent) for name in names)]


def test_a_column_of_sources_is_joined(read):
    data = read(force_at_speed=[["Source", *GRAPH], ["Made up", 1, 9], ["Made up", 2, 8], [None, 3, 7], [2020, 4, 6]])
    assert data["force_at_speed"].source == "Made up; 2020"


@pytest.mark.parametrize(
    ("header", "cell", "warnings"),
    [
        ("Weight [kg]", 12, ["the column 'Weight [kg]' is not read; freewheels has only designation, nominal_torque"]),
        ("Run-out", "0,25 mm", ["the column 'Run-out' is not read"]),
        (None, 12, ["the column of freewheels!D3 has no header, and is not read"]),
        ("max_bor", 12, ["is it meant to be max_bore?"]),
        ("Remark", "in stock", []),
        ("source", 2019, []),
    ],
)
def test_an_unknown_column_gets_one_warning_if_it_holds_figures(read, header, cell, warnings):
    data = read(freewheels=[["Source", "made up"], [*SIZES[:3], header], ["A", 500, 3000, cell]])
    assert len(data.warnings) == len(warnings)
    assert all(words in warning for words, warning in zip(warnings, data.warnings, strict=True))
