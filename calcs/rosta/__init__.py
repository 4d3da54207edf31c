"""ROSTA oscillating mountings."""

FUNCTION_MODULES = ("crank", "free", "ratings", "velocity")
METHODS = {
    "shaker-au": "shakers.one_and_two_mass:shaker_au",
    "shaker-as": "shakers.one_and_two_mass:shaker_as",
    "shaker-two-mass": "shakers.one_and_two_mass:shaker_two_mass",
    "shaker-accumulators": "shakers.accumulators:shaker_accumulators",
    "drive-head-st": "shakers.drive_heads:drive_head_st",
    "drive-head-elastic": "shakers.drive_heads:drive_head_elastic",
    "screen-ab": "screens.screen:screen_ab",
    "feeder-au-do": "screens.feeder:feeder_au_do",
    "sifter-ak": "sifters:sifter_ak",
    "sifter-av": "sifters:sifter_av",
}
