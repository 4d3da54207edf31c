"""What the installer needs to know of the computer that it runs on."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

from workbook import FileProblemError

FILE_NAME = "conveycalc.xlam"
WINDOWS_ONLY = (
    "Excel functions in Python (xlwings UDFs) need Excel on Windows. "
    "Here, use the portable edition: conveycalc new --portable -o FILE.xlsx"
)


@dataclass(frozen=True)
class Computer:
    """`code_page` is the encoding in which xlwings' DLL starts the interpreter."""

    is_windows: bool
    interpreter: str
    application_data: str = ""
    code_page: str = "utf-8"

    @classmethod
    def current(cls) -> "Computer":
        if sys.platform == "win32":
            windowless = Path(sys.executable).with_name("pythonw.exe")
            interpreter = str(windowless) if windowless.exists() else sys.executable
            if not fits(interpreter, "mbcs"):
                import win32api

                interpreter = win32api.GetShortPathName(interpreter)
            return cls(True, interpreter, os.environ.get("APPDATA", ""), "mbcs")
        return cls(False, sys.executable)

    @property
    def add_in(self) -> Path:
        """In XLSTART, which Excel trusts and loads by itself: no registry entry and no administrator."""
        if not self.is_windows:
            raise FileProblemError(WINDOWS_ONLY)
        if not self.application_data:
            raise FileProblemError("APPDATA is not set, so Excel's start-up folder is unknown; set it and try again")
        return Path(self.application_data, "Microsoft", "Excel", "XLSTART", FILE_NAME)


def fits(path: str, code_page: str) -> bool:
    try:
        return path.encode(code_page).decode(code_page) == path
    except UnicodeError:
        return False
