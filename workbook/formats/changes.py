"""What has changed between an older format and today: results, the corrections behind them, and catalog figures."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import calcs
import catalogs
from calcs import CellError
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Expr
from calcs.core.room import Room
from calcs.methods import Method, Result, Verdict
from catalogs import Correction, Table
from workbook.compare import same_value
from workbook.formats import frozen, live

_FIRST = ("verdict", "part")
_NOT_COMPARED = ("verdict_reason", "governing_check", "utilisation", "not_checked")  # they change with wording

ValueOf = Callable[[Expr], object]


@dataclass(frozen=True)
class Difference:
    """A blank is the empty text."""

    name: str
    old: object
    new: object


@dataclass(frozen=True)
class Changes:
    """The verdict and the part come first. Without a difference, no correction bears."""

    differences: list[Difference]
    corrections: list[Correction]


def changes_since(format_version: int, method_name: str, inputs: Mapping[str, object]) -> Changes:
    """How today's method answers these inputs otherwise than a sheet of that format.

    An input that the sheet did not have is left blank for both.
    """
    method, blueprint = calcs.method(method_name), frozen.blueprint(format_version, method_name)
    entries = {name: value for name, value in method.entries(inputs).items() if name in blueprint.inputs}
    return compare(format_version, Evaluation(entries).value, method.evaluate(entries))


def compare(format_version: int, old_value: ValueOf, today: Result, room: Room = Room.FULL) -> Changes:
    """Return how today's results differ from a format's. `old_value` evaluates a cell of its sheet of that `room`."""
    method, new_value = today.method, today.evaluation.value
    blueprint = frozen.blueprint(format_version, method.name, "", room)
    differences = []
    for name in dict.fromkeys([*_FIRST, *blueprint.results]):
        if name in method.results and name not in _NOT_COMPARED:
            old, new = old_value(blueprint.results[name]), new_value(method.results[name])
            if not _same_result(old, new, blueprint.accuracies.get(name, 0)):
                differences.append(Difference(name, old, new))
    if not differences:
        return Changes([], [])
    results = {name for difference in differences for name in (difference.name, difference.name.partition(".")[0])}
    checks = _not_passed(blueprint.checks, old_value) ^ _not_passed(live.checks_of(method), new_value)
    labels = {label for label, _, _ in checks}
    return Changes(differences, corrections_bearing(format_version, method.name, labels, results))


def corrections_bearing(format_version: int, method_name: str, checks: set[str], results: set[str]) -> list[Correction]:
    """Return a method's corrections since a format that name one of these checks or results."""
    return [
        correction
        for correction in catalogs.corrections().values()
        if correction.format_version > format_version
        and method_name in correction.methods
        and (checks.intersection(correction.checks) or results.intersection(correction.results))
    ]


def _same_result(old: object, new: object, accuracy: float) -> bool:
    """Whether two results agree. An error and a blank do, since both say that there is no result."""
    if all(isinstance(value, CellError) or value == "" for value in (old, new)):
        return True
    return same_value(old, new, accuracy)


def _not_passed(checks: Iterable[tuple[str, Expr]], value: ValueOf) -> set[tuple[str, object, int]]:
    """Label, status and count. A check that passes, does not apply or is absent makes no difference."""
    ends = [(label, status) for label, cell in checks if (status := value(cell)) in (Verdict.CHECK, Verdict.FAIL)]
    return {(*end, ends.count(end)) for end in ends}


def figures_changed(format_version: int, method: Method) -> bool:
    """Whether a catalog figure that the format's sheet reads is another today.

    Added rows and columns change no figure. Nor does a table that a method derives otherwise from the same figures.
    """
    printed = [table for table in frozen.printed_tables(format_version) if table.name in catalogs.table_names()]
    corrected = {
        table.source.catalog for table in printed if _differs(table, catalogs.table(table.name), table.columns)
    }
    read: dict[Table, list[str]] = {}
    for table, column in frozen.blueprint(format_version, method.name).catalog_columns.values():
        if table.source.catalog in corrected:
            read.setdefault(table, []).append(column)
    if not read:
        return False
    today = {table.name: table for table, _ in method.table_columns}
    today |= {table.name: catalogs.table(table.name) for table in printed}
    return any(table.name in today and _differs(table, today[table.name], columns) for table, columns in read.items())


def _differs(old: Table, new: Table, columns: Iterable[str]) -> bool:
    shared = [name for name in columns if name in new.columns]
    old_rows, new_rows = (set(zip(*map(table.column, shared), strict=True)) for table in (old, new))
    return not old_rows <= new_rows
