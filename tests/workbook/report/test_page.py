"""What the report says of a calculation, and in which words."""

import html
import re

import pytest

import calcs
from calcs.core.workings.symbols import symbols_in
from tests.support.books import set_entries, write_example
from tests.support.sampling import samples
from workbook.audit import audit
from workbook.inspection.findings import Audit, AuditedCalculation, Finding
from workbook.report import report_html
from workbook.report.wording import Wording

FXR = {"motor_power": 630, "shaft_speed": 360, "installation": "belt", "incline": 8, "drives": 2}


def page_of(method, inputs, notes=()):
    result = calcs.method(method).evaluate(inputs)
    calculation = AuditedCalculation("Mine", "a test", None, None, {}, result, None, None)
    return report_html([Audit("book.xlsx", calculations=[calculation], notes=list(notes))])


def visible(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def calculation_in(page):
    return page[page.index("<h2>") :]


def answer_in(page):
    return visible(re.search(r'<div class="banner answer.*?</div>', page, re.S)[0])


def label(name, method="fxr-backstop"):
    return calcs.method(method).inputs[name].kind.label


def test_the_answer_comes_first():
    page = calculation_in(page_of("fxr-backstop", FXR))
    # The catalog's example: 12 234 N·m on an FXRW 140-63 MX, which slips at up to 12 500 N·m.
    answer = answer_in(page)
    assert answer.startswith("PASS : FXRW 140-63 MX Utilisation 98%. Governing check: Selection torque, 12 233.5")
    assert "a limit of 12 500 N·m" in answer and "Not checked: Shaft diameter" in answer
    order = ["banner answer", 'class="sketch"', "<h3>Inputs", "<mfrac", "<h3>Checks"]
    assert sorted(order, key=page.index) == order


def test_checks_that_do_not_apply_are_only_named():
    page = page_of("fxr-backstop", FXR)
    assert ">n/a<" not in page and re.search("Checks that do not apply: [^<]*Motor can lift the load", page)


def test_the_limits_of_a_part_that_was_not_found_are_not_said_not_to_apply():
    page = page_of("fxr-backstop", FXR | {"motor_power": 90000})
    assert re.search("Checks that do not apply, or have nothing to check: [^<]*Selection torque", page)


def test_a_blank_sheet_lists_what_is_needed_and_nothing_else():
    page = calculation_in(page_of("fxr-backstop", {}))
    needed = visible(re.search(r'<table class="needs">.*?</table>', page, re.S)[0])
    assert all(label(name) in needed for name in ("motor_power", "shaft_speed", "installation"))
    assert answer_in(page).startswith("CHECK") and re.findall("<h3>(.*?)</h3>", page) == ["What is needed"]


def test_missing_inputs_share_one_line_of_the_findings(tmp_path):
    path = set_entries(write_example(tmp_path, "fxr-backstop"), "fxr-backstop", motor_power=None, shaft_speed=None)
    page = report_html([audit(path)])
    assert f"2 inputs are missing: {label('motor_power')}; {label('shaft_speed')}" in visible(page)
    assert "#VALUE!" not in page and "Candidates" not in page and 'class="chart"' not in page


def test_a_note_of_example_inputs_stands_beside_its_own_sheets_verdict():
    notes = [
        Finding("example-input", "these are left: Incline", "Mine"),
        Finding("example-input", "elsewhere", "Other"),
    ]
    answer = answer_in(page_of("fxr-backstop", FXR, notes))
    assert "These are left: Incline" in answer and "lsewhere" not in answer


@pytest.mark.parametrize("typed", ["M_A <b>", "motor_power is 'it'", "x_y " * 30])
def test_a_users_text_gets_no_subscript_and_no_label(typed):
    result = calcs.method("fxr-backstop").evaluate(FXR | {"drives": typed})
    reason = Wording(result).reason(result.problems["drives"].reason)
    assert "<" not in reason and html.unescape(reason).startswith(f"“{label('drives')}” is {repr(typed)[:59]}")
    assert f"<b>{html.escape(typed).replace('&#x27;', '&#39;')}</b>" in page_of("fxr-backstop", FXR | {"drives": typed})


def test_a_name_that_is_also_a_word_stays_a_word():
    wording = Wording(calcs.method("chain").evaluate({}))
    speed = label("speed", "chain")
    assert wording.reason("speed is 0; the drive needs a speed") == f"“{speed}” is 0; the drive needs a speed"
    assert "of segment 3” is blank" in wording.reason("segment_length.3 is blank")


def faults_in(method, inputs):
    text = visible(calculation_in(page_of(method.name, inputs)))
    for entry in inputs.values():
        if isinstance(entry, calcs.CellError):  # the user's own, which is shown as it is
            text = text.replace(entry.code, "")
    return [*re.findall(r"\b[a-z]+_\w+|#(?:VALUE|NUM|N/A|DIV)", text), *symbols_in(text)]


@pytest.mark.parametrize("name", ["fxr-backstop", "chain"])
def test_no_programming_name_is_shown(name):
    method = calcs.method(name)
    assert not faults_in(method, method.examples[0].inputs) and not faults_in(method, {})


@pytest.mark.slow
@pytest.mark.parametrize("name", calcs.method_names())
def test_nor_for_any_method_or_duty(name):
    method = calcs.method(name)
    for inputs in [{}, *(example.inputs for example in method.examples), *samples(method, 12, invalid_share=0.5)]:
        assert not faults_in(method, inputs), inputs


def page_with(finding, inputs=FXR):
    result = calcs.method("fxr-backstop").evaluate(inputs)
    calculation = AuditedCalculation("Mine", "a test", None, None, {}, result, None, None)
    return visible(report_html([Audit("book.xlsx", calculations=[calculation], findings=[finding])]))


@pytest.mark.parametrize(
    ("kind", "name", "where"),
    [
        ("invalid-input", "shaft_speed", "Mine!F9 (Speed of the backstop's shaft)"),
        ("formula-changed", "selection_torque", "Mine!F9 (Selection torque)"),
        ("table-changed", "slip_torque_nm", "Mine!F9"),
        ("name-missing", "shaft_speed", "Mine!F9 (shaft_speed)"),
    ],
)
def test_a_finding_names_its_cell_by_the_label_unless_the_name_is_at_fault(kind, name, where):
    assert f"{where} Odd" in page_with(Finding(kind, "odd", "Mine", "F9", name))


def test_an_entry_whose_formula_cannot_be_worked_out_is_named_by_its_label():
    wording = Wording(calcs.method("chain").evaluate({}))
    assert wording.reason("speed uses GAMMA") == "“Chain speed” uses GAMMA"


def test_only_an_altered_sheet_is_said_to_show_other_figures():
    too_much = FXR | {"motor_power": 90000}
    failed = page_with(Finding("check-failed", "none suits", "Mine"), too_much)
    assert "may differ" not in failed and "Governing check: Backstop: one suits the duty (not met)." in failed
    assert "may differ" in page_with(Finding("stale-value", "stale", "Mine"))


def test_the_summary_says_why_a_verdict_is_check():
    page = page_of("indexing-freewheel", {"index_rate": 100})
    assert "Enter the nominal torque" in visible(page[: page.index("<h2>")])


def test_a_working_in_words_starts_with_its_symbol_and_the_label_has_none():
    assert "Selection factor, squared F 2 : from the table" in visible(page_of("fxr-backstop", FXR))


def test_a_chart_has_no_operating_point_without_a_speed():
    screen = {"empty_mass": 680, "material_mass": 200, "mounts": 6}
    assert "Operating point" not in page_of("screen-ab", screen)
    assert "Operating point" in page_of("screen-ab", screen | {"speed": 960})


def test_inputs_stand_in_the_sheets_groups_and_an_empty_group_has_no_heading():
    inputs = {"own_factor": 0.8, "back_torque": 9000, "shaft_speed": 360}
    block = visible(page_of("fxr-backstop", inputs).partition('<div class="inputs">')[2].partition("</div>")[0])
    order = [label("shaft_speed"), "If you know the back torque", label("back_torque"), "Your own figures"]
    places = [block.replace("&#39;", "'").index(text) for text in [*order, label("own_factor")]]
    assert places == sorted(places) and "If you know the lift" not in block
