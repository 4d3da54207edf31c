"""Oil and grease for freewheels, by ambient temperature."""

from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.errors import OutOfRangeError
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import first
from calcs.core.maths import at_most, given_or

GRADES = catalogs.table("ringspann_lubricant_grades")
PRODUCTS = catalogs.table("ringspann_lubricants")

Coldest = Annotated[float, Quantity("Lowest ambient temperature", "T_min", "°C", at_least=-40, at_most=50)]
Warmest = Annotated[
    float, Quantity("Highest ambient temperature, if it differs", "T_max", "°C", at_least=-40, at_most=50)
]
Maker = Annotated[str, Text("Lubricant maker", PRODUCTS.distinct("maker"))]


def _grade(kind: str, coldest_c: float, warmest_c: float | None) -> str:
    warmest = given_or(warmest_c, coldest_c)
    if warmest < coldest_c:
        raise OutOfRangeError(f"max_ambient_c is {warmest:g} °C; it must be at least ambient_c")
    grade: str = first(
        GRADES,
        "grade",
        lambda row: (row.kind == kind) & at_most(row.min_ambient_c, coldest_c) & at_most(warmest, row.max_ambient_c),
        otherwise=f"no {kind} in the table covers {coldest_c:g} to {warmest:g} °C; ask RINGSPANN",
    )
    return grade


def _product(maker: str, grade: str) -> str:
    product: str = first(
        PRODUCTS,
        "product",
        lambda row: (row.maker == maker) & (row.grade == grade),
        otherwise=f"the table lists no {grade} by {maker}",
    )
    return product


@equation("FW_OIL_GRADE", Text("Oil grade"), GRADES.source, example=(5, 35))
def fw_oil_grade(ambient_c: Coldest, max_ambient_c: Warmest | None = None) -> str:
    """The viscosity grade of oil for an ambient temperature or range."""
    return _grade("oil", ambient_c, max_ambient_c)


@equation("FW_OIL", Text("Oil"), PRODUCTS.source, example=("Shell", 5, 35))
def fw_oil(maker: Maker, ambient_c: Coldest, max_ambient_c: Warmest | None = None) -> str:
    """A maker's oil for an ambient temperature or range."""
    return _product(maker, _grade("oil", ambient_c, max_ambient_c))


@equation("FW_GREASE", Text("Grease"), PRODUCTS.source, example=("Shell", 5, 35))
def fw_grease(maker: Maker, ambient_c: Coldest, max_ambient_c: Warmest | None = None) -> str:
    """A maker's grease for an ambient temperature or range. Grease is listed from −15 °C."""
    return _product(maker, _grade("grease", ambient_c, max_ambient_c))
