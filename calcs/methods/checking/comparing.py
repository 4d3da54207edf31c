"""No entry is ignored: where two say the same thing, the one that is used is held against the other."""

from typing import Literal, NamedTuple

from calcs.core.expressions.tree import Expr, Number, Words, as_expr, attempt, is_const, join, when
from calcs.core.maths import given, rounded
from calcs.methods.checking.limits import Limit, Relation
from calcs.methods.fields import Field
from calcs.methods.words import capitalised
from catalogs import Source


class Says(NamedTuple):
    """A figure and where it comes from, in words that fit into a sentence: "the own factor"."""

    origin: Words
    value: Number


def compared(
    label: str,
    used: Says,
    other: Says,
    *,
    safer: Literal["higher", "lower"],
    advice: Words,
    unit: str = "",
    source: Source | None = None,
    tolerance: float = 0,
    ruling: str = "",
    how_to_include: Words = "",
) -> Limit:
    """Return a limit that gives CHECK, naming both figures, where the one that is used is the less safe.

    It applies where both have a value. With `how_to_include` it is listed as not checked where the other has none.
    A `tolerance` is a share of the other figure. It is ours, so it needs a `ruling`.
    """
    if tolerance and not ruling:
        raise ValueError(f"{label}: a tolerance of ours needs a ruling")
    relation: Relation = "≥" if safer == "higher" else "≤"
    side, share = ("below", 1 - tolerance) if safer == "higher" else ("above", 1 + tolerance)
    by = f"more than {tolerance:.0%} ".replace("%", " %") if tolerance else ""
    subject = join(capitalised(used.origin), ", ", _amount(used, unit))
    words = join(subject, f", is {by}{side} ", other.origin, ", ", _amount(other, unit), ". ", advice)
    bound = share * as_expr(other.value) if tolerance else other.value
    about = frozenset([used.value.declared.name] if isinstance(used.value, Field) else [])
    limit = Limit(label, used.value, relation, bound, unit, source, about=about).never_governing()
    used_is_known, other_is_known = given(attempt(used.value)), given(attempt(other.value))
    if is_const(as_expr(how_to_include), ""):
        limit = limit.where(used_is_known & other_is_known)
    else:
        limit = limit.where(used_is_known).not_checked(~other_is_known, how_to_include)
    return limit.ours(ruling, words) if ruling else limit.or_check(words)


def held_against(
    label: str,
    own: Says,
    row: Says,
    *,
    least_safe: Says,
    safer: Literal["higher", "lower"],
    advice: Words,
    how_to_include: Words = "To check it, enter what selects the table's row.",
    unit: str = "",
    source: Source | None = None,
    tolerance: float = 0,
    ruling: str = "",
) -> Limit:
    """Return the limit that holds an own figure against its row of the catalog's table.

    Where the row is blank or an error, a figure less safe than `least_safe` is CHECK, and any other is not checked.
    """
    has_row = given(attempt(row.value))
    table = Says(when(has_row, row.origin, least_safe.origin), when(has_row, row.value, least_safe.value))
    limit = compared(
        label, own, table, safer=safer, advice=advice, unit=unit, source=source, tolerance=tolerance, ruling=ruling
    )
    may_agree = attempt(limit.kept_by(limit.value, limit.limit), False)
    return limit.not_checked(when(has_row, False, may_agree), how_to_include)


def _amount(figure: Says, unit: str) -> Expr:
    return join(rounded(as_expr(figure.value), 1 if unit else 3), f" {unit}".rstrip())
