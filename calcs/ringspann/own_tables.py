"""The size tables that our copy of the catalogs lacks."""

from calcs.core.kinds import Quantity, Text
from calcs.methods.own_tables import OwnTable
from calcs.ringspann.fxr import FXR

_DESIGNATION = Text("Designation")
_LIMITS = {
    "max_speed": Quantity("Highest speed", unit="rpm", above=0),
    "max_bore": Quantity("Largest bore", unit="mm", above=0),
}

FREEWHEEL_SIZES = OwnTable(
    "freewheels",
    "Your own sizes of freewheel",
    "size",
    {
        "designation": _DESIGNATION,
        "nominal_torque": Quantity("Nominal torque", unit="N·m", above=0),
        **_LIMITS,
        "lift_off_speed": Quantity("Lift-off speed", unit="rpm", above=0),
    },
    100,
    "RINGSPANN Freewheels, the size table on the page of your series",
    optional=(*_LIMITS, "lift_off_speed"),
)
FXRU_SIZES = OwnTable(
    "fxru_sizes",
    "Your own sizes of the releasable FXRU",
    "size",
    {"designation": _DESIGNATION, "slip_torque": Quantity("Highest slip torque", unit="N·m", above=0), **_LIMITS},
    16,
    str(FXR.page(69)),
    optional=tuple(_LIMITS),
)
