"""Figures in other units. Expected values follow from 1 in = 25.4 mm, 1 lb = 0.45359237 kg and g = 9.80665 m/s²."""

import subprocess
import sys

import pytest

import calcs
from calcs.core.kinds import Quantity
from tests.support.books import edit, named, set_entries, write_example
from workbook import FileProblemError
from workbook.audit import audit
from workbook.reading.table_files import RawTable
from workbook.sizing.machines import Batch
from workbook.tables.headers import inputs_of
from workbook.units import FigureReader, Shown, UnitError, with_format
from workbook.units.conversion import conversion

LBF = 0.45359237 * 9.80665
HP = 550 * 0.3048 * LBF / 1000
DUTY = {"motor_power": 630.0, "shaft_speed": 360.0, "installation": "belt", "incline": 8.0, "drives": 2.0}


def read(cell, unit, column=""):
    return FigureReader("x", Quantity("Incline", unit=unit), column).read(cell)


def table(*rows, **headers):
    """Each row is what differs from the duty."""
    names = list(DUTY | dict.fromkeys(headers))
    cells = [(number, [(DUTY | row).get(name) for name in names]) for number, row in enumerate(rows, 2)]
    return Batch(calcs.method("fxr-backstop"), RawTable([headers.get(name, name) for name in names], cells))


def entry(batch, name):
    return next(batch.machines()).result.entries[name]


@pytest.mark.parametrize(
    ("cell", "unit", "expected"),
    [
        ("630kW", "kW", 630),
        ("845 HP", "kW", 845 * HP),
        ("100 PS", "kW", 7.5 * 9.80665),
        ("0,63 MW", "kW", 630),
        ("1 250 kW", "kW", 1250),
        ("12 kNm", "N·m", 12_000),
        ("100 lbf·ft", "N·m", 30.48 * LBF),
        ("100 ft-lbs", "N·m", 30.48 * LBF),
        ("10 kg/m", "N/m", 98.0665),
        ("1 lb in", "kg·cm", 0.45359237 * 2.54),
        ('6"', "mm", 152.4),
        ("Ø150 mm", "mm", 150),
        ("10 ft", "m", 3.048),
        ("100 fpm", "m/min", 30.48),
        ("0.5 m/s", "m/min", 30),
        ("360 1/min", "rpm", 360),
        ("360 min⁻¹", "rpm", 360),
        ("360 min-1", "rpm", 360),
        ("6 1/s", "rpm", 360),
        ("3.14159265 rad/s", "rpm", 30),
        ("2/min", "1/h", 120),
        ("100 short tons per hour", "t/h", 90.718474),
        ("-40 °F", "°C", -40),
        ("293.15 K", "°C", 20),
        ("100 %", "°", 45),
        ("60%", "", 0.6),
        (Shown(1.0, "0%"), "°", 45),
        (Shown(100.0, '0"%"'), "°", 45),
        (Shown(0.6, "0.0%"), "", 0.6),
        (Shown(845.0, r"#,##0\ \h\p;[Red]\-0"), "kW", 845 * HP),
        (Shown(845.0, "0 [$hp-409]"), "kW", 845 * HP),
    ],
)
def test_conversions(cell, unit, expected):
    assert read(cell, unit) == pytest.approx(expected, rel=1e-8)


def test_a_converted_figure_meets_a_limit_exactly():
    assert (read("140 °F", "°C"), read("32 °F", "°C")) == (60, 0)


@pytest.mark.parametrize(
    ("cell", "unit", "column", "words"),
    [
        ("5 ton", "kg", "", "'ton' could mean"),
        ("5 mW", "kW", "", "'mW' could mean"),
        ("50 Hz", "rpm", "", "'Hz' could mean"),
        ("5 kg", "kW", "", "another quantity"),
        ("5 N", "kg", "", "another quantity"),
        ("5 rad", "", "", "another quantity"),
        ("80 %", "kW", "", "another quantity"),
        ("20°", "°C", "", "another quantity"),
        ("845 hp", "kW", "kW", "column is in 'kW'"),
        (Shown(0.21, "0%"), "°", "°", "column is in '°'"),
        ("1,250 hp", "kW", "", "1.25 or 1250"),
        (0.21, "°", "%", "fraction"),
        (Shown(630_000.0, '0,"kW"'), "kW", "", "another figure"),
        (Shown(630.0, '[<1000]0"kW";0"hp"'), "kW", "", "another figure"),
        (Shown(630.0, '0 "kVA"'), "kW", "", "no unit that is known"),
    ],
)
def test_refusals(cell, unit, column, words):
    with pytest.raises(UnitError, match=words):
        read(cell, unit, column)


@pytest.mark.parametrize("text", ["2 x 315 kW", "5 ft 6 in", "1 1/2 in", "500-630 kW", "<630 kW", "630 kVA"])
def test_text_that_is_no_single_figure_stays_text(text):
    assert read(text, "kW") == text


@pytest.mark.parametrize("code", ["General", "0.00E+00", "# ?/?", "@", "#,##0_);[Red](#,##0)", '_(* 0_);(0);"-"??;@'])
def test_a_format_that_only_rounds_says_nothing(code):
    assert with_format(5.0, code) == 5.0


def test_every_inputs_own_unit_is_known():
    kinds = [declared.kind for name in calcs.method_names() for declared in inputs_of(calcs.method(name)).values()]
    assert {conversion(kind.unit, kind).rule for kind in kinds if isinstance(kind, Quantity)} == {""}


@pytest.mark.parametrize("header", ["Motor power [hp]", "motor_power_hp", "Motor power in HP"])
def test_a_headers_unit_is_converted_and_named(header):
    batch = table({"motor_power": 845}, motor_power=header)
    assert entry(batch, "motor_power") == pytest.approx(845 * HP) and "mechanical horsepower" in batch.warnings[0]


@pytest.mark.parametrize("header", ["Incline %", "% incline", "Incline in %", "incline (%)"])
@pytest.mark.parametrize("cell", [100.0, "100 %", Shown(1.0, "0%")])
def test_a_percent_sign_counts_once(header, cell):
    assert entry(table({"incline": cell}, incline=header), "incline") == 45


@pytest.mark.parametrize(
    ("header", "expected_mm"),
    [('shaft_diameter"', 127), ("shaft_diameter″", 127), ('shaft_diameter " [in]', 127), ('"shaft_diameter"', 5)],
)
def test_an_inch_sign_in_a_header(header, expected_mm):
    assert entry(table({"shaft_diameter": 5.0}, shaft_diameter=header), "shaft_diameter") == expected_mm


def test_a_row_as_an_engineer_types_it():
    typed = {"motor_power": "630 kW", "shaft_speed": "360 rpm", "installation": "Belt conveyor", "incline": "8°"}
    good, bad = table(typed, {"installation": "screw conveyor"}).machines()
    assert good.rows[0][1] == list(DUTY.values()) and not good.error and "screw conveyor" in bad.error


def test_a_row_of_units():
    units = dict.fromkeys(DUTY) | {"motor_power": "MW"}
    assert entry(table(units, {"motor_power": 0.63}), "motor_power") == 630
    with pytest.raises(FileProblemError, match="its header says 'kW'"):
        table(units, {}, motor_power="motor_power [kW]")


def test_tph_is_refused_beside_feet():
    assert "taken as metric" in table({}, throughput="throughput [tph]").warnings[0]
    with pytest.raises(FileProblemError, match="short tons"):
        table({}, throughput="throughput [tph]", lift_height="lift_height [ft]")


def test_a_refused_cell_costs_only_its_row_and_keeps_its_unit():
    bad, good = table({"motor_power": "1,250"}, {}, motor_power="motor_power [hp]").machines()
    assert bad.error.startswith("row 2: motor_power") and bad.rows[0][1][0] == "1,250 hp" and not good.error


def test_pint_is_not_loaded_for_an_inputs_own_unit():
    code = (
        "import sys; from workbook.units import FigureReader; from calcs.core.kinds import Quantity;"
        "FigureReader('n', Quantity('Speed', unit='rpm'), '1/min').read('360 rpm'); sys.exit('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    ("name", "code", "refused"),
    [("motor_power", '0 "hp"', True), ("incline", "0%", True), ("motor_power", '0 "kW"', False)],
)
def test_the_audit_refuses_an_entry_that_shows_another_unit(name, code, refused, tmp_path):
    path = write_example(tmp_path, "fxr-backstop")
    edit(path, lambda book: setattr(named(book.worksheets[1], name), "number_format", code))
    audited = audit(path)
    assert [(finding.kind, finding.name) for finding in audited.findings] == [("invalid-input", name)] * refused
    assert (name in audited.calculations[0].result.problems) == refused


@pytest.mark.parametrize("text", ["630 kW", "845 hp"])
def test_a_sheet_and_a_function_refuse_a_typed_unit(text, tmp_path):
    path = write_example(tmp_path, "fxr-backstop")
    set_entries(path, "fxr-backstop", motor_power=text)
    assert ("invalid-input", "motor_power") in [(finding.kind, finding.name) for finding in audit(path).findings]
    with pytest.raises(calcs.InvalidValueError, match="not a number"):
        calcs.function("FXR_MA")(text, 360, 0.61)
