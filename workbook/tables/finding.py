"""Finds the table in a grid of values: its header, its machines, and the rows that are no machine."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from calcs.core.kinds import Quantity, is_blank, quoted
from workbook.files import FileProblemError
from workbook.tables.columns import Form
from workbook.tables.header_rows import find_heading, header_score, is_units_row, name_of, only_words, two_tables
from workbook.tables.headers import TAG, inputs_of
from workbook.tables.raw_table import Hints, NumberedRow, PassedOver, RawTable, Sideways, cell_at
from workbook.tables.struck_rows import STRUCK_OUT, read_marked_tags, struck_rows
from workbook.tables.totals import Evidence, Figures, Label, RowKind, Run, figure_of, judge, label_of
from workbook.units import is_unit
from workbook.units.typography import without_strokes
from workbook.xlsx.addresses import Area

TITLE, HEADER = "a title", "the header"
TOTALS, NOTE = "a totals row", "a note or a heading"
_DECIMALS = re.compile(r"\d([.,])(?:\d\d?|\d{4,})$")
MARKED_AS_A_NOTE = re.compile(r"[*#†(]|\d\) |(?:notes?|remarks?|legend)\b|.*:(?:\s|$)", re.IGNORECASE)
_IN_A_UNIT = re.compile(r"\bin\s+([^\s,;.()]+)", re.IGNORECASE)


def filled_rows(rows: Iterable[tuple[int, Sequence[object]]]) -> Iterable[NumberedRow]:
    """Yield a copy of each row that has a value."""
    for number, row in rows:
        for cell in row:  # much quicker than all(), since the first cell mostly settles it
            if not is_blank(cell):
                yield number, list(row)
                break


def _key(cell: object) -> str:
    return "" if is_blank(cell) else " ".join(str(cell).lower().split())


def _keys(row: Sequence[object]) -> dict[int, str]:
    return {place: _key(cell) for place, cell in enumerate(row) if not is_blank(cell)}


class _RowSorter:
    """Goes through the rows under a header once, and puts each where it belongs in the table."""

    def __init__(self, form: Form, table: RawTable, hints: Hints) -> None:
        self.form, self.table, self.hints = form, table, hints
        self.inputs = inputs_of(form)
        names = {place: name for place, header in enumerate(table.headers) if (name := name_of(form, header))}
        self.tag_place = next((place for place, name in names.items() if name == TAG), None)
        self.names = {place: name for place, name in names.items() if name != TAG}
        self.numeric = {place for place, name in self.names.items() if isinstance(self.inputs[name].kind, Quantity)}
        self.worded = self.names.keys() - self.numeric
        self.special_rows = {*hints.totals_rows, *hints.summing_places}
        self.header_keys = [_keys(row.cells) for row in table.above if row.reason == HEADER] or [_keys(table.headers)]
        self.title_keys = [_keys(row.cells) for row in table.above if row.reason == TITLE]
        self.from_above: dict[int, dict[int, object]] = {}  # by row and place, the values of merged cells
        self.merged_across: dict[int, str] = {}
        self.whole, self.section, self.machine = Run(), Run(), Run()
        self.tag = ""
        self.mark: str | None = None

    def _unmerge(self, rows: list[NumberedRow]) -> None:
        """Leave each row its own cells. A merged cell hides whatever else is stored under it."""
        numbers = [number for number, _ in rows]
        for area in self.hints.merged:
            (top, left), (bottom, right) = area
            covered = rows[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
            value = cell_at(covered[0][1], left - 1) if covered and covered[0][0] == top else None
            spans_inputs = any(left <= place < right for place in self.names)
            for number, row in covered:
                for place in range(left - (number > top), min(right, len(row))):
                    row[place] = None
                if number > top and not is_blank(value):
                    self.from_above.setdefault(number, {})[left - 1] = value
                if spans_inputs and not is_blank(value):
                    self.merged_across[number] = Area(
                        self.table.position(top, left - 1), self.table.position(bottom, right - 1)
                    ).text()

    def _with_merged_values(self, number: int, row: list[object]) -> list[object]:
        for place, value in self.from_above.get(number, {}).items():
            row.extend([None] * (place + 1 - len(row)))
            row[place] = value
        return row

    def _input_cells(self, row: list[object]) -> dict[int, object]:
        cells = ((place, row[place]) for place in self.names if place < len(row))
        return {place: cell for place, cell in cells if cell is not None and cell != "" and not is_blank(cell)}

    def _figures(self, row: list[object]) -> dict[int, float]:
        return {
            place: figure
            for place in self.numeric
            if place < len(row) and row[place] != "" and (figure := figure_of(row[place], self.mark)) is not None
        }

    def _is_clearly_a_machine(
        self, number: int, row: list[object], tag: str, *, is_new: bool, has_choices: bool
    ) -> bool:
        """Return whether the row is a machine or a segment whatever is above. Most rows then need no evidence."""
        if number in self.special_rows or len(row) < len(self.table.headers) or tag.endswith(":"):
            return False
        for text in [tag] if tag and is_new else row:
            if text and type(text) is str and label_of(text) is not Label.NONE:
                return False
        if not self._has_a_figure(row):
            return False
        return has_choices or (all(row[place] is None for place in self.worded) and self._is_no_sum(row))

    # These two run for every row, where a loop is much quicker than any().
    def _has_a_figure(self, row: list[object]) -> bool:
        for place in self.numeric:
            if type(cell := row[place]) is float or (type(cell) is str and cell.replace(".", "", 1).isdecimal()):
                return True
        return False

    def _has_a_choice(self, row: list[object]) -> bool:
        for place in self.worded:
            if type(word := row[place]) is str and word.isalpha() and label_of(word) is Label.NONE:
                return True
        return False

    def _is_no_sum(self, row: list[object]) -> bool:
        figures = self._figures(row)
        return not any(run.rows > 1 and run.sums(figures, 2) for run in (self.machine, self.section, self.whole))

    def _evidence(self, number: int, row: list[object], *, is_new: bool) -> Evidence:
        given, figures = self._input_cells(row), self._figures(row)
        words = [cell for place, cell in given.items() if place not in self.numeric and label_of(cell) is Label.NONE]
        present = {self.names.get(place) for place in (*given, *self.from_above.get(number, ()))}
        needed = self.form.table.inputs if self.form.table and not is_new else self.inputs
        tag = _key(cell_at(row, self.tag_place))
        remarks = [
            label_of(cell, is_remark=place > 0 and place not in self.names)
            for place, cell in enumerate(row)
            if place != self.tag_place and type(cell) is str and cell
        ]
        # Beside the tag of a new machine, "total" is part of a remark.
        labels = [label_of(tag)] if tag and is_new else remarks
        is_complete = all(
            present & {name, *self.inputs[name].alternatives} for name in needed if self.inputs[name].required
        )
        if not is_complete and not words and Label.WORD in remarks:
            labels = [Label.WORD]
        return Evidence(
            figures,
            max(labels, key=lambda label: label.value, default=Label.NONE),
            has_choices=any(re.search(r"\w", str(word)) for word in words),
            is_complete=is_complete,
            tag=tag,
            summing_places=self.names.keys() & self.hints.summing_places.get(number, ()),
        )

    def _repeats_the_header(self, number: int, row: list[object]) -> bool:
        if _keys(row) in self.header_keys:
            return True
        given = self._input_cells(row)
        if header_score(self.form, row) < 2 and not is_units_row(list(given.values())):
            return False
        if _keys(row) in self.title_keys or not only_words(row):
            return False
        named = {place for place, cell in enumerate(row) if name_of(self.form, cell)}
        for place in named or [place for place in given if is_unit(row[place])]:
            if all(keys.get(place) != _key(row[place]) for keys in self.header_keys):
                raise two_tables(self.table.header_rows[0] if self.table.header_rows else 0, number)
        return True

    def _is_note(self, number: int, row: list[object], evidence: Evidence) -> bool:
        """Return whether the row is a note. A bare tag is a machine, and so is anything with a figure."""
        texts = [
            cell for cell in (cell_at(row, self.tag_place), *self._input_cells(row).values()) if not is_blank(cell)
        ]
        if all(isinstance(text, str) and not text.strip("-–—=_ ") for text in texts):
            return True
        if evidence.tag.endswith(":") and not evidence.is_complete and len(texts) <= 2:
            return True
        if evidence.figures or (evidence.tag and self.from_above.get(number, {}).keys() & self.names.keys()):
            return False
        if len(texts) == 1 and number in self.merged_across:
            return True
        # Where machines have names of several words, such a name is no sentence.
        sentences_count = not (evidence.tag and self.tag.count(" ") >= 2)
        return _keys(row) in self.title_keys or all(
            isinstance(text, str)
            and (MARKED_AS_A_NOTE.match(text.strip()) or (sentences_count and len(text.split()) >= 3))
            for text in texts
        )

    def _reason_to_pass(self, number: int, row: list[object], evidence: Evidence, row_kind: RowKind) -> str | None:
        if number in self.hints.totals_rows or row_kind is RowKind.TOTAL:
            return TOTALS
        if not evidence.figures and self._repeats_the_header(number, row):
            return "the header again"
        if self._is_note(number, row, evidence):
            return "merged with the row above" if number in self.from_above and not evidence.tag else NOTE
        return None

    def _with_units_first(self, rows: list[NumberedRow]) -> list[NumberedRow]:
        """Move the only column of units to the front, if it stands before or after all the machines."""
        units = [index for index, (_, row) in enumerate(rows) if is_units_row(list(self._input_cells(row).values()))]
        if len(units) != 1:
            return rows
        before, after = rows[: units[0]], rows[units[0] + 1 :]
        is_among_machines = all(any(self._figures(row) for _, row in side) for side in (before, after))
        return rows if is_among_machines else [rows[units[0]], *before, *after]

    def _take_units(self, rows: list[NumberedRow]) -> list[NumberedRow]:
        """Return the rows below any row of units. The units of the user's own columns join their headers."""
        if self.table.sideways:
            rows = self._with_units_first(rows)
        if not rows or not is_units_row(list(self._input_cells(rows[0][1]).values())):
            return rows
        self.table.rows.append(rows[0])
        self.header_keys.append(_keys(rows[0][1]))
        if self.table.header_rows:
            self.table.header_rows.append(rows[0][0])
            self.table.above.append(PassedOver(rows[0][0], list(rows[0][1]), HEADER))
            for place, (header, unit) in enumerate(zip(self.table.headers, rows[0][1], strict=False)):
                if place not in self.names and place != self.tag_place and not is_blank(unit):
                    self.table.headers[place] = f"{header or ''} [{str(unit).strip(' []()')}]".strip()
        return rows[1:]

    def _ends_a_run(self, number: int, following: NumberedRow | None) -> bool:
        if following is None or following[0] > number + 1 or only_words(list(self._input_cells(following[1]).values())):
            return True
        next_tag = _key(cell_at(following[1], self.tag_place))
        return bool(next_tag) and next_tag != self.tag

    def sort(self, rows: list[NumberedRow]) -> None:
        """Put each row among the table's rows or those passed over, and note the doubtful ones."""
        self._unmerge(rows)
        self.special_rows |= {*self.from_above, *self.merged_across}
        rows = self._take_units(rows)
        texts = (cell for _, row in rows for place in self.numeric if type(cell := cell_at(row, place)) is str)
        self.mark = next((match[1] for text in texts if (match := _DECIMALS.search(text))), None)
        noun = self.form.table.noun if self.form.table else "machine"
        heading_above = None
        struck_out = struck_rows(rows, [*self.names, *([] if self.tag_place is None else [self.tag_place])])
        for index, (number, row) in enumerate(rows):
            tag = _key(cell_at(row, self.tag_place))
            if number in struck_out:
                self.table.passed_over.append(PassedOver(number, row, STRUCK_OUT))
                if without_strokes(tag) not in ("", self.tag):  # its untagged rows must not join the machine above
                    heading_above = number
                continue
            is_new = not self.form.table or tag not in ("", self.tag)
            has_choices = len(row) >= len(self.table.headers) and self._has_a_choice(row)
            if not heading_above and self._is_clearly_a_machine(
                number, row, tag, is_new=is_new, has_choices=has_choices
            ):
                self.table.rows.append((number, row))
                self._count(partial(self._figures, row), tag, is_new=is_new, has_choices=has_choices)
                continue
            evidence = self._evidence(number, row, is_new=is_new)
            ends = self._ends_a_run(number, rows[index + 1] if index + 1 < len(rows) else None)
            runs = [self.machine, self.section, self.whole]
            row_kind = judge(evidence, runs, is_new=is_new, ends_a_run=ends, has_tags=self.tag_place is not None)
            if reason := self._reason_to_pass(number, row, evidence, row_kind):
                self.table.passed_over.append(PassedOver(number, row, reason))
                if reason == TOTALS or (reason == NOTE and tag):
                    self.section = Run()
                if reason == NOTE and tag:
                    heading_above = number
                continue
            self.table.rows.append((number, self._with_merged_values(number, row)))
            if row_kind is RowKind.EITHER:
                self.table.doubts[number] = (
                    f"it could be a total of other rows, or a {noun}; remove a total, or give the {noun} "
                    "its tag and its choices, with no word such as Total"
                )
                self.section = Run()
                continue
            if number in self.merged_across:
                self.table.doubts[number] = f"{self.merged_across[number]} is merged across columns; unmerge it"
            elif heading_above and not is_new and is_blank(cell_at(row, self.tag_place)):
                self.table.doubts[number] = f"it has no tag, and row {heading_above} may start another; give its tag"
            heading_above = None
            if number in self.from_above and self.form.table:
                evidence = self._evidence(number, row, is_new=is_new)
            self._count(partial(dict, evidence.figures), tag, is_new=is_new, has_choices=evidence.has_choices)
        if self.tag_place is not None:
            read_marked_tags(self.table, self.tag_place, tags_join_rows=bool(self.form.table))

    def _count(self, figures: Callable[[], Figures], tag: str, *, is_new: bool, has_choices: bool) -> None:
        if is_new:
            self.machine, self.tag = Run(), tag
        for run in (self.machine, self.section, self.whole):
            run.add(figures, has_choices=has_choices)


def units_in_notes(rows: Iterable[PassedOver]) -> list[str]:
    """Warn of each unit in a note, such as "All powers in hp", which does not say which columns it means."""
    return [
        f"row {number} speaks of {quoted(unit)}, but a unit in a title or a note is not read; put it in the header"
        for number, cells, reason in rows
        if reason in (TITLE, NOTE)
        for cell in cells
        if isinstance(cell, str)
        for unit in _IN_A_UNIT.findall(cell)
        if is_unit(unit)
    ]


def table_under(
    form: Form, headers: Sequence[object], rows: Iterable[tuple[int, Sequence[object]]], hints: Hints | None = None
) -> RawTable:
    """Return the table of rows whose header is known, such as a frame's."""
    table = RawTable(list(headers), [])
    _RowSorter(form, table, hints or Hints()).sort(list(filled_rows(rows)))
    return table


def find_table(
    form: Form,
    rows: Iterable[tuple[int, Sequence[object]]],
    hints: Hints | None = None,
    sideways: Sideways | None = None,
) -> RawTable:
    """Return the table in these numbered rows, which come in order. Raise FileProblemError if there is none."""
    grid, hints = list(filled_rows(rows)), hints or Hints()
    if not grid:
        raise FileProblemError("the table is empty")
    heading = find_heading(form, grid, hints.merged)
    table = RawTable(heading.headers, [], header_rows=[grid[index][0] for index in heading.rows], sideways=sideways)
    table.above = [
        PassedOver(number, row, HEADER if index in heading.rows else TITLE)
        for index, (number, row) in enumerate(grid[: heading.rows.stop])
    ]
    _RowSorter(form, table, hints).sort(grid[heading.rows.stop :])
    table.notices += units_in_notes([*table.above, *table.passed_over])
    return table
