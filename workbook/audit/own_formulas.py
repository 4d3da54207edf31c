"""Audits the formulas that the user wrote: ours among them are recomputed and compared."""

from collections.abc import Iterable

from calcs import CellError
from workbook.audit.findings import Audit, Finding, figure_text
from workbook.compare import same_value
from workbook.engine import Recalculator
from workbook.engine.recalculation import BUILDS_ON_UNKNOWN, Address, address_text
from workbook.xlsx.addresses import a1


def audit_own_formulas(run: Recalculator, addresses: Iterable[Address], audit: Audit) -> int:
    """Returns how many of them call a function of ours."""
    calls = 0
    without_add_in: dict[str, None] = {}
    for address in addresses:
        sheet, position = address
        ours = run.translation(address).ours
        name = ours[0] if ours else ""
        calls += bool(ours)
        trusted = run.standing(address).trusted
        if run.obstacles.get(address, BUILDS_ON_UNKNOWN) != BUILDS_ON_UNKNOWN or (ours and trusted):
            why = run.obstacles.get(address) or f"{BUILDS_ON_UNKNOWN}: {', '.join(map(address_text, trusted))}"
            audit.not_checked.append(Finding("not-checked", f"this formula {why}", sheet.name, a1(position), name))
            continue
        if not ours:
            continue
        audit.formulas_checked += 1
        for each in run.filled_by(address):
            stored, computed = sheet.value(each), run.values.get((sheet, each))
            if isinstance(computed, CellError):
                audit.findings.append(
                    Finding("invalid-input", computed.reason, sheet.name, a1(each), name, "a result", computed.code)
                )
            if isinstance(stored, CellError) and stored.code == "#NAME?":
                without_add_in[sheet.name] = None
            elif stored is not None and not same_value(stored, computed):
                message = "the stored value is not what the formula gives"
                audit.findings.append(
                    Finding(
                        "stale-value", message, sheet.name, a1(each), name, figure_text(computed), figure_text(stored)
                    )
                )
    for sheet_name in without_add_in:
        audit.notes.append(
            Finding("saved-without-add-in", "saved without the add-in: it stores #NAME?; run recalc", sheet_name)
        )
    return calls
