"""The mechanism behind a method: one declaration that the sheet, audit, batch and Python call all read."""

from calcs.methods.declaration import Declaration, Scope
from calcs.methods.examples import Example
from calcs.methods.limits import Limit
from calcs.methods.method import Method, Result
from calcs.methods.model import Chart
from calcs.methods.result import Verdict
from calcs.methods.rows import InputRows
from calcs.methods.selection import select

__all__ = [
    "Chart",
    "Declaration",
    "Example",
    "InputRows",
    "Limit",
    "Method",
    "Result",
    "Scope",
    "Verdict",
    "select",
]
