"""Equations, selections, checks and methods.

>>> import calcs
>>> round(calcs.function("FXR_MA")(630, 360, 0.61))
12234
>>> backstop = calcs.method("fxr-backstop")
>>> result = backstop(motor_power=900, shaft_speed=410, installation="belt", incline=8, drives=2)
>>> result.part, str(result.verdict)
('FXRW 170-63 MX', 'PASS')
"""

from calcs import released_paths as released_paths
from calcs.core.errors import CalcError, CellError, InvalidValueError, NoPartError, OutOfRangeError
from calcs.registry import function, functions, method, method_names
from calcs.version import VERSION

__all__ = [
    "VERSION",
    "CalcError",
    "CellError",
    "InvalidValueError",
    "NoPartError",
    "OutOfRangeError",
    "function",
    "functions",
    "method",
    "method_names",
]
