"""Opens a workbook without the rows at the end of a sheet that hold only formats, of which there may be a million."""

import zipfile
import zlib
from typing import IO

from workbook.xlsx.package import MOST_UNPACKED_BYTES, Package

_PIECE_BYTES = 2**20
_END_OF_CELLS, _END_OF_ROW = b"</sheetData>", b"</row>"
_CONTENT_MARKS = (b"</v>", b"</is>", b"<f")


def _empty_rows(part: IO[bytes]) -> range:
    """Return the bytes from the end of a sheet's last filled row to the end of its rows."""
    offset, window, row_end, is_row_open = 0, b"", 0, True
    while piece := part.read(_PIECE_BYTES):
        overlap = window[-len(_END_OF_CELLS) :]  # a tag may straddle two pieces
        offset += len(window) - len(overlap)
        window, is_last, _ = (overlap + piece).partition(_END_OF_CELLS)
        content_at = max(map(window.rfind, _CONTENT_MARKS))
        is_row_open |= content_at >= 0
        if is_row_open and (found := window.find(_END_OF_ROW, max(content_at, 0))) >= 0:
            row_end, is_row_open = offset + found + len(_END_OF_ROW), False
        if is_last:
            return range(0) if is_row_open else range(row_end, offset + len(window))
    return range(0)


class FilledPart(Package):
    """A package to read values from, and never to write back. The limit on its size applies to what is read."""

    most_unpacked_bytes = 10 * MOST_UNPACKED_BYTES

    def __init__(self, content: bytes, label: str) -> None:
        super().__init__(content, label)
        self._left_out: dict[str, range] = {}
        for name, entry in self.names.items():
            if "worksheets/" in name and entry.file_size > _PIECE_BYTES and entry.compress_type == zipfile.ZIP_DEFLATED:
                try:
                    with self._zip.open(entry) as part:
                        self._left_out[name] = _empty_rows(part)
                except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
                    raise self.damaged(f"{name} cannot be unpacked") from None
        unpacked = sum(entry.file_size for entry in self.names.values())
        if unpacked - sum(map(len, self._left_out.values())) > MOST_UNPACKED_BYTES:
            raise self.too_large()
        self._shortened = {name: self._without(name, gap) for name, gap in self._left_out.items() if gap}

    def _without(self, name: str, gap: range) -> bytes:
        with self._zip.open(self.names[name]) as part:
            start = part.read(gap.start)
            part.seek(gap.stop)
            return start + part.read()

    def read(self, name: str) -> bytes:
        """Return a part: a sheet without its last, empty rows."""
        return self._shortened.get(self.spelt(name)) or super().read(name)
