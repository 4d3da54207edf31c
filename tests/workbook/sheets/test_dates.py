"""A figure that the spreadsheet has made a date gives CHECK, with its cause and its cure."""

import datetime

import openpyxl
import pytest

import calcs
from tests.support.books import edit, named, set_entries, stored, write_example
from tests.support.programs import all_through_libreoffice
from workbook.audit import audit
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.plan.examples import BLANK
from workbook.sheets.plan.layout import plan_for

SEVENTH_OF_MAY = 46_149
CAUSE = "has become a date"


def typed(folder, example, sheet, name, value, number_format):
    folder.mkdir(exist_ok=True)

    def change(book):
        area = book[sheet].defined_names[name].attr_text.rpartition("!")[2]
        cell = book[sheet][area.partition(":")[0].replace("$", "")]
        cell.value, cell.number_format = value, number_format

    path = write_example(folder, example, portable=True)
    edit(path, change)
    return path


@pytest.mark.parametrize("portable", [False, True])
def test_the_audit_names_the_date_and_the_sheet_allows_the_cure(portable, tmp_path):
    path = write_example(tmp_path, "fxr-backstop", portable=portable)
    edit(path, lambda book: setattr(named(book["fxr-backstop"], "motor_power"), "value", datetime.date(2026, 5, 7)))
    found = audit(path)
    (finding,) = (finding for finding in found.findings if finding.kind == "invalid-input")
    assert "motor_power is the date 2026-05-07" in finding.message and "General" in finding.message
    result = found.calculations[0].result
    assert result.verdict == "CHECK" and CAUSE in result.reason
    assert not openpyxl.load_workbook(path)["fxr-backstop"].protection.formatCells


def test_a_date_is_not_converted_from_another_unit(tmp_path):
    path = write_example(tmp_path, "fxr-backstop", portable=True)
    set_entries(path, "fxr-backstop", **{"motor_power": datetime.date(2026, 5, 7), "motor_power.unit": "hp"})
    result = audit(path).calculations[0].result
    assert result.verdict == "CHECK" and CAUSE in result.reason


@pytest.mark.parametrize("name", ["speed", "segment_length.1"])
def test_the_cure_stands_beside_the_verdict_however_much_else_is_missing(name):
    method = calcs.method("chain")
    sheet = Calculation(method, {name: datetime.datetime(2026, 5, 7)}, "blank", BLANK)
    shown = next(cell for cell in plan_for(method, BLANK).calculated.values() if cell.name == "verdict_reason.shown")
    assert "General, and type the number again." in sheet.value(shown)


def test_only_a_date_is_called_one():
    method = calcs.method("fxr-backstop")
    for entry in (None, -1, "lots"):
        result = method.evaluate({**method.examples[0].inputs, "shaft_speed": entry})
        assert result.verdict == "CHECK" and CAUSE not in result.reason


@pytest.mark.slow
def test_libreoffice_refuses_a_date_and_takes_the_same_figure_as_a_number(tmp_path):
    backstop = "fxr-backstop", "fxr-backstop", "back_torque"
    cases = {
        "general": (*backstop, SEVENTH_OF_MAY, "General"),
        "thousands": (*backstop, SEVENTH_OF_MAY, "#,##0"),
        "day-and-month": (*backstop, SEVENTH_OF_MAY, "d-mmm"),
        "german": (*backstop, SEVENTH_OF_MAY, "dd.mm.yyyy"),
        "typed-again": (*backstop, 7.5, "d-mmm"),
        "segment": ("chain-curves", "chain-curves", "segment_length", SEVENTH_OF_MAY, "d-mmm"),
    }
    paths = [typed(tmp_path / key, *case).rename(tmp_path / f"{key}.xlsx") for key, case in cases.items()]
    for (key, (_, sheet, *_)), path in zip(cases.items(), all_through_libreoffice(paths), strict=True):
        verdict, reason = (stored(path, sheet, name) for name in ("verdict", "verdict_reason"))
        if key in ("general", "thousands"):
            assert stored(path, sheet, "selection_torque") == pytest.approx(1.2 * SEVENTH_OF_MAY), key
            assert CAUSE not in (reason or ""), key
        else:
            assert verdict == "CHECK" and CAUSE in reason, key


def test_a_date_in_a_users_own_table_is_named():
    method = calcs.method("chain")
    columns = next(iter(method.own_tables.values())).columns.values()
    first_row = {column[0].name: datetime.datetime(2026, 5, 7) for column in columns}
    result = method.evaluate({**method.examples[0].inputs, **first_row})
    assert result.verdict == "CHECK" and CAUSE in result.reason
