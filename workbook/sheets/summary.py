"""The plan of the summary sheet: one line for each calculation, linked to its sheet."""

from collections.abc import Sequence

from calcs.core.number_text import plain
from workbook.sheets.plan import RECORD_LINE, TITLE_BLOCK, Plan, Slot, add_footer, add_heading
from workbook.sheets.record import RECORD_NAME

SHEET_NAME = "Summary"
LINE_PREFIX = "calculation."
REMOVED = "sheet removed"
LINKED = (
    ("tag", "Tag", 5, 2, "figure", "General"),
    ("part", "Selected", 7, 3, "figure", "General"),
    ("governing_check", "Governing check", 10, 4, "small", "General"),
    ("utilisation", "Used", 14, 1, "figure", "0%"),
    ("verdict", "Verdict", 15, 2, "status", "General"),
)


def line_key(number: int, method_name: str) -> str:
    return f"{LINE_PREFIX}{number}.{method_name}"


def summary_plan(keys: Sequence[str]) -> Plan:
    plan = Plan()
    add_heading(
        plan,
        "Summary of calculations",
        "PASS: every check holds.   CHECK: nothing failed, but something is missing.   FAIL: a limit is broken.",
    )
    headers = (
        Slot(column, span, label, "heading_small" if style == "small" else "heading_centre")
        for _, label, column, span, style, _ in LINKED
    )
    plan.start_block("header", Slot(1, 4, "Calculation", "heading"), *headers)
    for key in keys:
        slots = (Slot(column, span, None, style, shown) for _, _, column, span, style, shown in LINKED)
        plan.add(key, Slot(1, 4, None, "link"), *slots, height_pt=20).starts_block = True
    add_footer(plan)
    plan.names[RECORD_NAME] = ((RECORD_LINE, 1),) * 2
    return plan


def link_formula(name: str, reference: str) -> str:
    if name in TITLE_BLOCK:
        reference += '&""'  # an empty cell would show as 0
    return f'IFERROR({reference},"{REMOVED}")'


def as_text(value: object) -> str:
    """What that formula gives for an entry of the title block."""
    return "" if value is None else plain(value) if isinstance(value, float) else str(value)
