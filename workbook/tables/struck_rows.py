"""Tells the rows that are struck out, and reads tags that have strokes or footnote marks."""

from collections.abc import Collection, Sequence

from calcs.core.kinds import quoted
from workbook.tables.raw_table import NumberedRow, RawTable, cell_at
from workbook.units import Shown
from workbook.units.figures import stated_unit
from workbook.units.typography import has_stroke, is_struck_out, without_footnote, without_strokes, without_struck

STRUCK_OUT = "struck out"


def struck_rows(rows: Sequence[NumberedRow], places: Collection[int]) -> set[int]:
    """Return the rows in which all that stands in these places is struck out. A remark beside them need not be."""
    marked = {
        number: row
        for number, row in rows
        for cell in row
        if type(cell) is str and not cell.isascii()
        if has_stroke(cell)
    }
    found = set()
    for number, row in marked.items():
        cells = [cell for place in places if (cell := cell_at(row, place)) is not None and str(cell).strip(" -–—")]
        if cells and all(map(is_struck_out, cells)):
            found.add(number)
    return found


def _doubt_formatted_tags(table: RawTable, place: int) -> None:
    """Doubt tags such as A-1 and B-1, where each is the number 1 in another format: they would make one machine."""
    first_marks: dict[float, str] = {}
    for number, row in table.rows:
        tag = cell_at(row, place)
        if isinstance(tag, Shown) and first_marks.setdefault(tag.number, stated_unit(tag)) != stated_unit(tag):
            table.doubts[number] = "only its number format tells its tag from another; type the tags as text"


def read_marked_tags(table: RawTable, place: int, *, tags_join_rows: bool) -> None:
    """Take what is struck out from each tag, so that no mark splits a machine into two lighter ones."""
    if tags_join_rows:
        _doubt_formatted_tags(table, place)
    tagged = [(number, row, tag) for number, row in table.rows if place < len(row) and type(tag := row[place]) is str]
    tags = {tag.strip().lower() for _, _, tag in tagged} if tags_join_rows else set()
    for number, row, tag in tagged:
        if tag.isascii() and not tags:  # a stroke is never ASCII
            continue
        if is_struck_out(tag):
            row[place] = without_strokes(tag)
            table.doubts[number] = "its tag is struck out, but not all its entries; strike out the whole row, or none"
        elif has_stroke(tag):
            row[place] = without_struck(tag).strip()
            table.notices.append(f"row {number}: the tag is read as {quoted(row[place])}; the rest is struck out")
        elif tags and (bare := without_footnote(tag)) != tag and bare.strip().lower() in tags:
            row[place] = bare
            table.doubts[number] = f"its tag {quoted(tag)} could be {quoted(bare)} with a footnote; remove the mark"
