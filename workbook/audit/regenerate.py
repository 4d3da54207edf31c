"""A fresh workbook from the inputs that an audit has read."""

from workbook.files import FileProblemError
from workbook.inspection.findings import Audit
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.render.writer import workbook_bytes


def regenerate(audited: Audit, *, portable: bool | None = None) -> bytes:
    """Return a fresh workbook, in the same edition unless one is asked for. It leaves `audited.users_own` behind."""
    if not audited.calculations:
        raise FileProblemError(f"{audited.file} has no calculation sheet to regenerate; use recalc for your own sheets")
    calculations = [
        Calculation(sheet.result.method, {**sheet.result.entries, **sheet.title_block}, sheet.sheet_name, sheet.example)
        for sheet in audited.calculations
    ]
    if portable is None:
        portable = all(calculation.record.portable for calculation in audited.calculations)
    return workbook_bytes(calculations, portable=portable, title_block=audited.title_block)
