"""Finds out why an installed add-in does not work."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from addin.computer import Computer, fits
from addin.installer import PLAINER_FOLDER
from addin.xlam.build import PYTHON_OPTIONS, built_for, modules_in, our_modules
from calcs import VERSION
from workbook import FileProblemError

_REINSTALL = "Close Excel and run: conveycalc addin install"
_PROBE = "import addin.udfs, calcs, xlwings; print(calcs.VERSION, xlwings.__version__)"
_PROBE_SECONDS = 90
_INTERNET_ZONE = 3


@dataclass(frozen=True)
class Diagnosis:
    """There is a remedy only where there is a fault."""

    subject: str
    finding: str
    remedy: str = ""


def _blocked(add_in: Path) -> Diagnosis:
    try:  # Windows marks a download in a second stream of the file
        mark = Path(f"{add_in}:Zone.Identifier").read_text(errors="replace")
    except OSError:
        mark = ""
    zone = re.search(r"ZoneId=(\d)", mark)
    if zone and int(zone[1]) >= _INTERNET_ZONE:
        return Diagnosis(
            "Blocked file",
            "Windows has marked the add-in as downloaded",
            f"Tick Unblock in the file's Properties. Or: {_REINSTALL}",
        )
    return Diagnosis("Blocked file", "the add-in is not blocked")


def _interpreter(computer: Computer, interpreter: str, xlwings_version: str) -> list[Diagnosis]:
    if not Path(interpreter).is_file():
        return [Diagnosis("Interpreter", f"{interpreter} is gone", _REINSTALL)]
    if not fits(interpreter, computer.code_page):
        return [Diagnosis("Interpreter", f"Windows' code page lacks some letters of {interpreter}", PLAINER_FOLDER)]
    try:
        probe = subprocess.run(
            [interpreter, *PYTHON_OPTIONS, "-c", _PROBE],
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_PROBE_SECONDS,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return [
            Diagnosis(
                "Interpreter", f"{interpreter} does not start: {error}", f"Repair that Python. Then: {_REINSTALL}"
            )
        ]
    if probe.returncode or len(probe.stdout.split()) < 2:
        cause = (probe.stderr.strip().splitlines() or ["no output"])[-1]
        return [
            Diagnosis(
                "Interpreter",
                f"{interpreter} cannot load conveycalc: {cause}",
                f"Install conveycalc into it again. Then: {_REINSTALL}",
            )
        ]
    ours, theirs = probe.stdout.split()[-2:]
    versions = (
        f"the add-in is for xlwings {xlwings_version} and this is conveycalc {VERSION}; "
        f"its Python has {theirs} and {ours}"
    )
    return [
        Diagnosis("Interpreter", f"{interpreter} loads conveycalc"),
        Diagnosis("Versions", versions, "" if (ours, theirs) == (VERSION, xlwings_version) else _REINSTALL),
    ]


def _dlls(interpreter: str, xlwings_version: str) -> Diagnosis:
    folders = list(Path(interpreter).parents)[:2]
    names = [f"xlwings{bits}-{xlwings_version}.dll" for bits in (64, 32)]  # Excel's bitness decides, not Python's
    missing = [name for name in names if not any((folder / name).is_file() for folder in folders)]
    if not missing:
        return Diagnosis("DLL", f"{' and '.join(names)} are in place")
    remedy = (
        "A virus scanner may have quarantined it: allow it, then run: "
        f"python -m pip install --force-reinstall --no-deps xlwings=={xlwings_version}"
    )
    return Diagnosis("DLL", f"{' and '.join(missing)}: not beside the interpreter or one folder up", remedy)


def examine(computer: Computer) -> list[Diagnosis]:
    add_in = computer.add_in
    if not add_in.is_file():
        return [Diagnosis("Add-in", f"there is no {add_in}", _REINSTALL)]
    try:
        modules = modules_in(add_in)
        interpreter, xlwings_version = built_for(modules)
    except FileProblemError as error:
        return [Diagnosis("Add-in", str(error), _REINSTALL)]
    stale = any(source.strip() not in modules.get(name, "") for name, source in our_modules(interpreter).items())
    return [
        Diagnosis("Add-in", str(add_in)),
        _blocked(add_in),
        *_interpreter(computer, interpreter, xlwings_version),
        _dlls(interpreter, xlwings_version),
        Diagnosis("Wrappers", "they are stale: the functions have changed since", _REINSTALL)
        if stale
        else Diagnosis("Wrappers", "they match the functions"),
    ]
