"""The smallest changes that make a duty pass. Each has been run through the method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

from calcs.core.errors import CellError
from calcs.methods.what_if.levers import Lever, Setting, levers
from calcs.methods.what_if.needs import lacking_entries
from calcs.methods.what_if.trials import Changes, Trials

MOST_FIXES = 8
_MOST_PAIRS = 3
# The budgets are counted in trials, so that the answer does not depend on the computer.
_TRIALS_FOR_SINGLES, _TRIALS_FOR_PAIRS = 5000, 2500
_CELLS_FOR_ONE_TRIAL = 12  # a trial counts once more for every so many filled cells of a table
_STRIDE_IN_A_PAIR = 3
NONE_FOUND = "No fix was found by changing one or two design choices or loads."


@dataclass(frozen=True)
class Fix:
    """New entries with which the duty passes, and the part that it then takes. None clears an entry."""

    changes: Changes
    part: str | None
    words: str


class Fixes(list[Fix]):
    """The fixes, best first. `needed` names the entries to ask for, and `words` has the lines for a person."""

    def __init__(self, fixes: Sequence[Fix] = (), needed: Sequence[str] = (), words: Sequence[str] = ()) -> None:
        super().__init__(fixes)
        self.needed = list(needed)
        self.words = list(words)


_Moves = list[tuple[Lever, Setting]]


def find_fixes(trials: Trials, problems: Mapping[str, CellError]) -> Fixes:
    """Return the fixes for a duty, of one input or else of two. `problems` has its missing and invalid entries."""
    if trials.run({}).passes:
        return Fixes()
    if problems:
        return Fixes((), list(problems), [f"Put this right first: {error.reason}." for error in problems.values()])
    method, needed = trials.method, lacking_entries(trials)
    search = _Search(trials)
    found = search.singles() or ([] if needed else search.pairs())
    fixes = [search.fix(moves) for moves in sorted(found, key=_rank)[:MOST_FIXES]]
    words = [f"Enter “{method.inputs[name].kind.label}”: a check cannot be made without it." for name in needed]
    words += [fix.words for fix in fixes]
    if not fixes:
        words.append("No fix was found while an entry is missing." if needed else NONE_FOUND)
        words += [] if needed else search.obstacles()
    elif own := [name for name in method.typed_figures if name in method.inputs and name in trials.entries]:
        labels = ", ".join(f"“{method.inputs[name].kind.label}”" for name in own)
        words.append(f"Your own figures are held as entered, so see that they still apply: {labels}.")
    return Fixes(fixes, needed, words)


def _rank(moves: _Moves) -> tuple[int, float]:
    """Put choices before loads, and then the smaller change first."""
    return sum(lever.is_load for lever, _ in moves), sum(lever.size(setting) for lever, setting in moves)


class _Search:
    """The search around one duty."""

    def __init__(self, trials: Trials) -> None:
        self._trials = trials
        self._levers = levers(trials)
        self._unmet = set(trials.run({}).unmet)
        self._never_met = set(self._unmet)
        columns = trials.method.table.inputs.values() if trials.method.table else ()
        self._cost = 1 + sum(len(trials.entered(column)) for column in columns) // _CELLS_FOR_ONE_TRIAL

    def passes(self, changes: Changes) -> bool:
        """Return whether the changed duty passes, and not by leaving out a check that stood in the way."""
        trial = self._trials.run(changes)
        return trial.passes and not trial.left_out & self._unmet

    def singles(self) -> list[_Moves]:
        """Return the nearest setting of each lever that passes alone."""
        last_trial = self._trials.count + _TRIALS_FOR_SINGLES // self._cost
        affordable = takewhile(lambda _: self._trials.count < last_trial, self._levers)
        return [[(lever, setting)] for lever in affordable for setting in lever.nearest(self.passes)]

    def obstacles(self) -> list[str]:
        """Name the checks that no first half of a pair has met, each with its remark."""
        as_entered = self._trials.run({})
        return [
            f"No single change that was tried meets “{label}”. {remark}"
            for label in dict.fromkeys(as_entered.unmet)
            if label in self._never_met and (remark := as_entered.remark(label))
        ]

    def pairs(self) -> list[_Moves]:
        """Return some pairs of settings that pass, as many as a fixed number of trials finds."""
        found: dict[frozenset[str], _Moves] = {}
        last_trial = self._trials.count + _TRIALS_FOR_PAIRS // self._cost
        affordable = takewhile(lambda _: self._trials.count < last_trial, self._openings())
        openings = sorted(affordable, key=lambda opening: opening[0])
        for _, first, setting in openings:
            for second in self._levers:
                if self._trials.count > last_trial:
                    return list(found.values())
                names = frozenset((first.name, second.name))
                if names not in found and (moves := self._completed(first, setting, second)):
                    found[names] = moves
            if len(found) >= _MOST_PAIRS:
                break
        return list(found.values())

    def _openings(self) -> Iterator[tuple[tuple[float, ...], Lever, Setting]]:
        """Yield first halves of a pair, each with its rank: those that settle a check come first."""
        for lever in self._levers:
            settings = lever.settings
            if lever.dial and len(settings) > 2 * _STRIDE_IN_A_PAIR:
                settings = settings[::_STRIDE_IN_A_PAIR]
            seen: set[frozenset[str]] = set()
            for setting in settings:
                unmet = frozenset(self._trials.run(lever.changes(setting)).unmet)
                self._never_met &= unmet
                size = lever.size(setting)
                is_helpful = not self._unmet <= unmet
                # One that settles nothing may yet share the work with another, if it goes far enough.
                if unmet not in seen and (is_helpful or not lever.dial or size >= 1 or setting == settings[-1]):
                    seen.add(unmet)
                    yield (not is_helpful, len(unmet), lever.is_load, size), lever, setting

    def _completed(self, first: Lever, setting: Setting, second: Lever) -> _Moves:
        """Return the pair in which a second lever makes the first pass, with neither moved further than it must."""
        opening = first.changes(setting)
        if opening.keys() & second.changes(second.settings[0]).keys():
            return []
        for other in second.nearest(lambda changes: self.passes(opening | changes), _STRIDE_IN_A_PAIR):
            closing = second.changes(other)
            entry = first.dial.entry if first.dial else None
            nearer = first.drawn_back(setting, entry, lambda changes: self.passes(changes | closing))  # noqa: B023
            return [(first, nearer), (second, other)]
        return []

    def fix(self, moves: _Moves) -> Fix:
        """Return the fix that these settings make, with its words."""
        changes = {name: value for lever, setting in moves for name, value in lever.changes(setting).items()}
        part = self._trials.run(changes).part

        def keeps_the_part(further: Changes) -> bool:
            return self.passes(further) and self._trials.run(further).part == part

        what = ", and ".join(lever.words(setting) for lever, setting in moves)
        if len(moves) == 1:
            what += moves[0][0].leeway(moves[0][1], keeps_the_part)
        return Fix(changes, part or None, f"{what}: PASS{', ' if part else ''}{part}")
