"""Runs a method many times on one duty, with a few entries changed each time."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, Protocol

from calcs.core.expressions.compiling import Program
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, Expr
from calcs.core.kinds import is_blank
from calcs.methods.checking.checks import CHECK, FAIL, NOT_CHECKED, PASS
from calcs.methods.checking.limits import Limit
from calcs.methods.model import Grid, Input, InputTable

Changes = dict[str, float | str | None]
"""New entries by input name. None clears one."""


class Declared(Protocol):
    """What the trials read of a `Method`."""

    inputs: dict[str, Input]
    table: InputTable | None
    checks: Grid
    parts: Grid
    outcome: dict[str, Cell]
    limits: list[Limit]
    typed_figures: list[str]
    made_to_measure: list[Expr]

    @property
    def result_cells(self) -> list[Expr]: ...

    def __hash__(self) -> int: ...


class _Compiled:
    """A method's program for some entries, with the lists of cells that trials read."""

    def __init__(self, method: Declared, present: frozenset[str]) -> None:
        self.program = Program(present)
        self.statuses = method.checks.cells("check_status")
        listed = [cell for name in ("part_designation", "part_quantity") for cell in method.parts.cells(name)]
        to_measure = set(map(id, method.made_to_measure))
        self.parts = [method.outcome["part"], *(cell for cell in listed if id(cell) not in to_measure)]


_compiled = lru_cache(maxsize=16)(_Compiled)


class Trial:
    """One run of the method. It works out only what is asked of it."""

    def __init__(self, method: Declared, compiled: _Compiled, entries: Mapping[str, object]) -> None:
        self._method = method
        self._compiled = compiled
        self.evaluation = compiled.program.evaluation(entries)

    @property
    def passes(self) -> bool:
        """Whether the verdict is PASS."""
        return bool(self.evaluation.value(self._method.outcome["verdict"]) == PASS)

    @property
    def part(self) -> str:
        """The part that the summary names, or the empty text."""
        return str(self.evaluation.value(self._method.outcome["part"]))

    @property
    def parts(self) -> list[object]:
        """The designations and quantities of the parts list, less what is made to measure."""
        return self.evaluation.values(self._compiled.parts)

    def checks_with(self, *statuses: str) -> list[str]:
        """Return the labels of the checks that end in one of these ways, in the order of `statuses`."""
        found = self.evaluation.values(self._compiled.statuses)
        rows = self._method.checks.rows
        return [
            self.evaluation.value(row["check"])
            for wanted in statuses
            for row, status in zip(rows, found, strict=True)
            if status == wanted
        ]

    @property
    def unmet(self) -> list[str]:
        """The checks that stand in the way of a PASS, with those that fail first."""
        return self.checks_with(FAIL, CHECK)

    def remark(self, label: str) -> str:
        """Return what the checks of this label say."""
        rows = (row for row in self._method.checks.rows if self.evaluation.value(row["check"]) == label)
        return " ".join(str(self.evaluation.value(row["check_remark"])) for row in rows).strip()

    @property
    def left_out(self) -> set[str]:
        """The checks that are not made, for want of an optional entry."""
        return set(self.checks_with(NOT_CHECKED))


class Trials:
    """The runs of a method around one duty. `count` says how many there have been."""

    def __init__(self, method: Declared, entries: Mapping[str, object]) -> None:
        self.method = method
        self.entries = {name: value for name, value in entries.items() if not is_blank(value)}
        self.count = 0
        changeable = (
            name for name, given in method.inputs.items() if given.default is not None or given.role == "choice"
        )
        self._compiled = _compiled(method, frozenset([*self.entries, *changeable]))
        self._as_entered = Evaluation(self.entries)

    def run(self, changes: Changes) -> Trial:
        """Run the method with these entries changed."""
        self.count += 1
        return Trial(self.method, self._compiled, self.entries | changes)

    def used(self, declared: Input) -> Any:
        """Return the value that the duty has for an input: its entry once checked, its default or the empty text."""
        return self._as_entered.value(declared.cell)

    def entered(self, column: Sequence[Input]) -> list[Input]:
        """Return those of the inputs that are filled in."""
        return [declared for declared in column if declared.name in self.entries]
