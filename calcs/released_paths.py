"""Kept only for programs written for earlier releases: a module that has moved is still found at its old path."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "calcs.core.arithmetic": "calcs.core.workings.arithmetic",
    "calcs.core.arrays": "calcs.core.equations.arrays",
    "calcs.core.compiling": "calcs.core.expressions.compiling",
    "calcs.core.earlier_steps": "calcs.core.workings.earlier_steps",
    "calcs.core.equation": "calcs.core.equations.equation",
    "calcs.core.equation_lines": "calcs.core.workings.equation_lines",
    "calcs.core.evaluate": "calcs.core.expressions.evaluation",
    "calcs.core.expr": "calcs.core.expressions.tree",
    "calcs.core.figures": "calcs.core.workings.figures",
    "calcs.core.folding": "calcs.core.expressions.folding",
    "calcs.core.formula": "calcs.core.formulas.writer",
    "calcs.core.function": "calcs.core.equations.function",
    "calcs.core.guards": "calcs.core.formulas.guards",
    "calcs.core.inlining": "calcs.core.formulas.inlining",
    "calcs.core.mathml": "calcs.core.workings.mathml",
    "calcs.core.operands": "calcs.core.workings.operands",
    "calcs.core.parameter": "calcs.core.equations.parameter",
    "calcs.core.source": "calcs.core.expressions.python_source",
    "calcs.core.symbols": "calcs.core.workings.symbols",
    "calcs.core.tracing": "calcs.core.equations.tracing",
    "calcs.core.working": "calcs.core.workings.text",
    "workbook.sheets.layout": "workbook.sheets.plan.layout",
}


class _Forwarder:
    """An import hook that gives the moved module itself, so that its classes exist only once."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


sys.meta_path.append(_Forwarder())
