"""Chain conveyors."""


def segment(length_m, goods_n_m, **more):
    return {"segment_length": length_m, "goods_load": goods_n_m, **more}


def curve(plane, angle_deg):
    return {"curve": plane, "curve_angle": angle_deg}


_CONVEYOR = {
    "chain_width": 100,
    "temperature": 20,
    "speed": 20,
    "starts_per_hour": 5,
    "force_at_speed": 1100,
    "force_at_length": 1000,
    "goods_material": "plastic",
    "item_mass": 1,
    "item_length": 100,
}
_LEVEL = [segment(6, 50, **curve("horizontal", 90)), segment(4, 100, mode="accumulation"), segment(1, 40)]
_RISING = [segment(2, 50, **curve("vertical", 5)), segment(6, 50, incline=5, **curve("vertical", 5)), segment(2, 50)]
_LOOP = [segment(3, 60, **curve("horizontal", 90))] * 4

SOUND = {
    "chain": [
        _CONVEYOR | {"segments": _LEVEL},
        _CONVEYOR | {"segments": _RISING, "speed": 8, "speed_control": "converter", "drive": "transmission drive"},
        _CONVEYOR | {"segments": _LOOP, "drive": "connecting drive", "speed_control": "converter"},
        _CONVEYOR | {"segments": [segment(16, 0), segment(16, 60)], "return_strand": "in the table"},
        _CONVEYOR | {"segments": _LEVEL, "named_motor": "SEW 21 60Hz", "mains_frequency": 60},
    ]
}
TYPICAL = {
    "own_chain_load": 16,
    "own_mu_rail": 0.25,
    "own_mu_goods": 0.3,
    "force_at_speed": 950,
    "force_at_length": 900,
    "motor_derating": 0.9,
    "item_mass": 3,
    "item_length": 60,
}
HEAVIER = [
    ("chain", "Chain force", "starts_per_hour", 3),
    ("chain", "Chain force", "temperature", 1.2),
    ("chain", "Chain force", "force_at_length", 0.8),
    ("chain", "Goods on one link", "item_mass", 2),
    ("chain", "Goods on one link", "item_length", 0.5),
    ("chain", "Goods in accumulation", "item_mass", 2),
    ("chain", "Speed with converter", "speed", 1.2),
    ("chain", "Speed on the graph of F(v)", "speed", 1.2),
]
_HEAVY = {"segments": [segment(20, 150)]}  # 687 N and 45.4 N·m
_NAMED_CONVERTER = {"named_motor": "Rexroth 16-60 50Hz"}
REMEDIES = [
    ("chain", {"segments": [segment(28, 150)]}, "Chain force", "shorten the conveyor", _HEAVY),
    ("chain", {"item_mass": 9, "segments": [segment(9, 90)]}, "Goods on one link", "longer", {"item_length": 200}),
    (
        "chain",
        {"chain_type": "cleated", "own_chain_load": 15},
        "No accumulation on cleats",
        "flat chain",
        {"chain_type": "flat"},
    ),
    ("chain", {"speed": 7}, "Gear motor: one suits the duty", "4.8 and 9.7", {"speed": 9.7}),
    ("chain", {"speed": 7}, "Gear motor: one suits the duty", "converter", {"speed_control": "converter"}),
    ("chain", _HEAVY | {"speed": 40}, "Gear motor: one suits the duty", "other maker", {"motor_maker": "SEW"}),
    ("chain", {"named_motor": "Rexroth 10 50Hz"}, "Speed deviation", "runs at 9.7", {"speed": 9.7}),
    ("chain", _NAMED_CONVERTER | {"speed": 65}, "Speed with converter", "12 to 61", {"speed": 55}),
    ("chain", _NAMED_CONVERTER | {"speed": 11}, "Speed with converter, lower end", "12 to 61", {"speed": 13}),
    (
        "chain",
        _HEAVY | {"speed": 40, "named_motor": "Rexroth 40 50Hz"},
        "Drive torque",
        "slower motor",
        {"speed": 25, "named_motor": "Rexroth 27 50Hz"},
    ),
]
