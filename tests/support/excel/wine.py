"""Windows Python under Wine, as .ci/set-up-wine leaves it. Tests work on copies, so that set-up is never changed."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).parents[3]
_CACHES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
PREFIX = Path(os.environ.get("CONVEYCALC_WINE") or _CACHES / "conveycalc" / "wine") / "prefix"
DRIVE_C = PREFIX / "drive_c"
BASE_PYTHON = DRIVE_C / "Python311" / "python.exe"
WHEELS = DRIVE_C / "wheels"  # every dependency, for pip's --find-links
SECONDS_FOR_A_COMMAND = 600

# Wine fills APPDATA and its like from the registry, so a command's own settings are made on the Windows side.
_LAUNCHER = (
    "import json, os, subprocess, sys; os.environ.update(json.loads(sys.argv[1])); "
    "sys.exit(subprocess.call(sys.argv[2:], stdin=0, stdout=1, stderr=2))"
)

Argument = str | Path


def is_set_up() -> bool:
    return bool(shutil.which("wine")) and (PREFIX / "ready").exists()


def windows_path(path: Path) -> str:
    drive, root = ("C:", DRIVE_C) if path.is_relative_to(DRIVE_C) else ("Z:", Path("/"))
    return "\\".join([drive, *path.absolute().relative_to(root).parts])


def _wine_environment() -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "PIP_"))}
    wine = {"WINEPREFIX": str(PREFIX), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml="}
    return inherited | wine | {"LC_ALL": "C.UTF-8"}


@contextmanager
def wine_running() -> Iterator[None]:
    """Wine stops with its last program, and takes seconds to start. An idle prompt keeps it up."""
    pipe = subprocess.PIPE
    with subprocess.Popen(["wine", "cmd"], stdin=pipe, stdout=pipe, stderr=pipe, env=_wine_environment()) as prompt:
        assert prompt.stdin and prompt.stdout
        prompt.stdout.readline()
        try:
            yield
        finally:
            prompt.stdin.write(b"exit\r\n")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["cp", "-a", "--reflink=auto", source, target], check=True)


@dataclass(frozen=True)
class Finished:
    code: int
    out: str
    err: str


@dataclass(frozen=True)
class WindowsPython:
    """A virtual environment or a whole Python in `home`, and a user whose %APPDATA% is `application_data`.

    A `Path` among a command's arguments is passed as Windows names it.
    """

    home: Path
    application_data: Path

    @classmethod
    def with_this_checkout(cls, folder: Path) -> "WindowsPython":
        """A copy of the set-up's virtual environment, into which pip installs a wheel of the code as it is now."""
        python = cls(DRIVE_C / "conveycalc", folder).copy(folder)
        python.pip("install", "--no-index", "--no-deps", "--force-reinstall", build_wheel(folder))
        return python

    @classmethod
    def system(cls, folder: Path) -> "WindowsPython":
        """A second Python that is no virtual environment, without conveycalc."""
        return cls(BASE_PYTHON.parent, folder).copy(folder)

    def copy(self, folder: Path) -> "WindowsPython":
        """One to break or move, with a new user. Its conveycalc.exe still starts the original: use `conveycalc()`."""
        _copy(self.home, folder / "python")
        return replace(self, home=folder / "python").with_new_user(folder)

    def with_new_user(self, folder: Path) -> "WindowsPython":
        (folder / "Roaming").mkdir(parents=True)
        return replace(self, application_data=folder / "Roaming")

    @property
    def executable(self) -> Path:
        return self.home / ("Scripts/python.exe" if (self.home / "pyvenv.cfg").exists() else "python.exe")

    @property
    def site_packages(self) -> Path:
        return self.home / "Lib" / "site-packages"

    @property
    def add_in(self) -> Path:
        return self.application_data / "Microsoft" / "Excel" / "XLSTART" / "conveycalc.xlam"

    def start(
        self, *command: Argument, cwd: Path | None = None, env: Mapping[str, str] | None = None
    ) -> subprocess.Popen[bytes]:
        """Any Windows program. All three streams are pipes, since Python cannot start on a Unix file."""
        settings = json.dumps({"APPDATA": windows_path(self.application_data), **(env or {})})
        words = [windows_path(each) if isinstance(each, Path) else each for each in command]
        return subprocess.Popen(
            ["wine", windows_path(BASE_PYTHON), "-I", "-S", "-c", _LAUNCHER, settings, *words],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=cwd or self.application_data,  # never the checkout, which `-m` would import from
            env=_wine_environment(),
        )

    def run(
        self, *command: Argument, cwd: Path | None = None, env: Mapping[str, str] | None = None, encoding: str = "utf-8"
    ) -> Finished:
        process = self.start(*command, cwd=cwd, env=env)
        try:
            streams = process.communicate(timeout=SECONDS_FOR_A_COMMAND)
        finally:
            process.kill()
        out, err = (each.decode(encoding, "replace").replace("\r\n", "\n") for each in streams)
        return Finished(process.returncode, out, err)

    def python(self, *arguments: Argument, cwd: Path | None = None, env: Mapping[str, str] | None = None) -> Finished:
        return self.run(self.executable, *arguments, cwd=cwd, env=env)

    def conveycalc(
        self, *arguments: Argument, cwd: Path | None = None, env: Mapping[str, str] | None = None
    ) -> Finished:
        return self.python("-m", "addin", *arguments, cwd=cwd, env=env)

    def pip(self, *arguments: Argument) -> None:
        finished = self.python("-m", "pip", "--isolated", "--disable-pip-version-check", *arguments)
        if finished.code:
            raise RuntimeError(f"pip failed under Wine:\n{finished.out}{finished.err}")


def build_wheel(folder: Path) -> Path:
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True)
    return next(folder.glob("conveycalc-*.whl"))
