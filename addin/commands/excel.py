"""`addin build`, `install`, `uninstall` and `doctor`."""

from pathlib import Path

import click

from addin.commands.terminal import FINDINGS, NOTHING_FOUND, PATH, force_option, say
from addin.computer import WINDOWS_ONLY, Computer
from workbook.files import check_output, write_atomically


@click.group()
def addin() -> None:
    """Build, install and check the Excel add-in."""


@addin.command()
@click.option("-o", "--output", type=PATH, required=True, help="The .xlam file to write.")
@click.option("--interpreter", help="The Python that the add-in starts, as a full Windows path. Default: this one.")
@force_option
def build(output: Path, interpreter: str | None, force: bool) -> None:
    """Write the add-in to a file, without Excel."""
    from addin.xlam.build import add_in_bytes

    check_output(output, force=force, suffixes=(".xlam",))
    computer = Computer.current()
    write_atomically(output, add_in_bytes(interpreter or computer.interpreter))
    say(f"Wrote {output}, which starts {interpreter or computer.interpreter}")
    if not computer.is_windows:
        say(WINDOWS_ONLY)


@addin.command()
def install() -> None:
    """Install the add-in for this user. Run it again after an upgrade."""
    from addin import installer

    say(f"Installed {installer.install(Computer.current())}")
    say("Start Excel and type =FXR_MA(630,360,0.61). If that fails, run: conveycalc addin doctor")


@addin.command()
def uninstall() -> None:
    """Remove the add-in for this user."""
    from addin import installer

    removed = installer.uninstall(Computer.current())
    say(f"Removed {removed}" if removed else "The add-in is not installed.")


@addin.command()
def doctor() -> int:
    """Check the installation, and give the remedy for each fault."""
    from addin.doctor import examine

    diagnoses = examine(Computer.current())
    for each in diagnoses:
        say(f"{'FAULT' if each.remedy else 'ok':<5}  {each.subject}: {each.finding}")
        if each.remedy:
            say(f"       {each.remedy}")
    return FINDINGS if any(each.remedy for each in diagnoses) else NOTHING_FOUND
