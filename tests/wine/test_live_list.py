"""A plant list from the installed add-in's VBA, through xlwings' DLL and COM, to CC_SIZE and back."""

from tests.wine.test_calls import in_a_cell
from workbook.functions import cc_size

HEADER = ["tag", "back_torque", "shaft_speed", "drives", "installation", "shaft_diameter"]
FILL = """
Dim n As Long
For n = 1 To 500
    If n Mod 100 <> 50 Then
        Cells(n + 1, 1).Value = "C" & n
        Cells(n + 1, 2).Value = CDbl(n) * 200
        Cells(n + 1, 3).Value = 360#
        Cells(n + 1, 4).Value = 2#
    End If
    If n Mod 100 = 7 Then Cells(n + 1, 2).Resize(1, 5).Value = "to be confirmed by the supplier"
Next n
"""


def row_of(n):
    if n % 100 == 7:
        return [f"C{n}", *["to be confirmed by the supplier"] * 5]
    return [None] * 6 if n % 100 == 50 else [f"C{n}", n * 200.0, 360.0, 2.0, None, None]


def test_500_rows_with_long_reasons(excel):
    expected = cc_size.on_cells("fxr-backstop", [HEADER, *map(row_of, range(1, 501))])
    assert len(expected[7][4]) > 255
    headers = "\n".join(f'Cells(1, {column}).Value = "{name}"' for column, name in enumerate(HEADER, 1))
    try:
        rows = excel.do(
            f'Range("A1:Y50").ClearContents\n{headers}{FILL}RESULT = CC_SIZE("fxr-backstop", Range("A1:F501"))'
        )
    finally:
        excel.do('Range("A1:F501").ClearContents')
    assert rows == in_a_cell(expected)
    assert {row[0] for row in rows} == {"verdict", "PASS", "FAIL", "CHECK", ""}
    assert rows[49][:2] == ("PASS", "FXRW 140-63 MX")  # 1.2 × 9,800 N·m, of 12,500
    assert len(rows[7][4]) == 255
