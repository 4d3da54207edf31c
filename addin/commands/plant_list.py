"""`list`."""

from pathlib import Path

import click

import calcs
from addin.commands.data import data_for, data_option
from addin.commands.terminal import PATH, force_option, say
from workbook.files import check_output, write_atomically

_MOST_ROWS = 10_000


@click.command("list")
@click.argument("method_name", metavar="METHOD")
@click.option("-o", "--output", type=PATH, required=True, help="The .xlsx file to write.")
@click.option("--rows", type=click.IntRange(1, _MOST_ROWS), help="The rows to make room for. Default: 500.")
@data_option
@force_option
def start_list(method_name: str, output: Path, rows: int | None, data_file: Path | None, force: bool) -> None:
    """Start a plant list that the add-in sizes as you type."""
    from workbook.starter import USUAL_ROWS, plant_list

    method = calcs.method(method_name)
    check_output(output, force=force, inputs=filter(None, [data_file]), suffixes=(".xlsx",))
    write_atomically(output, plant_list(method, rows or USUAL_ROWS, data=data_for(data_file, [method])))
    say(f"Wrote {output}. Type over its example in Excel. Without the add-in, `recalc` or `batch` sizes it.")
