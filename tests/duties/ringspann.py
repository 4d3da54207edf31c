"""Backstops and freewheels."""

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
    ("backstop", "Motor can lift the load", "lift_height", 1.3),
    ("overrunning-clutch", "Selection torque", "motor_power", 1.3),
    ("overrunning-clutch", "Driving speed with lift-off", "shaft_speed", 1.3),
    ("indexing-freewheel", "Indexing rate", "index_rate", 1.3),
    ("indexing-freewheel", "Life", "index_rate", 1.3),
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
    ("indexing-freewheel", {"index_rate": 900}, "Indexing rate", "more slowly", {"index_rate": 120}),
    ("indexing-freewheel", {"index_rate": 200}, "Life", "more slowly", {"index_rate": 120}),
    ("indexing-freewheel", {"peak_torque": 1000}, "Selection torque", "higher nominal", {"nominal_torque": 1000}),
]
