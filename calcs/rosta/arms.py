"""Choosing and counting the arms of a crank shaker. What differs between the kinds of arm is in `arm_kinds`."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity, Text
from calcs.methods import Choice, Declaration, Field, Limit, Part, Scope, choose, sizes_of
from calcs.methods.words import Cell, Condition, Expr, first_case, given, given_or, in_catalog, larger, one_of, when
from calcs.rosta import crank, machine, ratings
from calcs.rosta.arm_kinds import ArmKind
from calcs.rosta.crank import ROSTA
from calcs.rosta.crank_shaker import Shaker
from calcs.rosta.tables import CRANK_SERIES, family, sizes
from catalogs import Source

ARMS = family("rosta_arms", "Heads and arms for crank shakers", "54–61", *CRANK_SERIES)

AT_RESONANCE, BY_LOAD = "at resonance", "by load"
LEAST_LEAN_DEG, MOST_LEAN_DEG = 10, 30


@dataclass(frozen=True, eq=False)
class ArmRange:
    """The series that a sheet offers, and the user's pick among them."""

    offered: tuple[str, ...]
    series: Field
    named: Field

    def is_among(self, *series: str) -> Expr:
        """Whether the pick is of these series. A named size goes before the series."""
        return when(given(self.named), one_of(self.named, sizes(*series)), one_of(self.series, series))


@dataclass(frozen=True, eq=False)
class Suspension:
    supporting_arms: Field
    lean: Field


@dataclass(frozen=True, eq=False)
class ArmSteps:
    count: Cell
    rate: Cell


def ask_for_range(sheet: Declaration, *offered: str) -> ArmRange:
    return ArmRange(offered, *machine.ask_for_series(sheet, offered))


def ask_for_suspension(sheet: Declaration) -> Suspension:
    count = Quantity("Arms that support the trough", "z", at_least=crank.FEWEST_ARMS, multiple_of=2)
    lean = Quantity("Lean of the arms from the vertical", "β", "°", above=0, below=90)
    return Suspension(
        sheet.input("support_arms", count, optional=True, hint="Blank: 4, or what a named size needs"),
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
) -> Choice[ArmSteps]:
    """Without `at_resonance`, the arms only carry the load."""
    supporting = suspension.supporting_arms
    k_rated = [series for series in ratings.K_RATED_SERIES if series in pick.offered]

    def used(kind: ArmKind, part: Part) -> Condition:
        return True if len(kinds) == 1 else one_of(part.series, kind.series)

    def assess(part: Part, scope: Scope) -> ArmSteps:
        rating = ratings.rosta_rated_load(part.designation, shaker.machine_factor)
        rated = scope.step("rated_load", rating, digits=0)
        rates = [(used(kind, part), kind.rate(scope, part, used(kind, part))) for kind in kinds]
        rate = scope.step("arm_rate", first_case(rates[:-1], rates[-1][1]), crank.ARM_RATE)

        by_load = scope.step("arms_by_load", crank.rosta_arms_static(shaker.mass, rated), source=page, digits=0)
        needed = given_or(supporting, by_load)
        if at_resonance is not None:
            resonant = crank.rosta_arms_resonant(shaker.total_rate, rate, by_load)
            resonant = scope.step("arms_at_resonance", resonant, source=page, digits=0)
            needed = when(at_resonance, larger(resonant, given_or(supporting, crank.FEWEST_ARMS)), needed)
        count = scope.step("arms", needed, Quantity("Number of arms", "z"), source=page, digits=0, listed=False)

        # Any size carries the load if there are enough of it, so a size is chosen on the supporting arms alone.
        carrying = when(given(pick.named), count, given_or(supporting, crank.FEWEST_ARMS))
        load = scope.step(
            "arm_load",
            crank.rosta_load(shaker.mass, carrying),
            Quantity("Load on each supporting arm", "G", "N"),
            source=page,
            listed=False,
        )
        if k_rated:
            scope.check(
                Limit.that("Rated at this K", in_catalog(rating), ARMS.source).where(one_of(part.series, k_rated))
            )
        scope.check(
            Limit("Load", load, "≤", rated, "N", ARMS.source).or_fail(
                "The arms are overloaded. Use more, or a larger size."
            )
        )
        machine.check_speed(scope, part, shaker.speed)
        for kind in kinds:
            kind.check_motion(scope, part, shaker, used(kind, part))
        return ArmSteps(count, rate)

    candidates = sizes_of(pick.series, {series: sizes(series) for series in pick.offered})
    remedy = "Enter more supporting arms, or change the speed, radius or arm length."
    arm = choose(sheet, "size", "Arm", ARMS, candidates, assess, named=pick.named, remedy=remedy)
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
