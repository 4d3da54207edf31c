"""Duties with a reserve, across the makers. Each `why` has the arithmetic."""

from tests.duties.case import Case
from tests.support.own_figures import DATA

_BELT = {"motor_power": 630, "shaft_speed": 360, "installation": "belt", "incline": 8, "drives": 2, "reserve": 20}
_SINGLE = {"back_torque": 6000, "shaft_speed": 300, "data": DATA}  # 1.75 · 6000 = 10 500 N·m
_SHAKER = {"empty_mass": 200, "material_mass": 50, "radius": 14, "speed": 320, "rod_length": 600}  # 210 kg, 3301 N
_SIFTER = {"empty_mass": 1600, "material_mass": 0, "radius": 25, "speed": 230, "leg_length": 800}  # 4905 N a leg
_SCREEN = {"empty_mass": 600, "material_mass": 0, "mounts": 4, "speed": 980, "known_stroke": 6, "screen_length": 3}
_TWO_MASSES = _SHAKER | {"counter_mass": 210, "radius": 8, "speed": 400}
_ARMS = _SHAKER | {"support_arms": 6, "reserve": 20}
_HEAD = {"empty_mass": 210, "material_mass": 0, "radius": 14, "speed": 320, "head_swing": 3}
_CLUTCH = {"motor_power": 11, "shaft_speed": 100, "own_factor": 2, "nominal_torque": 2400}  # 2101 N·m
_FEEDER = {"frame_mass": 150, "empty_mass": 50, "material_mass": 0, "speed": 1460, "stroke": 4}
# 10 m · (13.47 + 240) N/m · 0.21 = 532 N, or 35 N·m. SEW 33 is nearer in speed and has 40 N·m; SEW 40 has 48.
_CHAIN = {"chain_width": 100, "temperature": 20, "speed": 35.5, "starts_per_hour": 1, "motor_maker": "SEW"}
_CHAIN |= {"force_at_speed": 1000, "force_at_length": 1000, "segments": [{"segment_length": 10, "goods_load": 240}]}

CASES = [
    Case("1.05 · 35 ≤ 40", "chain", _CHAIN | {"reserve": 5}, "PASS", {"motor": "SEW 33 50Hz"}),
    Case("1.2 · 35 = 42 > 40", "chain", _CHAIN | {"reserve": 20}, "PASS", {"motor": "SEW 40 50Hz"}),
    Case("1.5 · 35 > 48", "chain", _CHAIN | {"reserve": 50}, "CHECK", {"motor": "SEW 40 50Hz"}),
    Case("1.2 · 2101 = 2521 > 2400", "overrunning-clutch", _CLUTCH | {"reserve": 20}, "CHECK"),
    Case(
        "1.3 · 700 = 910 > 900",
        "indexing-freewheel",
        {"index_rate": 100, "peak_torque": 700, "nominal_torque": 900, "reserve": 30},
        "CHECK",
    ),
    Case("1.2 · 343 = 412 > 400", "shaker-au", _ARMS | {"arm_length": 200, "named_size": "AU 27"}, "CHECK"),
    Case("1.2 · 3301 = 3961 > 3500", "drive-head-st", _SHAKER | {"named_size": "ST 45", "reserve": 20}, "CHECK"),
    *(
        Case("16 · 5895 N is above two ST 80", method, _TWO_MASSES | {"reserve": 1500}, "CHECK")
        for method in ("shaker-two-mass", "shaker-accumulators")
    ),
    Case("it has no rated load", "drive-head-elastic", _HEAD | {"reserve": 20}, "PASS", not_checked=("reserve",)),
    Case("1.7 · 490 = 834 > 800", "feeder-au-do", _FEEDER | {"named_mount": "AB 27", "reserve": 70}, "CHECK"),
    Case(
        "1.6 · 1962 = 3139 > 3000",
        "sifter-av",
        {"empty_mass": 800, "material_mass": 0, "radius": 20, "arm_length": 600, "named_size": "AV 27", "reserve": 60},
        "CHECK",
    ),
    Case("1.2 · 12 234 = 14 681 > 12 500", "fxr-backstop", _BELT, "PASS", {"size": "FXRW 170-63 MX"}),
    Case("1.02 · 12 234 = 12 479 ≤ 12 500", "fxr-backstop", _BELT | {"reserve": 2}, "PASS", {"size": "FXRW 140-63 MX"}),
    Case("named, and holds 12 234 only", "fxr-backstop", _BELT | {"named_size": "FXRW 140-63 MX"}, "CHECK"),
    Case("named, and 7300 holds nothing", "fxr-backstop", _BELT | {"named_size": "FXRW 120-50 MX"}, "FAIL"),
    Case("set to 13 000, below 14 681", "fxr-backstop", _BELT | {"set_slip_torque": 13000}, "CHECK"),
    Case(
        "a setting of 19 000 is no load, and needs no reserve",
        "fxr-backstop",
        _BELT | {"set_slip_torque": 19000},
        "PASS",
        {"size": "FXRW 170-63 MX"},
    ),
    Case(
        "the plant's share: 1.2 · 1.2 · 28 000 / 2 = 20 160 > 19 000",
        "fxr-backstop",
        _BELT | {"plant_back_torque": 28000},
        "PASS",
        {"size": "FXRW 200-63 MX"},
    ),
    Case(
        "5000 kW give 97 092, and 1.2 times that is above the strongest's 107 000",
        "fxr-backstop",
        _BELT | {"motor_power": 5000},
        "CHECK",
        {"size": "FXRW 310-96 LX"},
    ),
    Case(
        "400 kW give 7767, and 1.2 times that is above TEST U1's 9000",
        "fxr-backstop",
        _BELT | {"motor_power": 400, "data": DATA},
        "PASS",
        {"releasable_size": "TEST U2"},
    ),
    Case("1.1 · 10 500 = 11 550 > 11 000", "backstop", _SINGLE | {"reserve": 10}, "PASS", {"size": "TEST 30"}),
    Case("3 · 10 500 is above every own size", "backstop", _SINGLE | {"reserve": 200}, "CHECK", {"size": "TEST 50"}),
    Case(
        "1.2 · 2060 / 400 = 6.2, so 8 arms; 1.2 · 3301 = 3961 > 3500",
        "shaker-as",
        _SHAKER | {"series": "AS-P", "named_size": "AS-P 27", "reserve": 20},
        "PASS",
        {"arms": 8, "head_size": "ST 50"},
    ),
    Case(
        "six arms entered carry 343 N each, and 1.2 · 343 = 412 > 400",
        "shaker-as",
        _SHAKER | {"series": "AS-P", "named_size": "AS-P 27", "support_arms": 6, "reserve": 20},
        "CHECK",
        {"arms": 6},
    ),
    Case(
        "1400 kg give 22 009 N; 1.2 times that is above one ST 80, and half of it above an ST 60",
        "drive-head-st",
        _SHAKER | {"empty_mass": 1400, "material_mass": 0, "reserve": 20},
        "PASS",
        {"drive_heads": 2, "size": "ST 80"},
    ),
    Case("1.2 · 4905 = 5886 > 5600", "sifter-ak", _SIFTER | {"reserve": 20}, "PASS", {"size": "AK 60"}),
    Case("2.5 · 4905 > 10 000; AK 80 is too slow", "sifter-ak", _SIFTER | {"reserve": 150}, "CHECK", {"size": "AK 60"}),
    Case("1.2 · 1472 = 1766 > 1600", "screen-ab", _SCREEN | {"reserve": 20}, "PASS", {"size": "AB 45"}),
    Case(
        "1.5 · 1104 > 1600, but AB 45 needs 1200 N at least",
        "screen-ab",
        _SCREEN | {"empty_mass": 450, "reserve": 50},
        "CHECK",
        {"size": "AB 38"},
    ),
]
