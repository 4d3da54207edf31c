"""A user's own figures through the commands and from Python. Every figure here is made up."""

import csv
from pathlib import Path

import openpyxl
import pandas
import pytest

from calcs import InvalidValueError
from calcs.makers import own_tables
from tests.support.books import stored
from tests.support.data_files import data_file
from tests.support.own_figures import DATA, SOURCE
from workbook.audit import audit
from workbook.batch import size_frame
from workbook.data import read_data
from workbook.templates import template

CHAINS = (
    "tag,chain_width,temperature,speed,starts_per_hour,goods_material,segment_length,goods_load\n"
    "L-1,100,20,20,5,plastic,10,50\n"
    "L-2,100,20,15,5,plastic,7,20\n"
)
BACKSTOPS = pandas.DataFrame({"back_torque": [6000, 400], "shaft_speed": [400, 400]})


@pytest.fixture(autouse=True)
def data(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plant.csv").write_text(CHAINS)
    return data_file(tmp_path / "data.xlsx")


def csv_rows(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_new_chain_sheet_passes_and_stands_without_the_file(run, data, tmp_path):
    outcome = run("new", "chain-straight", "--data", data, "--portable", "-o", "new.xlsx")
    assert outcome.code == 0 and "force_at_speed (4 points" in outcome.out and "freewheels" not in outcome.out
    data.unlink()
    audited = audit(tmp_path / "new.xlsx")
    result = audited.calculations[0].result
    assert not audited.findings and result.verdict == "PASS"
    speed = result.entries["speed"]
    assert 10 <= speed <= 30 and result["graph_force_at_speed"] == pytest.approx(1200 - 20 * (speed - 10))


def test_a_new_backstop_sheet_names_the_smallest_size_that_suits(run, data, tmp_path):
    settings = ["--set", "back_torque=6000", "--set", "shaft_speed=400"]
    assert run("new", "backstop", "--blank", "--data", data, *settings, "-o", "new.xlsx").code == 0
    data.unlink()
    # 1.75 × 6000 is 10,500 N·m. TEST 25 carries that, but only up to 350 rpm.
    assert stored(tmp_path / "new.xlsx", "backstop", "part") == "TEST 30"
    assert not audit(tmp_path / "new.xlsx").findings


def test_a_list_of_chains_passes_with_no_readings_in_its_rows(run, data):
    run("batch", "chain", "plant.csv", "-o", "without.csv")
    assert [row["verdict"] for row in csv_rows("without.csv")] == ["CHECK", "CHECK"]
    assert run("batch", "chain", "plant.csv", "--data", data, "-o", "with.csv").code == 0
    found = [(row["verdict"], row["graph_force_at_speed"]) for row in csv_rows("with.csv")]
    assert found == [("PASS", "1000"), ("PASS", "1100")]  # on the line from 1200 N at 10 m/min to 800 N at 30


def test_the_output_and_the_sheets_of_a_batch_hold_the_figures(run, data, tmp_path):
    run("batch", "chain", "plant.csv", "--data", data, "-o", "out.xlsx", "--sheets", "sheets.xlsx", "--portable")
    data.unlink()
    assert read_data(tmp_path / "out.xlsx") == {name: DATA[name] for name in DATA if own_tables()[name].is_graph}
    lines = [row[0] or "" for row in openpyxl.load_workbook("out.xlsx")["Source"].values]
    assert sum("user's own figures" in line and SOURCE in line for line in lines) == 3
    audited = audit(tmp_path / "sheets.xlsx")
    assert not audited.findings
    assert [calculation.result["graph_force_at_speed"] for calculation in audited.calculations] == [1000, 1100]


def test_a_designation_stays_text_in_a_batch(run, tmp_path):
    names = ["=1+1", "+A", "@x", "#N/A"]

    def as_text(book):
        for cell in book["freewheels"]["A"]:
            cell.data_type = "s"

    sizes = [["designation", "nominal_torque", "max_speed"], *([x, 200 * n, 900] for n, x in enumerate(names, 1))]
    data = data_file(tmp_path / "odd.xlsx", {"freewheels": sizes}, as_text)
    (tmp_path / "plant.csv").write_text("back_torque,shaft_speed\n100,400\n200,400\n300,400\n400,400\n")
    run("batch", "backstop", "plant.csv", "--data", data, "-o", "out.csv")
    assert [row["part"] for row in csv_rows("out.csv")] == [f"'{name}" for name in names]
    run("batch", "backstop", "plant.csv", "--data", data, "-o", "out.xlsx", "--sheets", "sheets.xlsx")
    book = openpyxl.load_workbook("out.xlsx")
    for cells in (book["Results"]["D"], book["freewheels"]["A"]):
        assert [(cell.value, cell.data_type) for cell in cells[1:]] == [(name, "s") for name in names]
    audited = audit(tmp_path / "sheets.xlsx")
    assert not audited.findings and [calculation.result.part for calculation in audited.calculations] == names


COMMANDS = [("new", "chain"), ("batch", "chain", "plant.csv"), ("list", "chain")]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_refused_file_has_each_fault_on_a_line_and_nothing_is_written(run, tmp_path, command):
    data = data_file(tmp_path / "bad.xlsx", {"force_at_speed": [["speed", "force"], [5, 1300], [9, "x"]]})
    outcome = run(*command, "--data", data, "-o", "out.xlsx")
    assert outcome.code == 2 and not (tmp_path / "out.xlsx").exists()
    assert [line.split(":")[0].strip() for line in outcome.err.splitlines()[1:]] == [
        "force_at_speed!B2",
        "force_at_speed!B3",
    ]


@pytest.mark.parametrize(
    "command", [*((*words, "-o") for words in COMMANDS), ("batch", "chain", "plant.csv", "-o", "out.csv", "--sheets")]
)
def test_the_data_file_is_never_overwritten(run, data, command):
    before = data.read_bytes()
    outcome = run(*command, "data.xlsx", "--data", data, "--force")
    assert outcome.code == 2 and "is an input" in outcome.err and data.read_bytes() == before


def test_a_method_that_reads_none_of_the_tables_is_warned_of(run, data):
    assert "nothing in" in run("new", "sifter-ak", "--data", data, "-o", "new.xlsx").err


def test_the_empty_file_has_no_figure_and_can_be_filled_in(run, tmp_path):
    assert run("data", "-o", "empty.xlsx").code == 0
    assert run("data", "-o", "empty.xlsx").code == 2
    assert "no figures yet" in run("data", "empty.xlsx").out
    book = openpyxl.load_workbook("empty.xlsx")
    assert sorted(book.sheetnames) == sorted(DATA)
    assert book["freewheels"]["A9"].number_format == "@" and book["force_at_speed"]["A8"].value == "speed [m/min]"
    for sheet in book:
        assert {type(cell) for row in sheet.values for cell in row} == {str, type(None)}
        assert own_tables()[sheet.title].where_printed in sheet["A2"].value
        sheet["B6"] = SOURCE
        for number, row in enumerate(DATA[sheet.title].rows, 9):
            for column, value in enumerate(row.values(), 1):
                sheet.cell(number, column, value)
    book.save("filled.xlsx")
    assert read_data(tmp_path / "filled.xlsx") == DATA
    outcome = run("data", "filled.xlsx")
    assert (outcome.code, outcome.err) == (0, "") and "speed from 5 to 60 m/min" in outcome.out


def test_python_takes_a_path_or_tables(data, tmp_path):
    as_frame = {"freewheels": pandas.DataFrame(DATA["freewheels"].rows)}
    for given in (data, DATA, as_frame):
        assert size_frame("backstop", BACKSTOPS, data=given)["part"].tolist() == ["TEST 30", "TEST 10"]
    new = tmp_path / "new.xlsx"
    new.write_bytes(template(["backstop"], {"back_torque": 400, "shaft_speed": 400}, blank=True, data=data))
    assert stored(new, "backstop", "part") == "TEST 10"


def test_a_fault_in_tables_from_python_is_not_blamed_on_a_row():
    bad = {"freewheels": [{"designation": "TEST", "nominal_torque": -1}]}
    with pytest.raises(InvalidValueError, match=r"the data's table freewheels.* above 0"):
        size_frame("backstop", BACKSTOPS, data=bad)
    with pytest.raises(InvalidValueError, match="the data's table freewheels"):
        template(["backstop"], data=bad)
    with pytest.raises(InvalidValueError, match="no table 'freewheel'"):
        size_frame("backstop", BACKSTOPS, data={"freewheel": []})
