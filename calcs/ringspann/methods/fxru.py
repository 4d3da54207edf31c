"""The releasable FXRU that could take an FXRW's place."""

from calcs.core.kinds import Text
from calcs.methods import Declaration, Field, Limit, Part
from calcs.methods.own_data.sizes import OwnSizes, Size, within
from calcs.methods.words import Number, first_case, given, join, when
from calcs.ringspann.fxr import FXR, FXRW
from calcs.ringspann.own_tables import FXRU_SIZES

PAGE = FXR.page(69)


def name_releasable_size(
    sheet: Declaration, fxrw: Part, torque: Number, load: Number, speed: Field, diameter: Field
) -> OwnSizes:
    """Name the FXRU that holds `torque`, from the user's own sizes or else by the FXRW's size.

    The reserve is kept on `load`, which is that torque unless a slip torque is set.
    """
    reserved = sheet.helper("torque_to_keep_reserve_on", load)
    to_hold = sheet.helper("torque_to_hold", torque)

    def limits(size: Size) -> list[Limit]:
        return [
            Limit("Slip torque needed", to_hold, "≤", size["slip_torque"], "N·m", PAGE).with_reserve(reserved),
            within("Shaft speed", speed, size["max_speed"], "rpm", PAGE),
            within("Shaft diameter", diameter, size["max_bore"], "mm", PAGE).on(diameter).never_governing(),
        ]

    own = OwnSizes(sheet, "releasable_size", FXRU_SIZES, limits, remedy="Ask RINGSPANN.")
    same_size = first_case(
        (fxrw.designation == name, name.replace("FXRW", "FXRU")) for name in FXRW.distinct("designation")
    )
    sheet.step(
        "releasable_size",
        when(own.is_given, own.chosen("designation"), same_size),
        Text("Releasable type"),
        source=PAGE,
        how="from your own sizes, or else the same size; confirm its data with RINGSPANN",
    )
    _check_limits_are_known(sheet, own, diameter)
    sheet.note(
        "The releasable FXRU from your own sizes does not keep the reserve.",
        applies=sheet.reserve().is_missed_at(reserved / own.chosen("slip_torque")),
    )
    sheet.note("Take the releasable FXRU where the belt must be slackened, or run back a short way (p. 67).")
    sheet.ruling("fxru-table")
    return own


def _check_limits_are_known(sheet: Declaration, own: OwnSizes, diameter: Field) -> None:
    """Give CHECK where the FXRU that is named lacks a limit which the duty needs."""
    lacks_speed = ~given(own.chosen("max_speed"))
    lacks_bore = given(diameter) & ~given(own.chosen("max_bore"))
    lacking = first_case([(lacks_speed & lacks_bore, "speed or bore"), (lacks_speed, "speed")], "bore")
    none_suits = "None of your own sizes of the releasable FXRU suits."
    sheet.check(
        Limit.that("Your table's limits for the FXRU", ~(lacks_speed | lacks_bore), PAGE)
        .where(own.is_given)
        .not_checked(~own.found, none_suits)
        .or_check(join("Your table gives the releasable FXRU no limit for the ", lacking, ". Enter it there."))
    )
    sheet.note(none_suits, applies=own.is_given & ~own.found)
