"""The report, the JSON and the terminal show a user's own tables as the user's. All figures here are made up."""

import html
import re
from dataclasses import replace

import pytest

import calcs
from tests.support.own_figures import DATA, FREEWHEEL_COLUMNS, SOURCE, figures
from tests.workbook.report.test_page import FXR, answer_in, calculation_in, page_of, visible
from workbook.audit import audit
from workbook.report import report_html
from workbook.templates import template

BACKSTOP = {"back_torque": 6000.0, "shaft_speed": 400.0}  # to be selected for 1.75 · 6000 = 10 500 N·m
CHAIN = dict(calcs.method("chain").examples[0].inputs) | {"speed": 20.0, "temperature": 45.0}
RESTS_ON = "Rests on the user's own figures, not the maker's: "
USERS_TEXTS = ["F_44", "M_N", "<b>x</b>", "=1+1", "shaft_speed", "n_max " * 33 + "ab"]


def freewheels(*rows, source=SOURCE):
    return {"freewheels": replace(figures(FREEWHEEL_COLUMNS, *rows), source=source)}


def audited(folder, data):
    path = folder / "book.xlsx"
    path.write_bytes(template(["backstop"], BACKSTOP, blank=True, data=data))
    return audit(path)


def test_the_answer_names_the_tables_that_were_used_and_their_sources():
    data = DATA | {"force_at_length": replace(DATA["force_at_length"], source="")}
    page = page_of("chain", CHAIN | {"data": data})
    named = f"graph of F(v), graph of the motor derating P v /P N (source: {SOURCE}); graph of F(L) (no source given)"
    assert RESTS_ON + named in answer_in(page) and RESTS_ON + named in visible(page[: page.index("<h2>")])
    assert "Your own graph of F(L) No source given" in visible(page)
    assert "do not vouch for the user's own figures" in page


def test_a_table_that_no_check_reads_is_shown_but_not_said_to_carry_the_verdict():
    cool = page_of("chain", CHAIN | {"temperature": 20.0, "data": DATA})
    assert "derating" not in answer_in(cool) and cool.count("no bearing on the verdict") == 1
    typed = page_of("backstop", BACKSTOP | {"nominal_torque": 20000.0, "data": DATA})
    advice = page_of("fxr-backstop", FXR | {"data": DATA})
    assert RESTS_ON not in visible(typed) and "no bearing on the verdict" in typed and SOURCE in typed
    assert "TEST U2 user's" in visible(advice)


@pytest.mark.parametrize(("method", "inputs"), [("chain", CHAIN), ("backstop", BACKSTOP), ("fxr-backstop", FXR)])
def test_nothing_is_shown_of_an_empty_table(method, inputs):
    page = calculation_in(page_of(method, inputs))
    assert "user's" not in visible(page) and not re.search("<h3>[^<]*our own", page)


def test_each_size_has_its_assessment_and_no_figure_has_a_page_of_the_catalog():
    text = visible(page_of("backstop", BACKSTOP | {"data": DATA}))
    assert "3 TEST 25 11 000 350 80 114% rejected: Speed 400 > 350 rpm 4 TEST 30 12 000 1 500 90 88% suitable" in text
    assert "from your own table 12 000 N·m user's" in text


def test_an_invalid_cell_is_named_in_the_trades_words_and_its_row_stays():
    graph = figures("speed force", (10, 1200), (10, 1100), (60, None))
    text = visible(page_of("chain", CHAIN | {"data": DATA | {"force_at_speed": graph}}))
    assert "Chain speed of point 2 in your own graph of F(v) m/min that of another point too" in text
    assert "2 10 (invalid) 1 100 3 60 (missing)" in text
    assert "force_at_speed" not in text and "no bearing on the verdict" not in text


def test_a_sheet_that_holds_only_data_is_blank():
    page = page_of("backstop", {"data": DATA})
    assert answer_in(page) == "CHECK The sheet has no inputs yet."
    assert re.findall("<h3>(.*?)</h3>", calculation_in(page)) == ["What is needed", "Your own sizes of freewheel"]


@pytest.mark.parametrize("text", USERS_TEXTS)
@pytest.mark.parametrize(
    ("torque", "places"),
    [
        (20000, [">: {}</p>", '"part">{}</td>', "<b>{}</b>", "Source: {}</b>", "(source: {})"]),
        (
            100,
            [
                "<p>None of your own sizes suits. The nearest, {}, is",
                '">None of your own sizes suits. The nearest, {},',
            ],
        ),
    ],
)
def test_a_users_text_is_only_escaped(text, torque, places):
    page = page_of("backstop", BACKSTOP | {"data": freewheels((text, torque, 900, 50), source=text)})
    escaped = html.escape(text)
    assert [place for place in places if place.format(escaped) not in page] == []
    parts = page.partition("<h3>Parts list")[2].partition("</table>")[0]
    assert (f">{escaped}</td>" in parts) == (torque == 20000)


def test_the_audit_of_a_file_says_so_in_its_notes_findings_and_json(tmp_path):
    found = audited(tmp_path, freewheels(("F_44", 900, None, 50), source="M_N,\np. 3"))
    (note,) = found.notes
    assert note.message.endswith("own figures, not the maker's: sizes of freewheel (source: M_N, p. 3)")
    (calculation,) = found.to_json()["calculations"]
    row = {"designation": "F_44", "nominal_torque": 900, "max_speed": None, "max_bore": 50, "lift_off_speed": None}
    assert calculation["own_figures"] == {"freewheels": {"source": "M_N,\np. 3", "rows": [row]}}
    assert calculation["inputs"]["freewheels_designation.1"] == "F_44"
    page = report_html([found])
    assert "The nearest, F_44, is" in page[: page.index("<h2>")] and "<sub>44" not in page


@pytest.mark.slow
def test_the_json_without_a_source_and_without_data(tmp_path):
    unsourced = audited(tmp_path, freewheels(("A", 20000, 900, 50), source=""))
    assert unsourced.status == "clean" and unsourced.notes[0].message.endswith("(no source given)")
    assert unsourced.calculations[0].to_json()["own_figures"]["freewheels"]["source"] is None
    without = audited(tmp_path, {})
    assert without.calculations[0].to_json()["own_figures"] == {} and without.notes == []
