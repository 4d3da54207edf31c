"""The methods `drive-head-st` and `drive-head-elastic`."""

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Example, Field, Limit, Method, Part, Scope, choose
from calcs.methods.examples import Figures
from calcs.methods.words import given, has_result, when
from calcs.rosta import crank, crank_rod, machine, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.crank_shaker import COUNTER_MASS, CounterMass, Shaker, machine_factor_limit, work_out_shaker
from calcs.rosta.tables import SERIES, sizes

STIFFEST_HEAD = 2  # as a multiple of c_t


def drive_head_st() -> Method:
    sheet, page = Declaration("drive-head-st", "Drive head ST of a crank shaker", ROSTA), ROSTA.page(64)
    trough = machine.ask_for_masses(sheet, "Mass of the empty trough")
    counter_mass = _ask_for_counter_mass(sheet)
    drive = machine.ask_for_crank(sheet)
    rod = sheet.input("rod_length", crank_rod.ROD_LENGTH)
    left_handed = sheet.input("thread", Text("Thread of the head", ("right", "left")), default="right") == "left"
    named = machine.ask_for_size(sheet, sizes("ST"))

    shaker = work_out_shaker(sheet, trough, drive, page, CounterMass(counter_mass))
    _check_system(sheet, shaker, counter_mass)
    crank_rod.work_out_ratio(sheet, shaker, rod)
    swing = sheet.step("swing", crank.rosta_swing(drive.radius, rod), source=page)

    def assess(head: Part, scope: Scope) -> None:
        force = scope.step("max_force", head.max_force_n, Quantity("Highest force", "F_max", "N"), digits=0)
        speed = scope.step("max_speed", head.max_speed_rpm, Quantity("Highest speed", "n_max", "rpm"), digits=0)
        whole = scope.step("max_swing", head.max_swing_deg, Quantity("Largest whole swing", "2α_max", "°"), digits=0)
        scope.check(
            *crank_rod.head_limits(shaker, swing, force, speed, whole),
            Limit.that("Made with a left-hand thread", has_result(machine.left_hand(head).article), page)
            .where(left_handed)
            .or_fail("This head has no left-hand thread. Take the right-hand one."),
        )

    remedy = "Reduce the force, speed or swing, or ask ROSTA."
    head = choose(sheet, "size", "Drive head", SERIES["ST"], sizes("ST"), assess, named=named, remedy=remedy)

    ordered = Part(head.table, when(left_handed, machine.left_hand(head).designation, head.designation))
    machine.list_part(sheet, "Drive head", ordered, when(given(ordered.article), 1))
    sheet.note(crank_rod.MOUNTING_NOTE)
    sheet.chart(head.utilisation_chart())
    inputs = {"empty_mass": 200, "material_mass": 50, "radius": 14, "speed": 320, "rod_length": 600}
    figures: Figures = {"mass": 210, "force": 3301, "rod_ratio": 0.023, "swing": 1.3, "size": "ST 45"}
    example = Example("drive-head-st", "210 kg shaker with a 600 mm rod", inputs, page, figures)
    return sheet.finish(head.designation, example)


def drive_head_elastic() -> Method:
    sheet, page = Declaration("drive-head-elastic", "Elastic drive head DO-A of a crank shaker", ROSTA), ROSTA.page(65)
    trough = machine.ask_for_masses(sheet, "Mass of the empty trough")
    counter_mass = _ask_for_counter_mass(sheet)
    drive = machine.ask_for_crank(sheet)
    swing = sheet.input(
        "head_swing",
        Quantity("Swing of the head to each side", "α", "°", above=0, below=90),
        optional=True,
        hint="From the drive's layout",
    )
    named = machine.ask_for_size(sheet, sizes("DO-A"))

    shaker = work_out_shaker(sheet, trough, drive, page, CounterMass(counter_mass))
    _check_system(sheet, shaker, counter_mass)

    def assess(head: Part, scope: Scope) -> None:
        rate = scope.step("head_rate", head.spring_rate_n_mm, Quantity("Dynamic spring rate", "c_d", "N/mm"), digits=0)
        scope.check(
            Limit("Spring rate", shaker.total_rate, "≤", rate, "N/mm", page).or_fail(
                "The head is too soft for this machine. Reduce the speed or masses, or use a head ST."
            ),
            Limit("Head is not too stiff", rate, "≤", STIFFEST_HEAD * shaker.total_rate, "N/mm", page).ours(
                "do-a-stiffness",
                "The head is more than twice as stiff as c_t, and the two should be about equal. "
                "Use a softer head if there is one, or a head ST.",
            ),
        )

    remedy = "Use a head ST, or ask ROSTA."
    head = choose(sheet, "size", "Drive head", SERIES["DO-A"], sizes("DO-A"), assess, named=named, remedy=remedy)
    sheet.check(
        Limit("Swing of the head", swing, "≤", machine.LARGEST_SWING_DEG, "°", page)
        .lacking(~given(swing), "Enter the head's swing: it may be ±5°, and the catalog has no equation for it.")
        .or_fail("The head swings too far. Change the drive's layout, or reduce the radius.")
    )

    machine.list_part(sheet, "Elastic drive head", head, 1)
    sheet.note(crank_rod.MOUNTING_NOTE)
    sheet.note(
        "The selection table has the elastic head for two masses, or for one mass with accumulators.",
        applies=~given(counter_mass),
    )
    machine.note_spring_rate_range(sheet, drive.speed)
    sheet.ruling("do-a-unit", "do-a-swing")
    sheet.chart(head.utilisation_chart())
    inputs = {"empty_mass": 210, "material_mass": 0, "radius": 14, "speed": 320}
    figures: Figures = {"total_rate": 235.8, "size": "DO-A 45x100"}
    example = Example("drive-head-elastic", "210 kg shaker", inputs, page, figures, spare=("head_swing",))
    return sheet.finish(head.designation, example)


def _ask_for_counter_mass(sheet: Declaration) -> Field:
    return sheet.input("counter_mass", COUNTER_MASS, optional=True, hint="For two masses, unless already counted")


def _check_system(sheet: Declaration, shaker: Shaker, counter_mass: Field) -> None:
    """A head can suit a machine for which the catalog has no arms."""
    two_masses = given(counter_mass)
    k = ratings.compared_k(shaker.machine_factor)
    advice = when(
        k > ratings.TWO_MASS_K,
        "No crank shaker of the catalog runs above K = 4. Reduce the speed or radius.",
        "Above K = 2.2 a shaker needs two masses, and the head drives both. Enter the counter mass.",
    )
    highest = when(two_masses, ratings.TWO_MASS_K, ratings.ACCUMULATOR_K)
    sheet.check(machine_factor_limit(shaker, highest).or_check(advice))
    sheet.note("Above K = 1.6 one mass needs accumulators (p. 50, 52).", applies=~two_masses & (k > ratings.ONE_MASS_K))
