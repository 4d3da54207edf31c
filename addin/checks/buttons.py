"""Runs in the add-in's own Python, and uses what the ribbon's buttons use, without showing anything."""

import tempfile
from importlib import import_module
from pathlib import Path

import xlwings

import calcs
from addin.reference import reference_html
from workbook.audit import audit
from workbook.engine import evaluate_formula
from workbook.report import report_html
from workbook.templates import template


def _try_buttons():  # type: ignore[no-untyped-def]  # xlwings would take type hints for converters
    """Try what the buttons use, and return what went wrong, or an empty text."""
    import_module("addin.actions")
    if (total := evaluate_formula("=SUM(1,2)*4")) != 12:
        return f"the formula engine gives {total} for SUM(1,2)*4"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "trial.xlsx")
        path.write_bytes(template([calcs.method_names()[0]]))  # any one method will do
        audited = audit(path)
    report_html([audited])
    reference_html()
    return f"a new sheet fails its audit: {audited.findings[0].message}" if audited.findings else ""


try_buttons = xlwings.func(_try_buttons)
