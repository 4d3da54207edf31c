"""Choosing and counting the arms of a crank shaker. What differs between the kinds of arm is in `arm_kinds`."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity, Text
from calcs.methods import Choice, Declaration, Field, Limit, Part, Scope, choose, sizes_of
from calcs.methods.words import (
    Cell,
    Condition,
    Expr,
    Number,
    first_case,
    given,
    given_or,
    in_catalog,
    larger,
    one_of,
    when,
)
from calcs.rosta import crank, machine, ratings, resonance
from calcs.rosta.arm_kinds import ArmKind
from calcs.rosta.crank import ROSTA
from calcs.rosta.crank_shaker import Shaker
from calcs.rosta.tables import CRANK_SERIES, family, sizes
from catalogs import Source

ARMS = family("rosta_arms", "Heads and arms for crank shakers", "54–61", *CRANK_SERIES)

AT_RESONANCE, BY_LOAD = "at resonance", "by load"
LEAST_LEAN_DEG, MOST_LEAN_DEG = 10, 30
UNROUNDED_BY_LOAD = Quantity("Arms for the load, unrounded", "z_G,th")
_LAST_RESORT = 490  # in the order of preference, which ends below 999


@dataclass(frozen=True, eq=False)
class ArmRange:
    """The series that a sheet offers, and the user's pick among them."""

    offered: tuple[str, ...]
    series: Field
    named: Field
    searched: Expr  # the series in which a size is chosen

    def is_among(self, *series: str) -> Expr:
        """Whether the pick is of these series. A named size goes before the series."""
        return when(given(self.named), one_of(self.named, sizes(*series)), one_of(self.searched, series))


@dataclass(frozen=True, eq=False)
class Suspension:
    supporting_arms: Field
    lean: Field


@dataclass(frozen=True, eq=False)
class ArmSteps:
    count: Cell
    rate: Cell
    rated_load: Cell
    supporting: Expr


def ask_for_range(sheet: Declaration, *offered: str) -> ArmRange:
    series, named = machine.ask_for_series(sheet, offered)
    return ArmRange(offered, series, named, series)


def ask_for_suspension(sheet: Declaration) -> Suspension:
    count = Quantity("Arms that support the trough", "z_s", at_least=crank.FEWEST_ARMS, multiple_of=2)
    lean = Quantity("Lean of the arms from the vertical", "β", "°", above=0, below=90)
    return Suspension(
        sheet.input("support_arms", count, optional=True, hint="Blank: all of them"),
        sheet.input("arm_angle", lean, default=MOST_LEAN_DEG),
    )


def ask_if_at_resonance(sheet: Declaration) -> Expr:
    operation = sheet.input("operation", Text("Number of arms chosen", (BY_LOAD, AT_RESONANCE)), default=BY_LOAD)
    return operation == AT_RESONANCE


def choose_arms(
    sheet: Declaration,
    shaker: Shaker,
    pick: ArmRange,
    kinds: list[ArmKind],
    suspension: Suspension,
    page: Source,
    at_resonance: Expr | None = None,
    least_rate: Number | None = None,
) -> Choice[ArmSteps]:
    """Without `at_resonance`, the arms only carry the load.

    Those that together reach `least_rate` go first, and then the stiffest.
    """
    supporting = suspension.supporting_arms
    k_rated = [series for series in ratings.K_RATED_SERIES if series in pick.offered]

    def used(kind: ArmKind, part: Part) -> Condition:
        return True if len(kinds) == 1 else kind.includes(part)

    def assess(part: Part, scope: Scope) -> ArmSteps:
        rating = ratings.rosta_rated_load(part.designation, shaker.highest_factor)
        rated = scope.step("rated_load", rating, digits=0)
        rates = [(used(kind, part), kind.rate(scope, part, used(kind, part))) for kind in kinds]
        rate = scope.step("arm_rate", first_case(rates[:-1], rates[-1][1]), crank.ARM_RATE)

        unrounded = shaker.mass * crank.GRAVITY_M_S2 / rated
        scope.step("unrounded_arms_by_load", unrounded, UNROUNDED_BY_LOAD, source=page, digits=2, listed=False)
        by_load = scope.step("arms_by_load", crank.rosta_arms_static(shaker.mass, rated), source=page, digits=0)
        needed = given_or(supporting, by_load)
        if at_resonance is not None:
            resonance.show_unrounded_arms(scope, shaker.total_rate, rate, page)
            resonant = crank.rosta_arms_resonant(shaker.total_rate, rate, by_load)
            how = f"{resonance.HOW_ARMS_ARE_ROUNDED}; at least z_G"
            resonant = scope.step("arms_at_resonance", resonant, source=page, digits=0, how=how)
            needed = when(at_resonance, larger(resonant, given_or(supporting, crank.FEWEST_ARMS)), needed)
        count = scope.step("arms", needed, Quantity("Number of arms", "z"), source=page, digits=0, listed=False)

        load = scope.step(
            "arm_load",
            crank.rosta_load(shaker.mass, given_or(supporting, count)),
            Quantity("Load on each supporting arm", "G", "N"),
            source=page,
            listed=False,
        )
        if k_rated:
            scope.check(
                Limit.that("Rated at this K", in_catalog(rating), ARMS.source)
                .where(one_of(part.series, k_rated))
                .or_fail("The load columns end at K = 4. Reduce the speed or radius.")
            )
        scope.check(
            Limit("Load", load, "≤", rated, "N", ARMS.source).or_fail(
                "The arms are overloaded. Enter more supporting arms, or leave their number blank."
            )
        )
        machine.check_speed(scope, part, shaker.speed)
        for kind in kinds:
            kind.check_motion(scope, part, shaker, used(kind, part))
        if at_resonance is not None:
            _check_tuning(scope, shaker, count * rate, at_resonance, page)
        return ArmSteps(count, rate, rated, given_or(supporting, by_load))

    def preference(arms: ArmSteps) -> Expr:
        """Any size carries the load if there are enough of it, so the one that needs the fewest goes first."""
        fewest = when(arms.supporting < _LAST_RESORT, arms.supporting, _LAST_RESORT)
        if least_rate is None:
            return fewest
        rate = arms.count * arms.rate
        return when(rate < least_rate, _LAST_RESORT * (2 - rate / least_rate), fewest)

    arm = choose(
        sheet,
        "size",
        "Arm",
        ARMS,
        sizes_of(pick.searched, {series: sizes(series) for series in pick.offered}),
        assess,
        named=pick.named,
        remedy="Reduce the speed.",  # every other limit has its own
        nearest=preference,
        how="the smallest of the suitable sizes that need the fewest supporting arms",
    )
    sheet.unused(pick.series, "the size to check is of another series", applies=arm.series != pick.series)
    sheet.note(
        "The catalog counts only the oscillating share of the material. "
        "With all of it, the supporting arms carry more than their rated load.",
        applies=shaker.whole_mass * crank.GRAVITY_M_S2 / given_or(supporting, arm.steps.count) > arm.steps.rated_load,
    )
    sheet.check(
        Limit("Lean of the arms", suspension.lean, "≤", MOST_LEAN_DEG, "°", ROSTA.page(50))
        .and_at_least(LEAST_LEAN_DEG)
        .or_fail("Lean the arms by 10° to 30°.")
        .never_governing()
    )
    machine.estimate_velocity(sheet, shaker.radius, shaker.speed, suspension.lean)
    for kind in kinds:
        kind.list_parts(sheet, arm, arm.steps.count, page, used(kind, arm))

    sheet.ruling("arms-in-pairs", "k-one-decimal")
    sheet.ruling("arm-size", applies=~given(pick.named))
    sheet.ruling("k-columns", applies=pick.is_among(*k_rated))
    machine.note_spring_rate_range(sheet, shaker.speed)
    sheet.note(
        "The catalog advises a stroke of 10 to 40 mm (p. 50).", applies=(shaker.stroke < 10) | (shaker.stroke > 40)
    )
    return arm


def _check_tuning(scope: Scope, shaker: Shaker, rate_of_all: Expr, at_resonance: Expr, page: Source) -> None:
    """The count is never too low for resonance, but the load or the next pair can make it too high."""
    tuning = scope.step(
        "tuning",
        resonance.share_percent(shaker.total_rate, rate_of_all),
        Quantity("Share of resonance; the aim is 90 %", "c_t/Σc_d", "%"),
        source=page,
        applies=at_resonance,
    )
    advice = "Try softer arms, fewer supporting arms or a higher speed, or choose their number by load."
    scope.check(resonance.not_too_stiff(tuning, page, advice).where(at_resonance))
