"""Made-up figures for the tables that a user enters. None is from a catalog."""

from calcs.methods import OwnFigures

SOURCE = "Made-up test figures, not from any catalog"


def figures(columns, *rows):
    return OwnFigures(tuple(dict(zip(columns.split(), map(_as_read, row), strict=True)) for row in rows), SOURCE)


def _as_read(value):
    return float(value) if isinstance(value, int) else value


FREEWHEEL_COLUMNS = "designation nominal_torque max_speed max_bore"
DATA = {
    "force_at_speed": figures("speed force", (30, 800), (5, 1250), (10, 1200), (60, 400)),
    "force_at_length": figures("length force", (0, 1250), (10, 1250), (30, 700)),
    "motor_derating": figures("temperature factor", (40, 1), (60, 0.75)),
    "freewheels": figures(
        f"{FREEWHEEL_COLUMNS} lift_off_speed",
        ("TEST 50", 30000, 1000, 140, 250),
        ("TEST 10", 1000, 4000, 40, None),
        ("TEST 30", 12000, 1500, 90, None),
        ("TEST 25", 11000, 350, 80, None),
        ("TEST 20", 5000, 2000, 60, None),
    ),
    "fxru_sizes": figures(
        "designation slip_torque max_speed max_bore", ("TEST U2", 15000, 3000, 110), ("TEST U1", 9000, 3000, 90)
    ),
}
