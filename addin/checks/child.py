"""Runs a trial in another process, and keeps what it said before it ended."""

import json
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass

_MARK = "conveycalc-trial:"  # libraries print things too


@dataclass(frozen=True)
class Ending:
    """What a child process printed, and its `fault`, which is empty if it ended well."""

    lines: list[str]
    fault: str

    @property
    def reports(self) -> list[list[str]]:
        return [json.loads(line.removeprefix(_MARK)) for line in self.lines if line.startswith(_MARK)]


def report(*fields: str) -> None:
    """Print fields for the parent process to read. They are ASCII, so no code page matters."""
    print(f"\n{_MARK}{json.dumps(fields)}", flush=True)


def last_line(text: str) -> str:
    """Return a text's last line, which in a traceback is the exception."""
    return (text.strip().splitlines() or [""])[-1].strip()


def run_child(command: Sequence[str], seconds: float, given: str = "") -> Ending:
    # Files, since a pipe that a hung grandchild holds open would outlast the timeout.
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        try:
            code = subprocess.run(
                command, input=given.encode(), stdout=out, stderr=err, timeout=seconds, check=False
            ).returncode
        except subprocess.TimeoutExpired:
            fault = f"no answer in {seconds:g} seconds"
        except OSError as error:
            fault = f"it does not start: {error}"
        else:
            err.seek(0)
            fault = (last_line(err.read().decode(errors="replace")) or f"it ended with code {code:#x}") if code else ""
        out.seek(0)
        return Ending(out.read().decode(errors="replace").splitlines(), fault)
