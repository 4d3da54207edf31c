"""The method `screen-ab`."""

from calcs.core.expr import Expr, when
from calcs.core.kinds import Quantity
from calcs.core.lookup import Part
from calcs.core.maths import given, given_or, larger, smaller
from calcs.methods import Declaration, Example, Limit, Method, Scope, select
from calcs.methods.selection import sizes_of
from calcs.rosta import crank, free, machine, mounts, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import MOUNT_SERIES, sizes
from calcs.rosta.velocity import ThrowAngle

PAGE = ROSTA.page(69)
LONGEST_SCREEN_M = 7
ADVISED_EXCITATION_HZ = (15, 50)

EXAMPLE = Example(
    "screen-ab",
    "680 kg screen on 6 mounts",
    {"empty_mass": 680, "material_mass": 200, "mounts": 6, "series": "AB"},
    PAGE,
    {"mass": 720, "mount_load": 1177.2, "size": "AB 38"},
    ("screen_length", "throw_angle"),
)


def screen_ab() -> Method:
    sheet = Declaration("screen-ab", "Free-oscillating screen on mounts AB, AB TWIN or AB-D", ROSTA)
    machine.declare_masses(sheet, "Mass of the empty screen with its motors")
    count = sheet.input("mounts", mounts.MOUNT_COUNT)
    share = sheet.input(
        "heavy_end_share",
        Quantity("Share of the mass at the heavier end", "s", at_least=0.5, below=1),
        optional=True,
        hint="Such as 0.6; blank: all mounts alike",
    )
    heavy_count = sheet.input(
        "heavy_end_mounts",
        Quantity("Mounts at the heavier end", "z₁", at_least=2, multiple_of=1),
        optional=True,
        hint="Blank: half of them",
    )
    sheet.need("heavy_end_share", sheet.entered("heavy_end_mounts"), "with heavy_end_mounts")
    speed = sheet.input("speed", crank.Speed, optional=True, label="Speed of the motors")
    moment = sheet.input("working_moment", free.WorkingMoment, optional=True, hint="Gives the stroke")
    known_stroke = sheet.input(
        "known_stroke",
        free.Stroke,
        optional=True,
        label="Stroke, if known",
        hint="Goes before the working moment",
    )
    length = sheet.input("screen_length", Quantity("Length of the screen", "L", "m", above=0), optional=True)
    angle = sheet.input("throw_angle", ThrowAngle, default=45, hint="For the conveying speed")
    series, named = machine.declare_series(sheet, MOUNT_SERIES)

    sheet.heading("The machine")
    mass = machine.oscillating_mass(sheet, PAGE)
    uneven = given(share)
    mean = sheet.step(
        "mount_load",
        crank.rosta_load(mass, count),
        Quantity("Mean load on each mount", "G", "N"),
        source=PAGE,
    )
    at_heavy_end = given_or(heavy_count, count / 2)
    ends = [
        sheet.step(
            name,
            crank.rosta_load(part * mass, number),
            Quantity(label, symbol, "N"),
            source=ROSTA.page(67),
            applies=uneven,
        )
        for name, label, symbol, part, number in (
            ("heavy_end_load", "Load on each at the heavier end", "G₁", share, at_heavy_end),
            ("light_end_load", "Load on each at the lighter end", "G₂", 1 - share, count - at_heavy_end),
        )
    ]
    lightest, heaviest = (
        sheet.helper(name, when(uneven, pick(*ends), mean))
        for name, pick in (("lightest", smaller), ("heaviest", larger))
    )
    stroke = sheet.step(
        "stroke",
        given_or(known_stroke, free.rosta_stroke(moment, mass)),
        digits=2,
        applies=given(known_stroke) | given(moment),
    )
    excitation = sheet.step(
        "excitation", speed / 60, mounts.EXCITATION, source=ROSTA.page(66), digits=2, applies=given(speed)
    )
    motion_known = given(speed) & given(stroke)
    sheet.step(
        "machine_factor",
        crank.rosta_k(stroke / 2, speed),
        source=ROSTA.page(67),
        digits=2,
        applies=motion_known,
    )
    machine.estimate_velocity(sheet, stroke / 2, speed, angle, applies=motion_known)

    def assess(part: Part, scope: Scope) -> list[Limit]:
        loads = machine.load_range_limits(scope, part, lightest, heaviest)
        rating = ratings.rosta_max_stroke(part.designation, speed)
        rated = when(given(speed), ~Expr("isna", rating), False)
        largest = scope.step("max_stroke", rating, digits=0, applies=rated)
        advice = when(
            motion_known,
            "AB-D has no stroke rating above 1460 rpm. Ask ROSTA.",
            "Enter the speed, and the stroke or working moment.",
        )
        return [
            *loads,
            Limit(
                "Stroke",
                stroke,
                "≤",
                largest,
                "mm",
                ROSTA.page("67, 71"),
                lacks=~(motion_known & rated),
                advice=advice,
            ),
            mounts.isolation_limit(scope, part, mass, count, excitation, lacks=~given(speed)),
        ]

    candidates = sizes_of(series, {name: sizes(name) for name in MOUNT_SERIES})
    mount = select(
        sheet,
        "size",
        "Mount",
        mounts.MOUNTS,
        candidates,
        assess,
        named=named,
        remedy="Change the number of mounts, the series or the stroke.",
    )
    isolation = mounts.declare_isolation(sheet, excitation)
    sheet.check(
        Limit(
            "Length of the screen",
            length,
            "≤",
            LONGEST_SCREEN_M,
            "m",
            ROSTA.page(66),
            lacks=~given(length),
            advice="Enter the screen's length.",
            remedy="A free-oscillating screen this long bends, and stops conveying in places.",
            governs=False,
        ),
        Limit(
            "Mounts at the lighter end",
            count - at_heavy_end,
            "≥",
            2,
            source=ROSTA.page(67),
            applies=uneven,
            remedy="Each end needs at least two mounts.",
            governs=False,
        ),
    )
    machine.list_part(sheet, "Mount", mount, count)
    slowest, fastest = ADVISED_EXCITATION_HZ
    outside_advice = (excitation < slowest) | (excitation > fastest)
    sheet.note("The catalog advises an excitation of 15 to 50 Hz (p. 66).", applies=outside_advice)
    sheet.note("Fit all mounts the same way round, the upper arm with the flow, and square to it within ±1° (p. 69).")
    sheet.ruling("excitation-advice", applies=outside_advice)
    sheet.ruling("screen-k", applies=motion_known)
    sheet.ruling("ab-d-article", "ab-d-header", "speed-columns", "isolation-claim", applies=mount.series == "AB-D")
    mounts.isolation_chart(sheet, isolation)
    return sheet.finish(mount.designation, EXAMPLE)
