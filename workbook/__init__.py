"""Writing, reading, recalculating and auditing workbooks; batch tables; reports.

The entry points are `workbook.templates`, `workbook.audit`, `workbook.recalc` and `workbook.batch`.
"""

from workbook.files import FileProblemError

__all__ = ["FileProblemError"]
