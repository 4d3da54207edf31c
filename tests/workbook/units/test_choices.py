"""The units that a sheet offers."""

import subprocess
import sys

import pytest

import calcs
from calcs.core.kinds import Quantity
from workbook.units.choices import units_for
from workbook.units.conversion import conversion

CATALOG_UNITS = ["kW", "N·m", "N/m", "m", "mm", "kg", "kg·cm", "m/min", "t/h", "°C"]


@pytest.mark.parametrize("catalog_unit", CATALOG_UNITS)
def test_each_factor_is_the_one_that_a_plant_list_gets_from_pint(catalog_unit):
    kind = Quantity("Figure", unit=catalog_unit)
    own, *others = units_for(kind)
    assert own.name == catalog_unit and others
    for unit in others:
        assert unit.to_catalog(845) == pytest.approx(conversion(unit.name, kind)(845), rel=1e-10)


@pytest.mark.parametrize("catalog_unit", CATALOG_UNITS)
def test_a_value_survives_the_way_to_another_unit_and_back(catalog_unit):
    for unit in units_for(Quantity("Figure", unit=catalog_unit)):
        for value in (0.0, 0.015, 1.5, 40.0, 630.0, 1250.0, 12234.0, 503000.0):
            assert unit.to_catalog(unit.from_catalog(value)) == value


def test_a_boundary_converts_exactly():
    fahrenheit = units_for(Quantity("Temperature", unit="°C"))[1]
    assert [fahrenheit.to_catalog(degrees) for degrees in (-40, 32, 104, 140)] == [-40, 0, 40, 60]
    assert fahrenheit.from_catalog(60) == 140


def test_a_size_from_a_list_has_no_other_unit():
    assert units_for(calcs.method("chain").inputs["chain_width"].kind) == ()


@pytest.mark.slow
def test_new_and_audit_convert_without_loading_pint(tmp_path):
    program = (
        "import sys; from addin import cli\n"
        "cli.run(['new', 'fxr-backstop', '--units', 'us', '--set', 'motor_power=845 hp', '-o', 'a.xlsx'])\n"
        "cli.run(['audit', 'a.xlsx']); print('pint' in sys.modules)"
    ).replace("'a.xlsx'", repr(str(tmp_path / "a.xlsx")))
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert "845 hp = 630.116" in output and output.endswith("False\n")
