"""`addin install` from each kind of Windows Python. A virtual environment is in test_commands.py."""

import dataclasses

from addin.xlam.build import add_in_bytes, modules_in, setting
from tests.support.excel.vba_excel import Excel, modules_of
from tests.support.excel.wine import WHEELS, windows_path


def pip_install(python, wheel, *options):
    python.pip("install", "--no-index", "--no-compile", "--find-links", WHEELS, *options, wheel)


def assert_installs_and_answers(python):
    installed = python.conveycalc("addin", "install")
    assert installed.code == 0, installed
    examined = python.conveycalc("addin", "doctor")
    assert examined.code == 0 and "ok     Cells" in examined.out and "ok     Buttons" in examined.out, examined


def test_from_a_system_python_unless_it_is_the_stores(system_python, wheel):
    pip_install(system_python, wheel)
    assert_installs_and_answers(system_python)

    # Wine has no packaged apps, so this shows the refusal and not the redirection that is its reason.
    system_python.add_in.unlink()
    home = system_python.home.parent / "WindowsApps" / "PythonSoftwareFoundation.Python.3.11_x64__qbz5n2kfra8p0"
    home.parent.mkdir()
    store = dataclasses.replace(system_python, home=system_python.home.rename(home))
    refused = store.conveycalc("addin", "install")
    assert refused.code == 2 and "Microsoft Store" in refused.err and "python.org" in refused.err, refused
    assert not store.add_in.exists()


def test_after_pip_install_user(system_python, wheel):
    pip_install(system_python, wheel, "--user")
    [dll] = system_python.application_data.rglob("xlwings64-*.dll")
    assert_installs_and_answers(system_python)

    # The built VBA finds it there too.
    excel = Excel(modules_of(system_python.add_in), None)
    excel.windows.dll_folder = windows_path(dll.parent)
    assert excel.value("XLPy() Is Nothing") is False

    # An add-in that does not know the folder is not blamed on a virus scanner.
    system_python.add_in.write_bytes(add_in_bytes(setting(modules_in(system_python.add_in), "CcInterpreter")))
    examined = system_python.conveycalc("addin", "doctor")
    assert examined.code == 1 and "does not look" in examined.out and "virus" not in examined.out, examined


def test_redirected_output_keeps_letters_that_the_code_page_lacks(new_user):
    assert new_user.python("-c", "import sys; print(sys.stdout.encoding)").out.strip() == "cp1252"
    assert "P₀" in new_user.conveycalc("eval", '="P₀"').out
    assert "벨트 1.xlsx" in new_user.conveycalc("new", "fxr-backstop", "-o", "벨트 1.xlsx").out
    assert "벨트" in new_user.conveycalc("new", "벨트", "-o", "other.xlsx").err
