"""RINGSPANN backstops and freewheels."""

FUNCTION_MODULES = ("fxr", "torques", "sprags", "lubricants")
OWN_TABLES = {"freewheels": "own_tables:FREEWHEEL_SIZES", "fxru_sizes": "own_tables:FXRU_SIZES"}
METHODS = {
    "fxr-backstop": "methods.fxr_backstop:fxr_backstop",
    "backstop": "methods.backstop:backstop",
    "overrunning-clutch": "methods.clutch:overrunning_clutch",
    "indexing-freewheel": "methods.indexing:indexing_freewheel",
}
