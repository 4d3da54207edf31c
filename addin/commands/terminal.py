"""What the commands share: exit codes, options, progress, and printing a user's text harmlessly."""

import io
import json
import re
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

import click

from calcs.core.room import Room

T = TypeVar("T")

NOTHING_FOUND, FINDINGS, COULD_NOT_RUN = 0, 1, 2
MOST_LISTED = 20
_SECONDS_OF_SILENCE = 3

# Control characters could move the cursor or forge a line, and the others reverse the text.
_NOT_PRINTED = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")

PATH = click.Path(path_type=Path)
force_option = click.option("--force", is_flag=True, help="Replace an output file that exists.")
room_option = click.option(
    "--room",
    type=click.Choice([str(room) for room in Room]),
    callback=lambda _context, _option, name: name and Room(name),
    help="The least room for a chain's segments and your own tables. A sheet always has room for its rows.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def settings_of(settings: Iterable[str]) -> dict[str, str]:
    """Return the values of --set by name."""
    if faulty := [setting for setting in settings if "=" not in setting]:
        raise click.UsageError(f"--set {faulty[0]} has no value; write NAME=VALUE.")
    return {name.strip(): value for name, _, value in (setting.partition("=") for setting in settings)}


def keep_every_letter() -> None:
    """Write UTF-8 to a file or a pipe. Windows would give it the code page, which has no P₀ and seldom Korean."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            suits = stream.isatty() or stream.encoding.lower().startswith("utf")
            stream.reconfigure(encoding=stream.encoding if suits else "utf-8", errors="backslashreplace")


def _printable(line: str) -> str:
    return _NOT_PRINTED.sub(lambda match: match[0].encode("unicode_escape").decode(), line)


def say(line: str = "", *, err: bool = False) -> None:
    click.echo(_printable(line), err=err)


def warn(line: str) -> None:
    say(f"conveycalc: {line}", err=True)


def say_some(lines: list[str], rest: str, *, err: bool = False) -> None:
    """Print the first lines of a list that may be long. `rest` says where the others are."""
    for line in lines[:MOST_LISTED]:
        say(f"  {line}", err=err)
    if len(lines) > MOST_LISTED:
        say(f"  and {len(lines) - MOST_LISTED:,} more{rest}", err=err)


def say_json(content: object) -> None:
    click.echo(json.dumps(content, indent=2, allow_nan=False))


def with_progress(items: Iterable[T], unit: str) -> Iterable[T]:
    """Return the items with a bar on standard error, which appears after a moment and writes seldom to a log."""
    from tqdm import tqdm  # slow to load

    on_screen = sys.stderr.isatty()
    return tqdm(
        items,
        unit=f" {unit}",
        delay=1 if on_screen else 3,
        mininterval=0.2 if on_screen else 3,
        leave=not on_screen,
    )


def with_progress_on_sheets(sheets: Sequence[T]) -> Iterator[T]:
    """Yield the sheets with a bar. That of a single sheet would never move, so a line says that it takes a while."""
    if len(sheets) != 1:
        yield from with_progress(sheets, "sheets")
        return
    notice = threading.Timer(_SECONDS_OF_SILENCE, warn, ["still trying other inputs"])
    notice.daemon = True
    notice.start()
    try:
        yield from sheets
    finally:
        notice.cancel()
