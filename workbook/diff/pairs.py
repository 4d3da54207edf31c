"""Compares two revisions of one calculation, and finds what each change of its answer comes from."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calcs.core.expressions.evaluation import Evaluation
from catalogs import Correction
from workbook.diff.answers import PART, VERDICT, Answer, Check, Key, answer_of, differs_in_substance, is_same
from workbook.diff.change import BOTH, INPUTS, METHOD, Change
from workbook.diff.inputs import input_changes
from workbook.diff.matching import Match
from workbook.diff.revision import Calculation
from workbook.formats.changes import corrections_bearing
from workbook.inspection.findings import shown
from workbook.sheets.plan.conversions import AsTyped
from workbook.sizing.tags import tag_key

_KINDS_IN_ORDER = ("tag", "method", "input", "own-figure", "verdict", "part", "parts-list", "result", "check")


@dataclass
class Compared:
    """One calculation. It has no `old` if it was added, and no `new` if it was removed. Notes are no difference."""

    old: Calculation | None
    new: Calculation | None
    matched_by: str = ""
    changes: list[Change] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def status(self) -> str:
        """One of "added", "removed", "changed" and "same"."""
        return "added" if not self.old else "removed" if not self.new else "changed" if self.changes else "same"

    @property
    def latest(self) -> Calculation:
        """The new revision, or the old one if it was removed."""
        calculation = self.new or self.old
        assert calculation
        return calculation

    @property
    def title(self) -> str:
        """Its tag and its place."""
        tag, place = self.latest.tag, self.latest.place
        return place if tag in ("", place) else f"{tag} ({place})"

    def to_json(self) -> dict[str, object]:
        """Return what `diff --json` says of it."""
        return {
            "status": self.status,
            "matched_by": self.matched_by or None,
            "old": self.old and self.old.to_json(),
            "new": self.new and self.new.to_json(),
            "changes": [change.to_json() for change in self.changes],
            "corrections": [
                {"name": fix.name, "text": fix.text, "source": str(fix.source)} for fix in self.corrections
            ],
            "notes": self.notes,
        }


def _change(key: Key, old: Calculation, new: Calculation, cause: str) -> Change:
    kind, name = key
    step = new.method.steps.get(name) if kind == "result" else None
    label = step.kind.label if step else name.capitalize() if key in (VERDICT, PART) else name
    return Change(
        kind, name, label, old.answer.items.get(key), new.answer.items.get(key), step.kind.unit if step else "", cause
    )


def _differing(old: Answer, new: Answer) -> list[Key]:
    return [
        key
        for key in dict.fromkeys([*new.items, *old.items])
        if key[0] in old.kinds & new.kinds and not is_same(old.items.get(key), new.items.get(key))
    ]


def _corrections(earlier: Calculation, later: Calculation, between: Answer) -> list[Correction]:
    """Return the corrections between the two formats that bear on the earlier one's inputs."""
    before = earlier.answer
    keys = [key for key in {*before.items, *between.items} if differs_in_substance(key, before, between)]
    results = {part for kind, name in keys if kind != "check" for part in (name, name.partition(".")[0])}

    def objection(answer: Answer, key: Key) -> object:
        check = answer.items.get(key)
        return check.status if isinstance(check, Check) and check.objects else None

    checks = {key[1] for key in keys if objection(before, key) != objection(between, key)}
    listed = corrections_bearing(earlier.format_version, earlier.method.name, checks, results)
    return [correction for correction in listed if correction.format_version <= later.format_version]


def _across_formats(old: Calculation, new: Calculation, compared: Compared) -> Iterator[Change]:
    """Yield the changes of the answer, with their causes.

    The later format is run on the earlier one's inputs. What that changes is the method's, and the rest the inputs'.
    """
    earlier, later = sorted((old, new), key=lambda calculation: calculation.format_version)
    between = answer_of(later.full_blueprint, Evaluation(earlier.entries).value)
    has_other_entries = old.fingerprint != new.fingerprint
    for key in _differing(old.answer, new.answer):
        is_in_one_format = key[0] == "check" and not (key in old.answer.items and key in new.answer.items)
        if is_in_one_format and not differs_in_substance(key, old.answer, new.answer):
            continue
        by_inputs = has_other_entries and not is_same(between.items.get(key), later.answer.items.get(key))
        by_method = differs_in_substance(key, earlier.answer, between if by_inputs else later.answer)
        if by_method or (by_inputs and key[0] != "result"):
            yield _change(key, old, new, BOTH if by_method and by_inputs else METHOD if by_method else INPUTS)
    if has_other_entries and any(differs_in_substance(key, earlier.answer, between) for key in (VERDICT, PART)):
        compared.notes.append(
            f"The correction alone, on the {'old' if earlier is old else 'new'} inputs, "
            f"turns {earlier.outcome} into {between.items[VERDICT]}, {between.items[PART] or 'no part'}."
        )
    compared.corrections = _corrections(earlier, later, between)


def _answer_changes(old: Calculation, new: Calculation, compared: Compared) -> list[Change]:
    if old.method.name != new.method.name:
        return [_change(key, old, new, INPUTS) for key in _differing(old.answer, new.answer) if key in (VERDICT, PART)]
    if old.format_version != new.format_version and not old.error and not new.error:
        return list(_across_formats(old, new, compared))
    if old.fingerprint != new.fingerprint:
        return [_change(key, old, new, INPUTS) for key in _differing(old.answer, new.answer) if key[0] != "result"]
    if not old.is_older:
        return []
    keys = _differing(old.answer, new.answer)  # a newer add-in may have recalculated one of them
    return [_change(key, old, new, METHOD) for key in keys if differs_in_substance(key, old.answer, new.answer)]


def _notes_on_the_pair(match: Match) -> Iterator[str]:
    old, new, by = match
    if by == "order":
        why = "Its tag is used more than once" if new.tag else "It has no tag"
        yield f"{why}, so it is paired with {old.place} by order alone. Confirm that they are one machine."
    elif old.sheet != new.sheet or bool(old.audited) != bool(new.audited):
        yield f"It was at {old.place}."
    if old.audited and new.audited:
        before, after = old.audited.title_block, new.audited.title_block
        if edits := title_block_edits(before | {"tag": None}, after | {"tag": None}):
            yield f"Title block: {edits}."
        if retyped := [*_in_another_unit(old, new)]:
            yield f"The same value in another unit: {'; '.join(retyped)}."


def _in_another_unit(old: Calculation, new: Calculation) -> Iterator[str]:
    """Yield in words each entry whose unit has changed, but not its value."""
    for name in {**old.as_typed, **new.as_typed}:
        value, declared = old.entries.get(name), new.method.all_inputs.get(name)
        if declared and isinstance(value, float) and is_same(value, new.entries.get(name)):
            before, after = (one.as_typed.get(name, AsTyped(value, declared.kind.unit)) for one in (old, new))
            if before.unit != after.unit:
                yield f"{name} {before} → {after}"


def title_block_edits(old: dict[str, object], new: dict[str, object]) -> str:
    """Return in words what differs between two title blocks, or an empty text."""
    texts = {name: [shown(block.get(name)).removesuffix(" 00:00:00") for block in (old, new)] for name in old | new}
    return "; ".join(f"{name} {before} → {after}" for name, (before, after) in texts.items() if before != after)


def notes_on(calculation: Calculation, which: str) -> Iterator[str]:
    """Yield what a checker must know of one revision of a calculation, changed or not. `which` is "old" or "new"."""
    if calculation.error:
        yield f"The {which} list cannot size it: {calculation.error}"
    elif calculation.audited and calculation.entries and (problems := list(calculation.today.problems.values())):
        more = f" (and {len(problems) - 1} more)" if problems[1:] else ""
        yield f"Today's method refuses the {which} inputs: {problems[0].reason}{more}"
    if calculation.audited and calculation.audited.taken_on_trust:
        yield f"Taken on trust in the {which} file: {'; '.join(calculation.audited.taken_on_trust)}"
    if which == "new" and calculation.is_older:
        today = f"{calculation.today.verdict}, {calculation.today.part or 'no part'}"
        if today != calculation.outcome:
            yield f"The new file has {calculation.outcome} by an older method. Today's gives {today}; see audit."


def compare_pair(match: Match) -> Compared:
    """Return all that differs between two revisions of a calculation."""
    old, new, by = match
    compared = Compared(old, new, by, notes=list(_notes_on_the_pair(match)))
    changes = _answer_changes(old, new, compared)
    if old.fingerprint != new.fingerprint:
        entered = list(input_changes(old, new, with_defaults=False))
        defaults = [change for change in input_changes(old, new, with_defaults=True) if change not in entered]
        if not entered and any(change.cause != METHOD for change in changes):
            entered = defaults  # a method may treat an entry otherwise than a blank
        else:
            compared.notes += [f"{same.label}: {' → '.join(same.texts)}, the same value." for same in defaults]
        if not entered and old.fingerprint[-1] != new.fingerprint[-1]:
            entered = [Change("input", "error", "Fault in the list", old.error or None, new.error or None)]
        changes += entered
    if tag_key(old.tag) != tag_key(new.tag):
        changes.append(Change("tag", "tag", "Tag", old.tag or None, new.tag or None))
    if old.method.name != new.method.name:
        changes.append(Change("method", "method", "Method", old.method.name, new.method.name))
    compared.changes = sorted(changes, key=lambda change: _KINDS_IN_ORDER.index(change.kind))
    compared.notes += [*notes_on(old, "old"), *notes_on(new, "new")]
    return compared
