"""`embed`."""

from pathlib import Path

import click

from addin.commands.terminal import FINDINGS, NOTHING_FOUND, PATH, force_option, say
from workbook.files import check_output, suffix_of_a_copy, write_atomically


@click.command()
@click.argument("source", metavar="[IN.xlsx]", type=PATH, required=False)
@click.option("-o", "--output", type=PATH, required=True, help="The file to write, of the same type.")
@click.option("--all", "everything", is_flag=True, help="Also add the functions that the workbook does not call.")
@force_option
def embed(source: Path | None, output: Path, everything: bool, force: bool) -> int:
    """Put the functions into a copy of a workbook, so that it needs no add-in.

    Without IN.xlsx: write a new workbook with all of them. They need Microsoft 365 or Excel 2024.
    """
    if source is None:
        from workbook.definitions.names import function_names
        from workbook.embedded.library import library

        check_output(output, force=force, suffixes=(".xlsx",))
        write_atomically(output, library())
        say(f"Wrote {output}: {len(function_names())} functions, with an example of each")
        return NOTHING_FOUND

    from workbook.embedded import embedding

    check_output(output, force=force, inputs=[source], suffixes=(suffix_of_a_copy(source),))
    result = embedding.embed(source, everything=everything)
    write_atomically(output, result.content)
    for line in (f"Wrote {output}", *result.report()):
        say(line)
    return FINDINGS if result.still_needing else NOTHING_FOUND
