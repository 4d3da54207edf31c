"""The manufacturers' tables, with their sources and the rulings made on them.

>>> import catalogs
>>> catalogs.part("fxrw 140 - 63 mx").number("slip_torque_nm")
12500.0
>>> catalogs.frame("rosta_ab").shape[0]
7
"""

from catalogs.library import (
    catalog,
    clauses,
    column_label,
    corrections,
    frame,
    part,
    part_tables,
    ruling,
    rulings,
    shares_designations,
    table,
    table_names,
)
from catalogs.names import name_key
from catalogs.records import Catalog, Clause, Correction, Figure, Row, Ruling, Source, Table

__all__ = [
    "Catalog",
    "Clause",
    "Correction",
    "Figure",
    "Row",
    "Ruling",
    "Source",
    "Table",
    "catalog",
    "clauses",
    "column_label",
    "corrections",
    "frame",
    "name_key",
    "part",
    "part_tables",
    "ruling",
    "rulings",
    "shares_designations",
    "table",
    "table_names",
]
