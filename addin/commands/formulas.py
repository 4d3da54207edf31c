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
    rows = [row for value in values for row in (value if isinstance(value, list) else [[value]])]
    if as_json:
        say_json(
            [
                {"formula": formula}
                | (error_json(value) if isinstance(value, CellError) else {"value": for_json(value)})
                for formula, value in zip(formulas, values, strict=True)
            ]
        )
    else:
        for row in rows:
            say("  ".join(map(_text, row)))
    return FINDINGS if any(isinstance(cell, CellError) for row in rows for cell in row) else NOTHING_FOUND


@click.command()
@json_option
def functions(as_json: bool) -> None:
    """List the spreadsheet functions."""
    listed = sorted(spreadsheet_functions().values(), key=lambda function: function.name)
    if not as_json:
        for function in listed:
            say(function.signature)
            say(f"    {function.summary}")
        return
    say_json(
        [
            {
                "name": function.name,
                "description": function.summary,
                "unit": function.result.unit,
                "source": str(function.source) if function.source else None,
                "example": function.example_formula,
                "arguments": [
                    {
                        "name": parameter.name,
                        "unit": parameter.kind.unit,
                        "required": parameter.required,
                        "default": None if parameter.required else parameter.default,
                        "help": parameter.help,
                    }
                    for parameter in function.parameters
                ],
            }
            for function in listed
        ]
    )


@click.command()
@click.argument("name", required=False)
def methods(name: str | None) -> None:
    """List the methods, or the inputs of one: the names for --set and for batch columns."""
    from workbook.tables.headers import inputs_of

    if name is None:
        for method_name in calcs.method_names():
            say(f"{method_name:<21} {calcs.method(method_name).title}")
        return
    for input_name, declared in inputs_of(calcs.method(name)).items():
        unit = f" [{declared.kind.unit}]" if declared.kind.unit else ""
        say(f"{input_name:<19} {declared.kind.label}{unit}. {declared.need}; {declared.kind.allowed}.")
