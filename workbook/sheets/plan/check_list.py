"""The checks that apply to the duty, and the remarks and notes beside them."""

from calcs.core.expressions.tree import Cell, join, when
from calcs.methods import Method, Verdict
from calcs.methods.checking.checks import NOT_APPLICABLE
from workbook.sheets.plan.applying_rows import ApplyingRows, listed_name
from workbook.sheets.plan.lines import WIDTH, Plan, Slot, Tint
from workbook.sheets.plan.texts import height_for, longest, subscripted

_FIGURES = "[>=1000]#,##0;[>=10]0.0;0.00"
_COLUMNS = (
    ("check", "Check", 4, "listed_text", "General"),
    ("check_value", "Value", 1, "listed", _FIGURES),
    ("check_relation", "", 1, "listed", "General"),
    ("check_limit", "Limit", 1, "listed", _FIGURES),
    ("check_unit", "Unit", 1, "listed", "General"),
    ("check_utilisation", "Used", 1, "listed", "0%"),
    ("check_status", "Result", 1, "listed_status", "General"),
    ("check_page", "Page", 1, "listed_page", "General"),
)
_LIST_SPAN = sum(span for _, _, span, _, _ in _COLUMNS)
_BOX_SPAN = WIDTH - _LIST_SPAN
_ROW_PT = 14.5
_SHEET_CHECKS = 2  # the first checks are of the sheet and not of the machine, and are listed only where they bite
_REMARKS_AT_ONCE = 6  # the box has room for this many of the longest, and for every note


def _listed_checks(method: Method) -> ApplyingRows:
    is_listed = [
        status != NOT_APPLICABLE if number > _SHEET_CHECKS else status == str(Verdict.CHECK)
        for number, status in enumerate(method.checks.cells("check_status"), 1)
    ]
    return ApplyingRows(method.checks, "check", is_listed)


def _notes_box(method: Method) -> tuple[Cell, float]:
    """Return the remarks and notes as one cell, so that unused ones leave no gaps, and the height it needs."""
    labels, remarks = method.checks.cells("check"), method.checks.cells("check_remark")
    pairs = list(zip(labels, remarks, strict=True))
    remark_lines = [when(remark != "", join(label, ": ", remark, "\n")) for label, remark in pairs]
    note_lines = [when(note != "", join("• ", note, "\n")) for note in method.notes]
    lengths = [
        longest(label.expr) + longest(remark.expr)
        for label, remark in pairs
        if isinstance(label, Cell) and isinstance(remark, Cell)
    ]
    lengths = [*sorted(lengths)[-_REMARKS_AT_ONCE:], *(longest(note.expr) for note in method.notes)]
    height_pt = sum(height_for(length, _BOX_SPAN) - 2.5 for length in lengths)
    return Cell("notes", subscripted(join(*remark_lines, *note_lines))), height_pt


def add_check_list(plan: Plan, method: Method) -> None:
    listed = _listed_checks(method)
    starts = [1 + sum(column[2] for column in _COLUMNS[:number]) for number in range(len(_COLUMNS))]
    plan.start_block(
        "checks.title",
        Slot(1, _LIST_SPAN, "Checks that apply", "heading"),
        Slot(_LIST_SPAN + 1, _BOX_SPAN, "Remarks and notes", "heading"),
    )
    header = plan.add("checks.header", Slot(_LIST_SPAN + 1, _BOX_SPAN, None, "column"))
    for start, (_, label, span, _, _) in zip(starts, _COLUMNS, strict=True):
        header.slots.append(Slot(start, span, label, "column_left" if span > 1 else "column"))

    lines = [plan.add(f"listed.{place}", height_pt=_ROW_PT) for place in range(1, len(method.checks.rows) + 1)]
    for place, line in enumerate(lines, 1):
        for start, (name, _, span, style, shown) in zip(starts, _COLUMNS, strict=True):
            value = listed.value(name, place)
            cell = Cell(listed_name(name, place), subscripted(value) if name == "check" else value)
            line.slots.append(Slot(start, span, cell, style, shown))
            if name == "check":
                plan.tints.append(Tint(line.key, 1, _LIST_SPAN, cell != "", "ruled"))
    box, height_pt = _notes_box(method)
    lines[0].slots.append(Slot(_LIST_SPAN + 1, _BOX_SPAN, box, "box", down=len(lines) + 1))
    plan.add("listed.end", height_pt=min(max(height_pt - len(lines) * _ROW_PT, 4), 400))
    listed.add_hidden_lines(plan)
