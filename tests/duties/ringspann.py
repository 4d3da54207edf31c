"""Backstops and freewheels. The figures in own tables are made up."""

from tests.duties.case import Case
from tests.support.own_figures import FREEWHEEL_COLUMNS, figures

_BELT = {"motor_power": 630, "shaft_speed": 360, "installation": "belt", "incline": 8}
_PLANT = _BELT | {"drives": 2, "shaft_diameter": 100, "plant_back_torque": 20000}
_LIFT = {"lift_height": 80, "throughput": 3600}
_AMBIENT = {"ambient_min": 5, "ambient_max": 35}
_BACKSTOP = _BELT | _AMBIENT | {"freewheeling_speed": "very high", "free_ring": "inner", "nominal_torque": 20000}
_CLUTCH = _AMBIENT | {"motor_power": 11, "shaft_speed": 100, "driver": "direct-start motor", "nominal_torque": 3000}

SOUND = {
    "fxr-backstop": [
        _PLANT,
        _PLANT | _LIFT | {"back_torque": 8500, "own_factor": 0.8, "set_slip_torque": 12200},
        _PLANT | _LIFT,
    ],
    "backstop": [
        _BACKSTOP,
        _BACKSTOP | {"lift_height": 40, "throughput": 3600, "back_torque": 8500, "own_factor": 0.8},
        _BACKSTOP | {"stall_torque": 19000},
    ],
    "overrunning-clutch": [
        _CLUTCH | {"freewheeling_speed": "very high", "free_ring": "inner", "lift_off_speed": 700},
        _CLUTCH | {"freewheeling_speed": "high", "own_factor": 2},
    ],
    "indexing-freewheel": [
        _AMBIENT
        | {"index_rate": 100, "required_life": 12000, "total_indexes": "high"}
        | {"peak_torque": 700, "nominal_torque": 900}
    ],
}
TYPICAL = {
    "own_factor": 0.85,
    "lift_height": 60,
    "throughput": 2500,
    "back_torque": 9000,
    "shaft_diameter": 100,
    "plant_back_torque": 22000,
    "set_slip_torque": 14000,
    "nominal_torque": 900,
    "ambient_min": -5,
    "ambient_max": 20,
    "lift_off_speed": 3500,
    "required_life": 12000,
    "peak_torque": 700,
    "incline": 9,
    "stall_torque": 800,
    "overrunning_speed": 1500,
}
HEAVIER = [
    ("fxr-backstop", "Selection torque", "motor_power", 1.3),
    ("fxr-backstop", "Selection torque", "back_torque", 1.3),
    ("fxr-backstop", "Selection torque", "throughput", 1.3),
    ("fxr-backstop", "Selection torque", "incline", 1.3),
    ("fxr-backstop", "Selection torque", "shaft_speed", 0.7),
    ("fxr-backstop", "Shaft speed", "shaft_speed", 1.3),
    ("fxr-backstop", "Shaft diameter", "shaft_diameter", 1.3),
    ("fxr-backstop", "Slip torques hold the whole plant", "plant_back_torque", 1.3),
    ("fxr-backstop", "Set slip torque", "set_slip_torque", 1.3),
    ("fxr-backstop", "Set slip torque holds one drive", "back_torque", 1.3),
    ("fxr-backstop", "Set slip torques hold the whole plant", "plant_back_torque", 1.3),
    ("fxr-backstop", "Own factor reaches the table's", "incline", 1.3),
    ("fxr-backstop", "Known back torque agrees with the lift", "lift_height", 1.3),
    ("fxr-backstop", "Motor can lift the load", "throughput", 1.3),
    ("backstop", "Selection torque", "motor_power", 1.3),
    ("backstop", "Selection torque", "back_torque", 1.3),
    ("backstop", "Known back torque agrees with the lift", "throughput", 1.3),
    ("backstop", "Motor's stall torque", "stall_torque", 1.3),
    ("backstop", "Motor can lift the load", "lift_height", 1.3),
    ("overrunning-clutch", "Selection torque", "motor_power", 1.3),
    ("overrunning-clutch", "Driving speed with lift-off", "shaft_speed", 1.3),
    ("indexing-freewheel", "Indexing rate", "index_rate", 1.3),
    ("indexing-freewheel", "Selection torque", "peak_torque", 1.3),
]

_FXR, _NONE_SUITS = "fxr-backstop", "Backstop: one suits the duty"
_SIZE_120, _SIZE_140, _SIZE_170 = ({"named_size": f"FXRW {size} MX"} for size in ("120-50", "140-63", "170-63"))
REMEDIES = [
    (_FXR, {"motor_power": 6000}, _NONE_SUITS, "more drives", {"motor_power": 4000, "drives": 3}),
    (_FXR, {"plant_back_torque": 200000}, _NONE_SUITS, "more drives", {"drives": 3}),
    (
        _FXR,
        {"shaft_speed": 6500, "shaft_diameter": 60, "plant_back_torque": 1200},
        _NONE_SUITS,
        "slower shaft",
        {"shaft_speed": 1500},
    ),
    (_FXR, {"shaft_diameter": 250}, _NONE_SUITS, "thinner shaft", {"shaft_diameter": 240}),
    (_FXR, {"set_slip_torque": 120000}, _NONE_SUITS, "lower slip torque", {"set_slip_torque": 15000}),
    (_FXR, _SIZE_120, "Selection torque", "try FXRW 140-63 MX", _SIZE_140),
    (_FXR, _SIZE_170 | {"shaft_speed": 2900}, "Shaft speed", "try FXRW 140-63 MX", _SIZE_140),
    (_FXR, _SIZE_140 | {"shaft_diameter": 120}, "Shaft diameter", "try FXRW 170-63 MX", _SIZE_170),
    (_FXR, _SIZE_140 | {"plant_back_torque": 26000}, "Slip torques hold the whole plant", "try FXRW 170", _SIZE_170),
    (_FXR, _SIZE_140 | {"set_slip_torque": 13000}, "Set slip torque", "try FXRW 170", _SIZE_170),
    # 1.2 · 9550 · 0.61 · 630 / 360 = 12,233.55, and 1.2 · 26,000 / 2 = 15,600
    (_FXR, {"set_slip_torque": 9000}, "Set slip torque holds one drive", "at least 12234", {"set_slip_torque": 12234}),
    (
        _FXR,
        {"set_slip_torque": 12400, "plant_back_torque": 26000},
        "Set slip torques hold the whole plant",
        "at least 15600",
        {"set_slip_torque": 15600},
    ),
    ("backstop", {"nominal_torque": 9000}, "Selection torque", "higher nominal torque", {"nominal_torque": 18000}),
    ("overrunning-clutch", {"nominal_torque": 900}, "Selection torque", "higher nominal", {"nominal_torque": 2700}),
    ("overrunning-clutch", {"lift_off_speed": 200}, "Driving speed with lift-off", "250 rpm", {"lift_off_speed": 250}),
    ("indexing-freewheel", {"peak_torque": 1000}, "Selection torque", "higher nominal", {"nominal_torque": 1000}),
]

# Ordinary duties, each decided from the catalog before it was first run.
_OWN_DUTIES = [
    Case(
        "1.2 · 9550 · 0.74 · 250 / 500 = 4240 N·m fits size 100, but its bore ends at 80 mm",
        "fxr-backstop",
        {"motor_power": 250, "shaft_speed": 500, "installation": "belt", "incline": 12, "drives": 3}
        | {"shaft_diameter": 90},
        "PASS",
        {"part": "FXRW 120-50 MX"},
    ),
    Case(
        "1.2 · 9550 · 0.85 · 160 / 90 = 17,317 N·m fits size 170, but its bore ends at 130 mm; it never lifts off",
        "fxr-backstop",
        {"motor_power": 160, "shaft_speed": 90, "installation": "bucket conveyor", "drives": 2, "shaft_diameter": 140},
        "PASS",
        {"part": "FXRW 200-63 MX", "wear": "sprags rub"},
    ),
    Case(
        "1.2 · 9550 · 0.79 · 1800 / 140 = 116,401 N·m, and the largest size slips at 107,000",
        "fxr-backstop",
        {"motor_power": 1800, "shaft_speed": 140, "installation": "belt", "incline": 14, "drives": 2},
        "FAIL",
        {"part": None},
    ),
    Case(
        "The lift needs 6221 N·m of each backstop, and the overloaded plant 1.2 · 16,000 / 2 = 9600",
        "fxr-backstop",
        {"lift_height": 60, "throughput": 2400, "shaft_speed": 300, "installation": "belt", "incline": 10}
        | {"drives": 2, "motor_power": 315, "plant_back_torque": 16000},
        "PASS",
        {"part": "FXRW 140-63 MX"},
    ),
    Case(
        "1.75 · 0.87 · 9550 · 45 / 1450 = 451 N·m is held, but the stalled motor's 750 N·m is not",
        "backstop",
        {"motor_power": 45, "shaft_speed": 1450, "installation": "screw pump", "nominal_torque": 600}
        | {"stall_torque": 750, "freewheeling_speed": "high"},
        "CHECK",
        {"part": "RIDUVIT"},
    ),
    Case(
        "1.75 · 0.28 · 9550 · 132 / 990 = 624 N·m",
        "backstop",
        {"motor_power": 132, "shaft_speed": 990, "installation": "fan", "nominal_torque": 580},
        "FAIL",
    ),
    Case(
        "M_L = 477.5 N·m, so 1200 N·m reaches K = 2.51, inside 1.25 to 3.15",
        "overrunning-clutch",
        {"motor_power": 75, "shaft_speed": 1500, "driver": "multi-cylinder engine", "nominal_torque": 1200}
        | {"freewheeling_speed": "very high", "free_ring": "outer"},
        "CHECK",
        {"part": "hydrodynamic lift-off"},
    ),
    Case(
        "60 a minute for 20,000 h are 7.2 · 10⁷ indexes, at 38 % of the nominal torque",
        "indexing-freewheel",
        {"index_rate": 60, "required_life": 20000, "total_indexes": "high", "peak_torque": 150, "nominal_torque": 400},
        "PASS",
        {"part": "RIDUVIT"},
        not_checked=("life",),
    ),
]


def _freewheels(*rows):
    return {"data": {"freewheels": figures(f"{FREEWHEEL_COLUMNS} lift_off_speed", *rows)}}


def _fxru(*rows):
    return {"data": {"fxru_sizes": figures("designation slip_torque max_speed max_bore", *rows)}}


_CLUTCH_NAME, _INDEXING = "overrunning-clutch", "indexing-freewheel"
_TWO = _BELT | {"drives": 2}  # M_A = 12,234 N·m
_HELD = {"back_torque": 6000, "shaft_speed": 400}  # M_A = 10,500 N·m
_CREEPING = {"motor_power": 11, "shaft_speed": 100, "driver": "direct-start motor"}  # K · 1050.5 = 1313 to 2626 N·m
_FAST_INNER = {"freewheeling_speed": "very high", "free_ring": "inner"}
_INDEXED = {"index_rate": 100, "total_indexes": "high", "peak_torque": 395, "nominal_torque": 400}
_UNKNOWN_DRIVES = {"lift_height": 200, "throughput": 6000, "installation": "belt", "incline": 12}  # P_L = 3270 kW

_FXR_CASES = [
    Case(
        "10.2 kN·m typed as N·m beside a 630 kW motor",
        _FXR,
        _TWO | {"back_torque": 10.2},
        "CHECK",
    ),
    Case("The plant's 26 kN·m typed as N·m", _FXR, _TWO | {"plant_back_torque": 26}, "CHECK"),
    Case(
        "An FXRU is named for a 125 mm shaft from a table without bores",
        _FXR,
        {"motor_power": 500, "shaft_speed": 500, "installation": "belt", "incline": 7, "drives": 2}
        | {"shaft_diameter": 125}
        | _fxru(("FXRU 120-50 MX", 7300, None, None), ("FXRU 170-63 MX", 19000, None, None)),
        "CHECK",
    ),
    Case(
        "An FXRU needs no bore while there is no shaft",
        _FXR,
        _TWO | _fxru(("U", 15000, 3000, None)),
        "PASS",
        {"releasable_size": "U"},
    ),
    Case(
        "1.2 · 9550 · 0.86 · 3270 / 200 = 161,139 N·m only if one backstop holds it all, which is our default",
        _FXR,
        _UNKNOWN_DRIVES | {"shaft_speed": 200},
        "CHECK",
        {"part": "FXRW 310-96 LX"},
    ),
    Case(
        "The same lift on two drives needs 80,569 N·m of each",
        _FXR,
        _UNKNOWN_DRIVES | {"shaft_speed": 200, "drives": 2},
        "PASS",
        {"part": "FXRW 290-96 LX"},
    ),
    Case(
        "No size holds this plant alone, and size 240 is the strongest that may run at 2400 rpm",
        _FXR,
        {"back_torque": 30000, "plant_back_torque": 70000, "shaft_speed": 2400},
        "CHECK",
        {"part": "FXRW 240-96 LX"},
    ),
    Case(
        "One drive's 120,000 N·m fail, however many drives there are",
        _FXR,
        {"back_torque": 100000, "shaft_speed": 200},
        "FAIL",
    ),
    Case(
        "A setting that holds one drive need not hold the plant alone",
        _FXR,
        _BELT | {"set_slip_torque": 12400, "plant_back_torque": 20000},
        "CHECK",
        {"part": "FXRW 140-63 MX"},
    ),
    Case("The table gives 0.78", _FXR, _TWO | {"own_factor": 0.7}, "CHECK"),
    Case("The lift gives 8119 N·m", _FXR, _TWO | _LIFT | {"back_torque": 7000}, "CHECK"),
    Case("Each motor would lift 392 kW", _FXR, _TWO | _LIFT | {"motor_power": 355}, "CHECK"),
]
_BACKSTOP_CASES = [
    Case(
        "A PASS says what it leaves out",
        "backstop",
        _BELT | {"nominal_torque": 18000},
        "PASS",
        not_checked=("stall", "speed"),
    ),
    Case("10.2 kN·m typed as N·m", "backstop", _BACKSTOP | {"back_torque": 10.2}, "CHECK"),
    Case("The table gives 0.78", "backstop", _BACKSTOP | {"own_factor": 0.7}, "CHECK"),
    Case("The lift gives 16,239 N·m, and takes 785 kW", "backstop", _BACKSTOP | _LIFT | {"back_torque": 9000}, "CHECK"),
    Case(
        "The stall takes part in the choice",
        "backstop",
        _HELD | {"stall_torque": 15000} | _freewheels(*((f"T {n}", n * 1000, 900, 90, None) for n in (11, 16, 20))),
        "PASS",
        {"part": "T 16"},
    ),
    Case(
        "No size holds the stall, so the nearest is named",
        "backstop",
        _HELD | {"stall_torque": 25000} | _freewheels(*((f"T {n}", n * 1000, 900, 90, None) for n in (11, 16, 20))),
        "CHECK",
        {"part": "T 20"},
    ),
    Case("No size holds 10,500 N·m", "backstop", _HELD | _freewheels(("A", 10000, 900, 90, None)), "FAIL"),
    Case(
        "The table has neither speed nor bore",
        "backstop",
        _HELD | {"shaft_diameter": 80} | _freewheels(("A", 11000, None, None, None)),
        "CHECK",
        {"part": "A"},
    ),
    Case(
        "A very fast duty relies on a lift-off that 400 rpm do not reach",
        "backstop",
        _HELD | _FAST_INNER | _freewheels(("A", 11000, 900, 90, 430)),
        "CHECK",
        {"part": "A"},
    ),
    Case(
        "A slower duty may run in oil below the lift-off speed (p. 105)",
        "backstop",
        _HELD | {"freewheeling_speed": "medium"} | _freewheels(("A", 11000, 900, 90, 430), ("B", 20000, 900, 90, 250)),
        "PASS",
        {"part": "A"},
    ),
]
_CLUTCH_CASES = [
    Case(
        "A size that lifts off at 430 rpm may drive at 172, not at 1480 (p. 12)",
        _CLUTCH_NAME,
        {"motor_power": 90, "shaft_speed": 1480, "driver": "direct-start motor", "overrunning_speed": 1500}
        | {"shaft_diameter": 60, "freewheeling_speed": "high"}
        | _freewheels(("FXM 85-40 MX", 2500, 6000, 65, 430)),
        "FAIL",
    ),
    Case(
        "It overruns at 590 rpm and lifts off at 700, so its sprags never lift (p. 12)",
        _CLUTCH_NAME,
        {"motor_power": 4, "shaft_speed": 45, "driver": "direct-start motor", "nominal_torque": 2500}
        | _FAST_INNER
        | {"lift_off_speed": 700, "overrunning_speed": 590},
        "CHECK",
    ),
    Case(
        "M_N gives K = 2.06, inside the catalog's 0.8 to 2.5 (p. 14)",
        _CLUTCH_NAME,
        {"motor_power": 200, "shaft_speed": 985, "driver": "soft-start motor", "nominal_torque": 4000}
        | {"freewheeling_speed": "medium"},
        "CHECK",
    ),
    Case(
        "Of the sizes inside the range of K, the nearest to its top is named",
        _CLUTCH_NAME,
        _CREEPING | _freewheels(*((f"T {torque}", torque, 900, 90, None) for torque in (1000, 1500, 2400))),
        "CHECK",
        {"part": "T 2400"},
    ),
    Case(
        "A has no lift-off, B may drive at 80 rpm only, and C never lifts off",
        _CLUTCH_NAME,
        _CREEPING
        | _FAST_INNER
        | {"overrunning_speed": 1500}
        | _freewheels(
            ("A", 2700, 3000, 90, None),
            ("B", 2800, 3000, 90, 200),
            ("C", 2900, 3000, 90, 1600),
            ("D", 3000, 3000, 90, 250),
        ),
        "PASS",
        {"part": "D", "sprag_type": "lift-off X", "max_driving_speed": 100},
    ),
    Case(
        "A typed lift-off speed does not hide that of the size",
        _CLUTCH_NAME,
        _CREEPING | {"lift_off_speed": 700} | _freewheels(("B", 2800, 3000, 90, 200)),
        "FAIL",
    ),
    Case(
        "A table without lift-off speeds",
        _CLUTCH_NAME,
        _CREEPING | {"freewheeling_speed": "high"} | _freewheels(("A", 2700, 3000, 90, None)),
        "PASS",
        {"part": "A"},
        not_checked=("Driving speed with lift-off", "Speed while overrunning"),
    ),
    Case(
        "The table has neither speed nor bore",
        _CLUTCH_NAME,
        _CREEPING | {"shaft_diameter": 80} | _freewheels(("A", 2700, None, None, None)),
        "CHECK",
    ),
    Case("No type drives fast under a very fast inner ring", _CLUTCH_NAME, _CLUTCH | _FAST_INNER, "CHECK"),
    Case("The driver's range starts at 1.25", _CLUTCH_NAME, _CLUTCH | {"own_factor": 1}, "CHECK"),
]
_INDEXING_CASES = [
    Case(
        "10⁸ indexes hold only in the range of wear, which cannot be checked (p. 103)",
        _INDEXING,
        _INDEXED | {"required_life": 16000},
        "PASS",
        not_checked=("life",),
    ),
    Case("10⁸ indexes are a lower figure, not a rating", _INDEXING, _INDEXED | {"required_life": 20000}, "CHECK"),
    Case("800 a minute are experience, not a rating", _INDEXING, _INDEXED | {"index_rate": 900}, "CHECK"),
    Case("The peak is above the nominal torque", _INDEXING, _INDEXED | {"peak_torque": 401}, "FAIL"),
]
_AMBIENT_CASES = [
    case
    for name in ("backstop", _CLUTCH_NAME, _INDEXING)
    for case in (
        Case("The ambient temperatures are swapped", name, SOUND[name][0] | {"ambient_min": 40}, "CHECK"),
        Case("The table ends at 50 °C", name, SOUND[name][0] | {"ambient_max": 60}, "PASS", not_checked=("Lubricant",)),
    )
]
CASES = [*_OWN_DUTIES, *_FXR_CASES, *_BACKSTOP_CASES, *_CLUTCH_CASES, *_INDEXING_CASES, *_AMBIENT_CASES]
