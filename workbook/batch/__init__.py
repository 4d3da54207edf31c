"""Sizes a whole plant list: one row for each machine, or for each row of a method's table.

>>> import pandas
>>> plant = pandas.DataFrame({"tag": ["C1"], "Back torque [Nm]": [10000], "shaft_speed": [360], "drives": [2]})
>>> size_frame("fxr-backstop", plant)[["tag", "selection_torque", "part", "verdict"]]
  tag  selection_torque            part verdict
0  C1           12000.0  FXRW 140-63 MX    PASS
"""

from workbook.batch.frames import size_frame

__all__ = ["size_frame"]
