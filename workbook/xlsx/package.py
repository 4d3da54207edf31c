"""The zip container of a workbook: opened within limits, parsed without entities, and written the same each time."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from xml.parsers import expat

from workbook.files import FileProblemError, read_bytes
from workbook.xlsx.disguises import disguise_of

MOST_UNPACKED_BYTES = 300 * 10**6
MOST_CELLS = 3_000_000
MOST_PARTS = 20_000
TOO_MANY_CELLS = f"has more than the limit of {MOST_CELLS:,} cells; split it"
_MOST_ELEMENTS_LISTED = 1_000_000
CONTENT_TYPES = "[Content_Types].xml"

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_SAVE_AS = "open it in Excel and save it as .xlsx"

Attributes = dict[str, str]


def is_set(attributes: Attributes, name: str, *, default: bool = False) -> bool:
    return attributes[name] in ("1", "true") if name in attributes else default


def _with_slashes(name: str) -> str:
    return name.replace("\\", "/")


class Package:
    """The parts of a workbook's file. `label` names the file in messages."""

    most_unpacked_bytes = MOST_UNPACKED_BYTES

    def __init__(self, content: bytes, label: str) -> None:
        self.content = content
        self.label = label
        if content.startswith(_OLE_SIGNATURE):
            if "EncryptedPackage".encode("utf-16-le") in content:
                raise self.problem("is password-protected; save a copy without the password")
            raise self.problem(f"is in the old .xls format; {_SAVE_AS}")
        if not content.startswith(b"PK"):
            if disguise := disguise_of(content):
                raise self.problem(f"is {disguise}, and not a workbook; {_SAVE_AS}")
            raise self.problem(f"is {'not a workbook' if content else 'empty'}; give an .xlsx or .xlsm file")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise self.damaged("its list of parts is missing") from None
        entries = self._zip.infolist()
        if sum(entry.file_size for entry in entries) > self.most_unpacked_bytes or len(entries) > MOST_PARTS:
            raise self.too_large()
        self.names = {_with_slashes(entry.filename): entry for entry in entries}
        self._spellings = {name.lower(): name for name in self.names}
        if len(self._spellings) != len(entries):
            raise self.damaged("it holds a part twice")
        if "mimetype" in self.names and "content.xml" in self.names:
            raise self.problem("is an OpenDocument (.ods) file; save it as .xlsx")
        if "xl/workbook.bin" in self.names:
            raise self.problem(f"is a binary .xlsb workbook; {_SAVE_AS}")

    @classmethod
    def open(cls, path: Path) -> "Package":
        return cls(read_bytes(path, MOST_UNPACKED_BYTES), str(path))

    def problem(self, text: str) -> FileProblemError:
        return FileProblemError(f"{self.label} {text}")

    def too_large(self) -> FileProblemError:
        """Return the error for a file that unpacks to too much."""
        limits = f"{MOST_UNPACKED_BYTES // 10**6} MB or {MOST_PARTS:,} parts"
        return self.problem(f"unpacks to more than the limit of {limits}; split it")

    def damaged(self, detail: str) -> FileProblemError:
        return self.problem(f"is cut off or damaged ({detail}); get a new copy of it")

    def spelt(self, name: str) -> str:
        """A part's name as `names` has it. Letter case does not count, and some writers use backslashes."""
        return self._spellings.get(_with_slashes(name).lower(), name)

    def read(self, name: str) -> bytes:
        try:
            entry = self.names[self.spelt(name)]
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise self.damaged(f"{name} is packed in a way that Excel does not use")
            with self._zip.open(entry) as part:
                return part.read(entry.file_size + 1)  # a size, so that a part that lies cannot fill the memory
        except (KeyError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
            raise self.damaged(f"{name} cannot be unpacked") from None

    def parse(self, name: str, set_handlers: Callable[[expat.XMLParserType], None], xml: bytes | None = None) -> None:
        """Stream a part through expat. A document type is refused, so no entity is ever expanded."""

        def refuse_doctype(*_: object) -> None:
            raise self.problem(
                f"declares XML entities in {name}, which no spreadsheet program does; get a new copy of it"
            )

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = refuse_doctype
        set_handlers(parser)
        try:
            parser.Parse(self.read(name) if xml is None else xml, True)
        except (expat.ExpatError, ValueError, LookupError, RecursionError):
            raise self.damaged(f"{name} is not valid") from None

    def elements(self, name: str, xml: bytes | None = None) -> list[tuple[str, Attributes]]:
        """A small part's elements in order, without prefixes. An element's text is its attribute "#text"."""
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            if len(found) == _MOST_ELEMENTS_LISTED:
                raise self.problem(f"has more than the limit of {_MOST_ELEMENTS_LISTED:,} entries in {name}; split it")
            found.append((tag.rpartition(":")[2], {key.rpartition(":")[2]: v for key, v in attributes.items()}))

        def text(data: str) -> None:
            found[-1][1]["#text"] = found[-1][1].get("#text", "") + data

        def set_handlers(parser: expat.XMLParserType) -> None:
            parser.StartElementHandler, parser.CharacterDataHandler = start, text

        self.parse(name, set_handlers, xml)
        return found

    def main_part(self) -> str:
        """The workbook's own part, which lists its sheets and names. Empty if there is none."""
        return next((target for kind, target in self.relationships("").values() if kind == "officeDocument"), "")

    def relationships_part(self, name: str) -> str:
        folder, file = posixpath.split(name)
        return self.spelt(posixpath.join(folder, "_rels", f"{file}.rels"))

    def relationships(self, name: str) -> dict[str, tuple[str, str]]:
        """What a part points to, by id: the kind, such as "worksheet", and the target."""
        folder, rels = posixpath.dirname(name), self.relationships_part(name)
        targets = {}
        for tag, attributes in self.elements(rels) if rels in self.names else ():
            if tag == "Relationship":
                target = attributes.get("Target", "")
                if attributes.get("TargetMode") != "External":
                    path = posixpath.join("/", folder, _with_slashes(target))
                    target = self.spelt(posixpath.normpath(path).lstrip("/"))
                targets[attributes.get("Id", "")] = (attributes.get("Type", "").rpartition("/")[2], target)
        return targets

    def with_parts(self, replaced: Mapping[str, bytes], *, without: Collection[str] = ()) -> bytes:
        """The file with these parts replaced, added or left out, and every other part as it is."""
        buffer = io.BytesIO()
        replaced = {self.spelt(name): content for name, content in replaced.items()}
        with zipfile.ZipFile(buffer, "w") as archive:
            for name in dict.fromkeys(name for name in (*self.names, *replaced) if name not in without):
                entry = zipfile.ZipInfo(name)  # dated 1980, so that equal content gives equal bytes
                entry.create_system = 0
                content = replaced[name] if name in replaced else self.read(name)
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=4)
        return buffer.getvalue()
