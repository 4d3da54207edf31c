"""Cell values on their way between the VBA wrappers and Python.

xlwings' own converters make a blank of an error and cannot return one, so values travel raw.
"""

from calcs import CellError
from calcs.general import as_in_a_cell

Result = float | str | CellError

ERROR_MARK = "#conveycalc-error:"  # followed by the number for CVErr

_CODES = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2048: "#UNKNOWN!",
    2049: "#FIELD!",
    2050: "#CALC!",
}
_NUMBERS = {code: number for number, code in _CODES.items()}
_COM_ERROR_BASE = -2146828288  # COM hands over CVErr(n) as the integer base + n. A cell's number is always a float.


def from_excel(value: object) -> object:
    if type(value) is int and 2000 <= value - _COM_ERROR_BASE < 2100:
        return CellError(_CODES.get(value - _COM_ERROR_BASE, "#VALUE!"))
    if isinstance(value, tuple | list):
        return [item if type(item) is float else from_excel(item) for item in value]
    return value


def _cell(value: Result) -> float | str:
    if isinstance(value, CellError):
        return f"{ERROR_MARK}{_NUMBERS.get(value.code, 2015)}"
    if isinstance(value, str):
        return as_in_a_cell(value)
    return float(value)


def to_excel(value: Result | list[list[Result]]) -> list[list[float | str]]:
    """Return a result as rows: xlwings itself makes a single value of one cell, and a flat array of one row."""
    rows = value if isinstance(value, list) else [[value]]
    return [[cell if type(cell) is float else _cell(cell) for cell in row] for row in rows]
