"""The command line on Windows Python, through the conveycalc.exe that pip made."""

import csv

import pytest

from addin.xlam.build import built_for, modules_in
from tests.support.excel.wine import windows_path
from workbook.templates import template


@pytest.fixture
def conveycalc(new_user):
    return lambda *arguments: new_user.run(new_user.home / "Scripts" / "conveycalc.exe", *arguments)


def test_the_code_is_the_installed_wheels_on_windows(windows):
    finished = windows.python("-c", "import calcs, sys; print(sys.platform, calcs.__file__)")
    assert finished.out.strip() == f"win32 {windows_path(windows.site_packages / 'calcs' / '__init__.py')}", finished


def test_doctor_finds_a_fault_until_the_add_in_is_installed(conveycalc, new_user):
    assert conveycalc("addin", "doctor").code == 1
    installed = conveycalc("addin", "install")
    assert installed.code == 0, installed
    assert built_for(modules_in(new_user.add_in))[0] == windows_path(new_user.home / "Scripts" / "pythonw.exe")
    examined = conveycalc("addin", "doctor")
    assert examined.code == 0 and "ok" in examined.out and "FAULT" not in examined.out, examined


def test_demo_meets_the_worked_examples(conveycalc):
    finished = conveycalc("demo")
    assert finished.code == 0 and "FXRW 140-63 MX" in finished.out, finished


def test_audit_passes_a_new_sheet_and_finds_an_overloaded_one(conveycalc, tmp_path):
    sound, overloaded, report = tmp_path / "Förderer 김.xlsx", tmp_path / "overloaded.xlsx", tmp_path / "report.html"
    assert conveycalc("new", "fxr-backstop", "-o", sound).code == 0
    audited = conveycalc("audit", sound, "--report", report)
    assert audited.code == 0, audited
    assert sound.name in report.read_text(encoding="utf-8")

    # 1.2 × 9550 × 0.61 × 20,000 kW / 360 rpm is 388,000 Nm, more than any FXR holds.
    overloaded.write_bytes(template(["fxr-backstop"], {"motor_power": 20_000}, portable=True))
    audited = conveycalc("audit", overloaded)
    assert audited.code == 1 and "FAIL" in audited.out, audited


def test_batch_sizes_the_catalogs_example(conveycalc, tmp_path):
    plant, sized = tmp_path / "plant.csv", tmp_path / "sized.csv"
    plant.write_text("tag,motor_power,shaft_speed,installation,incline,drives\n벨트 1,630,360,belt,8,2\n", "utf-8")
    finished = conveycalc("batch", "fxr-backstop", plant, "-o", sized)
    assert finished.code == 0, finished
    [row] = csv.DictReader(sized.read_text(encoding="utf-8-sig").splitlines())
    assert row["tag"] == "벨트 1" and "FXRW 140-63 MX" in row.values()
