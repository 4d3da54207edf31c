"""The methods `drive-head-st` and `drive-head-elastic`."""

from calcs.core.expr import is_error, when
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import Part
from calcs.core.maths import given
from calcs.methods import Declaration, Example, Limit, Method, Scope, select
from calcs.methods.selection import utilisation_chart
from calcs.rosta import crank, machine
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import SERIES, sizes

HIGHEST_ROD_RATIO = 0.1
_MOUNTING_NOTE = "The rod acts at 90° to the arms, through the trough's centre of gravity. Use grade 8.8 bolts."


def drive_head_st() -> Method:
    sheet = Declaration("drive-head-st", "Drive head ST of a crank shaker", ROSTA)
    table, page = SERIES["ST"], ROSTA.page(64)
    machine.declare_masses(sheet, "Mass of the empty trough")
    radius, speed = machine.declare_crank(sheet)
    rod = sheet.input("rod_length", Quantity("Length of the crank rod", "L", "mm", above=0))
    left = sheet.input("thread", Text("Thread of the head", ("right", "left")), default="right") == "left"
    named = machine.declare_named_size(sheet, sizes("ST"))
    machine.declare_crank_steps(sheet, page)
    ratio = sheet.step(
        "rod_ratio", radius / rod, Quantity("Crank radius over rod length", "R/L"), source=page, digits=3
    )
    swing = sheet.step("swing", crank.rosta_swing(radius, rod), source=page)
    sheet.check(
        Limit(
            "Rod ratio R/L",
            ratio,
            "<",
            HIGHEST_ROD_RATIO,
            source=page,
            remedy="The motion is not harmonic. Make the rod longer.",
            governs=False,
        )
    )

    def assess(part: Part, scope: Scope) -> list[Limit]:
        force = scope.step("max_force", part.max_force_n, Quantity("Highest force", "F_max", "N"), digits=0)
        speed_limit = machine.speed_limit(scope, part, speed)
        whole_swing = scope.step(
            "max_swing", part.max_swing_deg, Quantity("Largest whole swing", "α_max", "°"), digits=0
        )
        return [
            Limit("Force", sheet["force"], "≤", force, "N", page),
            speed_limit,
            Limit("Whole swing", 2 * swing, "≤", whole_swing, "°", page),
            Limit(
                "Made with a left-hand thread",
                holds=~is_error(machine.left_hand(part).article),
                source=page,
                applies=left,
            ),
        ]

    head = select(
        sheet,
        "size",
        "Drive head",
        table,
        sizes("ST"),
        assess,
        named=named,
        remedy="Reduce the force, speed or swing, or ask ROSTA.",
    )
    ordered = Part(table, when(left, machine.left_hand(head).designation, head.designation))
    machine.list_part(sheet, "Drive head", ordered, when(ordered.article != "", 1))
    sheet.note(_MOUNTING_NOTE)
    sheet.ruling("rod-ratio")
    utilisation_chart(sheet, "size")
    inputs = {"empty_mass": 200, "material_mass": 50, "radius": 14, "speed": 320, "rod_length": 600}
    figures: dict[str, float | str] = {
        "mass": 210,
        "force": 3301,
        "rod_ratio": 0.023,
        "swing": 1.3,
        "size": "ST 45",
    }
    return sheet.finish(
        head.designation, Example("drive-head-st", "210 kg shaker with a 600 mm rod", inputs, page, figures)
    )


def drive_head_elastic() -> Method:
    sheet = Declaration("drive-head-elastic", "Elastic drive head DO-A of a crank shaker", ROSTA)
    page = ROSTA.page(65)
    machine.declare_masses(sheet, "Mass of the empty trough, with any counter mass")
    _, speed = machine.declare_crank(sheet)
    swing = sheet.input(
        "head_swing",
        Quantity("Swing of the head to each side", "α", "°", above=0, below=90),
        optional=True,
        hint="From the drive's layout",
    )
    named = machine.declare_named_size(sheet, sizes("DO-A"))
    machine.declare_crank_steps(sheet, page)

    def assess(part: Part, scope: Scope) -> list[Limit]:
        rate = scope.step("head_rate", part.spring_rate_n_mm, Quantity("Dynamic spring rate", "c_d", "N/mm"), digits=0)
        return [Limit("Spring rate", sheet["total_rate"], "≤", rate, "N/mm", page)]

    head = select(
        sheet,
        "size",
        "Drive head",
        SERIES["DO-A"],
        sizes("DO-A"),
        assess,
        named=named,
        remedy="Use a head ST, or ask ROSTA.",
    )
    sheet.check(
        Limit(
            "Swing of the head",
            swing,
            "≤",
            machine.LARGEST_SWING_DEG,
            "°",
            page,
            lacks=~given(swing),
            advice="Enter the head's swing: it may be ±5°, and the catalog has no equation for it.",
            remedy="The head swings too far.",
        )
    )
    machine.list_part(sheet, "Elastic drive head", head, 1)
    sheet.note(_MOUNTING_NOTE)
    machine.note_spring_rate_range(sheet, speed)
    sheet.ruling("do-a-unit", "do-a-swing")
    utilisation_chart(sheet, "size")
    inputs = {"empty_mass": 210, "material_mass": 0, "radius": 14, "speed": 320}
    example = Example(
        "drive-head-elastic",
        "210 kg shaker",
        inputs,
        page,
        {"total_rate": 235.8, "size": "DO-A 45x100"},
        ("head_swing",),
    )
    return sheet.finish(head.designation, example)
