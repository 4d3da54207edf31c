"""`diff`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from addin.commands import terminal
from addin.commands.audit import finding_line
from addin.commands.terminal import PATH, force_option, json_option, say, say_json, say_some
from calcs import VERSION
from workbook.files import check_output, write_atomically

if TYPE_CHECKING:
    from workbook.diff import Comparison
    from workbook.diff.pairs import Compared


def _print_calculation(compared: "Compared") -> None:
    status = "unchanged" if compared.status == "same" else compared.status.upper()
    say(f"{status}  {compared.title}: {compared.latest.outcome}")
    for change in compared.changes:
        what = change.kind if change.kind == change.name else f"{change.kind.replace('-', ' ')}  {change.label}"
        # Only what the method has a part in is marked, so that it stands out.
        cause = f"  [from {change.cause_in_words}]" if change.cause in ("method", "both") else ""
        say(f"  {what}: {' → '.join(change.texts)}{cause}")
    for correction in compared.corrections:
        say(f"  correction {correction.name}: {correction.text} ({correction.source})")
    for note in compared.notes:
        say(f"  note  {note}")


def _print(comparison: "Comparison") -> None:
    say(f"{comparison.old.audit.file} → {comparison.new.audit.file}: {comparison.headline}")
    for which, revision in comparison.revisions.items():
        say_some([f"DOUBT  {which} file, {finding_line(doubt)}" for doubt in revision.doubts], "; see audit or --json")
    for note in comparison.notes:
        say(f"  note  {note}")
    for compared in comparison.calculations:
        if compared.status != "same" or compared.notes:
            _print_calculation(compared)


@click.command()
@click.argument("old", metavar="OLD.xlsx", type=PATH)
@click.argument("new", metavar="NEW.xlsx", type=PATH)
@json_option
@click.option("--report", type=PATH, help="Write a printable report to this .html file.")
@force_option
def diff(old: Path, new: Path, as_json: bool, report: Path | None, force: bool) -> int:
    """Show what changed between two revisions of a workbook. Exit 1 if they differ, or if one is altered or stale."""
    import workbook.diff

    if report:
        check_output(report, force=force, inputs=[old, new], suffixes=(".html", ".htm"))
    comparison = workbook.diff.diff(old, new, lambda pairs: terminal.with_progress(pairs, "calculations"))
    if not as_json:
        _print(comparison)
    if report:
        from workbook.diff.page import comparison_html

        write_atomically(report, comparison_html(comparison).encode("utf-8", "replace"))
        say(f"Wrote {report}", err=as_json)
    if as_json:
        say_json({"conveycalc": VERSION, **comparison.to_json()})
    return terminal.NOTHING_FOUND if comparison.status == "same" else terminal.FINDINGS
