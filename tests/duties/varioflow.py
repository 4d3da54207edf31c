"""Chain conveyors. Readings of graphs, and the graphs themselves, are made up."""

from tests.duties.case import Case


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
_STRICT = {"speed_tolerance": 0.15}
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
    ("chain", _STRICT | {"speed": 7}, "Gear motor: one suits the duty", "4.8 and 9.7", {"speed": 9.7}),
    ("chain", _STRICT | {"speed": 7}, "Gear motor: one suits the duty", "converter", {"speed_control": "converter"}),
    ("chain", _STRICT | {"speed": 7}, "Gear motor: one suits the duty", "tolerance", {"speed_tolerance": 0.35}),
    (
        "chain",
        _STRICT | _HEAVY | {"speed": 40},
        "Gear motor: one suits the duty",
        "other maker",
        {"motor_maker": "SEW"},
    ),
    (
        "chain",
        _STRICT | {"named_motor": "Rexroth 10 50Hz"},
        "Speed within the tolerance entered",
        "runs at 9.7",
        {"speed": 9.7},
    ),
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

_GRAPHS = {
    "force_at_speed": [
        {"speed": speed, "force": force}
        for speed, force in [(30, 900), (5, 1250), (60, 500), (10, 1250), (20, 1100), (40, 750), (50, 620)]
    ],
    "force_at_length": [
        {"length": length, "force": force} for length, force in [(0, 1250), (10, 1250), (20, 1100), (30, 900)]
    ],
}
_BY_GRAPHS = {"force_at_speed": None, "force_at_length": None, "data": _GRAPHS}
_CLEATS = {"chain_type": "cleated", "own_chain_load": 15}
_LISTED = {"return_strand": "in the table"}
_QUEUE = segment(4, 100, mode="accumulation")
_BEND = curve("horizontal", 90)


def rise(angle_deg, goods_n_m=50, lengths_m=(2, 5, 2)):
    bend, (before, up, after) = curve("vertical", angle_deg), lengths_m
    return [
        segment(before, goods_n_m, **bend),
        segment(up, goods_n_m, incline=angle_deg, **bend),
        segment(after, goods_n_m),
    ]


def _case(why, verdicts, segments=None, results=None, not_checked=(), **changes):
    """A VF S 100 at 20 °C and 20 m/min, started once an hour, whose graphs allow 1250 N."""
    plain = {"chain_width": 100, "temperature": 20, "speed": 20, "starts_per_hour": 1}
    readings = {"force_at_speed": 1250, "force_at_length": 1250}
    inputs = plain | readings | {"segments": segments or [segment(10, 50)]} | changes
    entered = {name: value for name, value in inputs.items() if value is not None}
    return Case(why, "chain", entered, verdicts, results or {}, not_checked)


_ORDINARY = [
    _case(
        "Bottles queue after a curve: 77.5 + 129.5 N",
        "PASS",
        [segment(8, 30, **_BEND), segment(5, 60, mode="accumulation")],
        {"part": "Rexroth 16 50Hz", "chain_force": 207.0},
        chain_width=80,
        temperature=22,
        speed=15,
        force_at_speed=1150,
        force_at_length=1150,
        goods_material="glass",
    ),
    _case(
        "Cartons on cleats pull 947 N, and 20 starts an hour allow 1200 · 0.99 · 0.71 = 843 N",
        "FAIL",
        rise(30, 120, (2, 8, 1)),
        {"part": "Rexroth 13 50Hz", "chain_force": 947.3},
        ("10 starts",),
        chain_width=160,
        chain_type="cleated",
        own_chain_load=21,
        temperature=25,
        speed=12,
        starts_per_hour=20,
        force_at_speed=1200,
        force_at_length=1200,
    ),
    _case(
        "40.8 N·m are too much for the SEW at 41.7 m/min, and the next is 14 % faster",
        "PASS",
        [segment(18, 150)],
        {"part": "SEW 50 60Hz"},
        ("real speed",),
        speed=42,
        force_at_speed=650,
        force_at_length=1100,
        motor_maker="SEW",
        mains_frequency=60,
    ),
    _case(
        "At 50 °C the motor's derating is needed",
        "CHECK",
        [segment(10, 100)],
        {"part": "Rexroth 27 50Hz"},
        chain_width=240,
        temperature=50,
        speed=25,
        starts_per_hour=2,
        force_at_speed=1000,
    ),
    _case(
        "7 m/min lies between 4.8 and 9.7",
        "CHECK",
        [segment(12, 70)],
        {"part": "Rexroth 5 50Hz"},
        speed=7,
        force_at_length=1200,
    ),
    _case(
        "A loop of 16 m has 16 + 1.553 m of chain",
        "PASS",
        [segment(4, 80, **_BEND)] * 4,
        {"part": "Rexroth 4-26 50Hz", "links": 509, "chain_force": 400.8},
        speed=10,
        starts_per_hour=4,
        force_at_length=1150,
        drive="connecting drive",
        speed_control="converter",
    ),
]
_ONCE_WRONG = [
    _case(
        "A typed F(35) leaves the check at the real 39.7 m/min, where the graph allows 626 N against 658",
        "CHECK FAIL",
        [segment(15, 190)],
        **_BY_GRAPHS | {"force_at_speed": 825},
        chain_width=160,
        speed=35,
        starts_per_hour=5,
        motor_maker="SEW",
    ),
    _case(
        "A chain weight typed in kg/m is below every row of table 1, though the width is blank",
        "CHECK FAIL",
        rise(45, 85, (2, 9, 2)),
        **_BY_GRAPHS,
        chain_width=None,
        chain_type="cleated",
        own_chain_load=2.9,
        speed=15,
        starts_per_hour=5,
    ),
    _case(
        "A return strand is listed as one straight row under five curves",
        "CHECK FAIL",
        [segment(24, 0), *[segment(4, 86, **_BEND)] * 5, segment(4, 86)],
        **_BY_GRAPHS | _LISTED,
        chain_width=160,
        speed=15,
        starts_per_hour=5,
    ),
    _case(
        "10 m/min at 60 Hz is a catalog speed, and only our 15 % rejects it",
        "CHECK PASS",
        [segment(8, 40, **_BEND), segment(4, 40)],
        **_BY_GRAPHS,
        temperature=24,
        speed=10,
        mains_frequency=60,
    ),
    _case(
        "The listed return strand of a rise is no downhill run",
        "PASS",
        [
            segment(2, 0, **_BEND),
            segment(2, 0, **curve("vertical", 10)),
            segment(5, 0, incline=-10, **curve("vertical", 10)),
            segment(2, 0),
            *rise(10)[:2],
            segment(2, 50, **_BEND),
            segment(2, 50),
        ],
        {"links": 686},  # (22 + 0.9315 + 0.725) / 0.0345 = 685.7
        **_BY_GRAPHS | _LISTED,
        speed=15,
        goods_material="paper",
    ),
    _case(
        "A centre drive has two return units: 12 + 1.794 + 2 · 0.725 m",
        "PASS",
        [segment(6, 60)],
        {"links": 442},
        drive="centre drive",
        force_at_speed=1100,
    ),
]
# 10 · 213.47 · 0.21 = 448.3 N before the curve: 515.5 N with the 1.15 of 180°, and 493.1 N with the 1.1 of 90°.
_ODD_CURVE = [segment(10, 200, **curve("horizontal", 120))]
_COLD = {"temperature": 0, "speed": 10}
_ONLY_THE_CATALOG_FAILS = [
    _case("Only our factor for 120° overloads the chain", "CHECK", _ODD_CURVE, force_at_speed=500),
    _case("Either factor for 120° overloads the chain", "FAIL", _ODD_CURVE, force_at_speed=490),
    _case(
        "The printed factor for 180° overloads the chain",
        "FAIL",
        [segment(10, 200, **curve("horizontal", 180))],
        force_at_speed=500,
    ),
    _case(
        "Only our factor for 120° overloads the motor: 34.1 or 32.6 against 0.47 · 71.1 = 33.4 N·m",
        "CHECK",
        _ODD_CURVE,
        named_motor="Rexroth 21 50Hz",
        motor_derating=0.47,
    ),
    _case("1275 N at 0 °C are above the ceiling, but within 1250 · 1.12", "CHECK", [segment(25, 229.4)], **_COLD),
    _case("1275 N at 0 °C are above 1100 · 1.12", "FAIL", [segment(25, 229.4)], **_COLD, force_at_length=1100),
    _case(
        "45.4 N·m at 40 m/min: the nearest motor with that torque runs at 30.4",
        "CHECK",
        [segment(20, 150)],
        {"part": "Rexroth 33 50Hz"},
        speed=40,
    ),
    _case("A tolerance that is entered fails", "FAIL", speed=7, speed_tolerance=0.2),
    _case("No motor has 0.5 · 90 N·m for 45.4", "FAIL", [segment(20, 150)], motor_derating=0.5),
]
_OWN_FIGURES = [
    _case("A plausible chain weight without a width", "PASS", None, None, ("weight",), **_CLEATS, chain_width=None),
    _case("Less friction on the rail than table 9", "CHECK", own_mu_rail=0.1),
    _case("Less friction in a queue than any in table 10", "CHECK", [_QUEUE], own_mu_goods=0.1),
    _case("A plausible friction in a queue", "PASS", [_QUEUE], None, ("friction",), own_mu_goods=0.2),
    _case("A slope of 20° needs 0.36, above any in table 10", "CHECK", rise(20), own_mu_goods=0.5),
    _case("A slope of 10° needs only 0.18", "PASS", rise(10), None, ("on a slope",), own_mu_goods=0.5),
    _case(
        "Table 10 has nothing on static friction chain",
        "PASS",
        rise(20),
        not_checked=("on a slope",),
        own_mu_goods=0.5,
        chain_type="static friction",
    ),
    _case(
        "An own chain of 11 N/m does not excuse a return strand that counts for goods below 2 · 13.47",
        "CHECK",
        [segment(10, 25)],
        **_LISTED,
        own_chain_load=11,
    ),
    _case("An own factor below that of any curve", "CHECK", [segment(10, 50, curve_factor=1.01)]),
    _case(
        "An own factor of 1 leaves a curve a curve",
        "CHECK",
        [segment(3, 50, **_BEND, curve_factor=1)] * 3,
        {"return_added": "yes"},
    ),
    _case("Typed readings above the graphs", "CHECK", [segment(20, 50)], data=_GRAPHS),
    _case(
        "A typed derating above the graph",
        "CHECK",
        temperature=50,
        motor_derating=1,
        data={"motor_derating": [{"temperature": 40, "factor": 1}, {"temperature": 60, "factor": 0.8}]},
    ),
    _case(
        "The graph ends before the motor's 19.8 m/min",
        "CHECK",
        speed=19,
        force_at_speed=1100,
        named_motor="Rexroth 21 50Hz",
        data={"force_at_speed": [{"speed": 5, "force": 1250}, {"speed": 19, "force": 1100}]},
    ),
    _case(
        "The graph starts beyond the speed",
        "PASS",
        not_checked=("Typed F(v)",),
        data={"force_at_speed": [{"speed": 30, "force": 900}, {"speed": 60, "force": 500}]},
    ),
]
_OTHER_DOUBTS = [
    _case("Beyond both graphs' ends", "CHECK", [segment(31, 50)], speed=61, speed_control="converter"),
    _case("Goods run downhill", "CHECK", [segment(5, 50, incline=-5)], goods_material="paper"),
    _case(
        "An empty infeed that falls is no part of the return strand",
        "CHECK",
        [
            segment(10, 0, **curve("vertical", 5)),
            segment(2, 0, incline=-5, **curve("vertical", 5)),
            segment(8, 50),
        ],
        **_LISTED,
    ),
    _case("A listed return strand is too short", "CHECK", [segment(1, 0), segment(16, 50)], **_LISTED),
    _case("None is listed and none counts: 2 · 10 + 1.6565 m", "PASS", None, {"links": 628}, **_LISTED),
    _case("A slope changes without a curve", "CHECK", [segment(2, 50), segment(3, 50, incline=30)], **_CLEATS),
    _case("A vertical curve leads to no slope", "CHECK", [segment(2, 50, **curve("vertical", 30)), segment(3, 50)]),
    _case("Plastic slides at 15°", "CHECK", rise(15), goods_material="plastic"),
    _case("A queue of unknown goods", "CHECK", [_QUEUE]),
    _case("A queue on a slope", "CHECK", [_QUEUE | {"incline": 5}], goods_material="plastic"),
    _case("Items that touch weigh 196 N/m", "CHECK", [_QUEUE], goods_material="glass", item_mass=2, item_length=100),
    _case("73.6 N·m through a slip clutch", "CHECK", [segment(15, 340)], speed=5, drive="transmission drive"),
    _case("Only SEW has 3 m/min, and no maker is entered", "CHECK", speed=3, speed_control="converter"),
    _case("Rexroth starts at 5 m/min", "FAIL", speed=3, speed_control="converter", motor_maker="Rexroth"),
    _case("A fast converter on a loop", "CHECK", speed=30, speed_control="converter", drive="connecting drive"),
    _case(
        "The motor named contradicts the entries",
        "CHECK",
        named_motor="Rexroth 21 50Hz",
        motor_maker="SEW",
        mains_frequency=60,
        speed_control="converter",
    ),
    _case("A motor is named for unknown mains", "PASS", not_checked=("mains",), named_motor="SEW 21 60Hz"),
]
CASES = [*_ORDINARY, *_ONCE_WRONG, *_ONLY_THE_CATALOG_FAILS, *_OWN_FIGURES, *_OTHER_DOUBTS]
