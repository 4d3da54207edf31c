"""Matches a table's headers to a method's inputs."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from calcs.core.kinds import is_blank, quoted
from calcs.methods import Method
from calcs.methods.model import Input
from workbook.files import FileProblemError

TAG = "tag"

_BRACKETED_UNIT = re.compile(r"(.*?)\s*[\[(]([^\])]*)[\])]\s*", re.DOTALL)
_SPELLINGS = {
    "rpm": ("1/min", "min-1", "/min", "r/min", "u/min", "rev/min"),
    "1/min": ("min-1", "/min"),
    "1/h": ("h-1", "/h"),
    "°": ("deg", "degree", "degrees"),
    "°C": ("c", "degc"),
    "t/h": ("tph", "th"),
    "m/min": ("mmin",),
    "": ("-", "1", "–"),
}
_OTHER_UNITS = (
    "hp ps cv bhp w mw knm kn lbf lb lbs lbft ftlb ftlbf kgf kgm in inch ft cm t g rps 1/s rad/s "
    "rad % percent °f degf f k m/s fpm ft/min kg/s kg/h kg/m kn/s"
)
_UNITS = frozenset(f"{_OTHER_UNITS} kw nm n kg mm m rpm hz h deg ° °c t/h n/m m/min 1/min 1/h kgcm min-1".split())


def _key(text: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).lower())


def _unit_key(unit: str) -> str:
    text = unicodedata.normalize("NFKC", unit.replace("º", "°")).replace("−", "-")
    # MW and mW, or Nm and nm, differ only by case; nobody means the small ones.
    return re.sub(r"[\s·⋅*.^_]+|(?<=[a-z])-(?=[a-z])", "", text.lower())


def is_unit(text: object) -> bool:
    return isinstance(text, str) and _unit_key(text.strip(" []()")) in _UNITS


def inputs_of(method: Method) -> dict[str, Input]:
    """By column name. A table's first row stands for its column."""
    return method.inputs | ({name: rows[0] for name, rows in method.table.inputs.items()} if method.table else {})


@cache
def _names_by_key(method: Method) -> dict[str, str]:
    inputs = inputs_of(method)
    labels = [_key(each.kind.label) for each in inputs.values()]
    results = {_key(name) for name in method.results}
    # A label counts only if it is a phrase that can mean nothing else: a "Length" column could be anything.
    by_label = {
        label: name
        for label, (name, each) in zip(labels, inputs.items(), strict=True)
        if labels.count(label) == 1 and " " in each.kind.label and label not in results
    }
    return by_label | {_key(name): name for name in inputs}


def recognise(method: Method, header: object) -> tuple[str, str | None] | None:
    """The input that a header names, and the unit that it states."""
    if not isinstance(header, str):
        return None
    names = _names_by_key(method)
    text = unicodedata.normalize("NFKC", header.replace("º", "°")).strip()
    if match := _BRACKETED_UNIT.fullmatch(text):
        return (names[_key(match[1])], match[2]) if _key(match[1]) in names else None
    if (match := re.fullmatch(r"(.*?)\s*([%°].?)", text)) and _key(match[1]) in names:
        return names[_key(match[1])], match[2]
    if _key(text) in names:
        return names[_key(text)], None
    for gap in re.finditer(r"[\s_,/]+(?:in\s+)?", text):
        name, unit = names.get(_key(text[: gap.start()])), text[gap.end() :]
        if name and (is_unit(unit) or _same_unit(unit, inputs_of(method)[name].kind.unit)):
            return name, unit
    return None


def _same_unit(stated: str, ours: str) -> bool:
    return _unit_key(stated) in {_unit_key(ours), *_SPELLINGS.get(ours, ())} or (
        ours == "N/m" and stated.lower() == "n_m"
    )


def check_unit(method: Method, name: str, stated: str | None, header: object) -> None:
    ours = inputs_of(method)[name].kind.unit
    if stated is not None and not _same_unit(stated.strip(" []()"), ours):
        wanted = f"must be in {ours}" if ours else "has no unit"
        raise FileProblemError(
            f"the column {quoted(header)} is in {quoted(stated)}, but {name} {wanted}; "
            "convert the figures and the header"
        )


@dataclass
class Columns:
    """`inputs` gives each input's place in a row."""

    headers: list[object]
    inputs: dict[str, int] = field(default_factory=dict)
    tag: int | None = None
    warnings: list[str] = field(default_factory=list)

    def place_of(self, name: str) -> int | None:
        return next((place for place, header in enumerate(self.headers) if _key(str(header)) == _key(name)), None)


def match_headers(method: Method, headers: Sequence[object]) -> Columns:
    columns = Columns(list(headers))
    inputs = inputs_of(method)
    for place, header in enumerate(headers):
        if found := recognise(method, header):
            name, unit = found
            if name in columns.inputs:
                raise FileProblemError(
                    f"the columns {quoted(headers[columns.inputs[name]])} and {quoted(header)} are both "
                    f"{name}; remove one"
                )
            check_unit(method, name, unit, header)
            columns.inputs[name] = place
    columns.tag = columns.place_of(TAG)
    absent = [name for name in inputs if name not in columns.inputs]
    near = _near_misses(method, columns, absent + ([TAG] if columns.tag is None and method.table else []))
    missing = [
        name + (f" (or {' or '.join(each.alternatives)})" if each.alternatives else "")
        for name in absent
        if (each := inputs[name]).required and not any(other in columns.inputs for other in each.alternatives)
    ]
    if method.table and columns.tag is None:
        missing.append(f"{TAG} (which says what each {method.table.noun} belongs to)")
    hints = [f"the column {quoted(header)} is not read; is it meant to be {name}?" for header, name in near]
    if missing:
        raise FileProblemError(
            "; ".join(
                [f"the table has no column {', '.join(missing)}", *(hints or ["--empty writes the right headers"])]
            )
        )
    columns.warnings += hints
    return columns


def _near_misses(method: Method, columns: Columns, absent: list[str]) -> list[tuple[object, str]]:
    keys = {_key(name): name for name in absent}
    results = {_key(name.partition(".")[0]) for name in method.results}
    found = []
    for place, header in enumerate(columns.headers):
        if place not in columns.inputs.values() and not is_blank(header):
            key = _key(re.sub(r"[\[(].*", "", str(header)))
            within = [each for each in keys if len(key) >= 4 and (each.endswith(key) or key.startswith(each))]
            close = difflib.get_close_matches(key, keys, n=1, cutoff=0.8) or within
            if close and (key not in results or "verdict" not in columns.headers):  # not our own output, run again
                found.append((header, keys[close[0]]))
    return found
