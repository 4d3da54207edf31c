"""Real programs that some tests need. Without one they skip, but never in CI."""

import os
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import pytest


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is missing, and CI must not skip")
    pytest.skip(f"{what} is not installed")


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or missing(names[0])


def _office(folder):
    return [program("soffice", "libreoffice"), "--headless", f"-env:UserInstallation={(folder / 'profile').as_uri()}"]


@cache
def _shared_profile():
    """A first start with a new profile is the slow one, so the conversions of one process share theirs."""
    return tempfile.TemporaryDirectory(prefix="libreoffice-", ignore_cleanup_errors=True)


def all_through_libreoffice(paths, kind="xlsx"):
    """With one start of the program, which takes longer than converting a small file. The files share a folder."""
    folder = paths[0].parent / "libreoffice"
    command = [*_office(Path(_shared_profile().name)), "--convert-to", kind, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=900)
    return [folder / f"{path.stem}.{kind}" for path in paths]


def through_libreoffice(path, kind="xlsx"):
    return all_through_libreoffice([path], kind)[0]


def edited_in_libreoffice(path, *edits):
    """Edits as a user makes them, with the program itself adjusting formulas and names."""
    python = "/usr/bin/python3"
    if (
        not Path(python).exists()
        or subprocess.run([python, "-c", "import uno"], capture_output=True, check=False).returncode
    ):
        missing("python3-uno")
    target = path.with_name("edited.xlsx")
    script = Path(__file__).with_name("uno_editor.py")
    subprocess.run([python, script, path, target, ",".join(edits), *_office(path.parent)], check=True, timeout=300)
    return target
