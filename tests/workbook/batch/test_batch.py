"""Plant lists, as people save them."""

import csv
import io

import openpyxl
import pandas
import pytest

import calcs
from tests.support.books import stored_by_name, users_book
from tests.support.examples import methods_but_quickly
from tests.support.excel import repair_rules
from tests.support.sampling import first_and_rest, samples
from workbook.audit import audit
from workbook.batch import size_frame
from workbook.batch.output import csv_bytes
from workbook.reading import table_files as reading
from workbook.tables.raw_table import LikeAnError

HEADER = ["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"]
ROWS = [["Förderer 1", "630", "360", "belt", "8", "2"], ["C2", "1250", "410.5", "belt", "8", "2"]]
CLEAN = "\r\n".join(",".join(row) for row in [HEADER, *ROWS]) + "\r\n"
SEMICOLONS = CLEAN.replace(",", ";")
EXPECTED = [
    ("630", pytest.approx(12233.55), "FXRW 140-63 MX", "PASS"),
    ("1250", pytest.approx(21286.845), "FXRW 200-63 MX", "PASS"),
]


@pytest.fixture
def batch(run, tmp_path):
    def size(content, *options, method="fxr-backstop"):
        source, target = tmp_path / "plant.csv", tmp_path / "sized.csv"
        if isinstance(content, str | bytes):
            source.write_bytes(content.encode() if isinstance(content, str) else content)
        outcome = run(
            "batch", method, source if isinstance(content, str | bytes) else content, "-o", target, "--force", *options
        )
        outcome.rows = (
            list(csv.DictReader(io.StringIO(target.read_text(encoding="utf-8-sig")))) if outcome.code < 2 else None
        )
        return outcome

    return size


def essentials(outcome):
    return [(row["motor_power"], float(row["selection_torque"]), row["part"], row["verdict"]) for row in outcome.rows]


FORMS = {
    "clean": CLEAN,
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 big-endian without a mark": CLEAN.encode("utf-16-be"),
    "Western European": CLEAN.encode("cp1252"),
    "semicolons": SEMICOLONS,
    "sep= line": "sep=;\n" + SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": SEMICOLONS.replace("410.5", "410,5"),
    "thousands points": SEMICOLONS.replace("410.5", "410,5").replace("1250", "1.250"),
    "thousands commas": CLEAN.replace("1250", '"1,250"'),
    "thousands spaces": SEMICOLONS.replace("1250", "1\u00a0250"),
    "a title": "Plant list, stage 2\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\r\n", "\r\n,,,,,\r\n\r\n"),
    "old Mac line ends": CLEAN.replace("\r\n", "\r"),
    "padding": CLEAN.replace(",", " , "),
    "headers with units": CLEAN.replace("motor_power", "Motor Power [kW]")
    .replace("shaft_speed", " SHAFT-SPEED (1/min)")
    .replace("incline", "Incline °"),
    "headers ending in units": CLEAN.replace("motor_power", "motor_power_kw").replace(
        "shaft_speed", "Shaft speed in rpm"
    ),
    "a row of units": CLEAN.replace("drives\r\n", "drives\r\n,kW,rpm,,°,\r\n"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_table_gives_the_clean_result(form, batch):
    outcome = batch(FORMS[form])
    assert (outcome.code, essentials(outcome), outcome.rows[0]["tag"].strip()) == (0, EXPECTED, "Förderer 1")


def test_a_korean_code_page(batch):
    outcome = batch(CLEAN.replace("Förderer 1", "컨베이어 1").encode("cp949"))
    assert (essentials(outcome), outcome.rows[0]["tag"]) == (EXPECTED, "컨베이어 1") and "cp949" in outcome.err


def test_an_xlsx_table_with_a_title_and_formulas_on_a_second_sheet(batch, tmp_path):
    rows = [["Plant list"], [], HEADER, ["A", "=2*315", 360, "belt", 8, 2], [], ["B", "1250", 410.5, "belt", 8, 2]]
    assert essentials(batch(users_book(tmp_path / "plant.xlsx", [["cover"]], List=rows))) == EXPECTED


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("motor_power", "Motor power [mm]"), "is in 'mm', and motor_power is in kW"),
        (CLEAN.replace("motor_power", "motor_power_kg"), "is in 'kg'"),
        (CLEAN.replace("drives\r\n", "drives\r\n,rpm,kW,,,\r\n"), "is in 'rpm'"),
        (
            CLEAN.replace("shaft_speed", "shaft_sped"),
            "no column shaft_speed; the column 'shaft_sped' is not read; is it meant to be shaft_speed?",
        ),
        (CLEAN.replace("motor_power", "cost"), "no column motor_power (or back_torque or lift_height)"),
        (CLEAN.replace("tag", "Motor Power"), "are both motor_power"),
        (CLEAN.replace("C2", '"C2'), "stray quotation mark"),
        (",".join(HEADER), "no rows"),
        ("", "is empty"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused_by_its_cause(content, words, batch):
    outcome = batch(content)
    assert outcome.code == 2 and words in outcome.err and outcome.err.count("\n") == 1


def test_an_ambiguous_number_is_a_bad_row_until_the_mark_is_given(batch):
    table = SEMICOLONS.replace("410.5", "410").replace("1250", "1,250")
    assert "row 3: motor_power is the text '1,250', which could mean 1.25 or 1250" in batch(table).rows[1]["error"]
    assert [batch(table, "--decimal", mark).rows[1]["motor_power"] for mark in ".,"] == ["1250", "1.25"]


def test_a_bad_row_gets_its_reason_and_number_and_the_others_are_sized(batch):
    outcome = batch("Title\n" + CLEAN + "\nC3,-5,360,belt,8,2\nC4,630,5,360,belt,8,2\nC5,630,360,belt,,2\n")
    assert outcome.code == 1 and [row["verdict"] for row in outcome.rows] == ["PASS"] * 2 + ["CHECK"] * 3
    assert [row["error"][:29] for row in outcome.rows[2:]] == [
        "row 6: motor_power is -5 kW; ",
        "row 7: it has more fields tha",
        "row 8: incline is blank, but ",
    ]
    assert not any(row["part"] or row["selection_torque"] for row in outcome.rows[2:]) and "row 6" in outcome.err


def test_an_absent_column_never_takes_the_examples_value(batch):
    (row,) = batch("back_torque,shaft_speed,shaft_diamter\n10000,360,200\n").rows
    assert (row["total_slip_torque"], row["f_squared"], row["order_line"]) == ("", "", "FXRW 140-63 MX, M_R = 12500 Nm")
    assert "is it meant to be shaft_diameter?" in batch("back_torque,shaft_speed,shaft_diamter\n10000,360,200\n").err
    assert batch("empty_mass,material_mass,radius,speed\n200,50,14,320\n", method="shaker-as").rows[0]["arms"] == "4"


def test_own_columns_pass_through_and_text_stays_text(batch, run, tmp_path):
    (row,) = batch("tag,size,cost,back_torque,shaft_speed\n=1+1,007,-5,10000,360\n").rows
    assert (row["tag"], row["size (input)"], row["cost"], row["size"]) == ("'=1+1", "007", "-5", "FXRW 140-63 MX")
    run("batch", "fxr-backstop", tmp_path / "plant.csv", "-o", tmp_path / "sized.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "sized.xlsx")["Results"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_xlsx_output_sums_the_parts_of_the_machines_that_do_not_fail(batch, run, tmp_path):
    assert batch(CLEAN + "C3,630,360,belt,8,3\nC4,99999,360,belt,8,2\n").code == 1
    run("batch", "fxr-backstop", tmp_path / "plant.csv", "-o", tmp_path / "sized.xlsx")
    totals = pandas.read_excel(tmp_path / "sized.xlsx", "Parts")
    assert dict(zip(totals.designation.str[:14], totals.quantity, strict=True)) == {
        "FXRW 140-63 MX": 5,
        "FXRW 200-63 MX": 2,
    }
    assert repair_rules.faults((tmp_path / "sized.xlsx").read_bytes()) == []


def test_chain_rows_are_grouped_by_tag(batch):
    header = "tag,chain_width,temperature,speed,starts_per_hour,own_mu_goods,segment_length,goods_load,mode\n"
    rows = "A,100,45,20,5,0.25,10,50,\nB,100,45,20,5,,1,50,\na ,,,,,,4,100,accumulation\n"
    rows += ",,,20,,,1,40,\nB,100,45,30,5,,1,50,\n"
    outcome = batch(header + rows, method="chain")
    assert [round(float(row["segment_force"] or 0), 1) for row in outcome.rows] == [133.3, 0, 328.6, 339.8, 0]
    assert outcome.rows[1]["error"] == "row 6: speed is 30, but 20 in row 3 of the same tag"
    assert "at most 30 fit" in batch(header + "A,100,45,20,5,,1,50,\n" * 31, method="chain").err
    assert "no column tag" in batch(header.replace("tag", "name") + rows, method="chain").err


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_row_limit(suffix, batch, tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MOST_ROWS", 5)
    for count, code in ((5, 0), (6, 2), (90, 2)):
        rows = [HEADER, *[ROWS[0]] * count]
        outcome = batch(
            "\n".join(map(",".join, rows)) if suffix == ".csv" else users_book(tmp_path / "plant.xlsx", rows)
        )
        assert outcome.code == code and ("limit of 5 rows" in outcome.err) == bool(code)


@first_and_rest(1)
@pytest.mark.parametrize("name", methods_but_quickly("fxr-backstop", "screen-ab", "chain"))
def test_batch_the_frame_the_python_call_and_the_sheet_agree(name, share, batch, run, tmp_path):
    method = calcs.method(name)
    machines = {f"M{n}": entries for n, entries in enumerate(list(samples(method, 10, invalid_share=0))[share])}
    run("batch", name, "--empty", "-o", tmp_path / "empty.csv")
    headers = {header.split(" [")[0]: header for header in pandas.read_csv(tmp_path / "empty.csv").columns}
    records = []
    for tag, entries in machines.items():
        for row in sorted({key.partition(".")[2] for key in entries} - {""}, key=int) or [""]:
            records.append(
                {
                    header: (entries | {"tag": tag}).get(key, entries.get(f"{key}.{row}"))
                    for key, header in headers.items()
                }
            )
    frame = pandas.DataFrame(records, index=range(len(records), 0, -1))
    outcome = batch(frame.to_csv(index=False), "--sheets", tmp_path / "sheets.xlsx", method=name)
    in_frame, sheets = size_frame(name, frame), stored_by_name(tmp_path / "sheets.xlsx")
    assert in_frame.index.equals(frame.index) and "not read" not in outcome.err
    for row, (_, framed) in zip(outcome.rows, in_frame.iterrows(), strict=True):
        result = method.evaluate(machines[row["tag"]])
        assert bool(row["error"]) == bool(result.problems) == (row["tag"] not in sheets)
        for key in () if result.problems else (*method.steps, "verdict", "part", "governing_check", "utilisation"):
            ours, cell = result[key], sheets[row["tag"]][key]
            if isinstance(ours, float):
                assert float(row[key]) == framed[key] == cell == ours
            else:
                assert row[key] == (cell or "") == str(ours or "") == ("" if pandas.isna(framed[key]) else framed[key])
    assert {finding.kind for finding in audit(tmp_path / "sheets.xlsx").findings} <= {"check-failed"}


def test_equal_values_of_other_kinds_keep_their_own_fields():
    row = [1.0, True, 0.0, False, "#N/A", LikeAnError("#N/A")]
    assert csv_bytes(row, [row]).decode("utf-8-sig").splitlines() == ["1,True,0,False,#N/A,'#N/A"] * 2
