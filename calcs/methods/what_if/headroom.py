"""How far each number of a passing duty can move, the others held, while the same parts still pass."""

from collections.abc import Collection
from dataclasses import dataclass

from calcs.core.errors import InvalidValueError
from calcs.core.kinds import Quantity, quoted
from calcs.methods.model import Input
from calcs.methods.what_if.dials import DOWN, UP, Dial, dials
from calcs.methods.what_if.trials import Changes, Trials

DIGITS = 4
OTHER_PARTS = "The parts list changes"
_STEP, _STEP_IN_A_TABLE = 0.02, 0.08


@dataclass(frozen=True)
class Range:
    """The unbroken range of one input around its entry. An end is None where no check sets one."""

    name: str
    label: str
    unit: str
    entry: float
    lowest: float | None
    highest: float | None
    lowest_ended_by: str | None
    highest_ended_by: str | None
    words: str


class Headroom(dict[str, Range]):
    """The ranges by input name. `held` has the entries that name the chosen parts, which keep them through a range."""

    def __init__(self, held: Changes | None = None) -> None:
        super().__init__()
        self.held = held or {}


def find_headroom(trials: Trials, names: Collection[str] | None = None) -> Headroom:
    """Return the range of each number of the duty, or of those in `names`. There is none unless the duty passes."""
    method = trials.method
    for name in names or ():
        if name not in method.inputs and not (method.table and name.partition(".")[0] in method.table.inputs):
            raise InvalidValueError(f"there is no input {quoted(name)} to give the headroom of")
    if not trials.run({}).passes:
        return Headroom()
    headroom = Headroom(_held_parts(trials))
    for dial in dials(trials):
        if names is None or dial.name in names:
            headroom[dial.name] = _range(trials, dial, headroom.held)
    return headroom


def chooses_itself(declared: Input) -> bool:
    """Return whether an input is a size or a count that the method chooses where it is blank."""
    is_listed = not isinstance(declared.kind, Quantity) or bool(declared.kind.multiple_of)
    return is_listed and declared.role == "choice" and declared.default is None and not declared.required


def _held_parts(trials: Trials) -> Changes:
    """Return entries that name the sizes and counts which the method chose. Each is run, and changes no part."""
    as_entered = trials.run({})
    parts = as_entered.parts
    blanks = [
        declared
        for name, declared in trials.method.inputs.items()
        if name not in trials.entries and chooses_itself(declared)
    ]
    results = as_entered.evaluation.values(trials.method.result_cells)
    counts = [value for value in parts if isinstance(value, float)]
    held: Changes = {}
    for declared in blanks:
        kind = declared.kind
        guesses: list[float | str]
        if isinstance(kind, Quantity):  # a count may cover several lines of the parts list, or part of one
            whole = (value for value in results if isinstance(value, float) and value <= sum(counts))
            guesses = [count for count in dict.fromkeys([*counts, *whole]) if kind.admits(count)]
        else:
            guesses = [option for option in kind.options if option in parts or option in results]
        for guess in guesses:
            trial = trials.run(held | {declared.name: guess})
            if trial.passes and trial.parts == parts:
                held[declared.name] = guess
                break
    return held


def _range(trials: Trials, dial: Dial, held: Changes) -> Range:
    parts = trials.run(held).parts

    def holds(value: float) -> bool:
        trial = trials.run(held | dial.changes(value))
        return trial.passes and trial.parts == parts

    def end(direction: int) -> tuple[float | None, str | None]:
        path = dial.path(direction, _STEP_IN_A_TABLE if "." in dial.name else _STEP, DIGITS)
        edge = dial.end_of_run(dial.entry, path, holds, DIGITS)
        if edge is None:
            return None, None
        return edge[0], next(iter(trials.run(held | dial.changes(edge[1])).unmet), OTHER_PARTS)

    (lowest, below), (highest, above) = end(DOWN), end(UP)
    unit = "×" if dial.scaled else dial.kind.unit
    return Range(dial.name, dial.label, unit, dial.entry, lowest, highest, below, above, _words(dial, lowest, highest))


def _words(dial: Dial, lowest: float | None, highest: float | None) -> str:
    if lowest is None:
        return "any value" if highest is None else f"up to {dial.amount(highest)}"
    if highest is None:
        return f"{dial.amount(lowest)} or more"
    return f"only {dial.amount(lowest)}" if lowest == highest else f"from {lowest:.15g} to {dial.amount(highest)}"
