"""`embed` on a user's workbook. openpyxl reads the copy, and IronCalc calculates it."""

import ironcalc
import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

from tests.support.books import edit_xml, parts, stored_by_name, users_book, write_example, zipped
from tests.support.examples import DATA
from tests.support.excel.schemas import schema_faults
from tests.support.linked_books import ADD_IN, SHEET, calling_from_everywhere, linked_book
from workbook.audit import audit
from workbook.definitions.names import function_names
from workbook.embedded import embedding
from workbook.embedded.formula_text import with_bare_calls

CALL = "FXR_MA(630,360,0.61)"
TORQUE = pytest.approx(1.2 * 9550 * 0.61 * 630 / 360)
WORKBOOK = "xl/workbook.xml"


@pytest.fixture
def mine(tmp_path):
    return tmp_path / "mine.xlsx"


@pytest.fixture
def sent(tmp_path):
    return tmp_path / "sent.xlsx"


def calculated(path, *addresses):
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    return [model.get_cell_value_by_ref(f"Mine!{each}") for each in addresses]


def functions_in(path):
    return {name for name in openpyxl.load_workbook(path).defined_names if name.isupper()}


def links_in(path):
    return [link.file_link.Target for link in openpyxl.load_workbook(path)._external_links]


def changed_parts(before, after):
    old, new = parts(before.read_bytes()), parts(after.read_bytes())
    return {name for name in old.keys() | new.keys() if old.get(name) != new.get(name)}


def defining(name, formula, *, on_the_sheet=False):
    def change(book):
        (book.active if on_the_sheet else book).defined_names[name] = DefinedName(name, attr_text=formula)

    return change


def test_every_stored_form_of_a_call_reaches_the_definition(run, mine, sent):
    prefixes = ["", "[1]!", r"'C:\Jo''s (old)\conveycalc.xlam'!", "conveycalc.xlam!", "_xll.", "_xludf.", "_xldudf_"]
    calls = [*(f"={prefix}{CALL}" for prefix in prefixes), f"={CALL.lower()}"]
    cells = {f"A{row}": call for row, call in enumerate(calls, 1)}
    before = linked_book(mine, cells).read_bytes()
    outcome = run("embed", mine, "-o", sent)
    assert outcome.code == 0 and "Functions embedded: FXR_MA\nThe link to the add-in is dropped." in outcome.out
    assert calculated(sent, *cells) == [TORQUE] * len(calls)
    assert (functions_in(sent), links_in(sent), mine.read_bytes()) == ({"FXR_MA"}, [], before)
    assert schema_faults(sent) == schema_faults(mine) and not any(
        b"xlam" in each for each in parts(sent.read_bytes()).values()
    )


@pytest.mark.parametrize(
    "formula",
    ['"a ""[1]!FXR_MA(1)"" b"', "MY_FXR_MA(1)", "'_xll.FXR_MA(1)'!A1", "Loads[[#This Row],[fxr_ma(1)]]", "[1]!Own(1)"],
)
def test_what_only_looks_like_a_call_stays(formula):
    assert with_bare_calls(f"{formula}&[1]!{CALL}", {"FXR_MA"}) == f"{formula}&{CALL}"


def test_calls_are_found_in_every_kind_of_place_and_other_links_move_up(run, mine, sent):
    assert run("embed", calling_from_everywhere(mine), "-o", sent).code == 0
    assert functions_in(sent) == {"FXR_MA", "FXR_SELECT", "FW_ML", "FW_F", "FW_F2", "FXR_MA_LOAD"}
    assert calculated(sent, "B1", "C1") == [TORQUE, "FXRW 140-63 MX"]
    book = openpyxl.load_workbook(sent)
    assert links_in(sent) == ["rates.xlsx", "prices.xlsx"] and book.defined_names["price"].value == "[2]Parts!$A$1"
    assert book.active["D1"].value == "=[1]Rates!A1+'[2]Part list'!A1&\"[3]x\""
    assert not any(b"]!" in each for each in parts(sent.read_bytes()).values())
    assert set(schema_faults(sent)) <= set(schema_faults(mine))


def test_all_else_is_kept_byte_for_byte_and_a_second_run_changes_nothing(run, mine, sent):
    contents = parts(calling_from_everywhere(mine).read_bytes())
    mine.write_bytes(zipped(contents | {"xl/media/photo.bin": bytes(range(256))}))
    run("embed", mine, "-o", sent)
    link = {"xl/externalLinks/externalLink2.xml", "xl/externalLinks/_rels/externalLink2.xml.rels"}
    lists = {WORKBOOK, "xl/_rels/workbook.xml.rels", "[Content_Types].xml"}
    assert changed_parts(mine, sent) == {SHEET, "xl/tables/table1.xml", *link, *lists}
    assert parts(sent.read_bytes())[SHEET] == contents[SHEET].replace(b"[2]!", b"").replace(b"'[3]", b"'[2]")
    assert embedding.embed(sent).content == sent.read_bytes()


def test_a_cell_becomes_one_that_may_spill_only_where_that_means_the_same(run, mine, sent):
    cells = {
        "A1": f"=ROUND([1]!{CALL}*C1,0)",
        "A2": "=[1]!FXR_MA(C1:C9,360,0.61)",
        "A3": "=C1*2",
        "A4": "=FXR_MA_LOAD(ts)",
    }
    run("embed", linked_book(mine, cells, change=defining("ts", "Mine!$C$1:$C$9")), "-o", sent)
    sheet = openpyxl.load_workbook(sent).active
    assert [isinstance(sheet[each].value, str) for each in cells] == [False, True, True, True]
    assert parts(sent.read_bytes())[SHEET].count(b'cm="1"') == 1 and schema_faults(sent) == schema_faults(mine)
    assert embedding.embed(sent).content == sent.read_bytes()


def test_all_adds_what_is_not_called_and_without_it_nothing_changes(run, mine, sent):
    users_book(mine, [["=1+1"]])
    assert "embedded: none" in run("embed", mine, "-o", sent).out and changed_parts(mine, sent) == set()
    run("embed", mine, "-o", sent, "--all", "--force")
    assert functions_in(sent) == set(function_names()) and changed_parts(mine, sent) == {WORKBOOK}


def test_cells_that_still_need_the_add_in_are_named_and_keep_their_link(run, mine, sent):
    cells = {"A1": f"=[1]!{CALL}", "B7": '=[1]!CC_SIZE("fxr-backstop",D1:F9)'}
    outcome = run("embed", linked_book(mine, cells, change=defining("n", '[1]!CC_NUMBER("1")')), "-o", sent)
    assert outcome.code == 1 and "CC_SIZE still needs the add-in" in outcome.out
    assert "in Mine!B7" in outcome.out and "in the name n" in outcome.out and "is kept" in outcome.out
    assert links_in(sent) == [ADD_IN] and openpyxl.load_workbook(sent).active["B7"].value == cells["B7"]


def test_a_function_of_the_same_name_in_another_workbook_is_not_taken_for_ours(run, mine, sent):
    outcome = run("embed", linked_book(mine, {"A1": f"=[1]!{CALL}"}, links=["old%20macros.xlsm"]), "-o", sent)
    assert outcome.code == 2 and "old macros.xlsm, which is not the add-in" in outcome.err and not sent.exists()


@pytest.mark.parametrize(
    "change",
    [
        defining("FXR_MA", "Mine!$B$1"),
        defining("fxr_Ma", "_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.c,1)"),
        defining("Fxr_ma", "5", on_the_sheet=True),
        lambda book: book.active.add_table(Table(displayName="fxr_ma", ref="F1:F2")),
    ],
)
def test_a_users_own_name_is_refused_and_nothing_is_written(run, mine, sent, change):
    outcome = run("embed", linked_book(mine, {"A1": f"=[1]!{CALL}", "F1": "Load"}, change=change), "-o", sent)
    assert outcome.code == 2 and "a name of its own that conveycalc needs: FXR_MA" in outcome.err
    assert list(mine.parent.iterdir()) == [mine]


@pytest.mark.parametrize("on_the_sheet", [False, True])
def test_the_empty_name_that_excel_leaves_for_an_unknown_function_is_no_clash(run, mine, sent, on_the_sheet):
    linked_book(mine, {"A1": f"={CALL}"}, change=defining("FXR_MA", "#NAME?", on_the_sheet=on_the_sheet))
    assert run("embed", mine, "-o", sent).code == 0 and calculated(sent, "A1") == [TORQUE]


@pytest.mark.parametrize("is_released", [True, False])
def test_running_it_again_renews_an_earlier_or_altered_definition(run, mine, sent, monkeypatch, is_released):
    mine.write_bytes(embedding.embed(linked_book(mine, {"A1": f"=[1]!{CALL}"})).content)
    assert calculated(edit_xml(mine, "9550", "9000", part=WORKBOOK), "A1") != [TORQUE]
    if is_released:  # no release has other definitions yet
        monkeypatch.setattr(embedding, "is_ours", lambda *_: True)
    outcome = run("embed", mine, "-o", sent)
    assert ("Updated: FXR_MA" if is_released else "replaced by the original: FXR_MA") in outcome.out
    assert calculated(sent, "A1") == [TORQUE] and changed_parts(mine, sent) == {WORKBOOK}
    assert b'fullCalcOnLoad="1"' in parts(sent.read_bytes())[WORKBOOK]


def test_the_input_is_never_the_output_and_a_copy_keeps_its_type(run, mine, sent):
    before = linked_book(mine, {"A1": f"=[1]!{CALL}"}).read_bytes()
    assert "never changed" in run("embed", mine, "-o", mine, "--force").err and mine.read_bytes() == before
    assert "must end in .xlsm" in run("embed", mine.rename(mine.with_suffix(".xlsm")), "-o", sent).err


@pytest.mark.slow
@pytest.mark.parametrize("format_1", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_generated_workbook_keeps_its_values_and_says_what_needs_the_add_in(run, tmp_path, sent, format_1):
    source = DATA / "format_1_add_in.xlsx" if format_1 else write_example(tmp_path, "fxr-backstop")
    outcome = run("embed", source, "-o", sent)
    assert outcome.code == 1 and "CC_PART still needs the add-in" in outcome.out and "FXR_MA" in functions_in(sent)
    assert stored_by_name(sent) == stored_by_name(source) and len(schema_faults(sent)) == len(schema_faults(source))
    assert [each.message for each in audit(sent).findings] == [each.message for each in audit(source).findings]
