"""CC_SIZE: a plant list in one formula."""

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

import calcs
from calcs import CellError
from tests.support.books import edit_xml, users_book
from tests.support.examples import methods_but_quickly
from tests.workbook.sheets.test_portable_edition import input_sets_of
from workbook.audit import audit
from workbook.batch import size_frame
from workbook.compare import same_value
from workbook.engine import evaluate_formula
from workbook.explain import explain_cell
from workbook.functions import cc_size
from workbook.recalc import recalc
from workbook.sizing import live_list as live
from workbook.sizing.machines import Batch
from workbook.sizing.memory import Memory
from workbook.tables.headers import inputs_of
from workbook.xlsx.reader import open_book

HEADER = ["Tag", "Back torque [kNm]", "SHAFT SPEED", "drives", "remark"]
# 1.2 × 10 kN·m is 12,000 N·m, which the FXRW 140-63 MX carries with its 12,500. No size carries 600,000.
SOUND, TOO_HEAVY, BAD = ["C1", 10.0, 360.0, 2.0, "new"], ["C2", 500.0, 360.0, 2.0, None], ["C3", "x", 360.0, 2.0, None]
EMPTY = [None] * 5
PLANT = [HEADER, SOUND, EMPTY, TOO_HEAVY, BAD]
CHAIN = [
    ["tag", "chain_width", "temperature", "speed", "starts_per_hour", "goods_material", "segment_length", "goods_load"],
    ["L-1", 100.0, 20.0, 20.0, 5.0, "plastic", 10.0, 50.0],
    ["L-2", 100.0, 20.0, 20.0, 5.0, "plastic", 7.0, 20.0],
    ["l-1", None, None, None, None, None, 4.0, 100.0],
]


@pytest.fixture(autouse=True)
def sized(monkeypatch):
    """The first row number of each machine that is worked out, from an empty memory."""
    numbers, size = [], Batch.size
    monkeypatch.setattr(live, "MEMORY", Memory(50_000))
    monkeypatch.setattr(Batch, "size", lambda batch, rows: numbers.append(rows[0][0]) or size(batch, rows))
    return numbers


def backstops(table, results=None):
    return cc_size.on_cells("fxr-backstop", table, results)


def test_each_row_of_the_range_has_its_row_of_results():
    units, total = [None, "kNm", "rpm", None, None], ["Total", 510.0, None, None, None]
    rows = backstops([["Plant 7", *EMPTY[1:]], EMPTY, HEADER, units, SOUND, EMPTY, TOO_HEAVY, BAD, total, EMPTY])
    assert [row[0] for row in rows] == ["", "", "verdict", "", "PASS", "", "FAIL", "CHECK", "", ""]
    assert rows[2] == ["verdict", "part", "governing_check", "utilisation", "verdict_reason"]
    assert rows[4][1:4] == ["FXRW 140-63 MX", "Selection torque", pytest.approx(12000 / 12500)]
    assert rows[5] == [""] * 5
    assert rows[7] == ["CHECK", "", "", "", "row 8: back_torque is 'x', which is not a number"]
    assert rows[8][4] == "passed over: a totals row"


def test_only_the_named_results_come_and_a_bad_row_still_shows():
    header, sound, empty, heavy, (bad,) = backstops(PLANT, "Selection Torque")
    assert [header, sound, empty, heavy] == [["selection_torque"], [12000], [""], [600000]]
    assert bad.code == "#VALUE!" and "back_torque" in bad.reason
    assert backstops(PLANT, [["selection_torque"], [None], ["verdict"]])[4] == ["", "CHECK"]


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        (("fxr", PLANT), "#VALUE!", "there is no method 'fxr'"),
        (("fxr-backstop", PLANT, "torq"), "#VALUE!", "has no result 'torq'"),
        (("fxr-backstop", [row[:2] for row in PLANT]), "#VALUE!", "no column shaft_speed"),
        (("fxr-backstop", PLANT[1:]), "#VALUE!", "must include the header row"),
        (("fxr-backstop", None), "#VALUE!", "empty"),
        (("fxr-backstop", CellError("#REF!")), "#REF!", "table holds"),
        (("fxr-backstop", PLANT, CellError("#N/A")), "#N/A", "results holds"),
    ],
)
def test_a_list_that_cannot_be_sized_is_one_error(arguments, code, cause):
    error = cc_size.on_cells(*arguments)
    assert error.code == code and cause in error.reason and "--" not in error.reason


def as_rows(method, entries):
    """With the entries as the rows hold them: a list has no gaps between its segments."""
    orders = sorted({int(name.partition(".")[2]) for name in entries if "." in name}) or [1]
    rows = [[entries.get(f"{name}.{order}", entries.get(name)) for name in inputs_of(method)] for order in orders]
    return rows, orders


@pytest.mark.parametrize("name", methods_but_quickly("fxr-backstop"))
def test_the_formula_the_batch_and_the_python_call_agree(name):
    """On the input sets that test_portable_edition holds against LibreOffice."""
    import pandas

    method = calcs.method(name)
    table, expected = [["tag", *inputs_of(method)]], []
    for number, calculation in enumerate(input_sets_of(method)):
        rows, orders = as_rows(method, calculation.entries)
        table += [[f"M{number}", *row] for row in rows]
        expected += [(method.evaluate(calculation.entries), order) for order in orders]
    frame = size_frame(name, pandas.DataFrame(table[1:], columns=table[0], dtype=object)).iloc[:, len(table[0]) :]
    header, *rows = cc_size.on_cells(name, table, [list(frame.columns)])
    assert any(result.problems for result, _ in expected)
    assert sum(not result.problems for result, _ in expected) >= len(expected) / 4  # only these are compared in full
    for row, batch_row, (result, order) in zip(rows, frame.to_dict("records"), expected, strict=True):
        cells = dict(zip(header, row, strict=True))
        assert cells["verdict"] == batch_row["verdict"] == ("CHECK" if result.problems else result.verdict)
        if result.problems:
            assert cells.pop("verdict_reason") == cells.pop("error") != "" and isinstance(batch_row["error"], str)
            assert set(cells.values()) == {"CHECK", ""}
            continue
        for column, cell in cells.items():
            own = result.values.get(column, result.values.get(f"{column}.{order}"))
            others = ["" if pandas.isna(batch_row[column]) else batch_row[column]]
            if isinstance(cell, float) or not has_gaps(result):  # texts name segments by their place
                others.append("" if own is None else own)
            for other in others:
                same = same_value(cell, float(other)) if isinstance(cell, float) else str(cell) == str(other).strip()
                assert same, column


def has_gaps(result):
    orders = {int(name.partition(".")[2]) for name in result.entries if "." in name}
    return orders != set(range(1, len(orders) + 1))


def test_after_an_edit_only_that_machine_is_sized(sized):
    backstops(PLANT)
    sized.clear()
    assert backstops([HEADER, ["C1", 5.0, 360.0, 2.0, None], *PLANT[2:]])[1][0] == "PASS"
    assert sized == [2]


def test_an_edit_to_one_segment_sizes_its_whole_conveyor(sized):
    before = cc_size.on_cells("chain", CHAIN, "utilisation")
    after = cc_size.on_cells("chain", [*CHAIN[:3], [*CHAIN[3][:6], 20.0, 100.0]], "utilisation")
    assert sized == [2, 3, 2]
    assert after[1] == after[3] > before[1] and after[2] == before[2]


def test_what_is_remembered_never_changes_a_result():
    one_drive = ["C1", 10.0, 360.0, 1.0, None]
    tables = [
        PLANT,
        [HEADER, EMPTY, *PLANT[1:]],
        [["Tag", "back_torque", *HEADER[2:]], *PLANT[1:]],
        [["Tag", "shaft_speed", "back_torque", *HEADER[3:]], *PLANT[1:]],
        [HEADER, one_drive],
        [HEADER, [*one_drive[:3], True, None]],
        [HEADER, ["C1", "1,250", 360.0, 2.0, None], ["C2", "1,5", 360.0, 2.0, None]],
        [HEADER, ["C1", "1,250", 360.0, 2.0, None], ["C2", "1.5", 360.0, 2.0, None]],
        [HEADER, ["Total-1", *SOUND[1:]], ["Sum", *SOUND[1:]]],
    ]
    calls = [(table, results) for table in tables for results in (None, "selection_torque")]
    remembering = [backstops(*call) for call in calls]
    for call, result in zip(calls, remembering, strict=True):
        live.MEMORY.clear()
        assert backstops(*call) == result


def test_the_memory_is_bounded(monkeypatch):
    monkeypatch.setattr(live, "MEMORY", Memory(10))
    rows = backstops([HEADER, *([f"C{n}", float(n), 360.0, 2.0, None] for n in range(1, 31))], "selection_torque")
    assert rows[1:] == [[pytest.approx(1200 * n)] for n in range(1, 31)]
    assert live.MEMORY.rows_held == 10


def test_eval_takes_an_array_constant():
    formula = '=CC_SIZE("fxr-backstop",{"back_torque","shaft_speed","drives";10000,360,2},{"verdict","part"})'
    assert evaluate_formula(formula) == [["verdict", "part"], ["PASS", "FXRW 140-63 MX"]]


def list_book(folder, arguments, rows=PLANT, spill="G1:G5", edit=lambda sheet: None):
    path = users_book(folder / "list.xlsx", rows)
    book = openpyxl.load_workbook(path)
    book.active.add_table(Table(displayName="Plant", ref=f"A1:E{len(rows)}"))
    book.active["G1"] = ArrayFormula(spill, f"=CC_SIZE({arguments})")
    edit(book.active)
    book.save(path)
    return path


@pytest.mark.parametrize("table", ["A1:E5", "Plant[#All]", "Plant[[#Headers],[#Data]]", "Plant[[#All],[Tag]:[drives]]"])
def test_recalc_and_audit_of_a_list(table, tmp_path):
    path = tmp_path / "out.xlsx"
    path.write_bytes(recalc(list_book(tmp_path, f'"fxr-backstop",{table},"selection_torque"')).content)
    sheet = open_book(path).sheet("Mine")
    assert [sheet.value((row, 7)) for row in range(1, 5)] == ["selection_torque", 12000, "", 600000]
    found = audit(path)
    assert [(finding.kind, finding.cell) for finding in found.findings] == [
        ("invalid-input", "G5"),
        ("check-failed", "G4"),
    ]
    assert not found.not_checked


def test_a_sound_list_passes_the_audit(tmp_path):
    assert audit(list_book(tmp_path, '"fxr-backstop",A1:E2', PLANT[:2], "G1:K2")).status == "clean"


def test_the_audit_reports_what_a_formula_cannot_see(tmp_path):
    def edit(sheet):
        sheet["C2"].number_format = '0 "rpm"'
        sheet["B3"].number_format = '0 "lbf ft"'
        sheet.merge_cells("D2:D3")

    path = list_book(tmp_path, '"fxr-backstop",A1:E3', [HEADER, SOUND, ["C2", 5, *SOUND[2:]]], "G1:K3", edit)
    assert {finding.cell for finding in audit(path).findings if finding.name != "CC_SIZE"} == {"B3", "D2:D3"}


def test_explain_cell_gives_the_reason_of_a_row_and_of_an_error(tmp_path):
    path = list_book(tmp_path, '"fxr-backstop",A1:E5,"part"')
    assert "1 PASS, 1 FAIL, 1 CHECK" in explain_cell(path, "Mine", "G1")
    assert "back_torque is 'x'" in explain_cell(path, "Mine", "G5")
    path = list_book(tmp_path, '"fxr-backstop",A1:B5', spill="G1")
    assert "#VALUE!: the table has no column shaft_speed" in explain_cell(path, "Mine", "G1")


def test_a_reason_that_excel_holds_cut_short_is_not_stale(tmp_path):
    rows = [HEADER, ["C1", *["to be confirmed by the supplier of the drive, at the next meeting"] * 3, None]]
    reason = backstops(rows, "verdict_reason")[1][0]
    assert len(reason) > 255
    path = list_book(tmp_path, '"fxr-backstop",A1:E2,"verdict_reason"', rows, "G1:G2")
    path.write_bytes(recalc(path).content)
    assert reason in explain_cell(path, "Mine", "G2")
    edit_xml(path, "<v>row 2: [^<]*", f"<v>{reason[:254]}…", part="xl/worksheets/sheet1.xml")
    assert open_book(path).sheet("Mine").value((2, 7)).endswith("…")
    assert [finding.kind for finding in audit(path).findings] == ["invalid-input"]
