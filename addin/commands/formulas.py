"""`eval`, `functions` and `methods`."""

import click

import calcs
from addin.commands.terminal import FINDINGS, NOTHING_FOUND, json_option, say, say_json
from calcs import CellError
from calcs.core.number_text import plain
from workbook.functions import spreadsheet_functions


def _text(value: object) -> str:
    if isinstance(value, CellError):
        return f"{value.code} {value.reason}".strip()
    return plain(value) if isinstance(value, float) else str(value).upper() if isinstance(value, bool) else str(value)


@click.command("eval")
@click.argument("formulas", metavar="FORMULA...", nargs=-1, required=True)
@json_option
def evaluate(formulas: tuple[str, ...], as_json: bool) -> int:
    """Evaluate formulas, such as "=FXR_MA(630,360,0.61)". Exits 1 if one gives an error."""
    from workbook.engine import evaluate_formula
    from workbook.inspection.findings import error_json, for_json

    values = [evaluate_formula(formula) for formula in formulas]
    grids = [value if isinstance(value, list) else [[value]] for value in values]
    if as_json:
        say_json(
            [
                {"formula": formula}
                | (error_json(value) if isinstance(value, CellError) else {"value": for_json(value)})
                for formula, value in zip(formulas, values, strict=True)
            ]
        )
    else:
        for row in (row for grid in grids for row in grid):
            say("  ".join(map(_text, row)))
    return (
        FINDINGS
        if any(isinstance(cell, CellError) for grid in grids for row in grid for cell in row)
        else NOTHING_FOUND
    )


@click.command()
@json_option
def functions(as_json: bool) -> None:
    """List the spreadsheet functions."""
    listed = sorted(spreadsheet_functions().values(), key=lambda each: each.name)
    if not as_json:
        for each in listed:
            say(each.signature)
            say(f"    {each.summary}")
        return
    say_json(
        [
            {
                "name": each.name,
                "description": each.summary,
                "unit": each.result.unit,
                "source": str(each.source) if each.source else None,
                "example": each.example_formula,
                "arguments": [
                    {
                        "name": p.name,
                        "unit": p.kind.unit,
                        "required": p.required,
                        "default": None if p.required else p.default,
                        "help": p.help,
                    }
                    for p in each.parameters
                ],
            }
            for each in listed
        ]
    )


@click.command()
@click.argument("name", required=False)
def methods(name: str | None) -> None:
    """List the methods, or the inputs of one: the names for --set and for batch columns."""
    from workbook.tables.headers import inputs_of

    if name is None:
        for each in calcs.method_names():
            say(f"{each:<21} {calcs.method(each).title}")
        return
    for input_name, declared in inputs_of(calcs.method(name)).items():
        unit = f" [{declared.kind.unit}]" if declared.kind.unit else ""
        say(f"{input_name:<19} {declared.kind.label}{unit}. {declared.need}; {declared.kind.allowed}.")
