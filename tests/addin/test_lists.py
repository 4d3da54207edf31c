"""CC_SIZE through the add-in's VBA."""

import pytest

from tests.workbook.tables.test_layouts import C1, C2, CHAIN, FIRST, HEADER, PARTS
from workbook.evaluation.values import date_in_a_range


def typed(rows, *, sideways=False):
    return "\n".join(
        f"Cells({', '.join(map(str, (column, row) if sideways else (row, column)))}).Value = {value!r}".replace(
            "'", '"'
        )
        for row, values in enumerate(rows, 1)
        for column, value in enumerate(values, 1)
    )


def test_whole_columns_end_with_their_last_filled_row_even_if_it_is_hidden(excel):
    setup = f'{typed([HEADER, C1, [], C2])}\nRows(4).Hidden = True: Range("H90").Value = 1'
    result = excel.do(f'{setup}\nRESULT = CC_SIZE("fxr-backstop", Range("A:F"), "part")')
    assert result == (("part",), (PARTS[0],), ("",), (PARTS[1],))


def test_whole_rows_end_with_their_last_filled_column(excel):
    setup = typed([HEADER, C1, C2], sideways=True)
    assert excel.do(f'{setup}\nRESULT = CC_SIZE("fxr-backstop", Range("1:6"), "part")') == ("part", *PARTS)


def test_two_dates_are_two_conveyors(excel):
    dates = 'Range("A2").Value = DateSerial(2026, 10, 1): Range("A3").Value = DateSerial(2026, 10, 2)'
    forces = excel.do(
        f'{typed([CHAIN, FIRST, FIRST])}\n{dates}\nRESULT = CC_SIZE("chain", Range("A1:I3"), "chain_force")'
    )
    alone = excel.value('CC_SIZE("chain", Range("A1:I2"), "chain_force")')[1]
    assert forces[1:] == (alone, alone)


@pytest.mark.parametrize(("serial", "text"), [(46296, "a date (46296)"), (46296.25, "a date (46296.25)")])
def test_a_recalculation_hands_over_a_date_as_the_vba_does(serial, text, excel):
    setup = f'Range("A1").Value = {serial}: Range("A1").NumberFormat = "yyyy-mm-dd"'
    assert excel.do(f'{setup}\nRESULT = CcPack(Range("A1:A2"))(1, 1)') == date_in_a_range(float(serial)) == text
