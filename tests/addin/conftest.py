import pytest

from addin.xlam.build import add_in_bytes
from tests.support.excel.vba_excel import Excel, PythonServer, modules_of


@pytest.fixture(scope="session")
def interpreter():
    return r"C:\Users\Jörg 김 & Co\my env\Scripts\pythonw.exe"


@pytest.fixture(scope="session")
def add_in(tmp_path_factory, interpreter):
    path = tmp_path_factory.mktemp("built") / "conveycalc.xlam"
    path.write_bytes(add_in_bytes(interpreter))
    return path


@pytest.fixture(scope="session")
def modules(add_in):
    return modules_of(add_in)


@pytest.fixture(scope="session")
def server():
    started = PythonServer()
    yield started
    started.close()


@pytest.fixture
def excel(modules, server):
    return Excel(modules, server)
