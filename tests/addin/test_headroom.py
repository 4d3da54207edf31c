"""`headroom`, and the option of `audit --report` for it."""

import json
import threading

import openpyxl
import pytest

import calcs
from addin.commands import terminal
from tests.support.books import named, set_entries, write_example
from tests.support.data_files import data_file
from workbook.report import page

# The catalog's backstop slips at 12 500 N·m: 12 500 · 360 / (1.2 · 9550 · 0.61) = 643.72 kW.
HIGHEST_POWER_KW = 643.7


@pytest.fixture
def book(tmp_path):
    return write_example(tmp_path, "fxr-backstop")


def only_calculation(outcome):
    (calculation,) = json.loads(outcome.out)["calculations"]
    return calculation


def test_a_file_and_a_method_give_the_same_ranges(run, book):
    outcome = run("headroom", book, "--json")
    ranges = only_calculation(outcome)["headroom"]
    assert outcome.code == 0 and ranges["motor_power"]["highest"] == HIGHEST_POWER_KW
    assert only_calculation(run("headroom", "fxr-backstop", "--json"))["headroom"] == ranges


def test_a_fail_gets_fixes_that_pass_and_exit_1(run):
    duty = {"motor_power": 900, "shaft_speed": 41, "installation": "belt", "incline": 9, "drives": 2}
    outcome = run("headroom", "fxr-backstop", "--blank", "--json", *(f"--set={name}={duty[name]}" for name in duty))
    found = only_calculation(outcome)
    assert (outcome.code, found["verdict"], found["headroom"], found["cautions"]) == (1, "FAIL", {}, [])
    assert {calcs.method("fxr-backstop")(**duty | fix["changes"]).verdict for fix in found["fixes"]} == {"PASS"}


def test_inputs_that_come_from_the_example_are_named(run):
    (line,) = [line for line in run("headroom", "fxr-backstop", "--set", "incline=9").out.split("\n") if "From" in line]
    assert "motor_power=630" in line and "incline" not in line


def test_missing_inputs_are_asked_for(run):
    found = only_calculation(run("headroom", "fxr-backstop", "--blank", "--set", "motor_power=900", "--json"))
    assert "shaft_speed" in found["needed"] and found["fixes"] == []


def test_a_sheet_that_was_typed_over_gets_a_caution(run, book):
    workbook = openpyxl.load_workbook(book)
    named(workbook["fxr-backstop"], "selection_torque").value = 1
    workbook.save(book)
    assert "The audit has findings on this sheet" in run("headroom", book).out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["gone.xlsx"], "gone.xlsx"),
        (["fxr"], "there is no method"),
        (["fxr-backstop", "--set", "power=1"], "there is no input"),
        (["fxr-backstop", "--set", "motor_power"], "has no value"),
        (["fxr-backstop", "--sheet", "A"], "--sheet goes with a file"),
        (["book.xlsx", "--set", "incline=9"], "go with a method"),
    ],
)
def test_bad_arguments_name_their_cause(run, arguments, cause):
    outcome = run("headroom", *arguments)
    assert outcome.code == 2 and cause in outcome.err and not outcome.out


def test_a_long_report_leaves_headroom_out_unless_it_is_asked_for(run, book, tmp_path, monkeypatch):
    def report(*options):
        run("audit", book, "--report", tmp_path / "report.html", "--force", *options)
        text = (tmp_path / "report.html").read_text(encoding="utf-8")
        return "<h3>Headroom" in text, "left out of a report this long" in text

    assert (report(), report("--no-headroom")) == ((True, False), (False, False))
    monkeypatch.setattr(page, "MOST_WITH_HEADROOM", 0)
    assert (report(), report("--headroom")) == ((False, True), (True, False))


def test_an_audit_without_a_report_works_out_no_fix(run, book, monkeypatch):
    monkeypatch.delattr(calcs.methods.Method, "fixes")
    assert "FAIL" in run("audit", set_entries(book, "fxr-backstop", shaft_speed=10)).out


def test_a_single_sheet_that_takes_long_says_so(monkeypatch):
    said = threading.Event()
    monkeypatch.setattr(terminal, "_SECONDS_OF_SILENCE", 0)
    monkeypatch.setattr(terminal, "warn", lambda _: said.set())
    assert [said.wait(10) for _ in terminal.with_progress_on_sheets(["sheet"])] == [True]


@pytest.mark.slow
def test_a_data_file_gives_a_chain_its_graphs_and_leaves_the_json_whole(run, tmp_path):
    duty = ("headroom", "chain", "--set", "temperature=30", "--json")
    assert "force_at_speed" in only_calculation(run(*duty))["needed"]
    outcome = run(*duty, "--data", data_file(tmp_path / "data.xlsx"))
    assert only_calculation(outcome)["headroom"]["goods_load"]["entry"] == 1 and "Using your own" in outcome.err
