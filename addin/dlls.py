"""Where xlwings' DLLs are. pip puts them at the root of what it installs into, which need not be near Python."""

import base64
import hashlib
from importlib.metadata import PackagePath, files
from pathlib import Path


def name(bits: int, xlwings_version: str) -> str:
    return f"xlwings{bits}-{xlwings_version}.dll"


def _recorded() -> list[PackagePath]:
    return [file for file in files("xlwings") or [] if file.match("xlwings[36][24]-*.dll")]


def installed_folder() -> str:
    return next((str(Path(file.locate()).resolve().parent) for file in _recorded()), "")


def found_by_add_in(file_name: str, interpreter: str, dll_folder: str) -> Path | None:
    """Return the DLL that Connection.bas would find, by looking in the same order, or None."""
    folders = [*Path(interpreter).parents[:2], *([Path(dll_folder)] if dll_folder else [])]
    return next((folder / file_name for folder in folders if (folder / file_name).is_file()), None)


def is_damaged(dll: Path) -> bool:
    """Return whether the DLL differs from pip's record: the only test that a 64-bit Python has of a 32-bit DLL."""
    for file in _recorded():
        if file.name == dll.name and file.hash:
            digest = hashlib.new(file.hash.mode, dll.read_bytes()).digest()
            return file.hash.value not in (base64.urlsafe_b64encode(digest).decode().rstrip("="), digest.hex())
    return False
