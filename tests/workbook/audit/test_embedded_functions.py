"""The audit, recalc and Explain cell on workbooks that carry the functions as defined names."""

import functools
import re
import shutil
import subprocess
import sys

import pytest
from openpyxl.workbook.defined_name import DefinedName

import calcs
from tests.support.books import edit, edit_xml, stored, users_book, write_example
from tests.support.formats import kept_bytes, raise_format
from workbook.audit.run import audit
from workbook.compare import same_value
from workbook.definitions import names as definitions
from workbook.embedded import recognising
from workbook.embedded.embedding import embed
from workbook.embedded.library import library
from workbook.embedded.recognising import is_ours
from workbook.engine import current_values
from workbook.engine.embedded_calls import as_embedded
from workbook.explain import explain_cell
from workbook.formats import documents, freezing, frozen, frozen_definitions
from workbook.recalc import recalc
from workbook.sheets import record
from workbook.xlsx.reader import open_book

CALLS = [["=FXR_MA(630,360,0.61)", "=FXR_SELECT(A1)"]]
TORQUE = 1.2 * 9550 * 0.61 * 630 / 360  # the catalog's equation, page 67
TABLE = definitions.definitions()["FXR_SELECT"].needs[0]
LEFT_BEHIND = "the embedded functions; run embed on the new file"


def formula_of(name):
    return definitions.definitions()[name].formula


def define(path, formulas, sheet=None):
    def change(book):
        for name, formula in formulas.items():
            (book[sheet] if sheet else book).defined_names[name] = DefinedName(name, attr_text=formula)

    edit(path, change)


def embedded_book(folder, rows=CALLS, names=("FXR_MA", "FXR_SELECT"), **changed):
    path = folder / "book.xlsx"
    users_book(path, rows)
    formulas = {name: each.formula for name, each in definitions.with_needs(names).items()} | changed
    define(path, {name: formula for name, formula in formulas.items() if formula})
    return path


def recalculated(path):
    path.write_bytes(recalc(path).content)
    return open_book(path).sheets[0]


def found(result):
    return [(each.kind, each.cell, each.name) for each in result.findings]


def test_an_untouched_workbook_is_clean_and_its_calls_are_recomputed(tmp_path):
    path = embedded_book(tmp_path)
    assert recalculated(path).value((1, 1)) == pytest.approx(TORQUE)
    result = audit(path)
    assert (result.status, result.formulas_checked, result.users_own) == ("clean", 2, ["the sheet Mine", LEFT_BEHIND])
    assert "67" in explain_cell(path, "Mine", "A1")
    edit_xml(path, r"<v>12233[\d.]*</v>", "<v>12000</v>", part="xl/worksheets/sheet1.xml")
    assert found(audit(path)) == [("stale-value", "A1", "FXR_MA")]


def test_a_save_that_changes_spacing_and_the_case_of_prefixes_raises_no_alarm(tmp_path):
    path = embedded_book(tmp_path)
    recalculated(path)
    edit_xml(path, r"_xl(fn|pm)\.", lambda prefix: prefix[0].upper(), part="xl/workbook.xml")
    edit_xml(path, r",(?=_XLPM|IF\()", ",\n  ", part="xl/workbook.xml")
    result = audit(path)
    assert (result.status, result.formulas_checked) == ("clean", 2)


def test_the_errors_that_libreoffice_stores_for_the_calls_are_a_note(tmp_path):
    path = embedded_book(tmp_path, [CALLS[0][:1]])
    recalculated(path)
    error = '<c r="A1" t="e"><f>FXR_MA(630,360,0.61)</f><v>#VALUE!</v></c>'
    edit_xml(path, r'<c r="A1".*?</c>', error, part="xl/worksheets/sheet1.xml")
    assert found(audit(path)) == [("stale-value", "A1", "FXR_MA")]
    edit_xml(path, r"<Application>[^<]*", "<Application>LibreOffice/7.4", part="docProps/app.xml")
    result = audit(path)
    assert (found(result), [each.kind for each in result.notes]) == ([], ["saved-without-add-in"])
    assert recalculated(path).value((1, 1)) == pytest.approx(TORQUE)


def test_a_batch_reads_the_result_of_an_embedded_call(tmp_path):
    book = open_book(embedded_book(tmp_path))
    assert current_values(book)[book.sheets[0], (1, 1)] == pytest.approx(TORQUE)


def test_a_number_typed_as_text_is_refused_unless_the_call_goes_to_the_add_in(tmp_path):
    path = embedded_book(tmp_path, [["630", "=FXR_MA(A1,360,0.61)", "=[1]!FXR_MA(A1,360,0.61)"]])
    sheet = recalculated(path)
    assert (str(sheet.value((1, 2))), sheet.value((1, 3))) == ("#VALUE!", pytest.approx(TORQUE))
    assert found(audit(path)) == [("invalid-input", "B1", "FXR_MA")]
    assert "#VALUE!" in explain_cell(path, "Mine", "B1")


def check_text_is_refused(function):
    in_a_range = function.on_cells([[630.0], ["630"]], 360.0, 0.61)
    assert (in_a_range[0][0], str(in_a_range[1][0])) == (pytest.approx(TORQUE), "#VALUE!")
    assert [str(row[0]) for row in function.on_cells("630", [[360.0], [720.0]], 0.61)] == ["#VALUE!"] * 2
    assert str(function.on_cells(-1.0, "360", 0.61)) == "#NUM!"  # the first argument's fault goes first
    assert "the text '360'" in function.on_cells(630.0, "360", 0.61).reason


def test_a_number_typed_as_text_is_refused_beside_a_range_too():
    check_text_is_refused(as_embedded(calcs.function("FXR_MA"), None))


def test_a_definition_is_known_however_it_is_stored_but_not_once_it_is_changed():
    formula = formula_of("FXR_SELECT")
    assert is_ours("fxr_select", formula.replace("catalog.", "[0]!CATALOG.").replace("IF(", "if( "))
    torque = formula_of("FXR_MA")
    assert is_ours("FXR_MA", torque.replace(")=2,", ")=2.0000000000000001,"))
    assert not is_ours("FXR_MA", formula)
    assert not is_ours("FXR_SELECT", formula.replace("catalog.", "[1]!catalog."))
    assert not is_ours("FXR_MA", torque.replace("*", "/", 1))
    assert not is_ours("FXR_MA", f"_xlfn.SINGLE({torque})")
    assert not is_ours("FXR_MA", '"')


@pytest.mark.parametrize(
    ("changed", "finding", "unchecked"),
    [
        ({"FXR_MA": formula_of("FXR_MA").replace("*", "/", 1)}, ("name-redirected", "", "FXR_MA"), ["A1", "B1"]),
        ({TABLE: formula_of(TABLE).replace("{", "{1;")}, ("table-changed", "", TABLE), ["B1"]),
        ({TABLE: None}, ("name-missing", "", TABLE), ["B1"]),
        ({"FXR_MA": None}, ("name-missing", "A1", "FXR_MA"), []),
    ],
)
def test_an_altered_or_missing_name_is_a_finding(tmp_path, changed, finding, unchecked):
    path = embedded_book(tmp_path, **changed)
    result = audit(path)
    assert (found(result), [each.cell for each in result.not_checked]) == ([finding], unchecked)
    assert list(recalc(path).left) == [f"'Mine'!{cell}" for cell in unchecked]


@pytest.mark.parametrize("name", ["FXR_SELECT", TABLE])
def test_a_name_of_the_sheet_that_hides_a_definition_is_a_finding(tmp_path, name):
    path = embedded_book(tmp_path)
    define(path, {name: "_xlfn.LAMBDA(1)"}, "Mine")
    result = audit(path)
    assert found(result) == [("name-redirected", "", name.upper())]
    assert [each.cell for each in result.not_checked] == ["B1"]


def test_a_call_of_another_sheets_own_name_is_not_recomputed(tmp_path):
    path = users_book(tmp_path / "book.xlsx", [["=Other!FXR_MA(630,360,0.61)"]], Other=[])
    define(path, {"FXR_MA": "_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.c,1)"}, "Other")
    assert recalculated(path).value((1, 1)) is None
    assert [each.cell for each in audit(path).not_checked] == ["A1"]


def test_a_sheets_unchanged_copy_of_a_definition_raises_no_alarm(tmp_path):
    path = embedded_book(tmp_path)
    define(path, {name: formula_of(name) for name in ("FXR_SELECT", TABLE)}, "Mine")
    result = audit(path)
    assert (result.status, result.formulas_checked) == ("clean", 2)


def test_a_generated_workbook_with_every_definition_stays_clean(tmp_path):
    path = write_example(tmp_path, "fxr-backstop")
    before = audit(path)
    define(path, {name: each.formula for name, each in definitions.definitions().items()})
    assert not recalc(path).left
    after = audit(path)
    assert (after.status, after.users_own) == ("clean", [*before.users_own, LEFT_BEHIND])


def test_a_generated_sheet_is_not_recalculated_by_its_method_where_a_definition_is_altered(tmp_path):
    path = write_example(tmp_path, "fxr-backstop")
    define(path, {"FXR_MA": formula_of("FXR_MA").replace("1.2*", "1.0*")})
    assert found(audit(path)) == [("name-redirected", "", "FXR_MA")]
    recalculated(path)
    assert stored(path, "fxr-backstop", "selection_torque") is None


def test_a_workbook_without_definitions_does_not_load_them(tmp_path):
    users_book(tmp_path / "book.xlsx", CALLS)
    script = (
        "import sys, pathlib; from workbook.audit.run import audit; "
        "print(audit(pathlib.Path(sys.argv[1])).status, 'workbook.definitions.names' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "book.xlsx"], capture_output=True, check=True)
    assert done.stdout.split() == [b"clean", b"False"]


@pytest.fixture
def next_release(monkeypatch, tmp_path):
    """Freezes today's definitions. Calling the result starts a release in which FXR_MA has another body."""

    def forget():
        for each in (definitions._derived, recognising._known, recognising._is_in, as_embedded):
            each.cache_clear()
        for each in (frozen_definitions._document, frozen._table_data, frozen._tables):
            each.cache_clear()

    def release(change):
        raise_format(monkeypatch)
        equation = calcs.function("FXR_MA")
        body = equation.body
        corrected = functools.wraps(body)(lambda power, *rest: change(body(power, *rest), power))
        monkeypatch.setattr(equation, "body", corrected)
        forget()

    monkeypatch.setattr(documents, "DATA", shutil.copytree(documents.DATA, tmp_path / "data"))
    monkeypatch.setattr(calcs, "method_names", list)
    documents.write(record.FORMAT_VERSION, freezing.todays_texts())
    forget()
    yield release
    forget()


def test_an_old_definition_that_has_been_corrected_is_a_finding(tmp_path, next_release):
    path, old = embedded_book(tmp_path), formula_of("FXR_MA")
    next_release(lambda torque, _: torque * 1.1)
    assert formula_of("FXR_MA") != old and is_ours("FXR_MA", old)
    assert recalculated(path).value((1, 1)) == pytest.approx(TORQUE)
    result = audit(path)
    assert found(result) == [("method-corrected", "A1", "FXR_MA"), ("method-corrected", "", "FXR_MA")]
    assert [float(result.findings[0].expected), float(result.findings[0].found)] == pytest.approx(
        [1.1 * TORQUE, TORQUE]
    )
    in_a_range = as_embedded(calcs.function("FXR_MA"), record.FORMAT_VERSION - 1).on_cells([[630.0]] * 2, 360.0, 0.61)
    assert in_a_range == [[pytest.approx(TORQUE)]] * 2
    assert re.search("Warning: .*older definition gives 12233", explain_cell(path, "Mine", "A1"))


def test_a_correction_far_from_the_example_is_found_in_the_cell_that_it_bears_on(tmp_path, next_release):
    path = embedded_book(tmp_path, [["=FXR_MA(630,360,0.61)", "=FXR_MA(5,360,0.61)"]])
    next_release(lambda torque, power: 2 * torque if power < 10 else torque)
    assert found(audit(path)) == [("method-corrected", "B1", "FXR_MA")]


def test_an_old_definition_that_is_only_reworded_is_clean(tmp_path, next_release):
    path, old = embedded_book(tmp_path), formula_of("FXR_MA")
    next_release(lambda torque, power: torque * power / power)
    assert formula_of("FXR_MA") != old
    result = audit(path)
    assert (result.status, result.formulas_checked) == ("clean", 2)


def test_every_frozen_equation_answers_as_todays_definition_does(next_release):
    for name in definitions.function_names():
        function = calcs.function(name)
        frozen_one = as_embedded(function, record.FORMAT_VERSION)
        expected = frozen_one.today.on_values(*function.example)
        assert same_value(frozen_one.on_values(*function.example), expected), name
        assert not isinstance(expected, calcs.CellError), name
    check_text_is_refused(as_embedded(calcs.function("FXR_MA"), record.FORMAT_VERSION))


def test_the_library_audits_clean_and_recalc_leaves_it_as_it_is(tmp_path):
    path = tmp_path / "library.xlsx"
    path.write_bytes(library())
    result, again = audit(path), recalc(path)
    assert (result.status, result.formulas_checked) == ("clean", len(definitions.function_names()))
    assert (again.changed, again.left) == (0, {})


def test_a_plant_list_is_sized_after_embed_and_recalc_keeps_its_definitions(run, tmp_path):
    rows = [["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"]]
    path = users_book(tmp_path / "plant.xlsx", [*rows, ["C-1", "=FXR_MA(630,360,0.61)/20", 360, "belt", 8, 2]])
    path.write_bytes(embed(path).content)
    assert run("batch", "fxr-backstop", path, "-o", tmp_path / "sized.csv").code == 0
    assert f"C-1,{TORQUE / 20:.4f},360,belt,8,2,PASS" in (tmp_path / "sized.csv").read_text(encoding="utf-8")
    names = open_book(path).names
    assert recalculated(path).value((2, 2)) == pytest.approx(TORQUE / 20)
    assert open_book(path).names == names == {"fxr_ma": formula_of("FXR_MA")}


@pytest.mark.slow
def test_an_embedded_sheet_of_format_1_audits_as_before_and_regenerates_without_definitions(run, tmp_path):
    path, fresh = tmp_path / "old.xlsx", tmp_path / "fresh.xlsx"
    path.write_bytes(kept_bytes("small", portable=False))
    before = audit(path)
    path.write_bytes(embed(path).content)
    after = audit(path)
    assert (after.findings, after.formulas_checked) == (before.findings, before.formulas_checked)
    assert LEFT_BEHIND in run("audit", path, "--regenerate", fresh).out
    assert "fxr_ma" in open_book(path).names.keys() - open_book(fresh).names.keys()
