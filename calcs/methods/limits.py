"""A limit, and what follows when it is broken or cannot be judged."""

from dataclasses import dataclass, replace
from typing import Literal

from calcs.core.expr import Condition, Expr, Number, Words, as_expr, is_const, when
from catalogs import Source


@dataclass(frozen=True, eq=False)
class Limit:
    """A value against its limit, or a plain condition. It passes or fails, unless the methods below say otherwise."""

    label: str
    value: Number | None = None
    relation: Literal["≤", "<", "≥"] = "≤"
    limit: Number | None = None
    unit: str = ""
    source: Source | None = None
    holds: Condition | None = None
    applies: Condition = True
    lacks: Condition = False
    doubt: Condition = False
    tolerated: Condition = False
    advice: Words = ""  # for a CHECK
    remedy: Words = ""  # for a FAIL
    governs: bool = True
    lower_end: tuple[Number, Number] | None = None  # the lowest value, and its limit

    @classmethod
    def that(cls, label: str, holds: Condition, source: Source | None = None) -> "Limit":
        return cls(label, source=source, holds=holds)

    def and_at_least(self, least: Number, *, lowest_value: Number | None = None) -> "Limit":
        """Give the limit a lower end. `lowest_value` is for a value that varies, such as the load on unlike mounts."""
        value = self.value if lowest_value is None else lowest_value
        assert value is not None
        return replace(self, lower_end=(value, least))

    def where(self, condition: Condition) -> "Limit":
        """Elsewhere it does not apply."""
        always = is_const(as_expr(self.applies), True)
        return replace(self, applies=condition if always else when(condition, self.applies, False))

    def or_fail(self, remedy: Words) -> "Limit":
        return replace(self, remedy=remedy)

    def or_check(self, advice: Words, *, where: Condition = True) -> "Limit":
        """Broken, it gives CHECK and not FAIL."""
        return replace(self, tolerated=where, advice=self._advising(where, advice))

    def doubtful(self, condition: Condition, advice: Words) -> "Limit":
        """Kept, it still gives CHECK where the condition holds."""
        return replace(self, doubt=condition, advice=self._advising(condition, advice))

    def lacking(self, condition: Condition, advice: Words) -> "Limit":
        """It cannot be judged where the condition holds, and gives CHECK."""
        return replace(self, lacks=condition, advice=self._advising(condition, advice))

    def never_governing(self) -> "Limit":
        """Running at this limit is ordinary, as with an angle or a bore, so it does not set the utilisation."""
        return replace(self, governs=False)

    def _advising(self, condition: Condition, advice: Words) -> Words:
        """The advice given last goes first."""
        return advice if is_const(as_expr(self.advice), "") else when(condition, advice, self.advice)

    @property
    def ends(self) -> list["Limit"]:
        """Each end gets a row of its own among the checks."""
        if self.lower_end is None:
            return [self]
        upper, (value, least) = replace(self, lower_end=None), self.lower_end
        lower = replace(upper, label=f"{self.label}, lower end", value=value, relation="≥", limit=least)
        return [upper, lower.never_governing()]

    @property
    def judged(self) -> Expr:
        return as_expr(self.applies) & ~as_expr(self.lacks)

    def kept_by(self, value: Number | None, limit: Number | None) -> Expr:
        if self.holds is not None:
            return as_expr(self.holds)
        return Expr({"≤": "<=", "<": "<", "≥": ">="}[self.relation], value, limit)

    def utilisation_of(self, value: Number | None, limit: Number | None) -> Expr:
        if self.holds is not None:
            return as_expr("")
        return Expr("/", limit, value) if self.relation == "≥" else Expr("/", value, limit)
