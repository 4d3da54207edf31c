"""The crank rod and its head ST (p. 64), on a sheet of their own or as part of a shaker's."""

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Field, Limit, Part
from calcs.methods.words import Cell, Condition, Expr, Number, all_of, any_of, first_case, given, join, when
from calcs.rosta import crank, machine
from calcs.rosta.crank import ROSTA
from calcs.rosta.crank_shaker import Shaker
from calcs.rosta.tables import SERIES, sizes

PAGE = ROSTA.page(64)
ROD_LENGTH = Quantity("Length of the crank rod", "L", "mm", above=0)
HIGHEST_ROD_RATIO = 0.1
MOUNTING_NOTE = "The rod acts at 90° to the arms, through the trough's centre of gravity. Use grade 8.8 bolts."
_LONGER_ROD = "The rod swings too far for the drive head. Make the rod longer."


def ask_for_rod(sheet: Declaration) -> Field:
    return sheet.input("rod_length", ROD_LENGTH, optional=True, hint="To choose the drive head ST")


def work_out_ratio(sheet: Declaration, shaker: Shaker, rod: Field, *, applies: Condition = True) -> None:
    kind = Quantity("Crank radius over rod length", "R/L")
    ratio = sheet.step("rod_ratio", shaker.radius / rod, kind, source=PAGE, digits=3, applies=applies)
    sheet.check(
        Limit("Rod ratio R/L", ratio, "<", HIGHEST_ROD_RATIO, source=PAGE)
        .where(applies)
        .or_fail("The motion is not harmonic. Make the rod longer.")
        .never_governing()
    )
    sheet.ruling("rod-ratio", applies=applies)


def head_limits(shaker: Shaker, swing: Cell, force: Number, speed: Number, whole_swing: Number) -> list[Limit]:
    """The duty against a head's highest force, speed and swing, in that order."""
    return [
        Limit("Force", shaker.force, "≤", force, "N", PAGE).or_fail(
            "The force is too high for this head. Reduce the speed, radius or masses."
        ),
        Limit("Speed", shaker.speed, "≤", speed, "rpm", PAGE).or_fail(
            "This head cannot run so fast. Reduce the speed."
        ),
        Limit("Whole swing", 2 * swing, "≤", whole_swing, "°", PAGE).or_fail(_LONGER_ROD),
    ]


def add_drive_head(sheet: Declaration, shaker: Shaker, rod: Field) -> None:
    """On a shaker's sheet: the smallest head ST that suits, once the rod's length is known."""
    has_rod = given(rod)
    sheet.heading("Drive head")
    work_out_ratio(sheet, shaker, rod, applies=has_rod)
    kind = Quantity("Swing of the rod to each side", "α_L", "°")
    swing = sheet.step("rod_swing", crank.rosta_swing(shaker.radius, rod), kind, source=PAGE, applies=has_rod)

    suitable: list[tuple[Expr, str]] = []
    with_longer_rod = []
    for size in sizes("ST"):
        head = Part(SERIES["ST"], join(size))
        limits = head_limits(shaker, swing, head.max_force_n, head.max_speed_rpm, head.max_swing_deg)
        strong, fast, supple = (each.kept_by(each.value, each.limit) for each in limits)
        with_longer_rod.append(sheet.helper(f"head_carries.{len(suitable) + 1}", all_of([strong, fast])))
        suitable.append((with_longer_rod[-1] & supple, size))
    chosen = sheet.step(
        "head_size",
        first_case(suitable),
        Text("Drive head"),
        source=PAGE,
        applies=has_rod,
        how="the smallest ST that keeps to its force, speed and swing",
    )
    too_heavy = "No drive head ST takes this force at this speed. Reduce the speed, radius or masses, or ask ROSTA."
    sheet.check(
        Limit.that("Drive head: one suits the duty", given(chosen), PAGE)
        .needing(rod)
        .or_fail(when(any_of(with_longer_rod), _LONGER_ROD, too_heavy))
    )
    machine.list_part(sheet, "Drive head", Part(SERIES["ST"], chosen), 1, applies=given(chosen))
    sheet.note(MOUNTING_NOTE, applies=has_rod)
