"""Pairs the calculations of two revisions: by tag, then by sheet."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from workbook.diff.revision import Calculation
from workbook.sizing.tags import tag_key


class Match(NamedTuple):
    """Two revisions of one calculation. `by` is "tag", "sheet", "inputs" or "order"."""

    old: Calculation
    new: Calculation
    by: str


class _Rule(NamedTuple):
    by: str
    key: Callable[[Calculation], Hashable]  # false where the rule does not apply
    must_be_alone: bool = True  # or else several with one key are paired in their order


# The first rule that pairs a calculation wins. A machine may have several calculations under one tag.
_RULES = (
    _Rule("tag", lambda one: one.tag and (tag_key(one.tag), one.method.name, one.sheet)),
    _Rule("tag", lambda one: one.tag and (tag_key(one.tag), one.fingerprint), must_be_alone=False),
    _Rule("tag", lambda one: one.tag and (tag_key(one.tag), one.method.name), must_be_alone=False),
    _Rule("tag", lambda one: one.tag and tag_key(one.tag)),
    _Rule("sheet", lambda one: one.audited and (one.sheet, one.method.name)),
    _Rule("inputs", lambda one: not one.tag and (one.sheet, one.fingerprint), must_be_alone=False),
    _Rule("inputs", lambda one: not one.tag and one.fingerprint, must_be_alone=False),
    _Rule("order", lambda one: not one.tag and (one.sheet, one.method.name), must_be_alone=False),
)


def _grouped(calculations: Iterable[Calculation], rule: _Rule) -> dict[Hashable, list[Calculation]]:
    groups = defaultdict(list)
    for calculation in calculations:
        if key := rule.key(calculation):
            groups[key].append(calculation)
    return groups


def _repeated(calculations: list[Calculation]) -> set[tuple[str, ...]]:
    """Return each tag and method that several share, and each tag, method and sheet."""
    keys = [(tag_key(one.tag), one.method.name, one.sheet) for one in calculations]
    return {key for key, count in Counter([*keys, *(key[:2] for key in keys)]).items() if count > 1}


def _is_a_guess(pair: Match, repeated: set[tuple[str, ...]]) -> bool:
    """Whether neither the tag, the sheet nor the inputs show that the two are one machine."""
    old, new, by = pair
    key = (tag_key(new.tag), new.method.name, *([new.sheet] if old.sheet == new.sheet else []))
    return by == "tag" and key in repeated and old.fingerprint != new.fingerprint


def matches(old: list[Calculation], new: list[Calculation]) -> list[Match]:
    """Return the pairs, in the order of the new revision. The calculations in no pair were removed or added."""
    found: dict[Calculation, Match] = {}
    left = dict.fromkeys(old)
    for rule in _RULES:
        old_groups = _grouped(left, rule)
        for key, new_group in _grouped((one for one in new if one not in found), rule).items():
            old_group = old_groups.get(key, [])
            if not rule.must_be_alone or len(old_group) == len(new_group) == 1:
                for before, after in zip(old_group, new_group, strict=False):
                    found[after] = Match(before, after, rule.by)
                    del left[before]
    repeated = _repeated(old) | _repeated(new)
    pairs = [found[calculation] for calculation in new if calculation in found]
    return [pair._replace(by="order") if _is_a_guess(pair, repeated) else pair for pair in pairs]
