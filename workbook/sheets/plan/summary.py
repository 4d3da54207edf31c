"""The plan of the summary sheet: one line for each calculation, linked to its sheet."""

from collections.abc import Sequence
from typing import Any

from calcs.core.number_text import plain
from workbook.sheets.plan.lines import RECORD_LINE, TITLE_BLOCK, Plan, Slot, add_footer, add_heading
from workbook.sheets.plan.texts import height_of_lines
from workbook.sheets.record import RECORD_NAME

SHEET_NAME = "Summary"
LINE_PREFIX = "calculation."
REMOVED = "sheet removed"
_NAME_SPAN = 3
_LINES = 3
_LONGEST_LIST, _LIST_GOES_ON = 90, "… and more"  # what those lines hold of the checks that were not made
LINKED = (
    ("tag", "Tag", 4, 2, "small", "General"),
    ("part", "Selected", 6, 2, "small", "General"),
    ("governing_check", "Governing check", 8, 3, "small", "General"),
    ("utilisation", "Used", 11, 1, "figure", "0%"),
    ("verdict", "Verdict", 12, 1, "status", "General"),
    ("not_checked", "Not checked", 13, 4, "small", "General"),
)


def line_key(number: int, method_name: str) -> str:
    return f"{LINE_PREFIX}{number}.{method_name}"


def summary_plan(keys: Sequence[str]) -> Plan:
    """Return the summary's plan, with a line for each of these keys."""
    plan = Plan()
    add_heading(
        plan,
        "Summary of calculations",
        "PASS: every check made holds.   CHECK: something is missing or in doubt.   FAIL: a limit is broken.",
    )
    headers = (
        Slot(column, span, label, "heading_small" if style == "small" else "heading_centre")
        for _, label, column, span, style, _ in LINKED
    )
    plan.start_block("header", Slot(1, _NAME_SPAN, "Calculation", "heading"), *headers)
    for key in keys:
        slots = (Slot(column, span, None, style, shown) for _, _, column, span, style, shown in LINKED)
        plan.add(key, Slot(1, _NAME_SPAN, None, "link"), *slots, height_pt=height_of_lines(_LINES)).starts_block = True
    add_footer(plan)
    plan.names[RECORD_NAME] = ((RECORD_LINE, 1),) * 2
    return plan


def link_formula(name: str, reference: str) -> str:
    """Return the formula that shows a cell of a calculation's sheet, or says that the sheet was removed."""
    if name in TITLE_BLOCK:
        reference += '&""'  # an empty cell would show as 0
    if name == "not_checked":
        start = f"LEFT({reference},{_LONGEST_LIST - len(_LIST_GOES_ON)})"
        reference = f'IF(LEN({reference})>{_LONGEST_LIST},{start}&"{_LIST_GOES_ON}",{reference})'
    return f'IFERROR({reference},"{REMOVED}")'


def as_linked(name: str, value: Any) -> Any:
    """Return what the linking formula gives for a result. A list that is too long for its line says that it goes on."""
    if name == "not_checked" and isinstance(value, str) and len(value) > _LONGEST_LIST:
        return value[: _LONGEST_LIST - len(_LIST_GOES_ON)] + _LIST_GOES_ON
    return value


def as_text(value: object) -> str:
    """Return what the linking formula gives for an entry of the title block."""
    return "" if value is None else plain(value) if isinstance(value, float) else str(value)
