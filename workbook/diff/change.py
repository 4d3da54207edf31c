"""One thing that differs between two revisions of a calculation."""

from dataclasses import dataclass

from calcs.core.number_text import plain
from calcs.methods import Verdict
from workbook.diff.answers import Check
from workbook.inspection.findings import as_typed_json, for_json, shown
from workbook.sheets.plan.conversions import AsTyped

INPUTS, METHOD, BOTH = "inputs", "method", "both"
_CAUSES = {INPUTS: "the inputs", METHOD: "the corrected method", BOTH: "the inputs and the corrected method"}
_USUAL_DIGITS, _MOST_DIGITS = 5, 15
_CONVERTED_DIGITS = 7


@dataclass(frozen=True)
class Default:
    """The value that is used for a blank entry."""

    value: object


@dataclass(frozen=True)
class Converted:
    """The value of an entry that was typed in another unit than the catalog's."""

    value: object
    typed: AsTyped


@dataclass(frozen=True)
class Row:
    """A whole row of a table: the name, value and unit of each entry that is filled in."""

    entries: tuple[tuple[str, object, str], ...]


def _text(value: object, unit: object, digits: int) -> str:
    if isinstance(value, Default):
        return f"{_text(value.value, unit, digits)} (default)"
    if isinstance(value, Converted):
        if not isinstance(value.value, float):
            return str(value.typed)
        return f"{value.typed} ({_text(value.value, unit, min(digits, _CONVERTED_DIGITS))})"
    if isinstance(value, Row):
        return ", ".join(f"{name} {_text(entry, its_unit, digits)}" for name, entry, its_unit in value.entries)
    if isinstance(value, Check):
        if value.status not in tuple(Verdict) or value.value is None or value.limit is None:
            return shown(value.status)
        figure, limit = _text(value.value, "", digits), _text(value.limit, value.unit, digits)
        return f"{value.status} ({figure}, needs {value.relation} {limit})"
    if isinstance(value, float):
        number = plain(float(f"{value:.{max(digits, len(f'{abs(value):.0f}'))}g}"))
        return f"{number}{'' if unit == '°' else ' '}{unit}" if unit else number
    return shown(value)


def _json(value: object) -> object:
    if isinstance(value, Row):
        return {name: for_json(entry) for name, entry, _ in value.entries}
    if isinstance(value, Check):
        return {name: for_json(figure) for name, figure in vars(value).items()}
    return for_json(value.value if isinstance(value, Default | Converted) else value)


@dataclass(frozen=True)
class Change:
    """`name` is a program's name for the thing, and `label` a person's. None stands for no value."""

    kind: str
    name: str
    label: str
    old: object
    new: object
    unit: str = ""
    cause: str = ""  # of a change in the answer: INPUTS, METHOD or BOTH

    @property
    def texts(self) -> tuple[str, str]:
        """Both values in words: an entry in full, and a result with as many digits as tell the two apart."""
        is_an_entry = self.kind in ("input", "own-figure") and not isinstance(self.old or self.new, Row)
        absent = "(blank)" if is_an_entry else "(no such check)" if self.kind == "check" else "(none)"
        for digits in range(_USUAL_DIGITS if self.cause else _MOST_DIGITS, _MOST_DIGITS + 1):
            old, new = (absent if value is None else _text(value, self.unit, digits) for value in (self.old, self.new))
            if old != new:
                break
        return old, new

    @property
    def cause_in_words(self) -> str:
        """What it comes from, or nothing for a change that the designer made."""
        return _CAUSES.get(self.cause, "")

    def to_json(self) -> dict[str, object]:
        """Return what `diff --json` says of it."""
        return {
            "kind": self.kind,
            "name": self.name,
            "label": self.label,
            "old": _json(self.old),
            "new": _json(self.new),
            "unit": self.unit,
            "cause": self.cause or None,
        } | {
            f"{which}_as_typed": as_typed_json(value.typed)
            for which, value in (("old", self.old), ("new", self.new))
            if isinstance(value, Converted)
        }
