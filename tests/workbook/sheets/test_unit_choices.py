"""Entries in other units than the catalog's: on the sheet, and in all that reads one."""

import json

import openpyxl
import pytest

import calcs
from calcs import InvalidValueError, OutOfRangeError
from calcs.core.expressions.evaluation import Evaluation
from tests.support.add_in_engine import worked_out
from tests.support.books import address_of, edit, named, set_entries, stored, stored_by_name, without_stored_values
from tests.support.formats import raise_format
from tests.support.programs import through_libreoffice
from tests.support.sampling import samples
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.diff import diff
from workbook.recalc import recalc
from workbook.report import report_html
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.plan.examples import likeness
from workbook.sheets.render.writer import workbook_bytes
from workbook.sheets.settings import sheet_entries
from workbook.templates import calculations, template

FXR, CHAIN = "fxr-backstop", "chain-straight"
KW_OF_845_HP = 630.116391  # at 745.69987158 W each


def written(path, name=FXR, settings=None, **options):
    path.write_bytes(template([name], settings, **options))
    return path


def one(name, settings, **options):
    return calculations([name], settings, **options)[0]


@pytest.fixture
def in_hp(tmp_path):
    return written(tmp_path / "hp.xlsx", FXR, {"motor_power": "845 hp"})


def test_the_sheet_keeps_the_entry_and_uses_the_catalogs_unit(tmp_path, run, portable):
    path = tmp_path / "a.xlsx"
    run("new", FXR, "--set", "motor_power=845 hp", "-o", path, *["--portable"] * portable)
    assert (stored(path, FXR, "motor_power"), stored(path, FXR, "motor_power.unit")) == (845, "hp")
    assert stored(path, FXR, "selection_torque") == pytest.approx(1.2 * 9550 * 0.61 * KW_OF_845_HP / 360)
    sheet = openpyxl.load_workbook(path, data_only=True)[FXR]
    assert "630.116391 kW" in [cell.value for cell in sheet[named(sheet, "motor_power").row]]
    audited = audit(path)
    assert audited.findings == []
    found = json.loads(json.dumps(audited.to_json()))["calculations"][0]
    assert found["inputs"]["motor_power"] == pytest.approx(KW_OF_845_HP)
    assert found["as_typed"] == {"motor_power": {"value": 845, "unit": "hp"}}
    assert not any("unit" in name for name in (*found["inputs"], *found["title_block"]))


def test_an_example_in_us_units_is_still_the_example():
    for own, us in zip(calculations(), calculations(units="us"), strict=True):
        assert us.evaluation.entries == own.evaluation.entries
        assert us.value(likeness(us.method, us.example).changed) is False
    entries = one(FXR, {}, units="us").entries
    assert (entries["motor_power"], entries["motor_power.unit"]) == (pytest.approx(630 / 0.74569987), "hp")


def duties_in_us_units(name, count):
    method = calcs.method(name)
    for entries in samples(method, count, invalid_share=0):
        sheet = Calculation.fitted(name, sheet_entries(method, entries, {}, "us"), name)
        yield method.evaluate(entries), sheet


@pytest.mark.parametrize("name", calcs.method_names())
def test_a_duty_in_us_units_gives_the_same_verdict_and_part(name):
    for expected, sheet in duties_in_us_units(name, 4):
        assert any(key.endswith(".unit") for key in sheet.entries)
        found = sheet.method.evaluate(sheet.evaluation.entries)
        assert (found.verdict, found.part) == (expected.verdict, expected.part)


@pytest.mark.slow
def test_libreoffice_gives_the_same_verdict_and_part_in_us_units(tmp_path):
    pairs = [
        (own.method.evaluate(own.entries), us) for own, us in zip(calculations(), calculations(units="us"), strict=True)
    ]
    pairs += [pair for name in calcs.method_names() for pair in duties_in_us_units(name, 1)]
    edges = [(CHAIN, "temperature", figure, "°F") for figure in (104.0, 140.0, 140.1)]
    edges += [(FXR, "motor_power", 630.0, unit) for unit in (None, "PS", "HP")]
    for name, entry, figure, unit in edges:
        usual = one(name, {})
        sheet = Calculation(usual.method, {**usual.entries, entry: figure, f"{entry}.unit": unit}, "edge")
        value = {104: 40, 140: 60, 140.1: 60.06}.get(figure, "no figure")
        pairs.append((usual.method.evaluate({**usual.entries, entry: value}), sheet))
    in_metres, in_mm = (one(CHAIN, {"segment_length.1": length}) for length in ("12", "12000 mm"))
    pairs.append((in_metres.method.evaluate(in_metres.entries), in_mm))  # large, but no date
    path = tmp_path / "us.xlsx"
    path.write_bytes(without_stored_values(workbook_bytes([sheet for _, sheet in pairs], portable=True)))
    recalculated = through_libreoffice(path)
    found = [names for names in stored_by_name(recalculated).values() if "verdict" in names]
    assert [(names["verdict"], names["part"] or None) for names in found] == [
        (expected.verdict, expected.part) for expected, _ in pairs
    ]
    assert {finding.kind for finding in audit(recalculated).findings} <= {"check-failed", "invalid-input"}


@pytest.mark.parametrize("unit", ["hp", None, "PS"])
def test_the_add_in_editions_formulas_convert_as_python_does(unit):
    sheet = one(FXR, {"motor_power": "845 hp", "shaft_diameter": "4 in"})
    assert worked_out(sheet.method, {**sheet.entries, "motor_power.unit": unit})[0] == []


@pytest.mark.slow
@pytest.mark.parametrize("unit", [None, "PS", "HP", " ", 1])
def test_a_unit_that_is_cleared_or_unknown_is_not_guessed(in_hp, unit):
    audited = audit(set_entries(in_hp, FXR, motor_power=630, **{"motor_power.unit": unit}))
    (finding,) = audited.findings
    assert (finding.kind, finding.name, finding.expected) == ("invalid-input", "motor_power", "a unit from the list")
    assert finding.message.endswith("choose its unit from the list")
    assert audited.calculations[0].result.verdict == "CHECK"
    in_hp.write_bytes(regenerate(audited))
    assert (stored(in_hp, FXR, "motor_power"), stored(in_hp, FXR, "verdict")) == (630, "CHECK")


def test_a_default_stays_in_the_catalogs_unit():
    sheet = one(CHAIN, {"temperature": ""}, units="us")
    declared = sheet.method.inputs["temperature"]
    assert sheet.entries["temperature.unit"] == "°F"
    assert sheet.value(declared.cell) == Evaluation({}).value(declared.cell)


@pytest.mark.parametrize(
    ("setting", "units", "entry", "unit"),
    [
        ("845", "us", 845, "hp"),
        ("630 kW", "us", 630, "kW"),
        ("845 HP", "catalog", 845, "hp"),
        ("0.63 MW", "us", 630, "kW"),
    ],
)
def test_a_setting_is_in_the_unit_that_it_states_or_else_in_the_preset(setting, units, entry, unit):
    typed = one(FXR, {"motor_power": setting}, units=units).as_typed
    assert (typed["motor_power"], typed["motor_power.unit"]) == (entry, unit)


@pytest.mark.parametrize(
    ("name", "settings", "error", "words"),
    [
        (FXR, {"motor_power": "845 ft"}, InvalidValueError, "another quantity"),
        (FXR, {"motor_power": "845 horses"}, InvalidValueError, "must be a number"),
        (FXR, {"motor_power": "1,250 hp"}, InvalidValueError, "decimal point"),
        ("backstop", {"throughput": "900 tph"}, InvalidValueError, "tonnes or short tons"),
        (CHAIN, {"temperature": "141 °F"}, OutOfRangeError, "from 0 to 60"),
    ],
)
def test_a_setting_that_is_in_doubt_is_refused(name, settings, error, words):
    with pytest.raises(error, match=words):
        one(name, settings, units="us")


@pytest.mark.slow
def test_a_column_has_one_unit_and_its_other_rows_keep_their_values(tmp_path):
    settings = {"segment_length.1": "10 ft", "segment_length.2": "6.096"}
    path = written(tmp_path / "a.xlsx", "chain-curves", settings)
    sheet = audit(path).calculations[0]
    assert [str(sheet.as_typed[name]) for name in settings] == ["10 ft", "20 ft"]
    expected = one("chain-curves", {"segment_length.1": 3.048, "segment_length.2": 6.096})
    assert sheet.result.entries == expected.entries
    cells = openpyxl.load_workbook(path)["chain-curves"]
    unit = named(cells, "segment_length.unit")
    assert (unit.value, unit.offset(row=1).value) == ("ft", 10)
    assert "[m]" not in str(unit.offset(row=-1).value)
    assert "3.048 (10 ft)" in report_html([audit(path)])


def test_validation_follows_the_unit(tmp_path):
    sheet = openpyxl.load_workbook(written(tmp_path / "a.xlsx", CHAIN))[CHAIN]
    rules = {str(rule.sqref): rule for rule in sheet.data_validations.dataValidation}
    assert rules[address_of(sheet, "temperature.unit")].formula1 == '"°C,°F"'
    cell = address_of(sheet, "temperature")
    assert f'"°F"),AND({cell}>=32,{cell}<=140)' in rules[cell].formula1
    assert rules[cell].error.endswith("from 0 to 60 °C, or from 32 to 140 °F.")
    assert max(len(rule.formula1) for rule in rules.values()) <= 255


def test_the_report_and_a_regenerated_sheet_keep_the_entry_as_typed(in_hp):
    audited = audit(in_hp)
    assert "entered as 845 hp" in report_html([audited])
    in_hp.write_bytes(regenerate(audited, portable=True))
    assert (stored(in_hp, FXR, "motor_power"), stored(in_hp, FXR, "motor_power.unit")) == (845, "hp")


def test_diff_shows_both_figures(in_hp, tmp_path):
    same_figure = written(tmp_path / "kw.xlsx", FXR, {"motor_power": "845"})
    change = diff(in_hp, same_figure).calculations[0].changes[0]
    assert change.texts == ("845 hp (630.1164 kW)", "845 kW")
    assert change.to_json()["old"] == pytest.approx(KW_OF_845_HP)
    assert change.to_json()["old_as_typed"] == {"value": 845, "unit": "hp"}


def test_another_unit_for_the_same_value_is_no_difference(tmp_path):
    old, new = (
        written(tmp_path / f"{n}.xlsx", FXR, {"shaft_diameter": text}) for n, text in enumerate(["127", "5 in"])
    )
    (compared,) = diff(old, new).calculations
    assert compared.status == "same"
    assert compared.notes == ["The same value in another unit: shaft_diameter 127 mm → 5 in."]


def test_headroom_is_that_of_the_converted_duty(in_hp, run):
    def answer(*arguments):
        found = json.loads(run("headroom", *arguments, "--json").out)["calculations"][0]
        return found | {"cautions": None}

    in_kw = answer(FXR, "--set", f"motor_power={audit(in_hp).calculations[0].result.entries['motor_power']}")
    assert answer(in_hp) == answer(FXR, "--set", "motor_power=845 hp") == in_kw


@pytest.mark.slow
def test_a_sheet_in_us_units_gets_the_same_fixes_and_split(tmp_path, run):
    def answer(units):
        settings = {"segment_length.1": "30.48 m", "goods_load.1": "300 N/m", "force_at_speed": 1000}
        if units == "us":
            settings["segment_length.1"] = "100 ft"
        path = written(tmp_path / f"{units}.xlsx", CHAIN, settings, units=units)
        assert audit(path).calculations[0].result.verdict == "FAIL"
        return json.loads(run("headroom", path, "--json").out)["calculations"]

    assert answer("us") == answer("catalog")


@pytest.mark.parametrize(("number_format", "verdict"), [('0 "hp"', "PASS"), ('0 "kW"', "CHECK")])
def test_a_number_format_must_show_the_chosen_unit(in_hp, number_format, verdict):
    edit(in_hp, lambda book: setattr(named(book[FXR], "motor_power"), "number_format", number_format))
    assert audit(in_hp).calculations[0].result.verdict == verdict


def test_recalc_follows_an_entry_and_a_unit_that_are_formulas(in_hp):
    set_entries(in_hp, FXR, motor_power="=400+22.5", **{"motor_power.unit": '="h"&"p"'})
    in_hp.write_bytes(recalc(in_hp).content)
    assert stored(in_hp, FXR, "selection_torque") == pytest.approx(1.2 * 9550 * 0.61 * KW_OF_845_HP / 2 / 360)


@pytest.mark.slow
def test_a_later_release_converts_from_the_frozen_format(in_hp, monkeypatch):
    raise_format(monkeypatch)
    audited = audit(in_hp)
    assert audited.calculations[0].record.is_older
    assert audited.findings == []
    assert audited.calculations[0].result.entries["motor_power"] == pytest.approx(KW_OF_845_HP)
