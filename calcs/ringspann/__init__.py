"""RINGSPANN backstops and freewheels."""

FUNCTION_MODULES = ("fxr", "torques", "sprags", "lubricants")
OWN_TABLES = {"freewheels": "own_tables:FREEWHEEL_SIZES", "fxru_sizes": "own_tables:FXRU_SIZES"}
METHODS = {
    "fxr-backstop": "fxr_backstop:fxr_backstop",
    "backstop": "freewheel_methods:backstop",
    "overrunning-clutch": "freewheel_methods:overrunning_clutch",
    "indexing-freewheel": "freewheel_methods:indexing_freewheel",
}
