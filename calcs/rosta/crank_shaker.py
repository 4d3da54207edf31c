"""The machine behind every crank shaker's sheet: its mass, K, c_t, force and power (p. 52)."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Field, Limit
from calcs.methods.words import Cell, Number, given, when
from calcs.rosta import crank, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.machine import Crank, Masses
from catalogs import Source

COUNTER_MASS = Quantity("Counter mass", "m_c", "kg", above=0)


@dataclass(frozen=True, eq=False)
class Shaker:
    radius: Field
    speed: Field
    mass: Cell
    stroke: Cell
    machine_factor: Cell
    total_rate: Cell
    force: Cell


def work_out_shaker(
    sheet: Declaration, masses: Masses, drive: Crank, page: Source, counter_mass: Field | None = None
) -> Shaker:
    """A counter mass oscillates too."""
    radius, speed, moving = drive.radius, drive.speed, masses.oscillating
    if counter_mass is not None:
        moving = when(given(counter_mass), moving + counter_mass, moving)
    sheet.heading("The machine")
    mass = sheet.step("mass", moving, source=page)
    stroke = sheet.step("stroke", 2 * radius, Quantity("Stroke, peak to peak", "sw", "mm"), source=ROSTA.page(52))
    factor = sheet.step("machine_factor", crank.rosta_k(radius, speed), digits=2)
    total_rate = sheet.step("total_rate", crank.rosta_ct(mass, speed))
    force = sheet.step("force", crank.rosta_force(mass, radius, speed), digits=0)
    sheet.step("power", crank.rosta_power(mass, radius, speed), digits=2)
    sheet.ruling("theta-is-pi")
    return Shaker(radius, speed, mass, stroke, factor, total_rate, force)


def machine_factor_limit(shaker: Shaker, highest: Number) -> Limit:
    k = ratings.compared_k(shaker.machine_factor)
    return Limit("Machine factor K", k, "≤", highest, source=ROSTA.page(52)).never_governing()


def check_equal_masses(sheet: Declaration, trough: Masses, counter_mass: Field) -> None:
    alike = (counter_mass >= trough.empty) & (counter_mass <= trough.empty + trough.material)
    sheet.check(
        Limit.that("Counter mass equals the trough", alike, ROSTA.page(51))
        .where(given(counter_mass))
        .or_check("The two masses differ, so their forces do not cancel. Confirm with ROSTA.")
    )
    sheet.ruling("equal-masses", applies=given(counter_mass))
