"""The top of a sheet, which answers the question: the verdict, the part, what governs, and what is left open."""

from calcs.core.expressions.tree import Cell, Expr, any_of, join, when
from calcs.core.workings.symbols import with_subscripts
from calcs.methods import Method
from workbook.sheets.plan.examples import Likeness, label_of
from workbook.sheets.plan.lines import WIDTH, Line, Plan, Slot
from workbook.sheets.plan.texts import height_for, longest, subscripted, to_show

ALL_HOLDS = "Every check that was made holds."
_LABEL_SPAN = 2
_REASON_HEIGHT_PT = 42  # three lines; the list of checks has every remark in full


def add_outcome(plan: Plan, method: Method, likeness: Likeness | None) -> Cell:
    """Add the verdict and the lines below it, and return the cell that shows the reason."""
    outcome = method.outcome
    fields = [
        ("Verdict", outcome["verdict"], 1, 3, "verdict", "General"),
        ("Selected", outcome["part"], 4, 5, "outcome", "General"),
        ("Governing check", outcome["governing_check"], 9, 6, "outcome", "General"),
        ("Utilisation", outcome["utilisation"], 15, 2, "outcome", "0%"),
    ]
    plan.start_block(
        "outcome.labels", *(Slot(column, span, label, "heading_centre") for label, _, column, span, _, _ in fields)
    )
    line = plan.add("outcome", height_pt=30)
    for label, cell, column, span, style, shown in fields:
        line.slots.append(Slot(column, span, to_show(cell, line) if label == "Governing check" else cell, style, shown))

    reason = outcome["verdict_reason"]
    shown_reason = Cell("verdict_reason.shown", when(reason == "", ALL_HOLDS, subscripted(reason)))
    line = plan.add("outcome.reason", Slot(1, WIDTH, shown_reason, "reason"), height_pt=_REASON_HEIGHT_PT)
    line.hide(reason)

    line = plan.add("outcome.not_checked")
    _add_list(line, "Not checked:", to_show(outcome["not_checked"], line), "reason")
    if method.own_tables:
        _add_list(plan.add("outcome.own_tables"), "Not the maker's:", _own_tables(method), "reason")
    if likeness:
        left_over = Cell("example_left_over", _left_over(method, likeness))
        _add_list(plan.add("outcome.example"), "Still the example's:", left_over, "warning")
    return shown_reason


def _add_list(line: Line, label: str, items: Cell, style: str) -> None:
    line.slots += [
        Slot(1, _LABEL_SPAN, Cell(f"{items.name}.label", when(items != "", label)), f"{style}_label"),
        Slot(1 + _LABEL_SPAN, WIDTH - _LABEL_SPAN, items, style),
    ]
    listed = items.expr
    while listed.op != "drop_two" and (listed.args or isinstance(listed, Cell)):
        listed = listed.expr if isinstance(listed, Cell) else listed.args[0]
    line.height_pt = height_for(sum(map(longest, listed.args)), WIDTH - _LABEL_SPAN - 1)


def _own_tables(method: Method) -> Cell:
    titles = (when(own.is_filled, f"; {with_subscripts(own.table.title)}") for own in method.own_tables.values())
    return Cell("own_tables_given", Expr("drop_two", join(*titles)))


def _left_over(method: Method, likeness: Likeness) -> Expr:
    by_label: dict[str, list[Expr]] = {}
    for name, test in likeness.left_over.items():
        by_label.setdefault(label_of(method, name), []).append(test)
    return Expr("drop_two", join(*(when(any_of(tests), f"; {label}") for label, tests in by_label.items())))
