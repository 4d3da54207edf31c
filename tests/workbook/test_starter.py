"""The plant list that `list` and the ribbon start."""

import csv
import zipfile

import openpyxl
import pytest

import calcs
from addin.cli import run
from tests.support.excel.schemas import schema_faults
from workbook.audit import audit
from workbook.starter import FORMULA_NAME
from workbook.xlsx.patch import with_stored_values
from workbook.xlsx.reader import open_book


def started(folder, method, rows=12):
    path = folder / "plant.xlsx"
    assert run(["list", method, "-o", str(path), "--rows", str(rows)]) == 0
    return path


def table_of(path):
    """The header's row number, and the stored rows under it."""
    rows = list(openpyxl.load_workbook(path, data_only=True).active.values)
    top = next(index for index, row in enumerate(rows) if row[0] == "tag")
    return top + 1, [dict(zip(rows[top], row, strict=True)) for row in rows[top + 1 :]]


@pytest.mark.slow
@pytest.mark.parametrize("name", calcs.method_names())
def test_every_methods_list_holds_its_example_for_batch_and_audits_clean(tmp_path, capsys, name):
    path, output = started(tmp_path, name), tmp_path / "sized.csv"
    method = calcs.method(name)
    expected = method(**method.examples[0].inputs)
    run(["batch", name, str(path), "-o", str(output)])
    assert capsys.readouterr().err == ""
    sized = list(csv.DictReader(output.read_text(encoding="utf-8-sig").splitlines()))
    stored = table_of(path)[1]
    for row in (sized[0], stored[0]):
        assert (row["tag"], row["verdict"], row["part"] or None) == ("example", expected.verdict, expected.part)
    assert (stored[0]["not_checked"] or "") == sized[0]["not_checked"]
    assert not any(row["verdict"] for row in stored[len(sized) :])
    assert not audit(path).findings
    for rule in openpyxl.load_workbook(path).active.data_validations.dataValidation:
        assert 0 < len(rule.prompt) <= 255 and len(rule.error) <= 255 and len(rule.formula1 or "") <= 257


def test_rows_that_are_filled_in_are_sized_by_recalc(tmp_path):
    path, output = started(tmp_path, "fxr-backstop"), tmp_path / "sized.xlsx"
    top, rows = table_of(path)
    book = open_book(path)
    example = [(column, value) for column, value in enumerate(rows[0].values(), 1)][: list(rows[0]).index("verdict")]
    power = list(rows[0]).index("motor_power [kW]") + 1
    typed = {(top + row, column): value for row in (2, 4) for column, value in example if value is not None}
    path.write_bytes(with_stored_values(book, {book.sheets[0]: typed | {(top + 4, power): -1.0}}))
    run(["recalc", str(path), "-o", str(output)])
    _, good, empty, bad, *_ = table_of(output)[1]
    assert good["part"] == "FXRW 140-63 MX"  # the catalog's example
    assert not empty["verdict"] and bad["verdict"] == "CHECK" and "motor_power is -1" in bad["verdict_reason"]
    assert b'cm="1"' in zipfile.ZipFile(output).read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize("name", ["fxr-backstop", "chain"])
def test_the_call_is_saved_as_a_valid_dynamic_array_beside_its_table(tmp_path, name):
    path = started(tmp_path, name, rows=30)
    assert schema_faults(path) == []
    sheet, (top, rows) = openpyxl.load_workbook(path).active, table_of(path)
    ((_, address),) = sheet.defined_names[FORMULA_NAME].destinations
    anchor = sheet[address.replace("$", "")]
    assert anchor.value.text.startswith(f'=CC_SIZE("{name}",$A${top}:') and anchor.value.ref.endswith(str(top + 30))
    assert (len(rows), sheet.freeze_panes) == (30, f"B{top + 1}")
    assert [str(rule.sqref).split(":")[0] for rule in sheet.conditional_formatting] == [anchor.offset(1).coordinate]
    with zipfile.ZipFile(path) as archive:
        assert f'r="{anchor.coordinate}" cm="1"' in archive.read("xl/worksheets/sheet1.xml").decode()
        assert b'fDynamic="1"' in archive.read("xl/metadata.xml")


@pytest.mark.parametrize("arguments", [["nothing"], ["chain", "--rows", "0"], ["chain"]])
def test_a_bad_request_leaves_an_existing_file_alone(tmp_path, arguments):
    path = tmp_path / "plant.xlsx"
    path.write_bytes(b"mine")
    force = ["--force"] if arguments != ["chain"] else []
    assert run(["list", *arguments, *force, "-o", str(path)]) == 2 and path.read_bytes() == b"mine"


def test_tags_stay_text_and_an_empty_column_parts_the_inputs_from_the_results(tmp_path):
    path = started(tmp_path, "chain")
    sheet, (top, rows) = openpyxl.load_workbook(path).active, table_of(path)
    for column, number_format in ((1, "@"), (2, "General")):
        assert {sheet.cell(top + row, column).number_format for row in range(1, len(rows) + 1)} == {number_format}
    *_, last_input, gap = list(sheet.iter_cols(max_col=list(rows[0]).index("verdict"), values_only=True))
    assert last_input[top - 1] == "curve_factor" and not any(gap[top - 2 :])
