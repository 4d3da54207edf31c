"""Blank sheets, and the marks on inputs that are left over from an example."""

import pytest

import calcs
from calcs import CellError
from tests.support.books import stored_by_name, without_stored_values
from tests.support.programs import all_through_libreoffice
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.recalc import recalc
from workbook.sheets.plan.examples import BLANK
from workbook.sheets.plan.layout import plan_for
from workbook.templates import calculations, template
from workbook.xlsx.reader import open_book

# 1.2 · 9550 · 0.61 · 900 / 410 = 15345 N·m, which the size 170 takes with 19000 N·m (FXR catalog, p. 67, 68).
DUTY = {"motor_power": 900, "shaft_speed": 410, "installation": "belt", "incline": 8, "drives": 3}


def written(folder, names, settings=None, **options):
    path = folder / "book.xlsx"
    path.write_bytes(template(names, settings, **options))
    return path


def visible_cells(plan):
    hidden = {line.key for line in plan.lines if line.hidden}
    return [cell for (key, column), cell in plan.calculated.items() if key not in hidden and column <= 16]


@pytest.mark.parametrize("name", calcs.method_names())
def test_a_blank_sheet_lists_what_is_needed_and_shows_no_error(name):
    (sheet,) = calculations([name], blank=True)
    method = sheet.method
    assert not sheet.entries
    assert [sheet.value(method.outcome[result_name]) for result_name in ("verdict", "part")] == ["CHECK", ""]
    reason = sheet.value(method.outcome["verdict_reason"])
    needed = [declared.kind.label for declared in method.inputs.values() if declared.required]
    assert needed and all(label in reason for label in needed)
    shown = map(sheet.value, visible_cells(plan_for(method, BLANK)))
    assert not [value for value in shown if isinstance(value, CellError)]


def test_a_blank_sheet_that_is_filled_in_calculates_and_audits_clean(tmp_path, portable, run):
    path = tmp_path / "book.xlsx"
    settings = [f"--set={name}={value}" for name, value in DUTY.items()]
    outcome = run("new", "fxr-backstop", "--blank", *settings, *["--portable"] * portable, "-o", path)
    assert "PASS   FXRW 170-63 MX" in outcome.out
    assert stored_by_name(path)["fxr-backstop"]["selection_torque"] == pytest.approx(15345, abs=0.5)
    audited = audit(path)
    assert (audited.findings, audited.notes) == ([], [])


def test_a_half_filled_sheet_is_audited_regenerated_and_recalculated_as_it_stands(tmp_path, portable):
    path = written(tmp_path, ["fxr-backstop"], {"motor_power": 900}, blank=True, portable=portable)
    audited = audit(path)
    assert {(finding.kind, finding.name) for finding in audited.findings} == {
        ("invalid-input", "shaft_speed"),
        ("invalid-input", "installation"),
    }
    assert regenerate(audited) == path.read_bytes()
    assert recalc(path).changed == 0


def test_the_chain_has_one_blank_sheet(tmp_path):
    assert [calculation.sheet_name for calculation in calculations(["chain"], blank=True)] == ["chain"]


@pytest.mark.slow
def test_libreoffice_shows_the_same_on_blank_sheets(tmp_path):
    states = [([], {}), (["fxr-backstop"], {"motor_power": 900}), (["fxr-backstop"], DUTY)]
    paths = [tmp_path / f"{number}.xlsx" for number in range(len(states))]
    for path, (names, settings) in zip(paths, states, strict=True):
        path.write_bytes(without_stored_values(template(names, settings, blank=True, portable=True)))
    for path, (names, settings) in zip(all_through_libreoffice(paths), states, strict=True):
        book = open_book(path)
        for sheet in calculations(names, settings, blank=True):
            plan = plan_for(sheet.method, BLANK)
            for cell in visible_cells(plan):
                theirs = book.sheet(sheet.sheet_name).value(plan.as_written[plan.outline.places[id(cell)]])
                assert theirs == pytest.approx(sheet.value(cell)), (sheet.sheet_name, cell.name)


@pytest.mark.parametrize(
    ("name", "settings", "left_over"),
    [
        ("fxr-backstop", {}, ""),
        ("fxr-backstop", {"tag": "C-101"}, ""),
        ("fxr-backstop", {"motor_power": 900, "incline": 10}, "shaft_speed, installation, drives"),
        ("fxr-backstop", {"shaft_diameter": 90}, "motor_power, shaft_speed, installation, incline, drives"),
        ("fxr-backstop", DUTY | {"installation": "bucket conveyor", "incline": ""}, ""),
    ],
)
def test_inputs_left_over_from_the_example_are_marked_and_noted(tmp_path, name, settings, left_over):
    path = written(tmp_path, [name], settings)
    audited = audit(path)
    assert [(note.kind, note.name) for note in audited.notes] == [("example-input", left_over)] * bool(left_over)
    assert audited.status == "clean"
    marked = [cell.value for cell in open_book(path).sheet(name).cells.values() if "(example's)" in str(cell.value)]
    assert len(marked) == len(left_over.split())


def test_a_segment_left_over_from_the_example_is_named(tmp_path):
    (note,) = audit(written(tmp_path, ["chain-curves"], {"segment_length.1": 8})).notes
    names = note.name.split(", ")
    assert "segment_length.2" in names and "segment_length.1" not in names
    assert "of a segment" in note.message
