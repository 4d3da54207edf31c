"""Every worked example: built as a workbook, audited, and set beside the catalog's printed figures."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from calcs.core.kinds import Kind
from calcs.methods import Method
from calcs.methods.examples import Printed
from calcs.methods.model import Grid
from calcs.methods.result import Value
from workbook.audit import Audit, audit
from workbook.inspection.findings import AuditedCalculation
from workbook.templates import template


@dataclass(frozen=True)
class Comparison:
    label: str
    unit: str
    printed: Printed
    ours: Value

    @property
    def agrees(self) -> bool:
        return self.printed.agrees_with(self.ours)


def _label_and_unit(method: Method, name: str) -> tuple[str, str]:
    if name in method.steps:
        kind: Kind = method.steps[name].kind
        return kind.label, kind.unit
    column_name, _, row = name.partition(".")
    grid, column = next((g, c) for g in method.body if isinstance(g, Grid) for c in g.columns if c.name == column_name)
    return f"{column.label} in row {row} of the {grid.name}", column.unit


def comparisons(calculation: AuditedCalculation) -> list[Comparison]:
    """Return each figure that the catalog prints for the calculation's example, beside ours."""
    printed = calculation.example.printed if calculation.example else {}
    result = calculation.result
    return [Comparison(*_label_and_unit(result.method, name), figure, result[name]) for name, figure in printed.items()]


def build_and_audit() -> tuple[bytes, Audit]:
    """Return a workbook of every worked example, and its audit."""
    content = template()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "examples.xlsx")
        path.write_bytes(content)
        return content, audit(path)
