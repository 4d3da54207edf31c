"""Screens, feeders and sifters."""

SOUND = {"screen-ab": [], "feeder-au-do": [], "sifter-ak": [], "sifter-av": []}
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
HEAVIER = []
REMEDIES = []
