"""A fresh workbook from the inputs that an audit has read."""

from workbook.files import FileProblemError
from workbook.inspection.findings import Audit
from workbook.sheets.plan.calculation import Calculation
from workbook.sheets.render.writer import workbook_bytes


def regenerate(audited: Audit, *, portable: bool | None = None) -> bytes:
    """The edition stays as it was unless one is asked for. What is left behind is in `audited.users_own`."""
    if not audited.calculations:
        raise FileProblemError(f"{audited.file} has no calculation sheet to regenerate; use recalc for your own sheets")
    calculations = [
        Calculation(each.result.method, {**each.result.entries, **each.title_block}, each.sheet_name, each.example)
        for each in audited.calculations
    ]
    if portable is None:
        portable = all(each.record.portable for each in audited.calculations)
    return workbook_bytes(calculations, portable=portable, title_block=audited.title_block)
