"""The ways in which a fix may change one input. An assumption has none."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.core.number_text import plain
from calcs.methods.model import Input
from calcs.methods.what_if.dials import DOWN, UP, Dial, dials, label_of
from calcs.methods.what_if.headroom import chooses_itself
from calcs.methods.what_if.trials import Changes, Trials

DIGITS = 3
_STEP, _STEP_IN_A_TABLE = 0.02, 0.1
_REACH = 10  # a number that is further off than this makes another machine
_LARGEST_COUNT = 40
# How large a change counts, beside a number's relative change.
_SIZE_OF_CLEARING, _SIZE_OF_A_COUNT, _SIZE_OF_AN_OPTION = 0.0, 0.2, 0.25

Setting = float | str | None
Test = Callable[[Changes], bool]


@dataclass(frozen=True)
class Lever:
    """One input, and the settings to try in turn. With a `dial` they are numbers that lead away from the entry."""

    name: str
    label: str
    is_load: bool
    settings: Sequence[Setting]
    dial: Dial | None = None

    def changes(self, setting: Setting) -> Changes:
        """Return the entries that make this setting."""
        return self.dial.changes(setting) if self.dial and isinstance(setting, float) else {self.name: setting}

    def size(self, setting: Setting) -> float:
        """Return how large a change the setting is. Halving a number counts as much as doubling it."""
        if self.dial and isinstance(setting, float):
            entry, size = self.dial.entry, self.dial.size
            return abs(setting - entry) / (min(setting, entry) if size == entry and setting > 0 else size)
        if setting is None:
            return _SIZE_OF_CLEARING
        return _SIZE_OF_AN_OPTION if isinstance(setting, str) else _SIZE_OF_A_COUNT

    def words(self, setting: Setting) -> str:
        """Say what the setting is: "Speed at 324 rpm"."""
        if isinstance(setting, float):
            return f"{self.label} at {self.dial.amount(setting) if self.dial else plain(setting)}"
        return f"{self.label} left blank" if setting is None else f"{self.label} set to “{setting}”"

    def nearest(self, passes: Test, stride: int = 1) -> list[Setting]:
        """Return the setting nearest the entry that passes, alone in a list, or an empty list.

        With a `stride`, a dial's settings are first tried that many apart.
        """
        before: Setting = self.dial.entry if self.dial else None
        settings = self.settings
        if self.dial and len(settings) > 2 * stride:
            settings = [*settings[stride - 1 : -1 : stride], settings[-1]]
        for setting in settings:
            if passes(self.changes(setting)):
                return [self.drawn_back(setting, before, passes)]
            before = setting
        return []

    def drawn_back(self, setting: Setting, towards: Setting, passes: Test) -> Setting:
        """Return a number that passes, moved towards one that does not for as long as it still passes."""
        if not (self.dial and isinstance(setting, float) and isinstance(towards, float)):
            return setting
        return self.dial.edge(setting, towards, lambda value: passes(self.changes(value)), DIGITS)[0]

    def leeway(self, setting: Setting, passes: Test) -> str:
        """Say how much further a number may go and still pass: " or less, down to 210 rpm"."""
        dial = self.dial
        if not (dial and isinstance(setting, float)) or dial.kind.multiple_of or dial.kind.among:
            return ""
        direction = UP if setting > dial.entry else DOWN
        path = [value for value in dial.path(direction, _step(dial), DIGITS) if (value - setting) * direction > 0]
        edge = dial.end_of_run(setting, path, lambda value: passes(dial.changes(value)), DIGITS)
        further, until = (" or more", "up") if direction == UP else (" or less", "down")
        if edge is None:
            return further if path else ""
        return "" if edge[0] == setting else f"{further}, {until} to {dial.amount(edge[0])}"


def _step(dial: Dial) -> float:
    return _STEP_IN_A_TABLE if "." in dial.name else _STEP


def levers(trials: Trials) -> list[Lever]:
    """Return the levers of a duty: each choice, and each load that is a number."""
    method = trials.method
    cells = [cell for column in method.table.inputs.values() for cell in trials.entered(column)] if method.table else []
    found = [
        Lever(declared.name, label_of(trials, declared), False, settings)
        for declared in [*method.inputs.values(), *cells]
        if declared.role == "choice"
        for settings in _listed_settings(trials, declared)
    ]
    for dial in dials(trials):
        if dial.role in ("choice", "load"):
            paths = (dial.path(direction, _step(dial), DIGITS, _REACH) for direction in (DOWN, UP))
            found += [Lever(dial.name, dial.label, dial.role == "load", path, dial) for path in paths if path]
    return found


def _listed_settings(trials: Trials, declared: Input) -> list[list[Setting]]:
    """Return the settings that are no move along a dial. Only the first that passes of each list is offered."""
    kind, is_entered = declared.kind, declared.name in trials.entries
    is_automatic = chooses_itself(declared) and declared.name in trials.method.inputs
    if isinstance(kind, Quantity):
        if not is_automatic:
            return []
        return [[None] if is_entered else [float(count) for count in range(_LARGEST_COUNT + 1) if kind.admits(count)]]
    others: list[Setting] = [option for option in kind.options if option != trials.used(declared)]
    if is_automatic:
        return [[None, *others] if is_entered else others]
    return [[option] for option in others]
