"""What the three plain freewheels share: the nominal torque, the sprag type and the lubricant.

The catalog text has no size tables for them, so each is checked against a nominal torque that the user enters.
"""

from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Field, Limit
from calcs.methods.words import Cell, Expr, Words, given
from calcs.ringspann import lubricants, sprags
from calcs.ringspann.torques import FREEWHEELS

TORQUE_PAGE = FREEWHEELS.page(14)


@dataclass(frozen=True, eq=False)
class Freewheel:
    nominal_torque: Field
    coldest: Field
    warmest: Field


@dataclass(frozen=True, eq=False)
class Freewheeling:
    speed: Field
    ring: Field


def ask_for_freewheeling(sheet: Declaration) -> Freewheeling:
    speed = sheet.input(
        "freewheeling_speed", sprags.Duty, optional=True, label="Freewheeling speed", hint="For the sprag type"
    )
    ring = sheet.input("free_ring", sprags.FreeRing, optional=True, hint="Matters at a very high speed")
    ring.needed_when(speed == "very high", "at a very high speed")
    return Freewheeling(speed, ring)


def ask_for_freewheel(sheet: Declaration) -> Freewheel:
    torque = Quantity("Nominal torque of the chosen freewheel", "M_N", "N·m", above=0)
    nominal = sheet.input("nominal_torque", torque, optional=True, hint="From RINGSPANN's size tables")
    coldest = sheet.input("ambient_min", lubricants.Coldest, optional=True, hint="For the oil grade")
    warmest = sheet.input("ambient_max", lubricants.Warmest, optional=True, label="Highest ambient temperature")
    coldest.needed_with(warmest)
    return Freewheel(nominal, coldest, warmest)


def check_torque(sheet: Declaration, freewheel: Freewheel, selection_torque: Expr) -> None:
    sheet.check(
        Limit("Selection torque", selection_torque, "≤", freewheel.nominal_torque, "N·m", TORQUE_PAGE)
        .lacking(~given(freewheel.nominal_torque), "Enter the nominal torque M_N of the chosen freewheel.")
        .or_fail("Choose a freewheel with a higher nominal torque.")
    )
    sheet.ruling("nominal-torque")


def recommend_sprags(sheet: Declaration, sprag_type: Words, duty: Field) -> Cell:
    sheet.heading("Sprag type and lubricant")
    recommended = sheet.step("sprag_type", sprag_type, applies=given(duty), advisory=True)
    sheet.check(
        Limit.that("A sprag type covers the duty", given(recommended), sprags.SPRAG_TYPES.source)
        .where(given(duty))
        .or_check("No sprag type in the catalog covers this duty. Ask RINGSPANN.")
    )
    sheet.ruling("sprag-duty", applies=given(duty))
    return recommended


def recommend_oil(sheet: Declaration, freewheel: Freewheel) -> None:
    asked = given(freewheel.coldest)
    grade = lubricants.fw_oil_grade(freewheel.coldest, freewheel.warmest)
    oil = sheet.step("oil_grade", grade, applies=asked, advisory=True)
    sheet.note("No single oil grade covers these temperatures. Ask RINGSPANN.", applies=asked & ~given(oil))
    sheet.note(
        "Lubricants with friction-reducing additives such as MoS₂ need RINGSPANN's consent, "
        "except in FXM and FXN (p. 105)."
    )
    sheet.ruling("lubricant-overlap", applies=asked)
