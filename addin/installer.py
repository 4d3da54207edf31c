"""Installs and removes the add-in for one user."""

from pathlib import Path

from addin.computer import Computer, fits
from addin.xlam.build import add_in_bytes
from workbook.files import FileProblemError, write_atomically

PLAINER_FOLDER = (
    r"Make the Python environment in a folder with plain letters, such as C:\conveycalc, and install again."
)


def install(computer: Computer) -> Path:
    target = computer.add_in
    if not fits(computer.interpreter, computer.code_page):
        raise FileProblemError(
            f"xlwings cannot start {computer.interpreter}: Windows' code page lacks some of its letters. "
            f"{PLAINER_FOLDER}"
        )
    content = add_in_bytes(computer.interpreter)
    target.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(target, content)  # a new file, so any block on the old one goes with it
    return target


def uninstall(computer: Computer) -> Path | None:
    target = computer.add_in
    try:
        target.unlink()
    except FileNotFoundError:
        return None
    except PermissionError:
        raise FileProblemError(f"cannot remove {target}: it is open in Excel; close Excel and try again") from None
    return target
