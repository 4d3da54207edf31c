"""The reference pages, generated from the registry and the catalogs.

`python -m addin.reference docs` rewrites those in the docs; the ribbon's Help shows the functions.
"""

import inspect
import re
import sys
from pathlib import Path

import jinja2

import calcs
import catalogs
from addin.xlam.wrappers import category
from calcs.core.equations.function import Function
from calcs.core.number_text import grouped
from calcs.core.workings.equation_lines import equation_lines
from calcs.core.workings.mathml import STYLE, symbol_markup
from calcs.core.workings.symbols import pieces
from calcs.methods.rules import checks_for, clauses_of
from workbook.functions import spreadsheet_functions
from workbook.tables.headers import inputs_of

PAGES = ("functions.md", "methods.md", "clauses.md", "rulings.md")


def _example_result(function: Function[..., object]) -> str:
    def text(value: object) -> str:
        if isinstance(value, list):
            return "; ".join(map(text, value))
        return grouped(value) if isinstance(value, float | int) else str(value)

    return text(function.on_cells(*function.example))


def _details(function: Function[..., object]) -> list[str]:
    """Return the docstring's paragraphs after its summary, less its doctests and the words that lead up to them."""
    text = re.sub(r"[^.]*:\n\n(?=>>>)", "\n\n", inspect.cleandoc(function.__doc__ or ""))
    return [" ".join(paragraph.split()) for paragraph in text.split("\n\n")[1:] if ">>>" not in paragraph]


def _render(name: str) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("addin", "pages"),
        autoescape=name.endswith(".html"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    groups: dict[str, list[Function[..., object]]] = {}
    for function in sorted(spreadsheet_functions().values(), key=lambda function: function.name):
        groups.setdefault(category(function), []).append(function)
    return environment.get_template(f"{name}.jinja").render(
        groups=groups,
        details=_details,
        example_result=_example_result,
        equation_lines=equation_lines,
        symbol_markup=symbol_markup,
        math_style=STYLE,
        pieces=pieces,
        methods=list(map(calcs.method, calcs.method_names())),
        inputs_of=inputs_of,
        result_names=lambda method: dict.fromkeys(
            result.partition(".")[0] for result in method.results if result not in method.outcome
        ),
        clauses=list(catalogs.clauses().values()),
        clauses_of=clauses_of,
        checks_for=checks_for,
        rulings=list(catalogs.rulings().values()),
        corrections=list(catalogs.corrections().values()),
        version=calcs.VERSION,
    )


def reference_html() -> str:
    return _render("help.html")


def reference_pages() -> dict[str, str]:
    return {name: _render(name) for name in PAGES}


if __name__ == "__main__":
    for page, content in reference_pages().items():
        Path(sys.argv[1], page).write_text(content, encoding="utf-8", newline="\n")
