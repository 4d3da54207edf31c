"""The sketch of each ROSTA method."""

from calcs.rosta.sketches import screens, shakers, sifters

SKETCHES = {
    "shaker-au": shakers.shaker_au,
    "shaker-as": shakers.shaker_as,
    "shaker-two-mass": shakers.shaker_two_mass,
    "shaker-accumulators": shakers.shaker_accumulators,
    "drive-head-st": shakers.drive_head_st,
    "drive-head-elastic": shakers.drive_head_elastic,
    "screen-ab": screens.screen_ab,
    "feeder-au-do": screens.feeder_au_do,
    "sifter-ak": sifters.sifter_ak,
    "sifter-av": sifters.sifter_av,
}
