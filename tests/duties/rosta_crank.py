"""Crank shakers and their drive heads."""

SOUND = {
    "shaker-au": [],
    "shaker-as": [],
    "shaker-two-mass": [],
    "shaker-accumulators": [],
    "drive-head-st": [],
    "drive-head-elastic": [],
}
TYPICAL = {
    "arm_length": 220,
    "arm_length_2": 200,
    "counter_mass": 375,
    "material_mass": 80,
    "head_swing": 4,
    "speed": 980,
}
HEAVIER = []
REMEDIES = []
