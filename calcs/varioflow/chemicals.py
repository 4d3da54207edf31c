"""Chemical resistance of the chain's material, POM."""

from typing import Annotated

import catalogs
from calcs.core.equations.function import function
from calcs.core.kinds import Text

CHEMICALS = catalogs.table("varioflow_chemicals")

_RATINGS = {
    "++": "highly resistant (++)",
    "+": "limited resistance (+)",
    "0": "unsuitable (0)",
    "-": "unsuitable (-)",
    "": "no data",
}
_ADVICE = {
    "acid": "avoid acids below pH 4",
    "base": "avoid bases from pH 9",
    "chlorinated hydrocarbon": "avoid all chlorinated hydrocarbons",
}


@function("VF_CHEMICAL", Text("Resistance"), CHEMICALS.source, example=("acetone",))
def vf_chemical(substance: Annotated[str, Text("Substance", CHEMICALS.distinct("substance"))]) -> str:
    """How well the POM chain resists a substance, with the catalog's general warning where one applies."""
    row = next(row for row in CHEMICALS.rows if row.substance == substance)
    rating = _RATINGS[row.rating or ""]
    return f"{rating}; the catalog's text says to {_ADVICE[row.group]}" if row.group in _ADVICE else rating
