"""Reads a list that has one machine in each column, by turning it so that each is a row."""

from collections.abc import Sequence
from dataclasses import replace

from calcs.core.kinds import is_blank, quoted
from workbook.files import FileProblemError
from workbook.tables.columns import Form
from workbook.tables.finding import NOTE, TITLE, filled_rows, find_table, units_in_notes
from workbook.tables.header_rows import (
    HEADER_WITHIN,
    find_heading,
    header_score,
    is_units_row,
    name_of,
    only_words,
    unit_in,
)
from workbook.tables.headers import match_headers, recognise
from workbook.tables.raw_table import Hints, NumberedRow, PassedOver, RawTable, Sideways, cell_at
from workbook.units import is_unit
from workbook.xlsx.addresses import Area

_NAMES_WITHIN = 500  # rows
_PLAINLY_A_HEADER = 4  # inputs in one row


def names_place(form: Form, grid: Sequence[NumberedRow], merged: Sequence[Area] = ()) -> int | None:
    """Return the place of the column that names the inputs, or None if the list has a machine in each row."""
    across = max((header_score(form, row) for _, row in grid[:HEADER_WITHIN]), default=0)
    if across >= _PLAINLY_A_HEADER:
        return None
    down, place = score_down(form, [row for _, row in grid[:_NAMES_WITHIN]])
    if down <= max(across, 1):
        return None
    try:
        match_headers(form, find_heading(form, grid, merged).headers)
    except FileProblemError:
        return place
    return None  # a short list, with a legend that explains more inputs


def score_down(form: Form, rows: Sequence[Sequence[object]]) -> tuple[int, int]:
    """Return the most inputs that one column names, and the place of the first such column."""
    width = min(HEADER_WITHIN, max(map(len, rows), default=0))
    scores = [header_score(form, [cell_at(row, place) for row in rows]) for place in range(width)] or [0]
    return max(scores), scores.index(max(scores))


def _split(form: Form, grid: Sequence[NumberedRow], place: int) -> tuple[list[NumberedRow], list[PassedOver]]:
    """Return the rows of the list, and the titles, headings and notes around and among them."""
    first = next(index for index, (_, row) in enumerate(grid) if name_of(form, cell_at(row, place)))
    kept: list[NumberedRow] = []
    others = []
    for index, (number, row) in enumerate(grid):
        has_values = not all(map(is_blank, row[place + 1 :]))
        # The row over the first input names the machines, whatever its corner says.
        adjoins = index == first - 1 and number + 1 == grid[first][0] and not str(cell_at(row, place)).endswith(":")
        if name_of(form, cell_at(row, place)) or (has_values and (index > first or adjoins)):
            kept.append((number, row))
        else:
            others.append(PassedOver(number, row, TITLE if index < first else NOTE))
    return kept, others


def _columns(form: Form, rows: list[NumberedRow], names_at: int) -> list[NumberedRow]:
    """Return the numbered columns. Those of units or machines that stand before the names are put after them."""
    places = range(max(len(row) for _, row in rows))
    of_inputs = [row for _, row in rows if recognise(form, cell_at(row, names_at))]

    def entries(place: int) -> list[object]:
        return [cell for row in of_inputs if not is_blank(cell := cell_at(row, place)) and cell not in ("-", "–")]

    names_come_last = all(only_words(entries(place)) for place in places[names_at:])

    def belongs_after(place: int) -> bool:
        cells = entries(place)
        if only_words(cells):
            return is_units_row(cells) and 2 * sum(map(is_unit, cells)) >= len(cells)  # a symbol may look like one
        # Figures alone may number the lines.
        return names_come_last or any(only_words([cell]) and str(cell)[0].isalpha() for cell in cells)

    order = sorted(places, key=lambda place: names_at + 0.5 if place < names_at and belongs_after(place) else place)
    return list(filled_rows((place + 1, [cell_at(row, place) for _, row in rows]) for place in order))


def _units_beside_figures(form: Form, table: RawTable) -> list[str]:
    """Warn of a column that gives each machine's unit, as "hp" beside its power."""
    notices = []
    for place, header in enumerate(table.headers):
        if place and not name_of(form, header) and recognise(form, table.headers[place - 1]):
            cells = (
                cell_at(row, place) for number, row in table.rows[:_NAMES_WITHIN] if number not in table.header_rows
            )
            filled = [cell for cell in cells if not is_blank(cell)]
            if is_units_row(filled) and all(map(is_unit, filled)) and any(len(str(cell)) > 1 for cell in filled):
                beside = quoted(table.headers[place - 1])
                notices.append(f"the column after {beside} holds units, which are not read; put a unit in the header")
    return notices


def _units_in_headings(rows: list[PassedOver]) -> list[str]:
    """Warn of each unit in a row that has no values, such as "Drive (hp)"."""
    return [
        f"row {number} states {quoted(unit)}, but a unit in a heading is not read; put it beside the input's name"
        for number, cells, _ in rows
        for cell in cells
        if isinstance(cell, str) and (unit := unit_in(cell.strip())) and f"in {unit}" not in cell
    ]


def _turned_hints(hints: Hints, numbers: list[int]) -> Hints:
    places = {number: place for place, number in enumerate(numbers)}
    merged = []
    for (top, left), (bottom, right) in hints.merged:
        if top in places:
            last = max(place for number, place in places.items() if number <= bottom)
            merged.append(Area((left, places[top] + 1), (right, last + 1)))
    summing = {
        column: [places[number] for number in rows if number in places] for column, rows in hints.summing_rows.items()
    }
    return replace(hints, merged=merged, totals_rows=(), summing_places=summing)


def _refuse_shifted_fields(rows: list[NumberedRow]) -> None:
    """Raise if a line of text is longer than the first: one stray separator moves each later machine's value."""
    first, width = rows[0][0], len(rows[0][1])
    for number, row in rows:
        if not all(map(is_blank, row[width:])):
            raise FileProblemError(
                f"row {number} has more fields than row {first}; is a comma in a number or a text not quoted?"
            )


def find_list(
    form: Form, grid: list[NumberedRow], hints: Hints | None = None, *, is_range: bool = False, is_text: bool = False
) -> RawTable:
    """Return the list in these filled rows, whether a machine is a row or a column. Raise FileProblemError if none."""
    hints = hints or Hints()
    place = names_place(form, grid, hints.merged)
    if place is None:
        table = find_table(form, grid, hints)
        table.notices += _units_beside_figures(form, table)
        return table
    kept, others = _split(form, grid, place)
    if is_text:
        _refuse_shifted_fields(kept)
    sideways = Sideways([number for number, _ in kept], others, has_letters=not is_range)
    try:
        table = find_table(form, _columns(form, kept, place), _turned_hints(hints, sideways.row_numbers), sideways)
    except FileProblemError as problem:
        raise FileProblemError(sideways.worded(str(problem))) from None
    number, top = kept[0]  # it may be a title that was taken for the machines' names
    notes = others if name_of(form, cell_at(top, place)) else [*others, PassedOver(number, top, TITLE)]
    notices = [*table.notices, *_units_beside_figures(form, table)]
    table.notices = [*map(sideways.worded, notices), *units_in_notes(notes), *_units_in_headings(others)]
    return table
