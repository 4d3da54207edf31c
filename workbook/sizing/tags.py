"""Gathers the rows of each machine by their tag, and doubts a tag that may have merged two machines or split one."""

import datetime
import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, field

from calcs import CellError
from calcs.core.kinds import is_blank, quoted
from workbook.evaluation.values import DATE_TEXT
from workbook.tables.raw_table import ERROR_CODES, NumberedRow, cell_at, rows_in_words

_AS_IT_LOOKS = str.maketrans("‐‑‒–—−", "------", "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff")
_DITTO = frozenset(("", '"', "''", "”", "“", "„", "″", "〃", '-"-', "ditto", "dito", "do.", "dto.", "상동"))
_MONTHS = "jan feb m(?:ar|är|rz) apr ma[iy] jun jul aug sep o[ck]t nov de[cz]".split()  # noqa: SIM905
_MONTH = "|".join(_MONTHS)
# How a date is written in a CSV file, or handed to CC_SIZE.
_DATE = re.compile(
    rf"{DATE_TEXT}(?: \((?P<serial>[\d.]+)\))?|\d\d?[-. ]+(?:{_MONTH})(?:[-. ]+\d+)?|(?:{_MONTH})[-. ]+\d+"
    r"|\d\d?[-./]\d\d?[-./](?:19|20)\d\d|(?:19|20)\d\d-\d\d-\d\d(?: [\d:]+)?|\d\d?월 \d\d?일"
)
_COULD_BE_A_DATE = re.compile(r"\d{1,4}(?:[-./]\d{1,4}){1,2}")
_LOSES_DIGITS = re.compile(r"\d+[.,]\d*[1-9]|[\d.,]+e\+\d+")  # 1.10 is kept as 1.1, and 3E20 as 3E+20
_FIRST_DAYS = (datetime.date(1899, 12, 30), datetime.date(1904, 1, 1))
_LAST_SERIAL = 2_900_000
_AS_TEXT = "format the tags as Text, and type them again"


@dataclass
class _Tagged:
    """The rows of one tag. `starts` are those with inputs of the machine's own, and `runs` counts its stretches."""

    rows: list[NumberedRow] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    runs_with_a_start: set[int] = field(default_factory=set)
    runs: int = 0
    is_number: bool = False


def tag_key(tag: object) -> str:
    """Return a tag without what cannot split one machine into two lighter ones: case, spacing, the kind of dash."""
    text = f"{tag:.15g}" if isinstance(tag, float) else tag.code if isinstance(tag, CellError) else str(tag)
    return " ".join(text.translate(_AS_IT_LOOKS).lower().split())


def _spelling(key: str) -> Hashable:
    """Return what "L-01", "L 1" and "L1" have in common."""
    return tuple(re.findall(r"[^\W\d_]+|[1-9]\d*|0(?!\d)", unicodedata.normalize("NFKC", key)))


def _typed_as(key: str) -> set[frozenset[int]]:
    """Return the sets of numbers that Excel may have made this date from."""
    match = _DATE.fullmatch(key)
    if match and match["serial"] and (serial := float(match["serial"])) < _LAST_SERIAL:
        days = [first + datetime.timedelta(serial) for first in _FIRST_DAYS]
        dates = [[day.year, day.month, day.day] for day in days]
    else:
        months = [number for number, name in enumerate(_MONTHS, 1) if re.search(name, key)]
        dates = [[*map(int, re.findall(r"\d+", key)[:3]), *months]]
    dates = [[number % 100 for number in date] for date in dates]
    return {frozenset(date[:left_out] + date[left_out + 1 :]) for date in dates for left_out in range(4)}


class Tags:
    """Groups rows into `machines`. `doubts` says by row why a machine must not be sized.

    `own_places` are the columns of a machine's own inputs, as against those of its segments.
    """

    def __init__(self, rows: list[NumberedRow], tag_place: int, own_places: Collection[int]) -> None:
        self._tagged: dict[str, _Tagged] = defaultdict(_Tagged)
        self.doubts: dict[int, str] = {}
        self.warnings: list[str] = []
        key, above = "", None
        for number, row in rows:
            tag = cell_at(row, tag_place)
            if not is_blank(tag) and (own := tag_key(tag)) not in _DITTO:  # or else it goes on with the machine above
                key = own
                self._tagged[key].is_number |= isinstance(tag, float)
            tagged = self._tagged[key]
            tagged.rows.append((number, row))
            tagged.runs += tagged is not above
            above = tagged
            for place in own_places:
                if row[place] is not None:
                    tagged.starts.append(number)
                    tagged.runs_with_a_start.add(tagged.runs)
                    break
        self.machines = [tagged.rows for tagged in self._tagged.values()]
        self._doubt_merged()
        self._doubt_split()

    def _doubt(self, key: str, reason: str) -> None:
        self.doubts.setdefault(self._tagged[key].rows[0][0], reason)

    def _doubt_merged(self) -> None:
        """Doubt each tag that two machines may have come to share. Each of them would have inputs of its own."""
        for key, tagged in self._tagged.items():
            if key.upper() in ERROR_CODES or key.startswith("###"):
                self._doubt(key, f"its tag is {quoted(key.upper())}, which names no machine; mend the tag")
            elif len(tagged.starts) < 2:
                continue
            elif _DATE.fullmatch(key):
                reason = "its tag is a date, which Excel makes of 1-13 and of 13-1 alike"
                self._doubt(key, f"{reason}, so {rows_in_words(tagged.starts)} may be several machines; {_AS_TEXT}")
            elif _LOSES_DIGITS.fullmatch(key):
                reason = f"the tag {key} is a number, which Excel may have shortened, as 1.10 to 1.1"
                reason += f", so {rows_in_words(tagged.starts)} may be several machines"
                if len(tagged.runs_with_a_start) > 1 or "e" in key:
                    self._doubt(key, f"{reason}; {_AS_TEXT}")
                elif tagged.is_number:
                    self.warnings.append(f"{reason}; they are sized as one")

    def _twins(self) -> Iterator[tuple[str, str]]:
        """Yield pairs of tags that may have been meant as one."""
        by_spelling: dict[Hashable, str] = {}
        dates = {numbers: key for key in self._tagged if _DATE.fullmatch(key) for numbers in _typed_as(key)}
        for key in self._tagged:
            if (first := by_spelling.setdefault(_spelling(key), key)) != key:
                yield first, key
            if dates and _COULD_BE_A_DATE.fullmatch(key) and not _DATE.fullmatch(key):
                numbers = frozenset(int(number) % 100 for number in re.findall(r"\d+", key))
                if numbers in dates:
                    yield dates[numbers], key
            if re.fullmatch(r"\d+\.\d*0", key):
                shortened = tag_key(float(key))
                if shortened in self._tagged and self._tagged[shortened].is_number:
                    yield shortened, key

    def _doubt_split(self) -> None:
        """Doubt both of two like tags if one has no inputs of its own, and else warn of them."""
        for pair in self._twins():
            first, second = (self._tagged[key] for key in pair)
            reason = f"the tags of row {first.rows[0][0]} and row {second.rows[0][0]} may be meant as one"
            if first.starts and second.starts and not any(map(_DATE.fullmatch, pair)):
                self.warnings.append(f"{reason}, and are sized as two machines")
                continue
            for key in pair:
                self._doubt(key, f"{reason}; write them alike or plainly apart, in cells formatted as Text")
