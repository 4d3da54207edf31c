"""Fills the report's templates. Jinja escapes every value, so a user's text stays text."""

import datetime
from collections.abc import Iterable, Sequence
from functools import cache

import jinja2
from markupsafe import Markup

from calcs import VERSION
from calcs.core.workings import mathml
from workbook.inspection.findings import Audit
from workbook.inspection.own_figures import OWN_FIGURES
from workbook.report.calculation import reported
from workbook.report.remarks import remarks
from workbook.report.wording import figure, ours, ours_in_svg, sentence

_MOST_LISTED = 200  # of one kind; the JSON has them all


def _points(points: Iterable[complex]) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def _file(audit: Audit) -> dict[str, object]:
    calculations = [reported(calculation, audit) for calculation in audit.calculations]
    wordings = {shown.sheet: shown.wording for shown in calculations}
    notes = [note for note in audit.notes if note.kind != OWN_FIGURES]  # that stands beside each verdict
    lists = {"Findings": audit.findings, "Formulas not checked": audit.not_checked, "Notes": notes}
    return {
        "audit": audit,
        "calculations": calculations,
        "remarks": [(title, len(items), remarks(items, wordings)) for title, items in lists.items() if items],
    }


@cache
def template_environment() -> jinja2.Environment:
    """Return the report's templates and filters, for each page in its style."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("workbook.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"ours": ours, "in_svg": ours_in_svg, "figure": figure, "points": _points}
    environment.filters["sentence"] = sentence
    environment.filters["symbol"] = lambda symbol: Markup(mathml.symbol_markup(symbol))
    return environment


def report_html(audits: Sequence[Audit]) -> str:
    """Return the report on these audits as one self-contained HTML page."""
    return (
        template_environment()
        .get_template("report.html.jinja")
        .render(
            files=list(map(_file, audits)),
            version=VERSION,
            today=datetime.date.today().isoformat(),
            most_listed=_MOST_LISTED,
            math_style=Markup(mathml.STYLE),
        )
    )
