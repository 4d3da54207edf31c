import gc
import os
from dataclasses import dataclass

import pytest
from hypothesis import settings

from addin import cli

EXAMPLES_A_PROPERTY = 60 if os.environ.get("CI") else 15
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=EXAMPLES_A_PROPERTY)
settings.load_profile("seeded")
gc.set_threshold(100_000)  # the methods' trees live as long as the run, and searching them again and again is slow


def pytest_sessionfinish():
    gc.freeze()  # or pytest's last collections would search those trees for seconds


@dataclass
class Outcome:
    code: int
    out: str
    err: str


@pytest.fixture
def run(capsys):
    """Runs the command line in this process."""

    def run_command(*arguments):
        capsys.readouterr()
        code = cli.run([str(each) for each in arguments])
        return Outcome(code, *capsys.readouterr())

    return run_command


@pytest.fixture(params=[False, True], ids=["add-in", "portable"])
def portable(request):
    return request.param
