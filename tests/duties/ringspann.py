"""Backstops and freewheels."""

SOUND = {"fxr-backstop": [], "backstop": [], "overrunning-clutch": [], "indexing-freewheel": []}
TYPICAL = {
    "own_factor": 0.85,
    "lift_height": 60,
    "throughput": 2500,
    "back_torque": 9000,
    "shaft_diameter": 100,
    "plant_back_torque": 22000,
    "nominal_torque": 900,
    "ambient_min": -5,
    "ambient_max": 20,
    "lift_off_speed": 3500,
    "required_life": 12000,
    "peak_torque": 700,
    "incline": 9,
}
HEAVIER = []
REMEDIES = []
