"""The audit as one self-contained HTML page."""

from workbook.report.page import headroom_html, report_html

__all__ = ["headroom_html", "report_html"]
