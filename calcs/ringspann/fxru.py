"""The releasable FXRU that could take an FXRW's place. It is advice, and has no bearing on the verdict."""

from calcs.core.kinds import Text
from calcs.methods import Declaration, Field, Limit, Part
from calcs.methods.own_sizes import OwnSizes, Size, within
from calcs.methods.words import Number, first_case, given, when
from calcs.ringspann.fxr import FXR, FXRW
from calcs.ringspann.own_tables import FXRU_SIZES


def name_releasable_size(sheet: Declaration, fxrw: Part, torque: Number, speed: Field, diameter: Field) -> OwnSizes:
    """`torque` is what each backstop must hold."""
    to_hold = sheet.helper("torque_to_hold", torque)

    def limits(size: Size) -> list[Limit]:
        return [
            Limit("Slip torque needed", to_hold, "≤", size["slip_torque"], "N·m"),
            *within("Shaft speed", speed, size["max_speed"], "rpm"),
            *(
                each.where(given(diameter)).never_governing()
                for each in within("Shaft diameter", diameter, size["max_bore"], "mm")
            ),
        ]

    own = OwnSizes(sheet, "releasable_size", FXRU_SIZES, limits, remedy="Ask RINGSPANN.")
    same_size = first_case(
        (fxrw.designation == name, name.replace("FXRW", "FXRU")) for name in FXRW.distinct("designation")
    )
    sheet.step(
        "releasable_size",
        when(own.is_given, own.chosen("designation"), same_size),
        Text("Releasable type"),
        source=FXR.page(69),
        how="from your own sizes, or else the same size; confirm its data with RINGSPANN",
    )
    sheet.note("None of your own sizes of the releasable FXRU suits.", applies=own.is_given & ~own.found)
    sheet.ruling("fxru-table")
    return own
