"""Values between us and formualizer, and our functions as formualizer calls them."""

from typing import Any

from calcs import CellError

_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
}
_KINDS = {code: kind for kind, code in _CODES.items()}
DATE_TEXT = "a date"
NOT_EVALUATED = "#NOT EVALUATED"  # formualizer's own failures, such as a circle, which Excel has no error for


def from_engine(value: Any) -> Any:
    if type(value) is dict:
        return CellError(_CODES.get(value["kind"], NOT_EVALUATED), value.get("message") or "")
    if type(value) is list:
        return [from_engine(each) for each in value]
    return float(value) if type(value) is int else value


def to_engine(value: Any) -> Any:
    if type(value) is CellError:
        return {"type": "Error", "kind": _KINDS.get(value.code, "Value"), "message": value.reason}
    if type(value) is list:
        return [to_engine(each) for each in value]
    return value


def mark_dates(values: Any, places: str) -> Any:
    """formualizer hands over a date as a number. This puts text at the "row,column" places that hold dates."""
    if not isinstance(values, list):
        return DATE_TEXT
    for place in places.split(";"):
        row, column = map(int, place.split(","))
        values[row][column] = DATE_TEXT
    return values
