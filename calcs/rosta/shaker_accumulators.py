"""The method `shaker-accumulators`."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Choice, Declaration, Example, Field, Limit, Method, Part, Scope, choose
from calcs.methods.words import Cell, given, given_or, in_catalog, larger, one_of, round_up, when
from calcs.rosta import arms, crank, machine, ratings
from calcs.rosta.arm_kinds import ArmKind, FixedArms, SingleHeads
from calcs.rosta.crank import ROSTA
from calcs.rosta.crank_shaker import COUNTER_MASS, Shaker, check_equal_masses, machine_factor_limit, work_out_shaker
from calcs.rosta.tables import ACCUMULATORS, DOUBLE_ARMS, HEADS, SERIES, SINGLE_ARMS

ELEMENTS = ACCUMULATORS.distinct("size")
PAGE = ROSTA.page(63)
HIGHEST_SHARE_PERCENT = 95
LOWEST_SHARE_PERCENT = 90

EXAMPLE = Example(
    "shaker-accumulators",
    "6 m trough of 375 kg on 8 arms and 4 accumulators",
    {
        "empty_mass": 375,
        "material_mass": 0,
        "radius": 6,
        "speed": 460,
        "series": "AS-C",
        "support_arms": 8,
        "accumulator_count": 4,
    },
    PAGE,
    {
        "machine_factor": 1.4,
        "total_rate": 870,
        "arm_load": 459.8,
        "size": "AS-C 38",
        "arms": 8,
        "arms_rate": 152,
        "accumulator_size": "DO-A 50x120",
        "accumulator_rate": 200,
        "accumulators_rate": 800,
        "springs_rate": 952,
        "rate_margin": 82,
        "rate_margin_share": 9.4,
    },
)


def _rate(label: str, symbol: str) -> Quantity:
    return Quantity(label, symbol, "N/mm")


@dataclass(frozen=True, eq=False)
class _Springs:
    accumulators: Cell
    rate_of_all: Cell


def shaker_accumulators() -> Method:
    sheet = Declaration("shaker-accumulators", "Crank shaker at resonance, with accumulators DO-A", ROSTA)
    trough = machine.ask_for_masses(sheet, "Mass of the empty trough")
    counter_mass = sheet.input("counter_mass", COUNTER_MASS, optional=True, hint="For two masses, on arms AD")
    drive = machine.ask_for_crank(sheet)
    pick = arms.ask_for_range(sheet, "AS-C", "AS-P", "AS-PV", *HEADS, *DOUBLE_ARMS)
    length = sheet.input("arm_length", crank.ArmLength, optional=True, hint="For AU and AR")
    length.needed_when(pick.is_among(*HEADS), "for AU and AR")
    suspension = arms.ask_for_suspension(sheet)
    threads = machine.ask_for_threads(sheet, "For AU; both hands let an arm be adjusted")
    count = sheet.input(
        "accumulator_count",
        Quantity("Number of accumulators", "z_a", at_least=1, multiple_of=1),
        optional=True,
        hint="Blank: as many as it takes",
    )
    named = machine.ask_for_size(sheet, ELEMENTS, "named_accumulator", "Accumulator element to check")

    shaker = work_out_shaker(sheet, trough, drive, PAGE, counter_mass)
    two_masses = given(counter_mass)
    sheet.check(
        machine_factor_limit(shaker, when(two_masses, ratings.TWO_MASS_K, ratings.ACCUMULATOR_K)).or_fail(
            "K is too high: 2.2 is the limit for one mass, and 4 for two."
        )
    )
    check_equal_masses(sheet, trough, counter_mass)

    kinds: list[ArmKind] = [FixedArms((*SINGLE_ARMS, *DOUBLE_ARMS)), SingleHeads(length, threads)]
    arm = arms.choose_arms(sheet, shaker, pick, kinds, suspension, PAGE)
    arms_suit_masses = when(one_of(arm.series, DOUBLE_ARMS), two_masses, ~two_masses)
    sheet.check(
        Limit.that("Double arms for two masses only", arms_suit_masses, ROSTA.page(51))
        .where(arm.found)
        .or_fail("Two masses need arms AD and a counter mass; one mass needs single arms and none.")
    )
    of_arms = sheet.step(
        "arms_rate", arm.steps.count * arm.steps.rate, _rate("Spring rate of all arms", "Σc_d"), source=PAGE
    )

    element = _choose_accumulators(sheet, shaker, of_arms, count, named)
    springs, total = element.steps, shaker.total_rate
    margin = sheet.step("rate_margin", springs.rate_of_all - total, _rate("Margin over resonance", "Δc"), source=PAGE)
    sheet.step("rate_margin_share", 100 * margin / total, Quantity("Margin as a share of c_t", "", "%"), source=PAGE)

    machine.list_part(sheet, "Accumulator element, two each", element, 2 * springs.accumulators)
    sheet.part("Link, by the customer", "Accumulator link", springs.accumulators)
    sheet.ruling("accumulator-share", "accumulator-rows")
    sheet.chart(arm.utilisation_chart())
    return sheet.finish(element.designation, EXAMPLE)


def _choose_accumulators(
    sheet: Declaration, shaker: Shaker, of_arms: Cell, wanted: Field, named: Field
) -> Choice[_Springs]:
    total = shaker.total_rate

    def assess(element: Part, scope: Scope) -> _Springs:
        rate = scope.step("accumulator_rate", ratings.rosta_accumulator_cd(element.designation), digits=0)
        needed = larger(1, round_up((100 * total / HIGHEST_SHARE_PERCENT - of_arms) / rate))
        count = scope.step(
            "accumulators", given_or(wanted, needed), Quantity("Number of accumulators", "z_a"), source=PAGE, digits=0
        )
        added = scope.step(
            "accumulators_rate",
            count * rate,
            _rate("Spring rate of all accumulators", "Σc_a"),
            source=PAGE,
            listed=False,
        )
        springs = scope.step("springs_rate", of_arms + added, _rate("Spring rate of all elements", "Σc"), source=PAGE)
        share = scope.step(
            "rate_share", 100 * total / springs, Quantity("c_t as a share of that", "c_t/Σc", "%"), source=PAGE
        )
        rating = ratings.rosta_accumulator_speed(element.designation, shaker.radius)
        top_speed = scope.step("accumulator_max_speed", rating, digits=0)
        scope.check(
            Limit.that("Accumulator swings ±5° at most", in_catalog(rating), ACCUMULATORS.source),
            Limit("Accumulator speed", shaker.speed, "≤", top_speed, "rpm", ACCUMULATORS.source),
            Limit("Share of resonance", share, "≤", HIGHEST_SHARE_PERCENT, "%", PAGE)
            .doubtful(
                share < LOWEST_SHARE_PERCENT,
                "The springs are stiffer than the aim of 90 to 95 %, so the drive works harder. "
                "Try another number of accumulators.",
            )
            .or_fail("The springs are too soft. Add accumulators.")
            .never_governing(),
        )
        return _Springs(count, springs)

    remedy = "Use more accumulators, or reduce the speed or radius."
    return choose(
        sheet, "accumulator_size", "Accumulator", SERIES["DO-A"], ELEMENTS, assess, named=named, remedy=remedy
    )
