"""An audit's findings and notes as the lines of the report's tables."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from workbook.inspection.findings import Finding
from workbook.report.wording import Wording, ours, sentence

EXAMPLE_INPUT = "example-input"
_PROGRAMMING_NAME = re.compile(r"[a-z][a-z0-9]*(?:[_.]\w+)+")


@dataclass(frozen=True)
class Remark:
    where: str
    what: str
    expected: str = ""
    found: str = ""


def _is_missing_input(finding: Finding) -> bool:
    lacks = (f"{finding.name} is blank", f"{finding.name} is empty")
    return finding.kind == "invalid-input" and finding.message.startswith(lacks)


def _where(finding: Finding, wording: Wording | None) -> str:
    """Name the cell and, in the trade's words, what it holds. A defined name is shown where it is at fault."""
    name, place = finding.name, replace(finding, name="").where
    if finding.kind == EXAMPLE_INPUT:
        return finding.sheet
    if not name or finding.kind in ("name-missing", "name-redirected"):
        return finding.where or "The file"
    if wording and (finding.kind == "check-failed" or name in wording.labels):
        return f"{place} " + ours(f"({wording.labels.get(name, name)})")
    return place if finding.sheet and _PROGRAMMING_NAME.fullmatch(name) else finding.where


def _remark(finding: Finding, wording: Wording | None) -> Remark:
    """Word one finding. Subscripts are set only in the kinds known to hold no user's text, or to quote it."""
    where, what = _where(finding, wording), sentence(finding.message)
    if finding.kind == "invalid-input" and wording:
        what = Markup(sentence(str(wording.reason(finding.message))))
    elif finding.kind in ("check-failed", "method-corrected", EXAMPLE_INPUT):
        what = wording.worked_out(what) if wording else ours(what)
    if finding.kind == "check-failed" and finding.expected == "PASS":  # it has no figures to compare
        return Remark(where, what)
    if finding.kind == "invalid-input" and finding.message.endswith(f"it must be {finding.expected}"):
        return Remark(where, what)
    return Remark(where, what, finding.expected, finding.found)


def remarks(findings: Sequence[Finding], wordings: Mapping[str, Wording]) -> list[Remark]:
    """Return a line for each finding. Where a sheet lacks several inputs, one line stands for them all."""
    missing: dict[str, list[Finding]] = {}
    for finding in filter(_is_missing_input, findings):
        missing.setdefault(finding.sheet, []).append(finding)
    lines = []
    for finding in findings:
        wording, together = wordings.get(finding.sheet), missing.get(finding.sheet, [])
        if wording is None or len(together) < 2 or not _is_missing_input(finding):
            lines.append(_remark(finding, wording))
        elif finding is together[0]:
            labels = "; ".join(wording.labels[other.name] for other in together)
            lines.append(Remark(finding.sheet, ours(f"{len(together)} inputs are missing: {labels}")))
    return lines
