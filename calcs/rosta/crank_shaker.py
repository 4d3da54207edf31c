"""The machine behind every crank shaker's sheet: its mass, K, c_t, force and power (p. 52)."""

from dataclasses import dataclass, replace

from calcs.core.kinds import Quantity, kind_of
from calcs.core.maths import rounded, sin_deg
from calcs.methods import Declaration, Field, Limit
from calcs.methods.words import Cell, Condition, Expr, Number, given, given_or, join, larger, when
from calcs.rosta import crank, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.machine import Crank, Masses, check_coupling
from catalogs import Source

COUNTER_MASS = Quantity("Counter mass", "m_c", "kg", above=0)
LARGEST_IMBALANCE_PERCENT = 10


@dataclass(frozen=True, eq=False)
class CounterMass:
    """`lever` is its amplitude over the trough's. It is blank, or absent, where the two are alike by design."""

    mass: Field
    lever: Expr | None = None


@dataclass(frozen=True, eq=False)
class Shaker:
    radius: Field
    speed: Field
    mass: Cell
    whole_mass: Number  # with all of the material
    stroke: Cell
    machine_factor: Cell
    highest_factor: Number  # of either mass
    total_rate: Cell
    force: Number  # in the rod


def work_out_shaker(
    sheet: Declaration, masses: Masses, drive: Crank, page: Source, counter: CounterMass | None = None
) -> Shaker:
    """A counter mass oscillates too, and must balance the trough."""
    radius, speed = drive.radius, drive.speed
    moving, whole = masses.oscillating, masses.empty + masses.material
    if counter:
        moving, whole = moving + given_or(counter.mass, 0), whole + given_or(counter.mass, 0)
    sheet.heading("The machine")
    mass = sheet.step("mass", moving, kind_of(crank.Mass), source=page)
    stroke = sheet.step("stroke", 2 * radius, Quantity("Stroke, peak to peak", "sw", "mm"), source=ROSTA.page(52))
    factor = sheet.step("machine_factor", crank.rosta_k(radius, speed), digits=2)
    total_rate = sheet.step("total_rate", crank.rosta_ct(mass, speed))
    force = sheet.step("force", crank.rosta_force(mass, radius, speed), digits=0)
    sheet.step("power", crank.rosta_power(mass, radius, speed), digits=2)
    check_coupling(sheet, masses)
    sheet.ruling("theta-is-pi")
    shaker = Shaker(radius, speed, mass, whole, stroke, factor, factor, total_rate, force)
    if counter is None:
        return shaker
    if counter.lever is None:
        _check_balance(sheet, masses, counter.mass, 1)
        return shaker
    return _with_lever(sheet, shaker, masses, counter.mass, counter.lever)


def _with_lever(sheet: Declaration, shaker: Shaker, trough: Masses, counter_mass: Field, lever: Expr) -> Shaker:
    """The halves of a double arm AR may differ in length, and the two amplitudes then differ with them."""
    page, levered = ROSTA.page(57), given(lever)
    amplitude = sheet.step(
        "counter_amplitude",
        shaker.radius * lever,
        Quantity("Amplitude of the counter mass", "R_c", "mm"),
        source=page,
        applies=levered,
    )
    factor = sheet.step(
        "counter_factor",
        crank.rosta_k(amplitude, shaker.speed),
        Quantity("Machine factor of the counter mass", "K_c"),
        digits=2,
        applies=levered,
    )
    # The counter mass accelerates by the lever's ratio, and its force reaches the rod through that lever again.
    felt_mass = trough.oscillating + counter_mass * larger(1, amplitude / shaker.radius) ** 2
    force = sheet.step(
        "rod_force",
        crank.rosta_force(felt_mass, shaker.radius, shaker.speed),
        Quantity("Force in the rod, with the arms' leverage", "F_L", "N"),
        source=page,
        digits=0,
        applies=levered,
    )
    _check_balance(sheet, trough, counter_mass, when(levered, amplitude / shaker.radius, 1))
    sheet.ruling("unequal-arms", applies=levered)
    highest = sheet.step(
        "highest_factor",
        larger(shaker.machine_factor, factor),
        Quantity("Higher machine factor of the two", "K_max"),
        source=page,
        digits=2,
        applies=levered,
    )
    return replace(shaker, highest_factor=given_or(highest, shaker.machine_factor), force=given_or(force, shaker.force))


def _check_balance(sheet: Declaration, trough: Masses, counter_mass: Field, lever: Number) -> None:
    page, two_masses = ROSTA.page(51), given(counter_mass)
    balancing = sheet.step(
        "balancing_mass",
        trough.oscillating if isinstance(lever, int) else trough.oscillating / lever,
        Quantity("Counter mass that balances the trough", "m_b", "kg"),
        source=page,
        applies=two_masses,
    )
    imbalance = rounded(100 * abs(counter_mass - balancing) / balancing, 6)
    advice = join("The forces of the two masses do not cancel. A counter mass of ", rounded(balancing, 0), " kg would.")
    sheet.check(
        Limit("Counter mass equals the trough", imbalance, "≤", LARGEST_IMBALANCE_PERCENT, "%", page)
        .where(two_masses)
        .ours("equal-masses", advice)
    )


def machine_factor_limit(shaker: Shaker, highest: Number) -> Limit:
    k = ratings.compared_k(shaker.highest_factor)
    return Limit("Machine factor K", k, "≤", highest, source=ROSTA.page(52)).never_governing()


def check_throw(sheet: Declaration, shaker: Shaker, lean: Field, *, applies: Condition = True) -> None:
    """A two-mass shaker conveys by throwing (p. 51)."""
    sheet.check(
        Limit("Throw K·sin β", shaker.machine_factor * sin_deg(lean), "≥", 1, source=ROSTA.page(51))
        .where(applies)
        .or_check("The trough does not throw the material. Raise the speed or radius, or lean the arms up to 30°.")
        .never_governing()
    )


def note_foundation(sheet: Declaration, *, applies: Condition = True) -> None:
    sheet.note(
        "Nothing balances one mass, so fix the machine to a foundation, a rigid frame or a solid floor (p. 50).",
        applies=applies,
    )
