"""Writing, reading, recalculating and auditing workbooks; batch tables; reports.

The entry points are `workbook.templates`, `workbook.audit`, `workbook.recalc`, `workbook.batch` and
`workbook.embedded`.
"""

from workbook.files import FileProblemError

__all__ = ["FileProblemError"]
