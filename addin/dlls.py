"""Where xlwings' DLLs are. pip puts them at the root of what it installs into, which need not be near Python."""

import base64
import hashlib
from importlib.metadata import PackagePath, files
from pathlib import Path


def name(bits: int, xlwings_version: str) -> str:
    return f"xlwings{bits}-{xlwings_version}.dll"


def _recorded() -> list[PackagePath]:
    return [each for each in files("xlwings") or [] if each.match("xlwings[36][24]-*.dll")]


def installed_folder() -> str:
    return next((str(Path(each.locate()).resolve().parent) for each in _recorded()), "")


def found_by_add_in(file_name: str, interpreter: str, dll_folder: str) -> Path | None:
    """Looks where Connection.bas does, in the same order."""
    folders = [*Path(interpreter).parents[:2], *([Path(dll_folder)] if dll_folder else [])]
    return next((folder / file_name for folder in folders if (folder / file_name).is_file()), None)


def is_damaged(dll: Path) -> bool:
    """By pip's record. That is the only test of the 32-bit DLL that a 64-bit Python can make."""
    for each in _recorded():
        if each.name == dll.name and each.hash:
            digest = hashlib.new(each.hash.mode, dll.read_bytes()).digest()
            return each.hash.value not in (base64.urlsafe_b64encode(digest).decode().rstrip("="), digest.hex())
    return False
