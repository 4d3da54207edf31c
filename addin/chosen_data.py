"""The data file that the ribbon copies figures from. The choice is the user's own, and outlasts Excel."""

from pathlib import Path

import click

from addin.messages import at_most
from workbook.data import DataProblemError, OwnData, read_data
from workbook.files import FileProblemError, write_atomically


def _record() -> Path:
    """Return the file that keeps the choice. In the registry, VBA would lose letters that the code page lacks."""
    return Path(click.get_app_dir("conveycalc"), "data-file.txt")


def file() -> Path | None:
    try:
        text = _record().read_text(encoding="utf-8", errors="replace").strip("\r\n")
    except FileNotFoundError:
        return None
    return Path(text) if text else None


def remember(path: Path) -> None:
    _record().parent.mkdir(parents=True, exist_ok=True)
    write_atomically(_record(), str(path.absolute()).encode("utf-8", "replace"))


def forget() -> None:
    _record().unlink(missing_ok=True)


def read(path: Path) -> OwnData:
    """Return a data file's figures. Raise FileProblemError with a line for each faulty cell."""
    try:
        return read_data(path)
    except DataProblemError as problem:
        raise FileProblemError("\n".join([problem.heading, *at_most(problem.faults)])) from None


def figures() -> OwnData:
    """Return the chosen file's figures as last saved. Raise if it is unreadable, or they would be missed."""
    path = file()
    try:
        return read(path) if path else OwnData()
    except FileProblemError as problem:
        advice = "Put that right, or choose another file or none under Data file."
        raise FileProblemError(f"The data file in use cannot be read.\n\n{problem}\n\n{advice}") from None
