"""Answers, without Excel: is this the catalog's method, on these inputs, with these results?"""

from workbook.audit.run import audit
from workbook.inspection.findings import Audit, Finding

__all__ = ["Audit", "Finding", "audit"]
