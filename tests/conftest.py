from dataclasses import dataclass

import pytest
from hypothesis import settings

from addin import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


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
