"""Audits the formulas that the user wrote: calls of ours, and what builds on them, are recomputed and compared."""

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
from workbook.evaluation.recalculation import BUILDS_ON_UNKNOWN, Address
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
    name = next(iter(run.translation(address).ours), "")
    older = OlderList(run.calls_in(address)[-1].arguments) if is_a_list else None
    for row, column in cells:
        stored, computed = sheet.value((row, column)), run.values.get((sheet, (row, column)))
        details = sheet.name, a1((row, column)), name, figure_text(computed), figure_text(stored)
        changes = older and older.changes_behind(row - top + 1, column - left + 1, stored)
        if not changes:
            yield Finding("stale-value", "the stored value is not what the formula gives", *details)
        elif changes.differences:
            yield Finding("method-corrected", corrected_message(changes.corrections, in_full=False), *details)


def _differing(run: Recalculator, address: Address) -> list[Position]:
    """Return the formula's cells whose stored value is not the computed one, though it was calculated."""
    sheet = address[0]
    return [
        at
        for at in run.filled_by(address)
        if (stored := sheet.value(at)) is not None
        and not same_value(stored, computed := run.values.get((sheet, at)))
        and not _is_cut_short(stored, computed)
        and not _why_not_calculated(run, address, stored, computed)
    ]


def _not_checked(run: Recalculator, address: Address) -> Finding:
    sheet, position = address
    ours, array = run.translation(address).ours, sheet.cells[position].array
    message = f"this formula {run.obstacles[address]}"
    if array and array.size > 1:
        message += f"; it fills {array.text()}"
    return Finding("not-checked", message, sheet.name, a1(position), ours[0] if ours else "")


def _audit_call(run: Recalculator, address: Address, audit: Audit) -> set[str]:
    """Audit a formula that calls a function of ours. Return why the saving program could not work it out, if so."""
    sheet, position = address
    ours = run.translation(address).ours
    audit.formulas_checked += 1
    if run.standing(address).trusted:
        message = f"checked with the stored value of {run.trusted_by(address)}, which is taken on trust"
        audit.notes.append(Finding("taken-on-trust", message, sheet.name, a1(position), ours[0]))
    is_a_list = cc_size.name in ours and audit_lists(run, address, audit)
    causes = set()
    for at in run.filled_by(address):
        computed = run.values.get((sheet, at))
        if isinstance(computed, CellError) and not is_a_list:
            details = sheet.name, a1(at), ours[0], "a result", computed.code
            audit.findings.append(Finding("invalid-input", computed.reason, *details))
        causes.add(_why_not_calculated(run, address, sheet.value(at), computed))
    if stale := _differing(run, address):
        audit.findings += _stale_values(run, address, stale, is_a_list=is_a_list)
    return causes - {""}


def audit_own_formulas(run: Recalculator, addresses: Iterable[Address], audit: Audit) -> int:
    """Audit the user's formulas, and return how many of them call a function of ours."""
    calls = 0
    not_calculated: dict[tuple[str, str], None] = {}
    for address in addresses:
        ours, follows_a_call = run.translation(address).ours, run.standing(address).follows_a_call
        if ours:
            calls += 1
            audit.other_calls += cc_size.name not in ours
            audit_embedded_calls(run, address, audit)
        if address in run.obstacles:
            if follows_a_call or run.obstacles[address] != BUILDS_ON_UNKNOWN:
                audit.not_checked.append(_not_checked(run, address))
        elif ours:
            not_calculated |= {(address[0].name, cause): None for cause in sorted(_audit_call(run, address, audit))}
        # After a call that was not calculated, an IFERROR stores its fallback through nobody's fault.
        elif follows_a_call and not run.standing(address).follows_a_failure:
            audit.formulas_checked += 1
            if stale := _differing(run, address):
                audit.findings += _stale_values(run, address, stale, is_a_list=False)
    audit.notes += [Finding("saved-without-add-in", f"{cause}; run recalc", name) for name, cause in not_calculated]
    return calls
