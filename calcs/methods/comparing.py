"""No entry is ignored: where two say the same thing, the one that is used is held against the other."""

from typing import Literal, NamedTuple

from calcs.core.expr import Expr, Number, Words, as_expr, attempt, join
from calcs.core.maths import given, rounded
from calcs.methods.limits import Limit, Relation
from catalogs import Source


class Says(NamedTuple):
    """A figure and where it comes from, in words that fit into a sentence: "the own factor"."""

    origin: str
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
) -> Limit:
    """CHECK, naming both, where the figure that is used is the less safe. It applies where both have a value.

    A `tolerance` is a share of the other figure. It is ours, so it needs a `ruling`.
    """
    if tolerance and not ruling:
        raise ValueError(f"{label}: a tolerance of ours needs a ruling")
    relation: Relation = "≥" if safer == "higher" else "≤"
    side, share = ("below", 1 - tolerance) if safer == "higher" else ("above", 1 + tolerance)
    by = f"more than {tolerance:.0%} ".replace("%", " %") if tolerance else ""
    subject = used.origin[0].upper() + used.origin[1:]
    words = join(
        f"{subject}, ", _amount(used, unit), f", is {by}{side} {other.origin}, ", _amount(other, unit), ". ", advice
    )
    bound = share * as_expr(other.value) if tolerance else other.value
    both_known = given(attempt(used.value)) & given(attempt(other.value))
    limit = Limit(label, used.value, relation, bound, unit, source).where(both_known).never_governing()
    return limit.ours(ruling, words) if ruling else limit.or_check(words)


def _amount(figure: Says, unit: str) -> Expr:
    return join(rounded(as_expr(figure.value), 1 if unit else 3), f" {unit}".rstrip())
