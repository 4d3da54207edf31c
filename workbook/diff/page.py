"""The comparison as one self-contained HTML page, in the style of the audit's report."""

import datetime

import jinja2

from calcs import VERSION
from workbook.diff.comparison import Comparison
from workbook.report.page import template_environment

_MOST_DOUBTS = 20


def comparison_html(comparison: Comparison) -> str:
    """Return the page. Jinja escapes every value, so a user's text stays text."""
    loaders = [jinja2.PackageLoader(package) for package in ("workbook.diff", "workbook.report")]
    template = template_environment().overlay(loader=jinja2.ChoiceLoader(loaders)).get_template("diff.html.jinja")
    today = datetime.date.today().isoformat()
    return template.render(comparison=comparison, version=VERSION, today=today, most_doubts=_MOST_DOUBTS)
