"""No text that a sheet or a report can show holds a programming name."""

import re

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText

import catalogs
from calcs import registry
from calcs.core.expressions.tree import Cell, Expr, walk
from calcs.core.workings.symbols import with_subscripts
from workbook.sheets.plan.layout import plan_for
from workbook.sheets.render.styles import Styler
from workbook.sheets.render.tables import add_table_sheets

METHODS = registry.method_names()
# Every name of an input, result, function, table or column is a plain word, or has an underscore.
NAME = re.compile(
    "|".join(
        [
            r"\w*_\w*",
            *(rf"\b{name}\b" for name in METHODS if "-" in name),
            *(rf"\bmethod {name}\b" for name in METHODS),
            r"\b(?:dim [a-z]|(?:torque|speed|load|bore|stroke|rate) (?:nm|rpm|n|mm|n mm)$)",  # a key, spaced out
        ]
    )
)


def names_in(texts):
    return sorted({name for text in texts for name in NAME.findall(with_subscripts(text))})


def texts_of(plan):
    """Each label, and each text and catalog figure that a visible cell's formula can reach."""
    shown = [slot.content for line in plan.lines if not line.hidden for slot in line.slots if slot.style != "hidden"]
    yield from (content for content in shown if isinstance(content, str))
    formulas = (content for content in shown if isinstance(content, Expr))
    for node in walk(formulas, lambda node: (node.expr,) if isinstance(node, Cell) else node.args):
        if node.op == "const" and isinstance(node.detail, str):
            yield node.detail


@pytest.mark.parametrize("name", METHODS)
def test_a_sheet_shows_no_programming_name(name):
    method = registry.method(name)
    texts = set(texts_of(plan_for(method, method.examples[0])))
    assert "Inputs are complete and valid" in texts
    texts |= {example.title for example in method.examples}
    texts |= {option for declared in method.all_inputs.values() for option in getattr(declared.kind, "options", ())}
    if chart := method.chart:
        texts |= {chart.title, chart.x_label, chart.y_label, *(series[0] for series in chart.series)}
    assert names_in(texts) == []


def test_no_ruling_or_correction_holds_a_programming_name():
    assert names_in(record.text for record in (*catalogs.rulings().values(), *catalogs.corrections().values())) == []


def test_the_table_sheets_show_no_key():
    book = Workbook()
    add_table_sheets(book, map(registry.method, METHODS), Styler(), str)
    values = [value for sheet in book for row in sheet.iter_rows(values_only=True) for value in row]
    texts = {str(value) for value in values if isinstance(value, str | CellRichText)}
    assert {"Highest slip torque MR [N·m]", "dim. U min [mm]", "dim. M", "Curve factor k"} <= texts
    blocks = [block for value in values if isinstance(value, CellRichText) for block in value]
    assert "R" in {block.text for block in blocks if block.font.vertAlign == "subscript"}
    assert names_in(texts) == []


def test_a_columns_label_ends_in_the_unit_of_its_key():
    units = {"_n_mm": "N/mm", "_nm_deg": "N·m/°", "_n_m": "N/m", "_m_min": "m/min", "_nm": "N·m", "_mm": "mm"}
    units |= {"_rpm": "rpm", "_deg": "°", "_kg": "kg", "_hz": "Hz", "_n": "N", "ambient_c": "°C", "length_m": "m"}
    judged = set()
    for table, column in {pair for name in METHODS for pair in registry.method(name).table_columns}:
        if unit := next((unit for ending, unit in units.items() if column.endswith(ending)), None):
            assert catalogs.column_label(table, column).endswith(f"[{unit}]"), column
            judged.add(unit)
    assert judged == set(units.values())


def test_a_column_without_a_label_is_refused():
    with pytest.raises(KeyError, match="no label for the column power_factor of motor_types"):
        catalogs.column_label(catalogs.table("varioflow_motor_types"), "power_factor")


@pytest.mark.parametrize(
    "text",
    [
        "Required without back_torque",
        "Use the method backstop.",
        "See shaker-au",
        "As FXR_MA",
        "slip torque nm",
        "dim a",
    ],
)
def test_a_programming_name_is_found(text):
    assert names_in([text, "M_A ≤ M_R for a backstop"]) == names_in([text]) != []
