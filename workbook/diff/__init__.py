"""What changed between two revisions of a workbook."""

from workbook.diff.comparison import Comparison, diff

__all__ = ["Comparison", "diff"]
