"""Screens, feeders and sifters."""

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
    ("screen-ab", {"named_size": "AB 38", "known_stroke": 15}, "Stroke", "Reduce the stroke", {"known_stroke": 14}),
    ("screen-ab", {"named_size": "AB 27"}, "Load", "Use more mounts", {"mounts": 10}),
    ("screen-ab", {"named_size": "AB 45"}, "Load, lower end", "Use fewer mounts", {"mounts": 4}),
    ("screen-ab", {"named_size": "AB 38", "speed": 600}, "Frequency ratio", "Raise the speed", {"speed": 740}),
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
        {"frame_mass": 450},
    ),
    ("feeder-au-do", {"named_mount": "AB 18"}, "Mount load", "Use more mounts", {"mounts": 6}),
    ("feeder-au-do", {"named_mount": "AB 27", "mounts": 6}, "Mount load, lower end", "Use fewer mounts", {"mounts": 4}),
    ("feeder-au-do", {"mounts": 30}, "Mount: one suits the duty", "Use fewer mounts", {"mounts": 4}),
    ("feeder-au-do", {"named_mount": "AB 27", "speed": 740}, "Frequency ratio", "Raise the speed", {"speed": 1460}),
    ("sifter-ak", {"leg_length": 250}, "Whole swing", "Make the legs longer", {"leg_length": 300}),
    ("sifter-ak", {"speed": 450}, "Joint: one suits the duty", "more legs", {"legs": 8}),
    ("sifter-ak", {"named_size": "AK 45"}, "Load", "Use more legs", {"legs": 8}),
    ("sifter-ak", {"named_size": "AK 80"}, "Speed", "try AK 50", {"named_size": "AK 50"}),
    ("sifter-av", {"arm_length": 500}, "Arm length", "Make the arms longer", {"arm_length": 573}),
    ("sifter-av", {"empty_mass": 7000}, "Head: one suits the duty", "Use more arms", {"arms": 6}),
    ("sifter-av", {"named_size": "AV 18"}, "Load", "Use more arms", {"arms": 6}),
    ("sifter-av", {"named_size": "AV 27", "arms": 8}, "Load, lower end", "Use fewer arms", {"arms": 4}),
]
