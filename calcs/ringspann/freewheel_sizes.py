"""The size of a backstop or an overrunning clutch, from the user's own table."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Field, Limit
from calcs.methods.own_sizes import OwnSizes, Size, within
from calcs.methods.words import Cell, Expr, given, given_or, join, when
from calcs.ringspann.freewheel import TORQUE_PAGE, Freewheel, note_speed_limits, torque_limit
from calcs.ringspann.fxr import ShaftDiameter
from calcs.ringspann.own_tables import FREEWHEEL_SIZES

_FROM_THE_TABLE = "from your own table"
_REMEDY = "Add a size that suits to your table, or ask RINGSPANN."


@dataclass(frozen=True, eq=False)
class Sized:
    designation: Cell
    decides: Cell  # the table is filled in, and no nominal torque is typed in its place

    def or_else(self, sprag_type: Expr) -> Expr:
        return when(self.decides, self.designation, sprag_type)


def ask_for_diameter(sheet: Declaration) -> Field:
    return sheet.input("shaft_diameter", ShaftDiameter, optional=True, hint="For the bore, with your own sizes")


def choose_size(
    sheet: Declaration, role: str, freewheel: Freewheel, torque: Cell, speed: Expr, diameter: Field
) -> Sized:
    """Without the table, or with a nominal torque typed, the torque alone is checked. `role` is for the parts list."""
    typed = freewheel.nominal_torque

    def speed_and_bore(size: Size) -> list[Limit]:
        bore, bore_is_known = within("Shaft diameter", diameter, size["max_bore"], "mm")
        return [
            *within("Speed", speed, size["max_speed"], "rpm"),
            bore.needing(diameter).never_governing(),
            bore_is_known.where(given(diameter)),
        ]

    def limits(size: Size) -> list[Limit]:
        return [Limit("Selection torque", torque, "≤", size["nominal_torque"], "N·m"), *speed_and_bore(size)]

    sizes = OwnSizes(sheet, "size", FREEWHEEL_SIZES, limits, remedy=_REMEDY, applies=~given(typed))
    sizes.show()
    sheet.heading("Freewheel, from your own sizes")
    how = "of those that suit, the one with the lowest nominal torque"
    designation = sizes.step("size", sizes.chosen("designation"), Text("Freewheel"), how=how)
    figures = {
        "nominal_torque": ("size_torque", Quantity("Its nominal torque", "M_N,size", "N·m")),
        "max_speed": ("size_max_speed", Quantity("Its highest speed", "n_max,size", "rpm")),
        "max_bore": ("size_max_bore", Quantity("Its largest bore", "d_max", "mm")),
    }
    size = {
        column: sizes.step(name, sizes.chosen(column), kind, how=_FROM_THE_TABLE)
        for column, (name, kind) in figures.items()
    }

    sheet.check(
        Limit.that("Freewheel: one of your sizes suits", sizes.found, TORQUE_PAGE)
        .where(sizes.decides)
        .or_fail(sizes.why_none_suits),
        torque_limit(torque, given_or(typed, size["nominal_torque"])).where(~sizes.decides | sizes.found),
        *(each.where(sizes.found) for each in speed_and_bore(size)),
    )
    bore = when(given(diameter), join(", d = ", diameter, " mm"))
    sheet.part(f"{role}, from your own sizes", join(designation, bore), 1, applies=sizes.found)
    sizes.is_read_by(sheet.method.parts.name)
    _say_what_is_open(sheet, sizes, diameter)
    return Sized(designation, sizes.decides)


def _say_what_is_open(sheet: Declaration, sizes: OwnSizes, diameter: Field) -> None:
    sheet.leave_out(
        "Speed and bore of the freewheel",
        "The nominal torque that is typed is used in place of your own sizes. Clear it to have one of them chosen.",
        applies=sizes.is_given & ~sizes.decides,
    )
    sheet.unused(diameter, "it is held against your own sizes only", applies=~sizes.decides)
    sheet.note(
        "Hold the freewheeling speed and the bore against the size table of the chosen freewheel.",
        applies=~sizes.decides,
    )
    sheet.note(
        "The size and its figures are from your own table, and not the maker's. "
        "Confirm that it comes with the sprag type that the duty needs.",
        applies=sizes.found,
    )
    note_speed_limits(sheet)
    sheet.ruling("nominal-torque")
