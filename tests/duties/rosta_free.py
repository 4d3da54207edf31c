"""Screens, feeders and sifters."""

from tests.duties.case import Case

SCREEN = {"empty_mass": 680, "material_mass": 200, "mounts": 6, "speed": 980, "working_moment": 432, "screen_length": 4}
MIXED_SCREEN = SCREEN | {"empty_mass": 4000, "mounts": 4, "heavy_end_share": 0.7, "working_moment": 3000}
COMPACT_SCREEN = SCREEN | {"series": "AB-D", "mounts": 4, "working_moment": 288, "known_stroke": 4}
FEEDER = {"frame_mass": 92, "empty_mass": 30, "material_mass": 8, "speed": 1460, "stroke": 4, "trough_length": 1.2}
LARGE_FEEDER = FEEDER | {"frame_mass": 270, "empty_mass": 82, "material_mass": 30, "speed": 985, "stroke": 6}
STANDING = {"empty_mass": 1500, "material_mass": 300, "radius": 25, "speed": 230, "leg_length": 800}
HANGING = {"empty_mass": 800, "material_mass": 100, "radius": 20, "arm_length": 600}

SOUND = {
    "screen-ab": [SCREEN, MIXED_SCREEN, COMPACT_SCREEN],
    "feeder-au-do": [FEEDER, LARGE_FEEDER],
    "sifter-ak": [STANDING],
    "sifter-av": [HANGING, HANGING | {"motion": "elliptic", "radius": 40, "cross_radius": 10}],
}
TYPICAL = {
    "arm_length": 220,
    "material_mass": 80,
    "heavy_end_share": 0.6,
    "heavy_end_mounts": 4,
    "speed": 980,
    "working_moment": 288,
    "known_stroke": 6,
    "screen_length": 5,
    "cross_radius": 8,
}
HEAVIER = [
    ("screen-ab", "Load", "material_mass", 1.5),
    ("screen-ab", "Load", "empty_mass", 1.2),
    ("screen-ab", "Load, lower end", "empty_mass", 0.8),
    ("screen-ab", "Stroke", "working_moment", 1.2),
    ("screen-ab", "Stroke", "known_stroke", 1.2),
    ("screen-ab", "Frequency ratio", "speed", 0.8),
    ("screen-ab", "Machine factor", "speed", 1.2),
    ("screen-ab", "Machine factor, lower end", "speed", 0.8),
    ("screen-ab", "Known stroke", "working_moment", 1.2),
    ("screen-ab", "Length of the screen", "screen_length", 1.2),
    ("feeder-au-do", "Mass ratio m₁/m₂", "empty_mass", 1.2),
    ("feeder-au-do", "Stroke", "stroke", 1.2),
    ("feeder-au-do", "Material is thrown", "stroke", 0.8),
    ("feeder-au-do", "Spacing of the arms", "trough_length", 1.2),
    ("feeder-au-do", "Mount load", "frame_mass", 1.2),
    ("feeder-au-do", "Mount load, lower end", "frame_mass", 0.8),
    ("feeder-au-do", "Frequency ratio", "speed", 0.8),
    ("sifter-ak", "Load", "empty_mass", 1.2),
    ("sifter-ak", "Speed", "speed", 1.2),
    ("sifter-ak", "Whole swing", "radius", 1.2),
    ("sifter-av", "Load", "material_mass", 1.5),
    ("sifter-av", "Load, lower end", "empty_mass", 0.8),
    ("sifter-av", "Arm length", "radius", 1.2),
    ("sifter-av", "Room for both heads", "arm_length", 0.8),
]

_MIXED_BY_NAME = MIXED_SCREEN | {"named_size": "AB 50-2 TWIN"}
_LIGHT_END = {"named_light_end": None, "named_size": None}
REMEDIES = [
    (
        "screen-ab",
        {"working_moment": 1050, "speed": 740},
        "Mount: one suits the duty",
        "Reduce the stroke",
        {"working_moment": 900},
    ),
    ("screen-ab", {"named_size": "AB 38", "known_stroke": 16}, "Stroke", "Reduce the stroke", {"known_stroke": 14}),
    ("screen-ab", {"named_size": "AB 27"}, "Load", "Use more mounts", {"mounts": 10}),
    ("screen-ab", {"named_size": "AB 45"}, "Load, lower end", "Use fewer mounts", {"mounts": 4}),
    ("screen-ab", {"named_size": "AB 38", "speed": 500}, "Frequency ratio", "Raise the speed", {"speed": 740}),
    ("screen-ab", {"screen_length": 8}, "Length of the screen", "Make it shorter", {"screen_length": 7}),
    (
        "screen-ab",
        {"heavy_end_share": 0.6, "heavy_end_mounts": 6},
        "Mounts at the lighter end",
        "Put fewer",
        {"heavy_end_mounts": 4},
    ),
    (
        "screen-ab",
        {"heavy_end_share": 0.6, "named_size": "AB 38", "named_light_end": "AB 50"},
        "Types may be mixed",
        "Leave the size",
        {"named_light_end": None},
    ),
    (
        "screen-ab",
        _MIXED_BY_NAME | {"heavy_end_share": 0.6, "named_light_end": "AB 50"},
        "Load at the lighter end",
        "Name another",
        {"named_light_end": "AB 50-2"},
    ),
    (
        "screen-ab",
        _MIXED_BY_NAME | {"heavy_end_share": 0.76, "named_light_end": "AB 50 TWIN"},
        "Load at the lighter end, lower end",
        "leave both",
        _LIGHT_END,
    ),
    ("feeder-au-do", {"frame_mass": 60}, "Mass ratio m₁/m₂", "twice as heavy", {"frame_mass": 92}),
    ("feeder-au-do", {"stroke": 5}, "Arm: one suits the duty", "Reduce the stroke", {"stroke": 4}),
    (
        "feeder-au-do",
        {"named_size": "AU-DO 18"},
        "Stroke",
        "Reduce the stroke",
        {"stroke": 3, "frame_mass": 75, "empty_mass": 25, "mounts": 4},
    ),
    (
        "feeder-au-do",
        LARGE_FEEDER | {"named_size": "AU-DO 38", "speed": 1460},
        "Advised at this speed",
        "Use motors",
        {"speed": 980},
    ),
    (
        "feeder-au-do",
        LARGE_FEEDER | {"named_size": "AU-DO 18", "stroke": 4, "frame_mass": 220, "empty_mass": 100},
        "Load",
        "Make the frame heavier",
        {"frame_mass": 450, "trough_length": 3},
    ),
    ("feeder-au-do", {"named_mount": "AB 18"}, "Mount load", "Use more mounts", {"mounts": 6}),
    ("feeder-au-do", {"named_mount": "AB 27", "mounts": 6}, "Mount load, lower end", "Use fewer mounts", {"mounts": 4}),
    ("feeder-au-do", {"mounts": 30}, "Mount: one suits the duty", "Use fewer mounts", {"mounts": 4}),
    ("feeder-au-do", {"named_mount": "AB 27", "speed": 500}, "Frequency ratio", "Raise the speed", {"speed": 1460}),
    ("sifter-ak", {"leg_length": 250}, "Whole swing", "Make the legs longer", {"leg_length": 300}),
    ("sifter-ak", {"speed": 450}, "Joint: one suits the duty", "more legs", {"legs": 8}),
    ("sifter-ak", {"named_size": "AK 45"}, "Load", "Use more legs", {"legs": 8}),
    ("sifter-ak", {"named_size": "AK 80"}, "Speed", "try AK 50", {"named_size": "AK 50"}),
    ("sifter-av", {"arm_length": 500}, "Arm length", "Make the arms longer", {"arm_length": 573}),
    ("sifter-av", {"empty_mass": 7000}, "Head: one suits the duty", "Use more arms", {"arms": 6}),
    ("sifter-av", {"named_size": "AV 18"}, "Load", "Use more arms", {"arms": 6}),
    ("sifter-av", {"named_size": "AV 27", "arms": 8}, "Load, lower end", "Use fewer arms", {"arms": 4}),
]

_REVIEWED = [
    Case(
        "A sifter's whole weight gives 13,182 N, past AK 60; AK 80 ends at 150 rpm (p. 74, 75)",
        "sifter-ak",
        {"empty_mass": 2800, "material_mass": 1500, "radius": 40, "speed": 200, "leg_length": 1000},
        "FAIL CHECK",
    ),
    Case(
        "The whole 2,350 kg give 7,204 N, against AK 50's 5,600 (p. 75)",
        "sifter-ak",
        {"empty_mass": 1650, "material_mass": 700, "radius": 32, "speed": 240, "leg_length": 900},
        "PASS",
        {"size": "AK 60"},
    ),
    Case(
        "70/30 on four of one size: 2,987 against 1,280 N (p. 67, 69)",
        "screen-ab",
        {
            "empty_mass": 850,
            "material_mass": 100,
            "mounts": 4,
            "speed": 980,
            "known_stroke": 7,
            "screen_length": 3,
            "heavy_end_share": 0.7,
        },
        "CHECK FAIL",
    ),
    Case(
        "24 AU-DO 18 on 1.5 m stand 0.14 m apart, against 1 to 1.5 m (p. 73)",
        "feeder-au-do",
        {"frame_mass": 450, "empty_mass": 150, "material_mass": 30, "speed": 1460, "stroke": 3, "trough_length": 1.5},
        "CHECK FAIL",
    ),
    Case(
        "At rest each mount carries 5,886 N, and 20 % of the material give AB 45 of 3,000 N",
        "screen-ab",
        {"empty_mass": 900, "material_mass": 1500, "mounts": 4, "speed": 980, "known_stroke": 5, "screen_length": 2},
        "CHECK",
    ),
    Case(
        "In AB 27's range; our 5.6 Hz rests on a spring rate that holds at the nominal load only (p. 68)",
        "screen-ab",
        {"empty_mass": 130, "material_mass": 10, "mounts": 4, "speed": 960, "working_moment": 75, "screen_length": 1.8},
        "PASS CHECK",
        {"size": "AB 27"},
    ),
    Case(
        "P. 71 rates AB-D 18 for 5 mm at 740 rpm, and gives 3.5 Hz",
        "screen-ab",
        {
            "empty_mass": 420,
            "material_mass": 60,
            "mounts": 4,
            "speed": 740,
            "known_stroke": 4.5,
            "screen_length": 2.5,
            "series": "AB-D",
        },
        "PASS CHECK",
        {"size": "AB-D 18"},
    ),
]
_RUNS = {"mounts": 4, "speed": 980, "screen_length": 3}
_ORDINARY = [
    Case(
        "60/40 on four: 2,119 and 1,413 N are both in AB 45's range, but p. 67 asks for six",
        "screen-ab",
        _RUNS | {"empty_mass": 700, "material_mass": 100, "working_moment": 500, "heavy_end_share": 0.6},
        "CHECK",
        {"size": "AB 45"},
    ),
    Case(
        "3,286 N suit AB-D 38, but it takes 5 mm at 1460 rpm; AB-D 45 takes the empty screen's 5.67",
        "screen-ab",
        _RUNS | {"empty_mass": 1300, "material_mass": 200, "speed": 1460, "known_stroke": 5.5, "series": "AB-D"},
        "PASS",
        {"size": "AB-D 45"},
    ),
    Case(
        "4,022 N suit AB 50, but 8.5 m is more than the 7 m of p. 66",
        "screen-ab",
        _RUNS | {"empty_mass": 2400, "material_mass": 300, "mounts": 6, "known_stroke": 8, "screen_length": 8.5},
        "FAIL",
        {"size": "AB 50"},
    ),
    Case(
        "2,992 N suit AB 45, but the whole weight is 4,169 N, 139 %; empty, 2,698 N still load AB 50",
        "screen-ab",
        _RUNS | {"empty_mass": 1100, "material_mass": 600, "known_stroke": 6},
        "PASS",
        {"size": "AB 50"},
    ),
    Case(
        "c_f is 936 N/mm: 78 % of six AU-DO 38, and 90 % of four AU-DO 45; 1,172 N on each mount",
        "feeder-au-do",
        {"frame_mass": 360, "empty_mass": 110, "material_mass": 40, "speed": 980, "stroke": 7, "trough_length": 1.4},
        "PASS",
        {"size": "AU-DO 45", "arms": 4, "mount_size": "AB 38"},
    ),
    Case(
        "The frame is 1.79 times the trough, and p. 73 wants at least 2",
        "feeder-au-do",
        {"frame_mass": 150, "empty_mass": 80, "material_mass": 20, "speed": 980, "stroke": 5, "trough_length": 1.2},
        "FAIL",
    ),
    Case(
        "950 kg · 9.81 · 1.25 / 4 = 2,912 N, within AK 45's 3,000 N and 600 rpm",
        "sifter-ak",
        {"empty_mass": 700, "material_mass": 250, "radius": 30, "speed": 280, "leg_length": 600},
        "PASS",
        {"size": "AK 45"},
    ),
    Case(
        "4,660 N full and 3,679 N empty suit AV 38; 35 mm at 2° need 1,002 mm",
        "sifter-av",
        {"empty_mass": 1500, "material_mass": 400, "radius": 35, "arm_length": 1100},
        "PASS",
        {"size": "AV 38"},
    ),
]
_COMPACT = _RUNS | {"empty_mass": 1000, "material_mass": 300, "series": "AB-D", "named_size": "AB-D 38"}
_HEAVY = _RUNS | {"empty_mass": 2000, "material_mass": 0, "known_stroke": 7}
_FAST_FEEDER = LARGE_FEEDER | {"frame_mass": 180, "empty_mass": 54, "speed": 1160}
_AT_A_LIMIT = [
    Case("10 % of the material is less than p. 69's", "screen-ab", SCREEN | {"coupling": 0.1}, "CHECK"),
    Case("5 mm are known, and the working moment gives 6", "screen-ab", SCREEN | {"known_stroke": 5}, "CHECK"),
    Case("K is 37.6", "screen-ab", _HEAVY | {"speed": 2900, "known_stroke": 8}, "CHECK"),
    Case("K is 0.8", "screen-ab", _HEAVY | {"known_stroke": 1.5}, "CHECK"),
    Case("Three at each end", "screen-ab", SCREEN | {"heavy_end_share": 0.55, "heavy_end_mounts": 3}, "CHECK"),
    Case("60/40 on six is a ratio of 1.33", "screen-ab", SCREEN | {"heavy_end_share": 0.6}, "PASS", {"size": "AB 38"}),
    Case(
        "75/25 on eight is 6 + 2, each with 883 N",
        "screen-ab",
        SCREEN | {"mounts": 8, "heavy_end_share": 0.75},
        "PASS",
        {"size": "AB 38", "heavy_end_count": 6, "light_end_load": 882.9},
    ),
    Case(
        "5,886 and 3,924 N are unequal on AB 50, and p. 70 lets the heavier end take AB 50-2",
        "screen-ab",
        _HEAVY | {"heavy_end_share": 0.6},
        "PASS",
        {"part": "AB 50-2 + AB 50"},
    ),
    Case(
        "A known 7 mm is AB-D 38's rating; only our 7.42 mm for the empty screen is past it",
        "screen-ab",
        _COMPACT | {"known_stroke": 7},
        "CHECK",
    ),
    Case("A known 7.1 mm is past AB-D 38's 7", "screen-ab", _COMPACT | {"known_stroke": 7.1}, "FAIL"),
    Case(
        "A known 6.5 mm does not hide the 7.3 mm that the working moment gives the empty screen",
        "screen-ab",
        _COMPACT | {"known_stroke": 6.5, "working_moment": 730},
        "CHECK",
    ),
    Case(
        "6 mm at 1160 rpm lie between AB-D 38's 7 at 980 and 5 at 1460",
        "screen-ab",
        _COMPACT | {"speed": 1160, "known_stroke": 6},
        "CHECK",
    ),
    Case("7.5 mm are past both columns", "screen-ab", _COMPACT | {"speed": 1160, "known_stroke": 7.5}, "FAIL"),
    Case(
        "10 Hz are 3.4 times our 2.96 Hz on AB-D 50, but only 2.86 times the printed 3.5",
        "screen-ab",
        _HEAVY | {"empty_mass": 3600, "speed": 600, "series": "AB-D"},
        "CHECK",
        {"size": "AB-D 50"},
    ),
    Case("10 % of the material is less than p. 73's", "feeder-au-do", FEEDER | {"coupling": 0.1}, "CHECK"),
    Case("K·sin β is 0.89", "feeder-au-do", FEEDER | {"stroke": 1.5}, "CHECK"),
    Case("Four arms on 7.5 m", "feeder-au-do", FEEDER | {"trough_length": 7.5}, "CHECK"),
    Case(
        "c_f is 117 N/mm, against 560 of the four softest arms",
        "feeder-au-do",
        {"frame_mass": 45, "empty_mass": 14, "material_mass": 4, "speed": 980, "stroke": 4, "trough_length": 1},
        "CHECK",
    ),
    Case(
        "1160 rpm has no column: AU-DO 38 takes 6 mm at 980 rpm, and is not advised at 1460",
        "feeder-au-do",
        _FAST_FEEDER,
        "CHECK",
        {"size": "AU-DO 38", "arms": 4},
    ),
    Case(
        "With 350 kg of material, 605 N lie on each of six AU-DO 27 of 150, and 1,418 N on each AB 27 of 800",
        "feeder-au-do",
        FEEDER | {"frame_mass": 208, "empty_mass": 20, "material_mass": 350, "coupling": 0.04, "named_mount": "AB 27"},
        "CHECK",
    ),
    Case(
        "c_f is 936 N/mm, which takes eight AU-DO 18, or four AU-DO 45",
        "feeder-au-do",
        {"frame_mass": 360, "empty_mass": 110, "material_mass": 40, "speed": 980, "stroke": 4},
        "PASS",
        {"size": "AU-DO 45", "arms": 4},
        ("Spacing of the arms", "Length of the trough"),
    ),
    Case("P. 75 takes the whole weight", "sifter-ak", STANDING | {"coupling": 0.2}, "CHECK"),
    Case("5,518 N are within 5,600", "sifter-ak", STANDING | {"named_size": "AK 50"}, "PASS"),
    Case("AK 60 may be named in its place", "sifter-ak", STANDING | {"named_size": "AK 60"}, "PASS"),
    Case("AK 80 ends at 150 rpm", "sifter-ak", STANDING | {"named_size": "AK 80"}, "FAIL"),
    Case("P. 75 takes 1.25", "sifter-ak", STANDING | {"safety_factor": 1}, "CHECK"),
    Case("P. 76 takes the whole weight", "sifter-av", HANGING | {"coupling": 0.9}, "CHECK"),
    Case(
        "3,434 N need AV 38, and only the empty sifter's 2,453 N are below its 2,600",
        "sifter-av",
        HANGING | {"empty_mass": 1000, "material_mass": 400},
        "CHECK",
        {"size": "AV 38"},
    ),
    Case("491 N are below AV 18's 600", "sifter-av", HANGING | {"empty_mass": 150, "material_mass": 50}, "FAIL"),
    Case(
        "5886 N of whole weight are 196 % of AB 45's rating, and AB 50 is only too light when empty",
        "screen-ab",
        {"empty_mass": 900, "material_mass": 1500, "mounts": 4, "speed": 960, "known_stroke": 6, "screen_length": 4},
        "CHECK",
        {"size": "AB 50"},
    ),
    Case("Two AV 27 need 106 mm", "sifter-av", HANGING | {"radius": 3, "arm_length": 100}, "CHECK"),
    Case(
        "The half axes are swapped",
        "sifter-av",
        HANGING | {"motion": "elliptic", "radius": 10, "cross_radius": 20},
        "CHECK",
    ),
]
CASES = [*_REVIEWED, *_ORDINARY, *_AT_A_LIMIT]
