"""RINGSPANN backstops and freewheels."""

FUNCTION_MODULES = ("fxr", "torques", "sprags", "lubricants")
OWN_TABLES = {"freewheels": "own_tables:FREEWHEEL_SIZES", "fxru_sizes": "own_tables:FXRU_SIZES"}
METHODS = {
    "fxr-backstop": "fxr_backstop:fxr_backstop",
    "backstop": "backstop:backstop",
    "overrunning-clutch": "clutch:overrunning_clutch",
    "indexing-freewheel": "indexing:indexing_freewheel",
}
