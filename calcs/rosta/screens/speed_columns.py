"""Where a speed lies among the columns of the AB-D and AU-DO tables."""

from dataclasses import dataclass

from calcs.methods import Declaration, Field
from calcs.methods.words import Cell, Expr, Number, first_case, given, given_or, or_blank, when
from calcs.rosta.tables import SERVED_UP_TO_RPM, SPEED_COLUMNS_RPM

_NEAR_A_COLUMN = 0.95
ONLY_THE_SLOWER_COLUMN = "The speed lies between two columns of the table, and only the slower allows this. Ask ROSTA."


@dataclass(frozen=True, eq=False)
class SpeedColumns:
    least_near_rpm: Number  # the lowest speed that counts as that of its column
    slower_rpm: Cell  # the column before it; the first has itself
    between: Cell  # the speed is past the slower column, and not near its own

    def slower_allows(self, value: Number, slower_rating: Number) -> Expr:
        """Return whether the speed lies between two columns, and the value keeps to the rating of the slower."""
        return when(self.between, given_or(or_blank(slower_rating), 0) >= value, False)


def place_among_columns(sheet: Declaration, speed: Field) -> SpeedColumns:
    """Find the column that serves a speed, and the one before it."""
    slowest, middle, fastest = SPEED_COLUMNS_RPM
    column = first_case(((speed <= SERVED_UP_TO_RPM[rpm], rpm) for rpm in (slowest, middle)), fastest)
    least_near = _NEAR_A_COLUMN * column
    slower = when(speed <= SERVED_UP_TO_RPM[middle], slowest, middle)
    between = (speed > SERVED_UP_TO_RPM[slowest]) & (speed < least_near)
    return SpeedColumns(
        least_near,
        sheet.helper("slower_column", when(given(speed), slower)),
        sheet.helper("between_columns", when(given(speed), between, False)),
    )
