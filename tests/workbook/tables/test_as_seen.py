"""Cells that show otherwise than they are stored, in a plant list and in a data file."""

import csv

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import CellIsRule, FormulaRule, Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

import calcs
from tests.support.books import edit_xml, parts, zipped
from tests.support.data_files import data_file
from workbook import FileProblemError
from workbook.data import read_data
from workbook.reading.table_files import read_table
from workbook.sizing.machines import Batch

HEADER = ["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"]
C1, C2 = ["C-1", 630, 360, "belt", 8, 2], ["C-2", 250, 360, "belt", 12, 2]
SIZES = [["designation", "nominal_torque"], ["Old", 1000], ["New", 2000]]
SHEET = "xl/worksheets/sheet1.xml"
STRUCK = Font(strike=True)


def run_of(text, **font):
    return TextBlock(InlineFont(**font), text)


def up(text):
    return run_of(text, vertAlign="superscript")


def stroked(text):
    return "".join(f"{character}\u0336" for character in str(text))


def styled(cells, **style):
    def change(sheet):
        for row in sheet[cells if ":" in cells else f"{cells}:{cells}"]:
            for cell in row:
                for name, value in style.items():
                    setattr(cell, name, value)

    return change


def batch_of(path, method="fxr-backstop"):
    batch = Batch(calcs.method(method), read_table(path, calcs.method(method)))
    batch.errors = [machine.error for machine in batch.machines()]
    batch.passed_over = {row.number: row.reason for row in batch.table.passed_over}
    return batch


@pytest.fixture
def book(tmp_path):
    def write(rows, *changes):
        return data_file(tmp_path / "a.xlsx", {"freewheels": rows}, lambda book: [do(book.active) for do in changes])

    return write


def at_speed(speed):
    return [HEADER, ["C-1", 630, speed, "belt", 8, 2]]


@pytest.mark.parametrize(
    ("runs", "cause"),
    [
        (["60", up("1")], "60¹"),
        ([up("1"), "60"], "¹60"),
        (["60", up("1"), " rpm"], "60¹ rpm"),
        (["6", up("e"), "1"], "6^e1"),
        (["60", run_of("2", vertAlign="subscript")], "60₂"),
        ([run_of("45", strike=True), "60"], "partly struck out"),
        ([run_of("60", strike=True)], "is struck out"),
    ],
)
def test_raised_lowered_and_struck_characters_are_no_part_of_a_number(book, runs, cause):
    assert cause in batch_of(book(at_speed(CellRichText(runs)))).errors[0]


@pytest.mark.parametrize("runs", [["60 min", up("-1")], ["6", run_of("0", b=True, strike=False)]])
def test_an_exponent_of_a_unit_and_other_fonts_do_no_harm(book, runs):
    batch = batch_of(book(at_speed(CellRichText(runs))))
    assert (batch.errors, batch.rows[0][1][2]) == ([""], 60)


def test_shared_strings_have_runs_too_and_phonetic_ones_are_left_out(book):
    path = edit_xml(book(at_speed(77)), 't="n"><v>77<', 't="s"><v>0<', part=SHEET)
    strings = (
        '<sst><si><r><t>60</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r><rPh><t>9</t></rPh></si>'
    )
    link = '<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/></Relationships>'
    edit_xml(path, "</Relationships>", link, part="xl/_rels/workbook.xml.rels")
    path.write_bytes(zipped(parts(path.read_bytes()) | {"xl/strings.xml": f"{strings}</sst>"}))
    assert batch_of(path).rows[0][1][2] == "60¹"


@pytest.mark.parametrize("font", [STRUCK, Font(vertAlign="superscript")])
def test_the_font_of_a_whole_cell(book, font):
    assert "shaft_speed" in batch_of(book(at_speed(60), styled("C2", font=font))).errors[0]


@pytest.mark.parametrize("code", [";;;", '"n/a"', '"rpm"', "0,", '"1"0', r"0\.0", "-0", '0"0"', '[>50]"";0'])
def test_a_format_that_hides_or_changes_a_figure_makes_a_bad_row(book, code):
    assert "number format" in batch_of(book(at_speed(60), styled("C2", number_format=code))).errors[0]


@pytest.mark.parametrize("code", ["0;;", "0;0", '0 "1/min"', '0" min-1"', "#\\ ##0", "#'##0", '[=0]"-";General'])
def test_a_format_that_shows_the_figure_is_read(book, code):
    batch = batch_of(book(at_speed(60), styled("C2", number_format=code)))
    assert (batch.errors, batch.rows[0][1][2]) == ([""], 60)


def test_hidden_text_is_named(book):
    assert (
        "hides or replaces the text of D2"
        in batch_of(book(at_speed(60), styled("D2", number_format=";;;"))).warnings[0]
    )


def test_a_struck_row_is_passed_over_whatever_remark_is_beside_it(book):
    batch = batch_of(book([[*HEADER, "remark"], [*C1, "cancelled"], C2], styled("A2:F2", font=STRUCK)))
    assert (batch.passed_over, batch.errors) == ({2: "struck out"}, [""])


@pytest.mark.parametrize("cell", ["A2", "D2"])
def test_a_row_that_is_struck_in_part_is_a_bad_row(book, cell):
    assert "struck out" in batch_of(book([HEADER, C1], styled(cell, font=STRUCK))).errors[0]


def test_a_struck_column_is_not_read(book):
    rows = [[*HEADER, "motor_power"], [*C1, 55]]
    batch = batch_of(book(rows, styled("B1", font=STRUCK)))
    assert batch.columns.inputs["motor_power"] == 6 and "'motor_power' is struck out" in batch.warnings[0]
    with pytest.raises(FileProblemError, match="struck out"):
        batch_of(book([HEADER, C1], styled("B1:B2", font=STRUCK)))


def test_a_header_is_read_without_its_footnote_and_its_struck_unit(book):
    power = CellRichText("motor_power [", run_of("kW", strike=True), "MW]", up("2"))
    batch = batch_of(book([["tag", power, CellRichText("shaft_speed", up("1)")), *HEADER[3:]], ["C-1", 0.5, *C1[2:]]]))
    assert batch.rows[0][1][1:3] == [500, 360]


def test_strokes_and_superscripts_in_csv(tmp_path):
    with (tmp_path / "a.csv").open("w", newline="", encoding="utf-8") as file:
        speeds = ("60¹", f"{stroked(45)}60", "60 min⁻¹")
        csv.writer(file).writerows([HEADER, map(stroked, C1), *(at_speed(speed)[1] for speed in speeds)])
    batch = batch_of(tmp_path / "a.csv")
    assert (batch.passed_over, list(map(bool, batch.errors))) == ({2: "struck out"}, [True, True, False])


def test_marks_on_tags_neither_split_nor_join_conveyors(book):
    header = ["tag", "chain_width", "temperature", "speed", "starts_per_hour", "goods_material"]
    header += ["segment_length", "goods_load", "mode"]
    duty = [100, 20, 20, 5, "plastic", 6, 100, "accumulation"]
    tags = [
        "L-1",
        CellRichText(run_of("L-9", strike=True), " L-1"),
        "L-2",
        CellRichText("L-2", up("1")),
        "L-3",
        "L-4",
        None,
    ]
    batch = batch_of(book([header, *([tag, *duty] for tag in tags)], styled("A7:I7", font=STRUCK)), "chain")
    assert [number for number, _ in batch.groups[0]] == [2, 3] and not batch.errors[0]
    assert "footnote" in batch.errors[1] and "row 7 may start another" in batch.errors[2]
    formats = styled("A2", number_format='"A-"0'), styled("A3", number_format='"B-"0')
    assert "type the tags as text" in batch_of(book([header, [1, *duty], [1, *duty]], *formats), "chain").errors[0]


def conditional(cells, rule):
    return lambda sheet: sheet.conditional_formatting.add(cells, rule)


def test_a_conditional_format_strikes_the_rows_for_which_it_holds(book):
    rule = conditional("A2:F1048576", FormulaRule(['$G2="gone"'], font=STRUCK))
    batch = batch_of(book([[*HEADER, "state"], C1, [*C2, "Gone"], [*C1, "new"]], rule))
    assert (batch.passed_over, batch.errors, batch.warnings) == ({3: "struck out"}, ["", ""], [])


def test_conditional_formats_by_value_and_with_a_number_format(book):
    in_thousands = DifferentialStyle(numFmt=NumberFormat(200, "0,"))
    scaling = conditional("E2:E3", Rule("expression", formula=["E2>10"], dxf=in_thousands))
    batch = batch_of(book([HEADER, C1, C2], conditional("B2:B3", CellIsRule(">", ["600"], font=STRUCK)), scaling))
    assert "motor_power is struck out" in batch.errors[0] and "incline is '12 in the format 0,'" in batch.errors[1]


def test_a_conditional_format_of_the_newer_form(book):
    rule = '<x14:cfRule type="expression" priority="1"><xm:f>$B2=250</xm:f><x14:dxf><font><strike/></font></x14:dxf>'
    block = f'<x14:conditionalFormatting xmlns:xm="m">{rule}</x14:cfRule><xm:sqref>A2:F3</xm:sqref>'
    extension = f"<extLst><ext>{block}</x14:conditionalFormatting></ext></extLst></worksheet>"
    assert batch_of(edit_xml(book([HEADER, C1, C2]), "</worksheet>", extension, part=SHEET)).passed_over == {
        3: "struck out"
    }


def test_a_conditional_format_that_cannot_be_worked_out_is_named(book):
    batch = batch_of(book([HEADER, C1], conditional("B2", FormulaRule(['INDIRECT("G2")=1'], font=STRUCK))))
    assert "may strike out or change B2" in batch.warnings[0]


def test_a_formula_does_not_bring_a_struck_figure_back(book):
    rows = [
        HEADER,
        ["C-1", "=G2*1", *C1[2:], "=H2", 630],
        ["C-2", "=INDEX(H2:H3,2)", *C1[2:], None, 55],
        ["C-3", "=SUM(H2:H3)", *C1[2:]],
    ]
    batch = batch_of(book(rows, styled("H2", font=STRUCK)))
    assert "H2, which is struck out" in batch.errors[0] and "H2, which is struck out" in batch.errors[2]
    assert not batch.errors[1] and "check B3" in batch.warnings[0]


def test_a_total_over_a_struck_row_is_still_a_total(book):
    batch = batch_of(book([HEADER, C1, C2, C2, [None, "=SUM(B2:B4)"]], styled("A2:F2", font=STRUCK)))
    assert batch.passed_over == {2: "struck out", 5: "a totals row"}


@pytest.mark.parametrize(
    ("ink", "fill", "is_named"), [("FFFFFF", None, True), ("FF0000", "FF0000", True), ("FFFFFF", "000080", False)]
)
def test_a_figure_in_the_colour_of_its_background_is_named(book, ink, fill, is_named):
    change = styled("C2", font=Font(color=ink), fill=PatternFill("solid", fill) if fill else PatternFill())
    assert ["background in C2" in text for text in batch_of(book(at_speed(60), change)).warnings] == [True] * is_named


def test_a_struck_size_is_left_out_of_a_data_file(book):
    data = read_data(book(SIZES, styled("A2:B2", font=STRUCK)))
    assert [row["designation"] for row in data["freewheels"].rows] == ["New"]
    assert "freewheels: row 2 is passed over: struck out" in data.warnings
    assert "all of it is struck out" in read_data(book(SIZES, styled("A2:B3", font=STRUCK))).warnings[0]


@pytest.mark.parametrize("cell", ["A2", "B2"])
def test_a_size_that_is_struck_in_part_is_refused(book, cell):
    with pytest.raises(FileProblemError, match=f"{cell}: .* is struck out"):
        read_data(book(SIZES, styled(cell, font=STRUCK)))
