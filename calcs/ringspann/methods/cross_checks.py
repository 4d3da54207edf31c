"""A conveyor's entries held against each other, since its torque comes from only one of them."""

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Says, compared, held_against
from calcs.methods.words import Cell, Expr, Number, given, given_or, smaller, when
from calcs.ringspann import torques
from calcs.ringspann.methods.back_torque import Conveyor
from catalogs import Source

KNOWN_TORQUE_TOLERANCE = 0.1
LEAST_PLAUSIBLE_SHARE = 0.1  # of an estimate; a torque below it is probably in the wrong unit
CHECK_THE_UNIT = "Check its unit: it must be in N·m, not in kN·m."
_NAME_THE_MOTOR = "To check it, enter the motor's rated power."
_NAME_THE_INSTALLATION = "To check it, enter the kind of installation, and a belt's incline."


def cross_check(sheet: Declaration, conveyor: Conveyor, page: Source, drives: Number) -> None:
    """Check the own factor, the lift, the motor and the known back torque against each other."""
    known, lifts = given(conveyor.back_torque), given(conveyor.lift_height)
    is_belt = conveyor.installation == "belt"
    has_row = given(conveyor.installation) & (~is_belt | given(conveyor.incline))
    torque_alone = known & ~lifts
    own_factor_counts = given(conveyor.own_factor) & ~torque_alone
    table_counts = ~torque_alone | given(conveyor.motor_power)

    is_compared = known & (lifts | given(conveyor.motor_power))
    table_factor = _table_factor(sheet, conveyor, page, applies=own_factor_counts | is_compared)
    _check_own_factor(sheet, conveyor, page, table_factor, has_row, applies=own_factor_counts)
    _check_against_lift(sheet, conveyor, page, drives, table_factor, has_row)
    _check_against_motor(sheet, conveyor, page, table_factor)

    for field in (conveyor.installation, conveyor.incline):
        sheet.unused(field, "the torque comes from the known back torque", applies=~table_counts)
    sheet.unused(conveyor.own_factor, "the torque comes from the known back torque", applies=torque_alone)
    sheet.unused(conveyor.incline, "it sets the factor of a belt only", applies=~is_belt & table_counts)


def _table_factor(sheet: Declaration, conveyor: Conveyor, page: Source, *, applies: Expr) -> Cell:
    """Look up the selection factor. With no row named, take the lowest: a figure below it is too low in any case."""
    installation = conveyor.installation
    lowest = min(row.number("f") for row in torques.FACTORS.rows if row.installation in conveyor.installations)
    incline = smaller(given_or(conveyor.incline, 0), torques.STEEPEST_BELT_DEG)
    return sheet.step(
        "table_factor",
        when(given(installation), torques.fw_f(installation, incline), lowest),
        Quantity("Selection factor by the table, at least", "F_min"),
        source=page,
        digits=2,
        applies=applies,
        how="from the table, for the installation; its lowest where none is entered",
    )


def _check_own_factor(
    sheet: Declaration, conveyor: Conveyor, page: Source, table_factor: Cell, has_row: Expr, *, applies: Expr
) -> None:
    sheet.check(
        held_against(
            "Own factor reaches the table's",
            Says("the own factor", conveyor.own_factor),
            Says("the table's", when(has_row, table_factor)),
            least_safe=Says("the lowest of the table that could apply", table_factor),
            safer="higher",
            advice="Raise it, or have RINGSPANN confirm it.",
            how_to_include=_NAME_THE_INSTALLATION,
            source=page,
        ).where(applies)
    )
    sheet.ruling("own-factor", applies=applies)


def _check_against_lift(
    sheet: Declaration, conveyor: Conveyor, page: Source, drives: Number, table_factor: Cell, has_row: Expr
) -> None:
    known, lifts = conveyor.back_torque, given(conveyor.lift_height)
    both = given(known) & lifts
    lifting = torques.fw_pl(conveyor.lift_height, torques.fw_load_flow(conveyor.throughput), drives)
    power = sheet.helper("lifting_power", when(lifts, lifting))
    by_lift = sheet.step(
        "lift_back_torque",
        torques.fw_ml(lifting, conveyor.shaft_speed, given_or(conveyor.own_factor, table_factor)),
        Quantity(f"Back torque{conveyor.whose} by lift and throughput", "M_L,H", "N·m"),
        source=page,
        digits=0,
        applies=both,
    )
    factor_is_open = ~has_row & ~given(conveyor.own_factor)
    may_agree = known >= (1 - KNOWN_TORQUE_TOLERANCE) * by_lift
    sheet.check(
        compared(
            "Known back torque agrees with the lift",
            Says("the known back torque", known),
            Says("that from lift height and throughput", by_lift),
            safer="higher",
            advice="Correct the entry that is wrong, or clear the known back torque.",
            unit="N·m",
            source=page,
            tolerance=KNOWN_TORQUE_TOLERANCE,
            ruling="known-back-torque",
        ).not_checked(when(both & factor_is_open, may_agree, False), _NAME_THE_INSTALLATION),
        compared(
            "Motor can lift the load",
            Says(f"the lifting power{conveyor.whose}", power),
            Says("the motor's rated power", conveyor.motor_power),
            safer="lower",
            advice="Correct the lift height, the throughput or the motor's power.",
            unit="kW",
            source=page,
            how_to_include=_NAME_THE_MOTOR,
        ),
    )


def _check_against_motor(sheet: Declaration, conveyor: Conveyor, page: Source, table_factor: Cell) -> None:
    """Catch a known back torque in the wrong unit. The motor gives an upper estimate, so far less is still ordinary."""
    known, motor_power = conveyor.back_torque, conveyor.motor_power
    by_motor = sheet.step(
        "motor_back_torque",
        torques.fw_ml(table_factor * motor_power, conveyor.shaft_speed, table_factor),
        Quantity(f"Back torque{conveyor.whose} by the motor's power", "M_L,P", "N·m"),
        source=page,
        digits=0,
        applies=given(known) & given(motor_power),
    )
    sheet.check(
        compared(
            "Known back torque agrees with the motor",
            Says("the known back torque", known),
            Says("that from the motor's power", by_motor),
            safer="higher",
            advice=CHECK_THE_UNIT,
            unit="N·m",
            source=page,
            tolerance=1 - LEAST_PLAUSIBLE_SHARE,
            ruling="torque-unit",
            how_to_include=_NAME_THE_MOTOR,
        )
    )
