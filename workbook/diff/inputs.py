"""Compares what was entered: single inputs, the rows of a table, and the user's own figures."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from calcs import CellError
from calcs.methods.model import Input
from workbook.diff.answers import is_same
from workbook.diff.change import Change, Converted, Default, Row
from workbook.diff.revision import Calculation
from workbook.inspection.own_figures import subject_of

# Under 1 and over a half, so that a row is taken for changed before it is taken for removed and another for added.
_COST_OF_A_LONE_ROW = 0.6


class _TableRow(NamedTuple):
    number: int
    values: dict[str, object]  # by column


def _used(calculation: Calculation, name: str) -> object:
    """Return an input as the method reads it, so that "Belt" is "belt". An invalid one is as it was entered."""
    entry, cell = calculation.entries.get(name), calculation.blueprint.inputs.get(name)
    value = None if cell is None else calculation.value_of(cell)
    if value is None or value == "" or isinstance(value, CellError):
        value = entry
    elif entry is None:
        return Default(value)
    typed = calculation.as_typed.get(name)
    return Converted(value, typed) if typed else value


def _bare(value: object) -> object:
    return value.value if isinstance(value, Default | Converted) else value


def _differ(old: object, new: object, *, with_defaults: bool = False) -> bool:
    is_blank_before, is_blank_now = (value is None or isinstance(value, Default) for value in (old, new))
    if is_blank_before and is_blank_now:  # if their defaults differ, that is the method's doing
        return False
    return (with_defaults and is_blank_before != is_blank_now) or not is_same(_bare(old), _bare(new))


def _rows(calculation: Calculation, columns: Mapping[str, Sequence[Input]]) -> list[_TableRow]:
    return [
        _TableRow(number, {column: _used(calculation, cell.name) for column, cell in zip(columns, row, strict=True)})
        for number, row in enumerate(zip(*columns.values(), strict=True), 1)
        if any(cell.name in calculation.entries for cell in row)
    ]


_Aligned = tuple[tuple[_TableRow | None, _TableRow | None], ...]


def _aligned(old: list[_TableRow], new: list[_TableRow]) -> _Aligned:
    """Pair the rows, keeping their order, with the fewest changes. So an inserted row changes none after it."""

    @cache
    def best(first_old: int, first_new: int) -> tuple[float, _Aligned]:
        steps: list[tuple[float, _TableRow | None, _TableRow | None]] = []
        before = old[first_old] if first_old < len(old) else None
        after = new[first_new] if first_new < len(new) else None
        if before and after:
            changed = sum(_differ(value, after.values[column]) for column, value in before.values.items())
            steps.append((changed / len(before.values), before, after))
        steps += [(_COST_OF_A_LONE_ROW, before, None)] if before else []
        steps += [(_COST_OF_A_LONE_ROW, None, after)] if after else []
        ways = []
        for cost, one, other in steps:
            rest_cost, rest = best(first_old + (one is not None), first_new + (other is not None))
            ways.append((cost + rest_cost, ((one, other), *rest)))
        return min(ways, key=lambda way: round(way[0], 9), default=(0, ()))

    return best(0, 0)[1]


def _row_changes(
    kind: str, table: str, noun: str, columns: Mapping[str, Sequence[Input]], rows: _Aligned, *, with_defaults: bool
) -> Iterator[Change]:
    """Yield the changes of a table. `noun` has {} for a row's number."""

    def whole(row: _TableRow) -> Row:
        entered = {name: value for name, value in row.values.items() if _differ(None, value)}
        return Row(tuple((name, value, columns[name][0].kind.unit) for name, value in entered.items()))

    for old, new in rows:
        if old and new:
            where = noun.format(new.number if old.number == new.number else f"{new.number} (was {old.number})")
            for column, value in old.values.items():
                if _differ(value, new.values[column], with_defaults=with_defaults):
                    declared = columns[column][new.number - 1]
                    label = f"{where}: {declared.kind.label}"
                    yield Change(kind, declared.name, label, value, new.values[column], declared.kind.unit)
        elif old:
            yield Change(kind, f"{table}.{old.number}", f"{noun.format(old.number)} removed", whole(old), None)
        elif new:
            yield Change(kind, f"{table}.{new.number}", f"{noun.format(new.number)} added", None, whole(new))


def _by_first_column(old: list[_TableRow], new: list[_TableRow]) -> _Aligned:
    """Pair the rows of a user's table, whose order means nothing: by their first column, and the rest by likeness."""
    pairs, left = [], list(old)
    for row in new:
        column, key = next(iter(row.values.items()))
        if twin := next((other for other in left if not _differ(other.values[column], key)), None):
            pairs.append((twin, row))
            left.remove(twin)
    paired = [row for _, row in pairs]
    return (*pairs, *_aligned(left, [row for row in new if row not in paired]))


def input_changes(old: Calculation, new: Calculation, *, with_defaults: bool) -> Iterator[Change]:
    """Yield each entry that differs. A default that was typed in or cleared counts only `with_defaults`."""

    def single(kind: str, declared: Input, label: str) -> Iterator[Change]:
        before, after = _used(old, declared.name), _used(new, declared.name)
        if _differ(before, after, with_defaults=with_defaults):
            yield Change(kind, declared.name, label, before, after, declared.kind.unit)

    method = new.method
    for name, declared in (method.inputs | old.method.inputs).items():
        yield from single("own-figure" if name in method.typed_figures else "input", declared, declared.kind.label)
    if table := method.table or old.method.table:
        rows = _aligned(_rows(old, table.inputs), _rows(new, table.inputs))
        noun = f"{table.noun.capitalize()} {{}}"
        yield from _row_changes("input", table.grid.name, noun, table.inputs, rows, with_defaults=with_defaults)
    for name, own in (method.own_tables | old.method.own_tables).items():
        yield from single("own-figure", own.source, f"Own {subject_of(own)}: Source")
        rows = _by_first_column(_rows(old, own.columns), _rows(new, own.columns))
        noun = f"Own {subject_of(own)}, {own.table.noun} {{}}"
        yield from _row_changes("own-figure", name, noun, own.columns, rows, with_defaults=with_defaults)
