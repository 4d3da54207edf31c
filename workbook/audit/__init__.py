"""Answers, without Excel: is this the catalog's method, on these inputs, with these results?"""

from workbook.audit.findings import Audit, Finding
from workbook.audit.run import audit

__all__ = ["Audit", "Finding", "audit"]
