"""The sketch of each ROSTA method."""

from calcs.rosta import sketches_crank, sketches_free, sketches_sifters

SKETCHES = {
    "shaker-au": sketches_crank.shaker_au,
    "shaker-as": sketches_crank.shaker_as,
    "shaker-two-mass": sketches_crank.shaker_two_mass,
    "shaker-accumulators": sketches_crank.shaker_accumulators,
    "drive-head-st": sketches_crank.drive_head_st,
    "drive-head-elastic": sketches_crank.drive_head_elastic,
    "screen-ab": sketches_free.screen_ab,
    "feeder-au-do": sketches_free.feeder_au_do,
    "sifter-ak": sketches_sifters.sifter_ak,
    "sifter-av": sketches_sifters.sifter_av,
}
