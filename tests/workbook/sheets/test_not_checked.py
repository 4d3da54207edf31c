"""What a PASS leaves out stands beside it, wherever the verdict is shown."""

import json

import openpyxl
import pandas

from workbook.batch import size_frame

DUTY = {"motor_power": 630, "shaft_speed": 360, "installation": "belt", "incline": 8, "drives": 2}
BORE = "Shaft diameter"


def test_on_the_sheet_the_summary_the_terminal_the_report_and_in_json(run, tmp_path, portable):
    book, report = tmp_path / "book.xlsx", tmp_path / "report.html"
    run("new", "fxr-backstop", "-o", book, *(["--portable"] if portable else []))
    summary, sheet = openpyxl.load_workbook(book, data_only=True).worksheets[:2]
    listed = sheet[next(sheet.defined_names["not_checked"].destinations)[1]].value
    assert BORE in listed and listed in [cell.value for row in summary.iter_rows() for cell in row]
    assert f"Not checked: {listed}" in run("audit", book, "--report", report).out
    assert f"<b>Not checked:</b> {listed}" in report.read_text(encoding="utf-8").replace("&#39;", "'")
    (calculation,) = json.loads(run("audit", book, "--json").out)["files"][0]["calculations"]
    assert calculation["verdict"] == "PASS" and BORE in calculation["not_checked"]


def test_in_a_batch():
    sized = size_frame("fxr-backstop", pandas.DataFrame([DUTY, DUTY | {"shaft_diameter": 100}]))
    assert [BORE in str(text) for text in sized["not_checked"]] == [True, False]
