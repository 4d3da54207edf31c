"""Equations for crank-driven shakers and their arms. Sifters and feeders share several."""

from math import pi
from typing import Annotated

import catalogs
from calcs.core.equations.equation import equation
from calcs.core.kinds import Quantity
from calcs.core.maths import atan_deg, larger, round_up, rounded, sqrt, tan_deg

ROSTA = catalogs.catalog("rosta")

GRAVITY_M_S2 = 9.81
GRAVITY_MM_S2 = 9810
FULL_TURN_DEG = 360
DEFAULT_COUPLING = 0.2
RESONANCE_TUNING = 0.9
HIGHEST_TUNING = 0.95
FEWEST_ARMS = 4
TORQUE_PER_KW_AT_1_RPM = 9550

Mass = Annotated[float, Quantity("Oscillating mass", "m", "kg", above=0)]
EmptyMass = Annotated[float, Quantity("Mass of the empty machine", "m_0", "kg", above=0)]
MaterialMass = Annotated[float, Quantity("Mass of the material on it", "m_m", "kg", at_least=0)]
Coupling = Annotated[float, Quantity("Share of the material that oscillates", "φ", at_least=0, at_most=1)]
Radius = Annotated[float, Quantity("Crank radius, half the stroke", "R", "mm", above=0)]
Speed = Annotated[float, Quantity("Speed", "n_err", "rpm", above=0)]
ArmLength = Annotated[float, Quantity("Arm length between centres", "A", "mm", above=0)]
TroughArm = Annotated[float, Quantity("Arm length to the trough", "A_1", "mm", above=0)]
CounterArm = Annotated[float, Quantity("Arm length to the counter mass", "A_2", "mm", above=0)]
DynamicTorque = Annotated[float, Quantity("Dynamic torque of one head", "M_d", "N·m/°", above=0)]
SpringRate = Annotated[float, Quantity("Dynamic spring rate of one element", "c_d", "N/mm", above=0)]
Supports = Annotated[float, Quantity("Number of arms or mounts", "z", at_least=1, multiple_of=1)]
ARM_RATE = Quantity("Dynamic spring rate of one arm", "c_d", "N/mm")


def _angular_speed(speed_rpm: float) -> float:
    return 2 * pi / 60 * speed_rpm


@equation("ROSTA_MASS", Quantity("Oscillating mass", "m", "kg"), ROSTA.page(55), example=(200, 50))
def rosta_mass(
    empty_mass_kg: EmptyMass, material_mass_kg: MaterialMass, coupling: Coupling = DEFAULT_COUPLING
) -> float:
    """Oscillating mass: the machine and the share of the material that moves with it."""
    return empty_mass_kg + coupling * material_mass_kg


@equation("ROSTA_K", Quantity("Machine factor", "K"), ROSTA.page(52), example=(14, 320))
def rosta_k(radius_mm: Radius, speed_rpm: Speed) -> float:
    """Machine factor K: the machine's acceleration in g.

    >>> round(rosta_k(14, 320), 1)
    1.6
    """
    return _angular_speed(speed_rpm) ** 2 * radius_mm / GRAVITY_MM_S2


@equation(
    "ROSTA_CT",
    Quantity("Spring rate of the machine at resonance", "c_t", "N/mm"),
    ROSTA.page(52),
    example=(210, 320),
)
def rosta_ct(mass_kg: Mass, speed_rpm: Speed) -> float:
    """Total spring rate at which a mass resonates at this speed.

    >>> round(rosta_ct(210, 320), 1)
    235.8
    """
    return mass_kg * _angular_speed(speed_rpm) ** 2 * 0.001


@equation("ROSTA_FORCE", Quantity("Acceleration force", "F", "N"), ROSTA.page(52), example=(210, 14, 320))
def rosta_force(mass_kg: Mass, radius_mm: Radius, speed_rpm: Speed) -> float:
    """Acceleration force in the crank rod, F = K·m·g."""
    return rosta_k(radius_mm, speed_rpm) * mass_kg * GRAVITY_M_S2


@equation("ROSTA_POWER", Quantity("Drive power, about", "P", "kW"), ROSTA.page(52), example=(210, 14, 320))
def rosta_power(mass_kg: Mass, radius_mm: Radius, speed_rpm: Speed) -> float:
    """Approximate power that the crank drive takes."""
    k = rosta_k(radius_mm, speed_rpm)
    return radius_mm * k * mass_kg * GRAVITY_M_S2 * speed_rpm / (TORQUE_PER_KW_AT_1_RPM * 1000 * sqrt(2))


@equation("ROSTA_CD", ARM_RATE, ROSTA.page(55), example=(2.6, 200))
def rosta_cd(dynamic_torque_nm_deg: DynamicTorque, arm_length_mm: ArmLength) -> float:
    """Dynamic spring rate of a single arm made of two heads AU or AR."""
    return dynamic_torque_nm_deg * FULL_TURN_DEG * 1000 / (arm_length_mm**2 * pi)


@equation("ROSTA_CD_DOUBLE", ARM_RATE, ROSTA.page(57), example=(6.7, 160, 160))
def rosta_cd_double(
    dynamic_torque_nm_deg: DynamicTorque, arm_length_1_mm: TroughArm, arm_length_2_mm: CounterArm
) -> float:
    """Dynamic spring rate of a double arm made of three heads AR."""
    of_both_halves = 1 / arm_length_1_mm**2 + 1 / arm_length_2_mm**2
    return 3 * FULL_TURN_DEG * dynamic_torque_nm_deg * 1000 / (4 * pi) * of_both_halves


@equation("ROSTA_LOAD", Quantity("Load on each", "G", "N"), ROSTA.page(63), example=(375, 8))
def rosta_load(
    mass_kg: Mass,
    supports: Supports,
    safety_factor: Annotated[float, Quantity("Safety factor; 1.25 for a standing sifter", "S", at_least=1)] = 1,
) -> float:
    """Load on each of several equally loaded arms or mounts."""
    return mass_kg * GRAVITY_M_S2 * safety_factor / supports


@equation("ROSTA_ARMS_STATIC", Quantity("Arms that the load needs", "z_G"), ROSTA.page(55), example=(210, 400))
def rosta_arms_static(
    mass_kg: Mass, rated_load_n: Annotated[float, Quantity("Rated load of one arm", "G_max", "N", above=0)]
) -> float:
    """Number of arms that carry the mass: rounded up to pairs, and at least 4."""
    return larger(FEWEST_ARMS, 2 * round_up(mass_kg * GRAVITY_M_S2 / rated_load_n / 2))


@equation(
    "ROSTA_ARMS_RESONANT",
    Quantity("Arms for running at resonance", "z_res"),
    ROSTA.page(55),
    example=(235.8, 7.4),
)
def rosta_arms_resonant(
    total_rate_n_mm: Annotated[float, Quantity("Spring rate of the machine at resonance", "c_t", "N/mm", above=0)],
    arm_rate_n_mm: SpringRate,
    arms_by_load: Annotated[
        float, Quantity("Arms that the load needs", "z_G", at_least=FEWEST_ARMS, multiple_of=2)
    ] = FEWEST_ARMS,
) -> float:
    """Number of arms for running just below resonance: the nearest even number, never fewer than the load needs.

    Where c_t would be more than 95 % of those arms together, it is the next even number.
    """
    nearest_pairs = rounded(total_rate_n_mm / (RESONANCE_TUNING * arm_rate_n_mm) / 2, 0)
    fewest_pairs = round_up(total_rate_n_mm / (HIGHEST_TUNING * arm_rate_n_mm) / 2)
    return larger(arms_by_load, 2 * nearest_pairs, 2 * fewest_pairs)


@equation("ROSTA_SWING", Quantity("Swing to each side", "α", "°"), ROSTA.page(75), example=(25, 800))
def rosta_swing(radius_mm: Radius, arm_length_mm: ArmLength) -> float:
    """Angle by which an arm or rod swings to each side. The whole swing is twice this."""
    return atan_deg(radius_mm / arm_length_mm)


@equation("ROSTA_ARM_LENGTH", Quantity("Shortest arm", "A_min", "mm"), ROSTA.page(76), example=(20, 2))
def rosta_arm_length(
    radius_mm: Radius,
    swing_deg: Annotated[float, Quantity("Allowed swing to each side", "α", "°", above=0, at_most=5)],
) -> float:
    """Shortest arm that keeps within an allowed swing."""
    return radius_mm / tan_deg(swing_deg)
