"""ROSTA oscillating mountings."""

FUNCTION_MODULES = ("crank", "free", "ratings", "velocity")
METHODS = {
    "shaker-au": "shakers:shaker_au",
    "shaker-as": "shakers:shaker_as",
    "shaker-two-mass": "shakers:shaker_two_mass",
    "shaker-accumulators": "shaker_accumulators:shaker_accumulators",
    "drive-head-st": "drive_heads:drive_head_st",
    "drive-head-elastic": "drive_heads:drive_head_elastic",
    "screen-ab": "screen:screen_ab",
    "feeder-au-do": "feeder:feeder_au_do",
    "sifter-ak": "sifters:sifter_ak",
    "sifter-av": "sifters:sifter_av",
}
