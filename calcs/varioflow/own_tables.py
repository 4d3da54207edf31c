"""The graphs that our copy of the catalog lacks."""

from calcs.core.kinds import Quantity
from calcs.methods.own_tables import OwnTable
from calcs.varioflow.factors import VARIOFLOW
from calcs.varioflow.forces import HIGHEST_FORCE_N

_MOST_POINTS = 40
_FORCE = Quantity("Allowed force", unit="N", above=0, at_most=HIGHEST_FORCE_N)

FORCE_AT_SPEED = OwnTable(
    "force_at_speed",
    "Your own graph of F(v)",
    "point",
    {"speed": Quantity("Chain speed", unit="m/min", at_least=0), "force": _FORCE},
    _MOST_POINTS,
    f"{VARIOFLOW.page('8-16')}, table 2",
)
FORCE_AT_LENGTH = OwnTable(
    "force_at_length",
    "Your own graph of F(L)",
    "point",
    {"length": Quantity("Length of the conveyor", unit="m", at_least=0), "force": _FORCE},
    _MOST_POINTS,
    f"{VARIOFLOW.page('8-17')}, table 3",
)
MOTOR_DERATING = OwnTable(
    "motor_derating",
    "Your own graph of the motor derating P_v/P_N",
    "point",
    {
        "temperature": Quantity("Ambient temperature", unit="°C", at_least=-40, at_most=100),
        "factor": Quantity("Derating factor", above=0, at_most=1),
    },
    _MOST_POINTS,
    str(VARIOFLOW.page("8-37")),
)
