"""The methods `drive-head-st` and `drive-head-elastic`."""

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Example, Limit, Method, Part, Scope, choose
from calcs.methods.examples import Figures
from calcs.methods.words import given, has_result, when
from calcs.rosta import crank, machine
from calcs.rosta.crank import ROSTA
from calcs.rosta.crank_shaker import work_out_shaker
from calcs.rosta.tables import SERIES, sizes

HIGHEST_ROD_RATIO = 0.1
_MOUNTING_NOTE = "The rod acts at 90° to the arms, through the trough's centre of gravity. Use grade 8.8 bolts."


def drive_head_st() -> Method:
    sheet, page = Declaration("drive-head-st", "Drive head ST of a crank shaker", ROSTA), ROSTA.page(64)
    trough = machine.ask_for_masses(sheet, "Mass of the empty trough")
    drive = machine.ask_for_crank(sheet)
    rod = sheet.input("rod_length", Quantity("Length of the crank rod", "L", "mm", above=0))
    left_handed = sheet.input("thread", Text("Thread of the head", ("right", "left")), default="right") == "left"
    named = machine.ask_for_size(sheet, sizes("ST"))

    shaker = work_out_shaker(sheet, trough, drive, page)
    ratio = sheet.step(
        "rod_ratio", drive.radius / rod, Quantity("Crank radius over rod length", "R/L"), source=page, digits=3
    )
    swing = sheet.step("swing", crank.rosta_swing(drive.radius, rod), source=page)
    sheet.check(
        Limit("Rod ratio R/L", ratio, "<", HIGHEST_ROD_RATIO, source=page)
        .or_fail("The motion is not harmonic. Make the rod longer.")
        .never_governing()
    )

    def assess(head: Part, scope: Scope) -> None:
        force = scope.step("max_force", head.max_force_n, Quantity("Highest force", "F_max", "N"), digits=0)
        scope.check(Limit("Force", shaker.force, "≤", force, "N", page))
        machine.check_speed(scope, head, drive.speed)
        largest = scope.step("max_swing", head.max_swing_deg, Quantity("Largest whole swing", "α_max", "°"), digits=0)
        scope.check(
            Limit("Whole swing", 2 * swing, "≤", largest, "°", page),
            Limit.that("Made with a left-hand thread", has_result(machine.left_hand(head).article), page).where(
                left_handed
            ),
        )

    remedy = "Reduce the force, speed or swing, or ask ROSTA."
    head = choose(sheet, "size", "Drive head", SERIES["ST"], sizes("ST"), assess, named=named, remedy=remedy)

    ordered = Part(head.table, when(left_handed, machine.left_hand(head).designation, head.designation))
    machine.list_part(sheet, "Drive head", ordered, when(given(ordered.article), 1))
    sheet.note(_MOUNTING_NOTE)
    sheet.ruling("rod-ratio")
    sheet.chart(head.utilisation_chart())
    inputs = {"empty_mass": 200, "material_mass": 50, "radius": 14, "speed": 320, "rod_length": 600}
    figures: Figures = {"mass": 210, "force": 3301, "rod_ratio": 0.023, "swing": 1.3, "size": "ST 45"}
    example = Example("drive-head-st", "210 kg shaker with a 600 mm rod", inputs, page, figures)
    return sheet.finish(head.designation, example)


def drive_head_elastic() -> Method:
    sheet, page = Declaration("drive-head-elastic", "Elastic drive head DO-A of a crank shaker", ROSTA), ROSTA.page(65)
    trough = machine.ask_for_masses(sheet, "Mass of the empty trough, with any counter mass")
    drive = machine.ask_for_crank(sheet)
    swing = sheet.input(
        "head_swing",
        Quantity("Swing of the head to each side", "α", "°", above=0, below=90),
        optional=True,
        hint="From the drive's layout",
    )
    named = machine.ask_for_size(sheet, sizes("DO-A"))

    shaker = work_out_shaker(sheet, trough, drive, page)

    def assess(head: Part, scope: Scope) -> None:
        rate = scope.step("head_rate", head.spring_rate_n_mm, Quantity("Dynamic spring rate", "c_d", "N/mm"), digits=0)
        scope.check(Limit("Spring rate", shaker.total_rate, "≤", rate, "N/mm", page))

    remedy = "Use a head ST, or ask ROSTA."
    head = choose(sheet, "size", "Drive head", SERIES["DO-A"], sizes("DO-A"), assess, named=named, remedy=remedy)
    sheet.check(
        Limit("Swing of the head", swing, "≤", machine.LARGEST_SWING_DEG, "°", page)
        .lacking(~given(swing), "Enter the head's swing: it may be ±5°, and the catalog has no equation for it.")
        .or_fail("The head swings too far.")
    )

    machine.list_part(sheet, "Elastic drive head", head, 1)
    sheet.note(_MOUNTING_NOTE)
    machine.note_spring_rate_range(sheet, drive.speed)
    sheet.ruling("do-a-unit", "do-a-swing")
    sheet.chart(head.utilisation_chart())
    inputs = {"empty_mass": 210, "material_mass": 0, "radius": 14, "speed": 320}
    figures: Figures = {"total_rate": 235.8, "size": "DO-A 45x100"}
    example = Example("drive-head-elastic", "210 kg shaker", inputs, page, figures, spare=("head_swing",))
    return sheet.finish(head.designation, example)
