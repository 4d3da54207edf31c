"""The mechanism behind a method: one declaration that the sheet, audit, batch and Python call all read."""

from calcs.core.lookup import Part
from calcs.methods.checking.comparing import Says, compared, held_against
from calcs.methods.checking.limits import Limit
from calcs.methods.checking.remedies import Move, Remedy, clear, less, more, other, remedy
from calcs.methods.checking.reserve import Reserve
from calcs.methods.choosing.preferences import highest, lowest, rather
from calcs.methods.choosing.selection import Choice, choose, sizes_of
from calcs.methods.declaration import Scope
from calcs.methods.examples import Example
from calcs.methods.fields import Field
from calcs.methods.method import Method, Result
from calcs.methods.model import Chart
from calcs.methods.own_tables import OwnFigures
from calcs.methods.released_words import Declaration, select
from calcs.methods.result import Verdict
from calcs.methods.rows import InputRows
from calcs.methods.what_if.fixes import Fix, Fixes
from calcs.methods.what_if.headroom import Headroom, Range

__all__ = [
    "Chart",
    "Choice",
    "Declaration",
    "Example",
    "Field",
    "Fix",
    "Fixes",
    "Headroom",
    "InputRows",
    "Limit",
    "Method",
    "Move",
    "OwnFigures",
    "Part",
    "Range",
    "Remedy",
    "Reserve",
    "Result",
    "Says",
    "Scope",
    "Verdict",
    "choose",
    "clear",
    "compared",
    "held_against",
    "highest",
    "less",
    "lowest",
    "more",
    "other",
    "rather",
    "remedy",
    "select",
    "sizes_of",
]
