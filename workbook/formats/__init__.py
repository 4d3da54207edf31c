"""The sheets of every format: today's from the methods, and older ones from frozen data.

`python -m workbook.formats freeze` freezes today's.
"""

from workbook.formats import frozen, live
from workbook.formats.blueprint import Blueprint, SummaryBlueprint
from workbook.formats.changes import Changes, Difference, changes_since
from workbook.sheets.record import Record

__all__ = ["Changes", "Difference", "blueprint_of", "changes_since", "is_known", "summary_blueprint_of"]


def is_known(record: Record) -> bool:
    """Whether the format that the record names ever had such a sheet."""
    return not record.is_older or frozen.has(record.format_version, record.content, record.room)


def blueprint_of(record: Record) -> Blueprint:
    if record.is_older:
        return frozen.blueprint(record.format_version, record.content, record.example, record.room)
    return live.blueprint(record.content, record.example, record.room)


def summary_blueprint_of(record: Record) -> SummaryBlueprint:
    return frozen.summary_blueprint(record.format_version) if record.is_older else live.summary_blueprint()
