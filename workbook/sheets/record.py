"""The line by which a generated sheet says what it is. It is a cell, so it survives renaming, copying and re-saving."""

import re
from dataclasses import dataclass

from calcs import VERSION

FORMAT_VERSION = 1
RECORD_NAME = "cc_record"
SUMMARY, TABLES = "summary", "catalog tables"

_PATTERN = re.compile(
    r"conveycalc (?P<version>\S+) \| format (?P<format>\d{1,6}) \| (?P<edition>add-in|portable) edition \| "
    r"(?:method (?P<method>\S+) \| example (?P<example>\S+) \| catalog data (?P<fingerprint>\w+)"
    r"|(?P<other>summary|catalog tables))"
)


@dataclass(frozen=True)
class Record:
    """`content` is a method's name, SUMMARY or TABLES."""

    content: str
    portable: bool
    example: str = ""
    fingerprint: str = ""
    version: str = VERSION
    format_version: int = FORMAT_VERSION

    @property
    def is_calculation(self) -> bool:
        return self.content not in (SUMMARY, TABLES)

    @property
    def edition(self) -> str:
        return "portable" if self.portable else "add-in"

    def __str__(self) -> str:
        content = self.content
        if self.is_calculation:
            content = f"method {content} | example {self.example or 'none'} | catalog data {self.fingerprint}"
        return f"conveycalc {self.version} | format {self.format_version} | {self.edition} edition | {content}"

    @classmethod
    def parse(cls, text: object) -> "Record | None":
        match = _PATTERN.fullmatch(text) if isinstance(text, str) and text.startswith("conveycalc ") else None
        if match is None:
            return None
        example = "" if match["example"] in (None, "none") else match["example"]
        portable = match["edition"] == "portable"
        return cls(
            match["method"] or match["other"],
            portable,
            example,
            match["fingerprint"] or "",
            match["version"],
            int(match["format"]),
        )
