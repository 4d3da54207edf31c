"""The method `shaker-accumulators`."""

from calcs.core.expr import Expr, when
from calcs.core.kinds import Quantity
from calcs.core.lookup import Part
from calcs.core.maths import given, given_or, larger, round_up
from calcs.methods import Declaration, Example, Limit, Method, Scope, select
from calcs.methods.selection import utilisation_chart
from calcs.rosta import arms, machine, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.shakers import COUNTER_MASS
from calcs.rosta.tables import ACCUMULATORS, DOUBLE_ARMS, HEADS, SERIES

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


def shaker_accumulators() -> Method:
    sheet = Declaration("shaker-accumulators", "Crank shaker at resonance, with accumulators DO-A", ROSTA)
    machine.declare_masses(sheet, "Mass of the empty trough")
    counter = sheet.input("counter_mass", COUNTER_MASS, optional=True, hint="For two masses, on arms AD")
    radius, speed = machine.declare_crank(sheet)
    layout = arms.declare_arm_inputs(sheet, ("AS-C", "AS-P", "AS-PV", *HEADS, *DOUBLE_ARMS), 63)
    wanted = sheet.input(
        "accumulator_count",
        Quantity("Number of accumulators", "z_a", at_least=1, multiple_of=1),
        optional=True,
        hint="Blank: as many as it takes",
    )
    options = ACCUMULATORS.distinct("size")
    named = machine.declare_named_size(sheet, options, "named_accumulator", "Accumulator element to check")

    machine.declare_crank_steps(sheet, PAGE)
    highest_k = when(given(counter), ratings.TWO_MASS_K, ratings.ACCUMULATOR_K)
    arms.machine_factor_limit(sheet, highest_k, "K is too high: 2.2 is the limit for one mass, and 4 for two.")
    arms.check_equal_masses(sheet)
    arm = arms.select_arms(sheet, layout, None)
    sheet.check(
        Limit(
            "Double arms for two masses only",
            holds=when(layout.is_of(arm, *DOUBLE_ARMS), given(counter), ~given(counter)),
            source=ROSTA.page(51),
            applies=~Expr("isna", arm.designation),
            remedy="Two masses need arms AD and a counter mass; one mass needs single arms and none.",
        )
    )
    total = sheet["total_rate"]
    of_arms = sheet.step(
        "arms_rate", sheet["arms"] * sheet["arm_rate"], _rate("Spring rate of all arms", "Σc_d"), source=PAGE
    )

    def assess(part: Part, scope: Scope) -> list[Limit]:
        rate = scope.step("accumulator_rate", ratings.rosta_accumulator_cd(part.designation), digits=0)
        needed = larger(1, round_up((100 * total / HIGHEST_SHARE_PERCENT - of_arms) / rate))
        count = scope.step(
            "accumulators",
            given_or(wanted, needed),
            Quantity("Number of accumulators", "z_a"),
            source=PAGE,
            digits=0,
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
            "rate_share",
            100 * total / springs,
            Quantity("c_t as a share of that", "c_t/Σc", "%"),
            source=PAGE,
        )
        rating = ratings.rosta_accumulator_speed(part.designation, radius)
        top_speed = scope.step("accumulator_max_speed", rating, digits=0)
        return [
            Limit("Accumulator swings ±5° at most", holds=~Expr("isna", rating), source=ACCUMULATORS.source),
            Limit("Accumulator speed", speed, "≤", top_speed, "rpm", ACCUMULATORS.source),
            Limit(
                "Share of resonance",
                share,
                "≤",
                HIGHEST_SHARE_PERCENT,
                "%",
                PAGE,
                doubt=share < LOWEST_SHARE_PERCENT,
                advice="The springs are stiffer than the aim of 90 to 95 %, so the drive works harder. "
                "Try another number of accumulators.",
                remedy="The springs are too soft. Add accumulators.",
                governs=False,
            ),
        ]

    remedy = "Use more accumulators, or reduce the speed or radius."
    element = select(
        sheet, "accumulator_size", "Accumulator", SERIES["DO-A"], options, assess, named=named, remedy=remedy
    )
    margin = sheet.step("rate_margin", sheet["springs_rate"] - total, _rate("Margin over resonance", "Δc"), source=PAGE)
    sheet.step("rate_margin_share", 100 * margin / total, Quantity("Margin as a share of c_t", "", "%"), source=PAGE)
    machine.list_part(sheet, "Accumulator element, two each", element, 2 * sheet["accumulators"])
    sheet.part("Link, by the customer", "Accumulator link", sheet["accumulators"])
    sheet.ruling("accumulator-share", "accumulator-rows")
    utilisation_chart(sheet, "size")
    return sheet.finish(element.designation, EXAMPLE)
