"""The audit as one self-contained HTML page."""

from workbook.report.page import report_html

__all__ = ["report_html"]
