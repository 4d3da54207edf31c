"""Equations for free-oscillating screens and feeders, driven by unbalanced motors."""

from math import pi
from typing import Annotated

from calcs.core.equations.equation import equation
from calcs.core.errors import OutOfRangeError
from calcs.core.kinds import Quantity
from calcs.core.maths import sqrt
from calcs.rosta.crank import ROSTA, Mass, SpringRate, Supports

LONGEST_MACHINE_M = 7  # p. 66

Stroke = Annotated[float, Quantity("Stroke, peak to peak", "sw", "mm", above=0)]
WorkingMoment = Annotated[float, Quantity("Working moment of all motors", "M_u", "kg·cm", above=0)]


@equation("ROSTA_STROKE", Quantity("Stroke, peak to peak", "sw", "mm"), ROSTA.page(67), example=(288, 720))
def rosta_stroke(working_moment_kgcm: WorkingMoment, mass_kg: Mass) -> float:
    """Stroke of a free-oscillating machine."""
    return working_moment_kgcm * 10 / mass_kg


@equation("ROSTA_FREQUENCY", Quantity("Natural frequency", "f_e", "Hz"), ROSTA.page(52), example=(360, 720))
def rosta_frequency(
    total_rate_n_mm: Annotated[float, Quantity("Spring rate of all elements together", "Σc", "N/mm", above=0)],
    mass_kg: Mass,
) -> float:
    """Natural frequency of a mass on its springs."""
    return 1 / (2 * pi) * sqrt(total_rate_n_mm * 1000 / mass_kg)


@equation("ROSTA_ISOLATION", Quantity("Isolation", "W", "%"), ROSTA.page(67), example=(16, 3.5))
def rosta_isolation(
    excitation_hz: Annotated[float, Quantity("Exciting frequency", "f_err", "Hz", above=0)],
    natural_hz: Annotated[float, Quantity("Natural frequency", "f_e", "Hz", above=0)],
) -> float:
    """Share of the dynamic force that the mounts keep from the structure.

    The catalog wants a frequency ratio of at least 3. At √2 and below nothing is isolated, which gives #NUM!.
    """
    ratio_squared = (excitation_hz / natural_hz) ** 2
    if ratio_squared <= 2:
        raise OutOfRangeError(f"excitation_hz is {excitation_hz:g} Hz; it must exceed √2 times natural_hz")
    return (ratio_squared - 2) / (ratio_squared - 1) * 100


@equation("ROSTA_REDUCED_MASS", Quantity("Reduced mass", "m_r", "kg"), ROSTA.page(73), example=(92, 31.6))
def rosta_reduced_mass(
    frame_mass_kg: Annotated[float, Quantity("Mass of the frame with its motors", "m_1", "kg", above=0)],
    trough_mass_kg: Annotated[float, Quantity("Oscillating mass of the trough", "m_2", "kg", above=0)],
) -> float:
    """The single mass that resonates as the two masses of a feeder do."""
    return frame_mass_kg * trough_mass_kg / (frame_mass_kg + trough_mass_kg)


@equation(
    "ROSTA_EXCITER_FORCE",
    Quantity("Centrifugal force of all motors", "F_z", "N"),
    ROSTA.page(73),
    example=(4, 155, 4),
)
def rosta_exciter_force(arms: Supports, arm_rate_n_mm: SpringRate, stroke_mm: Stroke) -> float:
    """Centrifugal force that a two-mass feeder needs. With two motors, each gives half."""
    return arms * arm_rate_n_mm * stroke_mm / 2
