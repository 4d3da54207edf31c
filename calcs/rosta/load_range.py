"""The range of load inside which mounts and hanging heads work."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Field, Limit, Move, Part, Scope, less, more, remedy
from calcs.methods.words import Cell, Number, Words


@dataclass(frozen=True, eq=False)
class Loads:
    """The loads on one support. The lightest and the heaviest are those of the running, loaded machine."""

    empty: Number
    lightest: Number
    heaviest: Number


def limits_of_load(
    label: str, loads: Loads, least: Number, most: Number, part: Part, *, if_heavy: Words, if_light: Words
) -> tuple[Limit, Limit]:
    """Return both ends of a range. The catalog sizes on the loaded machine, so only that can fail the lower."""
    both_ends = Limit(label, loads.heaviest, "≤", most, "N", part.table.source).with_reserve()
    upper, lower = both_ends.and_at_least(least, lowest_value=loads.empty).ends
    advice = "Only the empty machine is below the least load. Add mass to it, or ask ROSTA whether it may run empty."
    return upper.or_fail(if_heavy), lower.or_fail(if_light).or_check(advice, where=loads.lightest >= least)


class LoadRange:
    """Checks the range of each candidate. `count` is the number of `supports`, and the moves are further remedies."""

    def __init__(
        self,
        sheet: Declaration,
        count: Field,
        supports: str,
        *,
        if_heavy: Sequence[Move] = (),
        if_light: Sequence[Move] = (),
    ) -> None:
        self._support = supports.removesuffix("s")
        relieve = more(count, f"use more {supports}"), Move("lighten the machine"), *if_heavy
        load_up = less(count, f"use fewer {supports}"), Move("add mass"), *if_light
        self._if_heavy = sheet.helper("if_too_heavy", remedy(f"The {supports} carry too much.", *relieve))
        self._if_light = sheet.helper("if_too_light", remedy(f"The {supports} carry too little.", *load_up))

    def check(
        self, scope: Scope, part: Part, loads: Loads, label: str = "Load", prefix: str = "", stem: str = "G_"
    ) -> Cell:
        """Check both ends, and return the highest load. `prefix` begins their names, and `stem` their symbols."""
        least_kind = Quantity(f"Least load of one {self._support}", f"{stem}min", "N")
        most_kind = Quantity(f"Highest load of one {self._support}", f"{stem}max", "N")
        least = scope.step(f"{prefix}min_load", part.min_load_n, least_kind, digits=0)
        most = scope.step(f"{prefix}max_load", part.max_load_n, most_kind, digits=0)
        scope.check(*limits_of_load(label, loads, least, most, part, if_heavy=self._if_heavy, if_light=self._if_light))
        return most
