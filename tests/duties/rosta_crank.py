"""Crank shakers and their drive heads."""

_ONE_MASS = {"empty_mass": 200, "material_mass": 50, "radius": 14, "speed": 320, "rod_length": 600}
_TWO_MASSES = _ONE_MASS | {"counter_mass": 200, "speed": 360}
_UNEQUAL_AR = {"series": "AR", "arm_length": 200, "arm_length_2": 240, "counter_mass": 175}
_LONG_TROUGH = {"empty_mass": 375, "material_mass": 20, "radius": 6, "speed": 460, "rod_length": 600}
_AT_RESONANCE = {"operation": "at resonance"}

SOUND = {
    "shaker-au": [
        _ONE_MASS | {"arm_length": 200, "support_arms": 6},
        _ONE_MASS | _AT_RESONANCE | {"series": "AR", "arm_length": 200},
    ],
    "shaker-as": [_ONE_MASS | {"support_arms": 6}, _ONE_MASS | _AT_RESONANCE],
    "shaker-two-mass": [_TWO_MASSES | {"support_arms": 8}, _TWO_MASSES | _UNEQUAL_AR | _AT_RESONANCE],
    "shaker-accumulators": [
        _LONG_TROUGH | {"speed": 400, "support_arms": 8},
        _TWO_MASSES | _UNEQUAL_AR | {"radius": 12, "speed": 400},
        _LONG_TROUGH | {"speed": 400, "series": "AU", "arm_length": 200, "accumulator_count": 3},
    ],
    "drive-head-st": [_ONE_MASS, _TWO_MASSES],
    "drive-head-elastic": [
        {"empty_mass": 200, "material_mass": 50, "radius": 14, "speed": 320, "head_swing": 4},
        {"empty_mass": 200, "material_mass": 50, "counter_mass": 200, "radius": 14, "speed": 360, "head_swing": 4},
    ],
}
TYPICAL = {
    "arm_length": 220,
    "arm_length_2": 200,
    "counter_mass": 375,
    "material_mass": 80,
    "head_swing": 4,
    "speed": 980,
    "rod_length": 400,
}

_SHAKERS = ("shaker-au", "shaker-as", "shaker-two-mass", "shaker-accumulators")
HEAVIER = [
    *((name, "Machine factor K", "radius", 1.2) for name in SOUND),
    *((name, "Speed", "speed", 1.1) for name in (*_SHAKERS, "drive-head-st")),
    *((name, "Rod ratio R/L", "rod_length", 0.8) for name in (*_SHAKERS, "drive-head-st")),
    # Where the number of arms is left open, more mass brings more arms. So the load is tried with fewer arms.
    *((name, "Load", "support_arms", 0.5) for name in _SHAKERS[2:]),
    *((name, "Stroke", "radius", 1.1) for name in _SHAKERS[1:]),
    *((name, "Swing", "radius", 1.1) for name in ("shaker-au", "shaker-two-mass", "shaker-accumulators")),
    ("shaker-au", "Room for two heads AU", "arm_length", 0.9),
    ("shaker-two-mass", "Machine factor K", "arm_length_2", 1.2),
    ("shaker-two-mass", "Throw K·sin β", "speed", 0.9),
    ("shaker-accumulators", "Accumulator speed", "speed", 1.1),
    ("drive-head-st", "Force", "empty_mass", 1.2),
    ("drive-head-st", "Force", "counter_mass", 1.2),
    ("drive-head-st", "Whole swing", "rod_length", 0.8),
    ("drive-head-elastic", "Spring rate", "counter_mass", 1.2),
    ("drive-head-elastic", "Head is not too stiff", "empty_mass", 0.8),
    ("drive-head-elastic", "Swing of the head", "head_swing", 1.1),
]


def _of_every_shaker(name, size, speed):
    """`size` suits the first sound duty, which runs at `speed`."""
    named, slower, longer = {"named_size": size}, {"speed": speed}, {"rod_length": 600}
    return [
        (name, {"speed": 700}, "Machine factor K", "Reduce the speed", slower),
        (name, {"empty_mass": 3500}, "Arm: one suits the duty", "more supporting arms", _LIGHTENED[name]),
        (name, named | {"support_arms": 4}, "Load", "leave their number blank", {"support_arms": None}),
        (name, named | {"speed": 900}, "Speed", "Reduce the speed", slower),
        (name, {"arm_angle": 35}, "Lean of the arms", "10° to 30°", {"arm_angle": 30}),
        (name, {"arm_angle": 5}, "Lean of the arms, lower end", "10° to 30°", {"arm_angle": 30}),
        (name, {"rod_length": 50}, "Rod ratio R/L", "rod longer", longer),
        (name, {"rod_length": 65}, "Drive head: one suits the duty", "rod longer", longer),
    ]


_OPEN_COUNT = {"support_arms": None, "rod_length": None}
_LIGHTENED = dict.fromkeys(_SHAKERS, _OPEN_COUNT) | {"shaker-two-mass": _OPEN_COUNT | {"counter_mass": 3500}}
_AR = {"named_size": "AR 38", "arm_length": 200, "support_arms": None}
_DOUBLE_AR = _AR | {"arm_length_2": 200}
_BALANCED_AR = _DOUBLE_AR | {"empty_mass": 200, "counter_mass": 200, "radius": 12}
_ACCUMULATORS, _ST, _ELASTIC = "shaker-accumulators", "drive-head-st", "drive-head-elastic"
_LONGER, _SHORTER = {"arm_length": 200}, {"arm_length_2": 200}

REMEDIES = [
    *_of_every_shaker("shaker-au", "AU 27", 320),
    *_of_every_shaker("shaker-as", "AS-P 27", 320),
    *_of_every_shaker("shaker-two-mass", "AD-P 38", 360),
    *_of_every_shaker(_ACCUMULATORS, "AS-C 38", 400),
    ("shaker-au", _AR | {"arm_length": 150}, "Swing", "longer", _LONGER),
    ("shaker-au", _AR | {"speed": 600}, "Rated at this K", "Reduce the speed", {"speed": 320}),
    ("shaker-as", {"named_size": "AS-P 27", "radius": 14.2}, "Stroke", "Reduce the radius", {"radius": 14}),
    ("shaker-two-mass", {"named_size": "AD-P 38", "radius": 14.2}, "Stroke", "Reduce the radius", {"radius": 14}),
    ("shaker-two-mass", _DOUBLE_AR | {"arm_length": 150}, "Swing", "longer", _LONGER),
    ("shaker-two-mass", _DOUBLE_AR | {"arm_length_2": 310}, "Length of an AR arm", "shorter", _SHORTER),
    ("shaker-two-mass", _DOUBLE_AR | {"speed": 600}, "Rated at this K", "Reduce the speed", {"speed": 360}),
    (_ACCUMULATORS, {"named_size": "AS-C 38", "radius": 18}, "Stroke", "Reduce the radius", {"radius": 6}),
    (_ACCUMULATORS, _AR | {"arm_length": 60}, "Swing", "longer", _LONGER),
    (_ACCUMULATORS, _AR | {"speed": 900}, "Rated at this K", "Reduce the speed", {"speed": 400}),
    (_ACCUMULATORS, _BALANCED_AR | {"arm_length": 120}, "Swing (double arm)", "longer", _LONGER),
    (_ACCUMULATORS, _BALANCED_AR | {"arm_length_2": 310}, "Length of an AR arm (double arm)", "shorter", _SHORTER),
    (_ACCUMULATORS, {"series": "AD-P"}, "Double arms for two masses only", "choose AS", {"series": "AS-C"}),
    (_ACCUMULATORS, {"accumulator_count": 1}, "Accumulator: one suits the duty", "Add", {"accumulator_count": 2}),
    *(
        (_ACCUMULATORS, {"named_accumulator": "DO-A 50x200"} | changes, check, words, followed)
        for changes, check, words, followed in (
            ({"accumulator_count": 1}, "Share of resonance", "Add", {"accumulator_count": 2}),
            ({"radius": 11}, "Accumulator speed", "Reduce the speed or radius", {"radius": 10}),
            ({"radius": 14}, "Accumulator swings ±5° at most", "Reduce the radius", {"radius": 10}),
        )
    ),
    (_ST, {"rod_length": 100}, "Rod ratio R/L", "rod longer", {"rod_length": 600}),
    (_ST, {"rod_length": 150}, "Drive head: one suits the duty", "rod longer", {"rod_length": 600}),
    (_ST, {"named_size": "ST 38"}, "Force", "Reduce the speed, radius", {"radius": 8}),
    (_ST, {"named_size": "ST 60", "speed": 410, "radius": 8}, "Speed", "Reduce the speed", {"speed": 400}),
    (_ST, {"named_size": "ST 60", "rod_length": 200}, "Whole swing", "rod longer", {"rod_length": 300}),
    (_ST, {"named_size": "ST 80", "thread": "left"}, "Made with a left-hand thread", "right-hand", {"thread": "right"}),
    (_ELASTIC, {"empty_mass": 600}, "Drive head: one suits the duty", "Reduce the speed", {"speed": 290}),
    (_ELASTIC, {"named_size": "DO-A 45x80"}, "Spring rate", "Reduce the speed", {"speed": 300}),
    (_ELASTIC, {"head_swing": 6}, "Swing of the head", "layout", {"head_swing": 5}),
]
