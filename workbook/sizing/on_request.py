"""The results that a plant list gives only on request, since each takes many runs of the method."""

from collections.abc import Callable
from functools import cache, cached_property, partial

from calcs.core.kinds import Quantity
from calcs.methods import Method, Result, Verdict
from calcs.methods.model import row_name

BEST_FIX, NO_END = "best_fix", "no end"
_ENDS = ("lowest", "highest")
ON_REQUEST_IN_WORDS = f"{BEST_FIX}, and lowest_NAME and highest_NAME for each numeric input NAME"


class WhatIf:
    """The best fix of one machine and the headroom of its inputs, each worked out when it is first asked for."""

    def __init__(self, result: Result) -> None:
        self._method, self._entries = result.method, result.entries
        self._passes = result.verdict is Verdict.PASS
        self._ends: dict[str, dict[str, float | str]] = {}

    @cached_property
    def best_fix(self) -> str:
        """The best fix in words, or that none was found, with any entry that is needed. Blank for a PASS."""
        if self._passes:
            return ""
        fixes = self._method.fixes(self._entries)
        others = {fix.words for fix in fixes[1:]}
        return " ".join(line.removesuffix(".") + "." for line in fixes.words if line not in others)

    def end(self, name: str, which: str) -> float | str:
        """Return the lowest or highest of an input. Blank unless the machine passes and the input has a range."""
        if name not in self._ends:
            found = self._method.headroom(self._entries, [name]).get(name) if self._passes else None
            ends = dict(zip(_ENDS, (found.lowest, found.highest), strict=True)) if found else {}
            self._ends[name] = {side: NO_END if end is None else float(end) for side, end in ends.items()}
        return self._ends[name].get(which, "")


Request = Callable[[WhatIf, int], float | str]
"""Gives a result for a machine's row, which counts from 1."""


def _of_machine(name: str, which: str, what_if: WhatIf, _row: int) -> float | str:
    return what_if.end(name, which)


def _of_row(name: str, which: str, what_if: WhatIf, row: int) -> float | str:
    return what_if.end(row_name(name, row), which)


@cache
def on_request(method: Method) -> dict[str, Request]:
    """Return these results by name. A result of the method's own keeps its name."""
    requests: dict[str, Request] = {BEST_FIX: lambda what_if, _row: what_if.best_fix}
    columns = {name: column[0] for name, column in method.table.inputs.items()} if method.table else {}
    for which in _ENDS:
        for name, declared in (method.inputs | columns).items():
            if isinstance(declared.kind, Quantity):
                requests[f"{which}_{name}"] = partial(_of_row if name in columns else _of_machine, name, which)
                if name in columns and declared.role == "load":
                    requests[f"{which}_{name}_factor"] = partial(_of_machine, name, which)
    taken = {name.partition(".")[0] for name in method.results}
    return {name: request for name, request in requests.items() if name not in taken}
