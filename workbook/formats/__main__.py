"""`python -m workbook.formats freeze`."""

import click

from workbook.files import FileProblemError
from workbook.formats import freezing
from workbook.sheets import record


@click.group()
def main() -> None:
    """The frozen formats of conveycalc's sheets."""


@main.command()
def freeze() -> None:
    """Write today's sheets as the data of FORMAT_VERSION. A released format is never overwritten."""
    try:
        changed = freezing.freeze()
    except FileProblemError as error:
        raise click.ClickException(str(error)) from None
    click.echo(f"Format {record.FORMAT_VERSION} is frozen. Changed: {', '.join(changed) or 'nothing'}.")


if __name__ == "__main__":
    main()
