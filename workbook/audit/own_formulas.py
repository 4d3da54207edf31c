"""Audits the formulas that the user wrote: ours among them are recomputed and compared."""

from collections.abc import Iterable, Iterator

from calcs import CellError
from calcs.general import as_in_a_cell
from workbook.audit.corrections import corrected_message
from workbook.audit.definitions import audit_embedded_calls
from workbook.audit.lists import audit_lists
from workbook.audit.older_lists import OlderList
from workbook.compare import same_value
from workbook.engine import Recalculator
from workbook.engine.embedded_calls import AsEmbedded
from workbook.evaluation.recalculation import BUILDS_ON_UNKNOWN, Address, address_text
from workbook.functions import cc_size
from workbook.inspection.findings import Audit, Finding, figure_text
from workbook.xlsx.addresses import Position, a1


def _is_cut_short(stored: object, computed: object) -> bool:
    return isinstance(computed, str) and stored == as_in_a_cell(computed)


def _why_not_calculated(run: Recalculator, address: Address, stored: object, computed: object) -> str:
    """Say why the saving program could not work the call out, or return an empty text if it could."""
    if not isinstance(stored, CellError):
        return ""
    if stored.code == "#NAME?":
        return "saved without the add-in: it stores #NAME?"
    is_embedded = any(isinstance(term.ours, AsEmbedded) for term in run.translation(address).terms)
    if is_embedded and run.book.saved_by.startswith("LibreOffice") and not isinstance(computed, CellError):
        return "saved by LibreOffice, which cannot work out embedded functions"
    return ""


def _stale_values(run: Recalculator, address: Address, cells: list[Position], *, is_a_list: bool) -> Iterator[Finding]:
    """Report stored values that differ from today's. In a list, those that an earlier release gave are corrections."""
    sheet, (top, left) = address
    ours = run.translation(address).ours
    older = OlderList(run.calls_in(address)[-1].arguments) if is_a_list else None
    for row, column in cells:
        stored, computed = sheet.value((row, column)), run.values.get((sheet, (row, column)))
        details = sheet.name, a1((row, column)), ours[0], figure_text(computed), figure_text(stored)
        changes = older and older.changes_behind(row - top + 1, column - left + 1, stored)
        if not changes:
            yield Finding("stale-value", "the stored value is not what the formula gives", *details)
        elif changes.differences:
            yield Finding("method-corrected", corrected_message(changes.corrections, in_full=False), *details)


def audit_own_formulas(run: Recalculator, addresses: Iterable[Address], audit: Audit) -> int:
    """Audit the user's formulas, and return how many of them call a function of ours."""
    calls = 0
    not_calculated: dict[tuple[str, str], None] = {}
    for address in addresses:
        sheet, position = address
        ours = run.translation(address).ours
        name = ours[0] if ours else ""
        calls += bool(ours)
        trusted = run.standing(address).trusted
        if ours:
            audit_embedded_calls(run, address, audit)
        if run.obstacles.get(address, BUILDS_ON_UNKNOWN) != BUILDS_ON_UNKNOWN or (ours and trusted):
            why = run.obstacles.get(address) or f"{BUILDS_ON_UNKNOWN}: {', '.join(map(address_text, trusted))}"
            audit.not_checked.append(Finding("not-checked", f"this formula {why}", sheet.name, a1(position), name))
            continue
        if not ours:
            continue
        audit.formulas_checked += 1
        is_a_list = cc_size.name in ours and audit_lists(run, address, audit)
        stale = []
        for at in run.filled_by(address):
            stored, computed = sheet.value(at), run.values.get((sheet, at))
            if isinstance(computed, CellError) and not is_a_list:
                audit.findings.append(
                    Finding("invalid-input", computed.reason, sheet.name, a1(at), name, "a result", computed.code)
                )
            if cause := _why_not_calculated(run, address, stored, computed):
                not_calculated[sheet.name, cause] = None
            elif stored is not None and not same_value(stored, computed) and not _is_cut_short(stored, computed):
                stale.append(at)
        if stale:
            audit.findings += _stale_values(run, address, stale, is_a_list=is_a_list)
    audit.notes += [Finding("saved-without-add-in", f"{cause}; run recalc", name) for name, cause in not_calculated]
    return calls
