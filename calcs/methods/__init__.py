"""The mechanism behind a method: one declaration that the sheet, audit, batch and Python call all read."""

from calcs.core.lookup import Part
from calcs.methods.comparing import Says, compared
from calcs.methods.declaration import Declaration, Scope
from calcs.methods.examples import Example
from calcs.methods.fields import Field
from calcs.methods.limits import Limit
from calcs.methods.method import Method, Result
from calcs.methods.model import Chart
from calcs.methods.own_tables import OwnFigures
from calcs.methods.result import Verdict
from calcs.methods.rows import InputRows
from calcs.methods.selection import Choice, choose, select, sizes_of

__all__ = [
    "Chart",
    "Choice",
    "Declaration",
    "Example",
    "Field",
    "InputRows",
    "Limit",
    "Method",
    "OwnFigures",
    "Part",
    "Result",
    "Says",
    "Scope",
    "Verdict",
    "choose",
    "compared",
    "select",
    "sizes_of",
]
