"""`diff` on calculation sheets. The figures are those of the FXR catalog's example: 630 kW at 360 rpm on 8°."""

import json

import pytest

import calcs
from tests.support.books import address_of, cells_only, edit_xml
from tests.support.formats import kept_bytes
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.diff import diff
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.render.writer import workbook_bytes

DUTY = {"motor_power": 630.0, "shaft_speed": 360.0, "installation": "belt", "incline": 8.0, "drives": 2.0}


def written(path, *sheets, method="fxr-backstop", portable=False):
    """Each sheet is its name and its entries."""
    chosen = calcs.method(method)
    path.write_bytes(
        workbook_bytes([Calculation(chosen, entries, name) for name, entries in sheets], portable=portable)
    )
    return path


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return written(tmp_path_factory.mktemp("diff") / "old.xlsx", ("A", DUTY | {"tag": "C-1"}))


def test_a_changed_input_is_shown_with_all_that_follows_from_it(tmp_path, run, old):
    hostile = "<script>x</script>"
    new = written(tmp_path / "new.xlsx", ("B", DUTY | {"tag": "c-1", "motor_power": 700.0, "revision": hostile}))
    outcome = run("diff", old, new, "--json", "--report", tmp_path / "diff.html")
    (calculation,) = json.loads(outcome.out)["calculations"]
    changes = {change["name"]: change for change in calculation["changes"]}
    assert (outcome.code, calculation["status"], calculation["matched_by"]) == (1, "changed", "tag")
    assert (changes["motor_power"]["old"], changes["motor_power"]["new"]) == (630, 700)
    assert [changes["part"][key] for key in ("old", "new", "cause")] == ["FXRW 140-63 MX", "FXRW 170-63 MX", "inputs"]
    torques = [[check["old"]["value"], check["new"]["value"]] for check in changes.values() if check["kind"] == "check"]
    assert pytest.approx([1.2 * 9550 * 0.61 * power / 360 for power in (630, 700)]) in torques
    page = (tmp_path / "diff.html").read_text(encoding="utf-8")
    assert "700 kW" in page and "&lt;script&gt;x" in page and "<script" not in page


def test_another_edition_name_and_spelling_are_no_difference(tmp_path, run, old):
    new = written(tmp_path / "new.xlsx", ("B", DUTY | {"tag": "C-1", "installation": "Belt"}), portable=True)
    outcome = run("diff", old, new)
    assert outcome.code == 0 and "no difference" in outcome.out and "It was at A." in outcome.out


@pytest.mark.parametrize("formula", [r"\2", ""], ids=["stale", "typed over"])
def test_a_verdict_that_the_method_does_not_give_is_never_no_difference(tmp_path, run, old, formula):
    new = tmp_path / "new.xlsx"
    new.write_bytes(old.read_bytes())
    cell = address_of(cells_only(new)["A"], "verdict")
    edit_xml(new, rf'(<c r="{cell}"[^>]*>)(<f>[^<]*</f>)<v[^>]*>PASS', rf"\1{formula}<v>FAIL")
    outcome = run("diff", old, new)
    assert outcome.code == 1 and "no difference" not in outcome.out
    assert f"DOUBT  new file, A!{cell} (verdict)" in outcome.out and "found FAIL" in outcome.out


def test_an_invalid_entry_is_shown_as_typed_with_why_it_is_refused(tmp_path, run, old):
    new = written(tmp_path / "new.xlsx", ("A", DUTY | {"tag": "C-1", "motor_power": "big\x9b"}))
    outcome = run("diff", old, new)
    assert "630 kW → big\\x9b" in outcome.out and "refuses the new inputs: motor_power" in outcome.out
    assert "verdict: PASS → CHECK" in outcome.out and "DOUBT" not in outcome.out


def test_a_file_that_cannot_be_read_is_exit_2(tmp_path, run, old):
    outcome = run("diff", old, tmp_path / "absent.xlsx")
    assert outcome.code == 2 and "absent.xlsx" in outcome.err


def test_a_correction_is_told_from_an_input(tmp_path):
    """Format 1 passed an own factor below the table's."""
    signed = tmp_path / "signed.xlsx"
    signed.write_bytes(kept_bytes("own_factor", False))
    sheet = next(one.old for one in diff(signed, signed).calculations if one.old.method.name == "fxr-backstop")
    entries = {**sheet.entries, "tag": sheet.tag, "shaft_speed": sheet.entries["shaft_speed"] + 1}
    compared = diff(signed, written(tmp_path / "new.xlsx", (sheet.sheet, entries))).calculations[0]
    verdict = next(change for change in compared.changes if change.kind == "verdict")
    assert (verdict.old, verdict.new, verdict.cause) == ("PASS", "CHECK", "method")
    assert [change.name for change in compared.changes if not change.cause] == ["shaft_speed"]
    assert any(change.kind == "check" and change.cause == "inputs" for change in compared.changes)
    assert compared.corrections


@pytest.mark.slow
@pytest.mark.parametrize("format_version", [1, 2])
def test_against_its_regenerated_copy_a_workbook_shows_just_the_methods_changes(tmp_path, format_version):
    kept, fresh = tmp_path / "kept.xlsx", tmp_path / "fresh.xlsx"
    kept.write_bytes(kept_bytes("filled", format_version == 2, format_version))
    audited = audit(kept)
    fresh.write_bytes(regenerate(audited))
    changes = [(one.new.sheet, change) for one in diff(kept, fresh).calculations for change in one.changes]
    assert {change.cause for _, change in changes} == {"method"}
    corrected = {(finding.sheet, finding.name) for finding in audited.findings if finding.kind == "method-corrected"}
    assert {
        (sheet, change.name) for sheet, change in changes if change.kind in ("verdict", "part", "result")
    } == corrected
