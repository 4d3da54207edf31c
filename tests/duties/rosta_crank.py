"""Crank shakers and their drive heads."""

from tests.duties.case import Case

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
        *(
            {"empty_mass": 350, "material_mass": 0, "radius": 14, "speed": 320, "head_swing": 4, "head_count": count}
            for count in (1, 2)
        ),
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
    ("drive-head-st", "Whole swing", "rod_length", 0.8),
    # More mass may bring a second head, so the spring rate is tried by the number of heads.
    ("drive-head-elastic", "Spring rate", "head_count", 0.5),
    ("drive-head-elastic", "Head is not too stiff", "head_count", 2),
    ("drive-head-elastic", "Speed of the head", "speed", 1.1),
    ("drive-head-elastic", "Swing of the head", "head_swing", 1.1),
]


def _of_every_shaker(name, size, speed):
    """`size` suits the first sound duty, which runs at `speed`."""
    named, slower, longer = {"named_size": size}, {"speed": speed}, {"rod_length": 600}
    return [
        (name, {"speed": 700}, "Machine factor K", "Reduce the speed", slower),
        (name, _HEAVY[name], "Arm: one suits the duty", "more supporting arms", {"support_arms": None}),
        (name, named | {"support_arms": 4}, "Load", "leave their number blank", {"support_arms": None}),
        (name, named | {"speed": 900}, "Speed", "Reduce the speed", slower),
        (name, {"arm_angle": 35}, "Lean of the arms", "10° to 30°", {"arm_angle": 30}),
        (name, {"arm_angle": 5}, "Lean of the arms, lower end", "10° to 30°", {"arm_angle": 30}),
        (name, {"rod_length": 50}, "Rod ratio R/L", "rod longer", longer),
        (name, {"rod_length": 65}, "Drive head: one suits the duty", "rod longer", longer),
        (name, {"named_head": "ST 27"}, "Drive head force", "In place of ST 27", {"named_head": None}),
        (name, {"named_head": "ST 60", "speed": 410}, "Drive head speed", "Reduce the speed", slower),
        (name, {"named_head": "ST 60", "rod_length": 100}, "Drive head whole swing", "rod longer", longer),
    ]


# Too heavy for four of the largest arms, but not for two drive heads.
_HEAVY = {name: {"empty_mass": 1100, "support_arms": 4} for name in _SHAKERS}
_HEAVY["shaker-two-mass"] |= {"counter_mass": 1100}
_HEAVY["shaker-au"] |= {"empty_mass": 2100}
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
    (_ACCUMULATORS, {"radius": 14}, "Accumulator: one suits the duty", "Reduce the radius", {"radius": 10}),
    *(
        (_ACCUMULATORS, {"named_accumulator": "DO-A 50x200"} | changes, check, words, followed)
        for changes, check, words, followed in (
            ({"radius": 11}, "Accumulator speed", "Reduce the speed or radius", {"radius": 10}),
            ({"radius": 14}, "Accumulator swings ±5° at most", "Reduce the radius", {"radius": 10}),
        )
    ),
    (_ST, {"rod_length": 100}, "Rod ratio R/L", "rod longer", {"rod_length": 600}),
    (_ST, {"rod_length": 150}, "Drive head: one suits the duty", "rod longer", {"rod_length": 600}),
    (_ST, {"named_size": "ST 38"}, "Force", "Reduce the speed, radius", {"radius": 10, "empty_mass": 150}),
    (_ST, {"named_size": "ST 60", "speed": 410, "radius": 8}, "Speed", "Reduce the speed", {"speed": 400}),
    (_ST, {"named_size": "ST 60", "rod_length": 200}, "Whole swing", "rod longer", {"rod_length": 300}),
    (_ST, {"named_size": "ST 80", "thread": "left"}, "Made with a left-hand thread", "right-hand", {"thread": "right"}),
    (_ELASTIC, {"head_swing": 6}, "Swing of the head", "layout", {"head_swing": 5}),
]


def _duty(empty_mass, material_mass, radius, speed, **more):
    return {"empty_mass": empty_mass, "material_mass": material_mass, "radius": radius, "speed": speed, **more}


_HARD = [
    Case(
        "p. 62 rates DO-A 50x200 at ±5° up to 380 rpm",
        "drive-head-elastic",
        _duty(110, 15, 10, 480, counter_mass=112, head_swing=5),
        "CHECK FAIL",
    ),
    Case(
        "With all the material the named arms carry 1,308 N against 800 (p. 58)",
        "shaker-as",
        _duty(400, 400, 14, 310, support_arms=6, named_size="AS-P 38"),
        "CHECK",
    ),
    Case(
        "K is 0.22 at 3.3 Hz, and p. 50 wants 5 to 10 Hz",
        "shaker-as",
        _duty(200, 50, 5, 200, support_arms=6, rod_length=500),
        "CHECK FAIL",
    ),
    Case(
        "28.7 kN is beyond any one head ST (p. 64), and two ST 80 take it",
        "shaker-two-mass",
        _duty(600, 200, 16, 360, counter_mass=620, support_arms=14, rod_length=1000),
        "PASS",
        {"head_size": "ST 80"},
    ),
    Case(
        "p. 65 wants the spring rates about equal: 611 against 600 N/mm",
        "drive-head-elastic",
        _duty(210, 50, 14, 360, counter_mass=210, head_swing=4),
        "PASS CHECK",
        {"size": "DO-A 50x200"},
    ),
    Case(
        "p. 63 wants few accumulators: 8 of 50x200 reach 89.3 %",
        "shaker-accumulators",
        _duty(1500, 400, 12, 370, series="AU", arm_length=250, support_arms=12),
        "PASS",
        {"accumulator_size": "DO-A 50x200"},
    ),
    Case(
        "Six AU 27 and two DO-A 45x80 are softer than c_t, which breaks no rating",
        "shaker-accumulators",
        _duty(
            200,
            50,
            12,
            340,
            coupling=0.5,
            series="AU",
            named_size="AU 27",
            arm_length=200,
            support_arms=6,
            accumulator_count=2,
            named_accumulator="DO-A 45x80",
        ),
        "CHECK",
    ),
    Case(
        "Just above the throw limit there is no estimate of the conveying speed",
        "shaker-two-mass",
        _duty(200, 50, 12, 390, counter_mass=205, support_arms=8),
        "PASS",
        {"conveying_speed": None},
    ),
]
_ORDINARY = [
    Case(
        "412 N on each arm is just beyond size 27; 4,815 N in the rod",
        "shaker-as",
        _duty(320, 80, 12, 330, support_arms=8, rod_length=700),
        "PASS",
        {"part": "AS-P 38", "head_size": "ST 50"},
    ),
    Case("K is 1.8 on one mass", "shaker-au", _duty(150, 30, 10, 400, arm_length=180, support_arms=4), "FAIL"),
    Case(
        "378 N would suit AU 27, but with all the material it is 613 N, which is 153 %",
        "shaker-au",
        _duty(260, 240, 13, 320, arm_length=200, support_arms=8),
        "PASS",
        {"part": "AU 38", "head_size": "ST 50"},
    ),
    Case(
        "508 N at K = 2.5 is beyond size 38; at 430 rpm two heads take 12,000 of the 15,135 N",
        "shaker-two-mass",
        _duty(300, 60, 12, 430, counter_mass=310, support_arms=12, rod_length=800),
        "CHECK",
        {"part": "AD-P 45", "head_size": "ST 50"},
    ),
    Case(
        "1,199 / (152 + 4 · 300) is 89 %; 10,794 N at 420 rpm takes two heads",
        "shaker-accumulators",
        _duty(600, 100, 9, 420, support_arms=8, rod_length=600),
        "PASS",
        {"size": "AS-C 38", "part": "DO-A 50x200", "accumulators": 4, "head_size": "ST 50", "drive_heads": 2},
    ),
    Case(
        "6,218 N needs ST 60, which swings 6° and not 6.9°",
        "drive-head-st",
        _duty(400, 100, 15, 300, rod_length=250),
        "FAIL",
    ),
    Case(
        "c_t is 860 N/mm, and two heads of 400 are 7 % below it",
        "drive-head-elastic",
        _duty(350, 50, 10, 330, counter_mass=360, head_swing=4),
        "PASS",
        {"part": "DO-A 50x120", "drive_heads": 2},
    ),
    Case("K is 0.8", "shaker-as", _duty(120, 20, 8, 300, support_arms=4), "CHECK", {"part": "AS-P 27"}),
]
_TWO_MASS = "shaker-two-mass"
_EACH_CHECK = [
    *(Case("a tenth of the material", name, duties[0] | {"coupling": 0.1}, "CHECK") for name, duties in SOUND.items()),
    *(Case("K is at most 0.6", name, duties[0] | {"radius": 3}, "CHECK") for name, duties in SOUND.items()),
    *(
        Case("260 kg do not balance 210", name, _duty(200, 50, 14, 360, counter_mass=260) | more, "CHECK")
        for name, more in (
            (_TWO_MASS, {}),
            (_ST, {"rod_length": 600}),
            (_ELASTIC, {"head_swing": 4}),
            (_ACCUMULATORS, {"radius": 13}),
        )
    ),
    *(
        Case("K is 2.5 with no counter mass", name, SOUND[name][0] | {"speed": 400}, "CHECK")
        for name in (_ST, _ELASTIC)
    ),
    *(
        Case(
            "with all the material, 1,177 N is 147 % of the 800 N",
            name,
            _duty(280, 200, 12, 330, support_arms=4) | more,
            "CHECK",
        )
        for name, more in (
            ("shaker-au", {"named_size": "AU 38", "arm_length": 200}),
            (_ACCUMULATORS, {"named_size": "AS-C 38"}),
        )
    ),
    Case(
        "with all the material, 858 N is 143 % of the 600 N",
        _TWO_MASS,
        _duty(150, 340, 14, 360, counter_mass=210, support_arms=8, named_size="AD-P 38"),
        "CHECK",
    ),
    Case(
        "480 kg take 6 arms of 800 N, but 800 kg take 8 at 125 %",
        "shaker-as",
        _duty(400, 400, 14, 310, named_size="AS-P 38"),
        "PASS",
        {"arms_by_load": 6, "arms": 8},
    ),
    *(
        Case(
            "c_t is 83 N/mm, and four arms give more than 150",
            name,
            _duty(80, 20, 14, 300, **_AT_RESONANCE) | more,
            "CHECK",
        )
        for name, more in (
            ("shaker-au", {"named_size": "AU 50", "arm_length": 200}),
            ("shaker-as", {"named_size": "AS-P 50"}),
        )
    ),
    Case(
        "c_t is 142 N/mm, and four arms give 220",
        _TWO_MASS,
        _duty(50, 0, 14, 360, counter_mass=50, named_size="AD-P 50", **_AT_RESONANCE),
        "CHECK",
    ),
    Case(
        "702 N/mm is 36 % of the springs",
        _ACCUMULATORS,
        _duty(400, 0, 6, 400, support_arms=8, named_accumulator="DO-A 50x200", accumulator_count=6),
        "CHECK",
    ),
    *(
        Case(why, name, _duty(200, 50, 10, 370, **more), "CHECK")
        for name in ("shaker-au", _ACCUMULATORS)
        for why, more in (
            ("C of AU 60 is 85 mm", {"named_size": "AU 60", "arm_length": 160}),
            ("the tube table ends at 300 mm", {"series": "AR", "arm_length": 320}),
        )
    ),
    Case(
        "at K = 2.5, 503 N lies between the 600 N of K = 2 and the 500 N of K = 3",
        _TWO_MASS,
        _TWO_MASSES | {"speed": 400, "support_arms": 8, "named_size": "AD-P 38"},
        "CHECK",
    ),
    Case(
        "at K = 2.5, 670 N is beyond the 600 N of K = 2 as well",
        _TWO_MASS,
        _TWO_MASSES | {"speed": 400, "support_arms": 6, "named_size": "AD-P 38"},
        "FAIL",
    ),
    Case(
        "14 mm at 360 rpm throws at 30°, but not at 20°",
        _TWO_MASS,
        _TWO_MASSES | {"arm_angle": 20},
        "CHECK",
    ),
    Case(
        "12 mm at 340 rpm is K = 1.55, which does not throw",
        _ACCUMULATORS,
        _TWO_MASSES | {"radius": 12, "speed": 340},
        "CHECK",
    ),
    Case(
        "55,271 N is beyond two ST 80",
        _ST,
        _duty(4000, 0, 14, 300, rod_length=800),
        "CHECK",
        {"part": "ST 80", "drive_heads": 2},
    ),
    Case(
        "a named head that is too small fails there too",
        _ST,
        _duty(4000, 0, 14, 300, rod_length=800, named_size="ST 60"),
        "FAIL",
    ),
    Case(
        "3,301 N takes ST 45 whatever the rod",
        "shaker-as",
        _duty(200, 50, 14, 320),
        "PASS",
        {"head_size": "ST 45"},
        ("Rod ratio", "Drive head whole swing"),
    ),
    Case(
        "c_t is 1,684 N/mm, and two of the stiffest give 1,200",
        _ELASTIC,
        _duty(1500, 0, 14, 320, head_swing=4),
        "CHECK",
        {"part": "DO-A 50x200", "drive_heads": 2},
    ),
    Case(
        "c_t is 449 N/mm, and two heads of 260 are asked for",
        _ELASTIC,
        _duty(400, 0, 14, 320, head_swing=4, head_count=2),
        "PASS",
        {"part": "DO-A 45x100", "heads_rate": 520},
    ),
    Case(
        "c_t is 157 N/mm, and p. 62 has no speed for the smallest head",
        _ELASTIC,
        _duty(140, 0, 14, 320, head_swing=4),
        "PASS",
        {"part": "DO-A 27x60"},
        ("Speed of the head",),
    ),
    Case("c_t is 56 N/mm, and the softest head has 160", _ELASTIC, _duty(50, 0, 14, 320, head_swing=4), "CHECK"),
]
CASES = [*_HARD, *_ORDINARY, *_EACH_CHECK]
