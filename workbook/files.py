"""Reading and writing files without losing anyone's work."""

import io
import os
from collections.abc import Iterable
from pathlib import Path

_PIECE_BYTES = 2**20


class FileProblemError(Exception):
    """A file cannot be read or written. The message is one line, with the cause and the remedy."""


def read_bytes(path: Path, most_bytes: int) -> bytes:
    """Read a file within a limit. In pieces: a pipe states no size, and one read would set the whole limit aside."""
    content = io.BytesIO()
    try:
        if path.stat().st_size <= most_bytes:
            with path.open("rb") as file:
                while content.tell() <= most_bytes:
                    if not content.write(file.read(_PIECE_BYTES)):
                        return content.getvalue()
    except OSError as error:
        raise FileProblemError(f"cannot read {path}: {error.strerror}; check the path and its permissions") from None
    raise FileProblemError(f"{path} is larger than the limit of {most_bytes // 10**6} MB; split it")


def suffix_of_a_copy(path: Path) -> str:
    """Return the suffix that a copy must have, since Excel opens a file only under that of its own type."""
    return path.suffix.lower() if path.suffix.lower() in (".xlsm", ".xltx", ".xltm") else ".xlsx"


def check_output(path: Path, *, force: bool, inputs: Iterable[Path] = (), suffixes: tuple[str, ...] = ()) -> None:
    """Refuse an output path before any work is done."""
    if suffixes and path.suffix.lower() not in suffixes:
        raise FileProblemError(f"{path} must end in {' or '.join(suffixes)}")
    if path.is_dir():
        raise FileProblemError(f"{path} is a folder; name a file")
    if not path.parent.is_dir():
        raise FileProblemError(f"cannot write {path}: the folder {path.parent} does not exist")
    if path.exists():
        if any(source.exists() and path.samefile(source) for source in inputs):
            raise FileProblemError(f"{path} is an input, and inputs are never changed; name another output")
        if not force:
            raise FileProblemError(f"{path} exists; add --force to replace it")


def write_atomically(path: Path, content: bytes) -> None:
    """Write a file so that the path holds the old one or the whole new one, whenever the write is interrupted."""
    target = path.resolve()
    temporary = target.with_name(f".conveycalc-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            temporary.chmod(target.stat().st_mode)
        temporary.replace(target)
    except PermissionError:
        raise FileProblemError(
            f"cannot write {path}: it is open in Excel or read-only; close it and try again"
        ) from None
    except OSError as error:
        raise FileProblemError(f"cannot write {path}: {error.strerror}") from None
    finally:
        temporary.unlink(missing_ok=True)
