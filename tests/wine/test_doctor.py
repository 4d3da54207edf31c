"""`addin doctor` on Windows Python, with parts of a private environment broken on purpose."""

import shutil
from contextlib import contextmanager

import pytest


@pytest.fixture(scope="module")
def breakable(windows, tmp_path_factory):
    python = windows.copy(tmp_path_factory.mktemp("breakable"))
    assert python.conveycalc("addin", "install").code == 0
    yield python
    shutil.rmtree(python.home)


@contextmanager
def replaced(folder, pattern, content):
    """None removes the file."""
    [path] = folder.glob(pattern)
    original = path.read_bytes()
    path.unlink()
    if content is not None:
        path.write_bytes(content)
    try:
        yield
    finally:
        path.write_bytes(original)


def faults(python, *options):
    finished = python.conveycalc("addin", "doctor", *options)
    assert finished.code == 1 and "Traceback" not in finished.err, finished
    lines = (line.removeprefix("FAULT").strip() for line in finished.out.splitlines() if line.startswith("FAULT"))
    return dict(line.split(": ", 1) for line in lines), finished.out


def test_a_sound_installation_answers_real_calls_and_a_missing_excel_is_a_fault(installed):
    found, out = faults(installed, "--excel")
    assert found == {"Excel": "it is not installed"}, out
    assert "ok     Cells:" in out and "ok     Buttons:" in out and "never been run in Excel" in out


@pytest.mark.parametrize("content", [b"junk", None], ids=["damaged", "quarantined"])
def test_a_broken_pythoncom_is_named(breakable, content):
    with replaced(breakable.site_packages, "pywin32_system32/pythoncom311.dll", content):
        found, out = faults(breakable)
    assert "pythoncom311.dll does not load" in found["Cause"] and "--no-deps pywin32==" in out
    assert "ok     Cells" not in out and "ok     Buttons" not in out


def test_a_broken_formula_engine_is_named_though_cells_work(breakable):
    with replaced(breakable.site_packages, "formualizer/*.pyd", b"junk"):
        found, out = faults(breakable)
    assert list(found) == ["Buttons", "Cause"] and "formula engine" in found["Cause"], out
    assert "ok     Cells" in out and "--no-deps formualizer==" in out


def test_a_damaged_dll_for_the_other_bitness_is_named(breakable):
    with replaced(breakable.home, "xlwings32-*.dll", b"junk"):
        found, out = faults(breakable)
    assert list(found) == ["DLL"] and "xlwings32" in found["DLL"], out


def test_a_wrong_answer_is_a_fault(breakable):
    source = (breakable.site_packages / "addin" / "udfs.py").read_bytes()
    with replaced(breakable.site_packages, "addin/udfs.py", source + b"\nto_excel = lambda value: [[-1.0]]\n"):
        found, out = faults(breakable)
    assert list(found) == ["Cells"] and "gives -1.0, not" in found["Cells"], out


def test_a_python_that_hangs_is_given_up_on(breakable):
    source = (breakable.site_packages / "addin" / "udfs.py").read_bytes()
    hang = b"\nto_excel = lambda value: __import__('time').sleep(600)\n"
    impatient = "from addin import cli; from addin.checks import route; route.SECONDS_TO_ANSWER = 30; cli.main()"
    with replaced(breakable.site_packages, "addin/udfs.py", source + hang):
        finished = breakable.python("-c", impatient, "addin", "doctor")
    assert finished.code == 1 and "FAULT  Cells" in finished.out and "no answer in 30 s" in finished.out, finished
