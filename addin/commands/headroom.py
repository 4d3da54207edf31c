"""`headroom`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import click

from addin.commands import terminal
from addin.commands.data import data_for, data_option
from addin.commands.terminal import json_option, say, say_json, settings_of, with_progress_on_sheets
from calcs import VERSION

if TYPE_CHECKING:
    from calcs.methods import Result
    from workbook.report.what_if import WhatIf


@dataclass(frozen=True)
class _Duty:
    name: str
    result: "Result"
    cautions: list[str] = field(default_factory=list)  # why it may not be the duty that the user has in mind


def _is_file(target: str) -> bool:
    """Return whether the argument is meant as a file. No method's name has a dot or a folder."""
    return Path(target).stem != target


def _duties_in(path: Path, sheet_name: str | None) -> list[_Duty]:
    """Return the duty of each calculation sheet, or of the one that is named."""
    from workbook.audit import audit
    from workbook.report.calculation import may_show_other_figures
    from workbook.report.remarks import EXAMPLE_INPUT
    from workbook.report.what_if import calculations_in

    audited, duties = audit(path), []
    for calculation in calculations_in(audited, sheet_name):
        sheet = calculation.sheet_name
        cautions = [note.message for note in audited.notes if (note.kind, note.sheet) == (EXAMPLE_INPUT, sheet)]
        if calculation.taken_on_trust:
            cautions.append(f"taken on trust: {'; '.join(calculation.taken_on_trust)}")
        if may_show_other_figures(calculation, audited):
            cautions.append("the audit has findings on this sheet, which may show other figures than these")
        duties.append(_Duty(sheet, calculation.result, cautions))
    if lost := [finding.sheet for finding in audited.findings if finding.kind == "record-changed"]:
        terminal.warn(f"left out, since they cannot be read: {', '.join(lost)}; `audit` says why")
    return duties


def _duty_of(name: str, settings: Mapping[str, str], data_file: Path | None, *, blank: bool, quiet: bool) -> _Duty:
    """Return the duty that `new` would write: the method's first example, or nothing, with the settings over it."""
    from calcs.registry import examples
    from workbook.templates import calculations

    method, example = examples(name)[0]
    data = data_for(data_file, [method], err=quiet)
    calculation = calculations([name], settings, blank=blank, data=data)[0]
    entries = {key: value for key, value in calculation.evaluation.entries.items() if key in method.all_inputs}
    kept = [key for key in ({} if blank else example.inputs) if key not in settings]
    shown = [f"{key}={example.inputs[key]}" if key in method.inputs else key for key in kept]
    cautions = [f"from the worked example: {', '.join(shown)}; --blank starts without it"] if kept else []
    return _Duty(calculation.sheet_name, method.evaluate(entries), cautions)


def _print(duty: _Duty, answer: "WhatIf") -> None:
    from workbook.report.wording import sentence

    result = duty.result
    say(f"{result.verdict}  {duty.name}: {result.part or 'no part'}. {result.reason}".rstrip())
    for caution in duty.cautions:
        say(f"  {sentence(caution)}.")
    if answer.passes and result.not_checked:
        say(f"  Not checked: {'; '.join(result.not_checked)}")
    for heading, lines in (
        ("How far one input can move with the same parts, and the check that ends it:", answer.range_lines),
        ("What would make it pass:", answer.fix_lines),
        ("Splitting the conveyor:", answer.split_lines),
    ):
        if lines:
            say(f"  {heading}")
        for line in lines:
            say(f"    {sentence(line)}")
    if answer.caution:
        say(f"  {answer.caution}")


@click.command()
@click.argument("target", metavar="FILE.xlsx|METHOD")
@click.option("--sheet", "sheet_name", metavar="NAME", help="Only this sheet of the file.")
@click.option(
    "--set",
    "settings",
    metavar="NAME=VALUE",
    multiple=True,
    help="Fill in an input of the method. NAME= clears it; a table's cell is NAME.ROW.",
)
@click.option("--blank", is_flag=True, help="Start with no inputs, and not with the worked example's.")
@data_option
@json_option
def headroom(
    target: str, sheet_name: str | None, settings: tuple[str, ...], blank: bool, data_file: Path | None, as_json: bool
) -> int:
    """Show how far each input of a PASS can move, or what would make another verdict pass."""
    from workbook.report.what_if import what_if

    if _is_file(target):
        if settings or blank or data_file:
            raise click.UsageError("--set, --blank and --data go with a method; a workbook holds all its inputs.")
        duties = _duties_in(Path(target), sheet_name)
    elif sheet_name is not None:
        raise click.UsageError("--sheet goes with a file.")
    else:
        duties = [_duty_of(target, settings_of(settings), data_file, blank=blank, quiet=as_json)]
    answers = [(duty, what_if(duty.result)) for duty in with_progress_on_sheets(duties)]
    if as_json:
        found = [{"sheet": duty.name, "cautions": duty.cautions} | answer.to_json() for duty, answer in answers]
        say_json({"conveycalc": VERSION, "calculations": found})
    else:
        for duty, answer in answers:
            _print(duty, answer)
    return terminal.NOTHING_FOUND if all(answer.passes for _, answer in answers) else terminal.FINDINGS
