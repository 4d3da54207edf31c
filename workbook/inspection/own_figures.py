"""Which of the user's own tables a verdict rests on, and where the user says that they come from."""

from calcs.core.kinds import is_blank
from calcs.methods import Result
from calcs.methods.method import OwnInputs
from calcs.methods.result import CheckResult

OWN_FIGURES = "own-figures"


def filled_tables(result: Result) -> list[OwnInputs]:
    return [result.method.own_tables[name] for name in result.own_figures]


def source_of(result: Result, own: OwnInputs) -> object:
    """As it was entered, and None where it is blank."""
    source = result.entries.get(own.source.name)
    return None if is_blank(source) else source


def _entries_without(result: Result, *tables: OwnInputs) -> dict[str, object]:
    left_out = {each.name for own in tables for each in own.inputs}
    return {name: value for name, value in result.entries.items() if name not in left_out}


def has_no_duty(result: Result) -> bool:
    """A sheet may hold its user's tables before it describes any machine."""
    return all(map(is_blank, _entries_without(result, *result.method.own_tables.values()).values()))


def _judged(result: Result) -> list[CheckResult]:
    return [each for each in result.checks if each.verdict]


def tables_behind_verdict(result: Result) -> list[OwnInputs]:
    """Those without which a check would have other figures, another end or another remark."""
    if has_no_duty(result):
        return []
    return [
        own
        for own in filled_tables(result)
        if _judged(result.method.evaluate(_entries_without(result, own))) != _judged(result)
    ]


def subject_of(own: OwnInputs) -> str:
    """Such as "graph of F(v)"."""
    return own.table.title.removeprefix("Your own ")


def source_in_words(source: object) -> str:
    """On one line."""
    return "no source given" if is_blank(source) else f"source: {' '.join(str(source).split())}"


def by_source(result: Result, tables: list[OwnInputs]) -> list[tuple[str, str]]:
    """Our words for the tables that share a source, and the words for that source, which hold the user's text."""
    grouped: dict[str, list[str]] = {}
    for own in tables:
        grouped.setdefault(source_in_words(source_of(result, own)), []).append(subject_of(own))
    return [(", ".join(subjects), words) for words, subjects in grouped.items()]
