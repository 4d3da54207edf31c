"""Values between us and formualizer, and our functions as formualizer calls them."""

from typing import overload

from calcs import CellError
from workbook.xlsx.cells import Value

ValueOrArray = Value | list[list[Value]]
EngineScalar = float | str | bool | dict[str, str] | None  # a dict is an error
EngineValue = EngineScalar | list[list[EngineScalar]]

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


@overload
def from_engine(value: EngineScalar) -> Value: ...
@overload
def from_engine(value: list[list[EngineScalar]]) -> list[list[Value]]: ...
def from_engine(value: EngineValue) -> ValueOrArray:
    if isinstance(value, dict):
        return CellError(_CODES.get(value["kind"], NOT_EVALUATED), value.get("message") or "")
    if isinstance(value, list):
        return [[from_engine(each) for each in row] for row in value]
    return float(value) if type(value) is int else value


@overload
def to_engine(value: Value) -> EngineScalar: ...
@overload
def to_engine(value: list[list[Value]]) -> list[list[EngineScalar]]: ...
def to_engine(value: ValueOrArray) -> EngineValue:
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value.code, "Value"), "message": value.reason}
    if isinstance(value, list):
        return [[to_engine(each) for each in row] for row in value]
    return value


def mark_dates(values: EngineValue, places: str) -> EngineValue:
    """formualizer hands over a date as a number. This puts text at the "row,column" places that hold dates."""
    if not isinstance(values, list):
        return DATE_TEXT
    for place in places.split(";"):
        row, column = map(int, place.split(","))
        values[row][column] = DATE_TEXT
    return values
