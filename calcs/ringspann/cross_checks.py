"""A conveyor's entries held against each other, since its torque comes from only one of them."""

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Says, compared
from calcs.methods.words import Cell, Expr, Number, given, given_or, join, smaller, when
from calcs.ringspann import torques
from calcs.ringspann.back_torque import Conveyor
from catalogs import Source

KNOWN_TORQUE_TOLERANCE = 0.1
_NAME_THE_INSTALLATION = "To check it, enter the kind of installation, and a belt's incline."


def cross_check(sheet: Declaration, conveyor: Conveyor, page: Source, drives: Number) -> None:
    known, lifts = given(conveyor.back_torque), given(conveyor.lift_height)
    is_belt = conveyor.installation == "belt"
    has_row = given(conveyor.installation) & (~is_belt | given(conveyor.incline))
    torque_alone = known & ~lifts
    own_factor_counts = given(conveyor.own_factor) & ~torque_alone

    table_factor = _table_factor(sheet, conveyor, page, applies=own_factor_counts | (known & lifts))
    _check_own_factor(sheet, conveyor, page, table_factor, has_row, applies=own_factor_counts)
    _check_against_lift(sheet, conveyor, page, drives, table_factor, has_row)

    for field in (conveyor.motor_power, conveyor.installation, conveyor.incline, conveyor.own_factor):
        sheet.unused(field, "the torque comes from the known back torque", applies=torque_alone)
    sheet.unused(conveyor.incline, "it sets the factor of a belt only", applies=~is_belt & ~torque_alone)


def _table_factor(sheet: Declaration, conveyor: Conveyor, page: Source, *, applies: Expr) -> Cell:
    """Where the entries name no row, the lowest that could apply: a figure below that is too low in any case."""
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
    own_factor = conveyor.own_factor
    sheet.check(
        compared(
            "Own factor reaches the table's",
            Says("the own factor", own_factor),
            Says("the table's", table_factor),
            safer="higher",
            advice=join(
                when(has_row, "", "That is the lowest which could apply. "),
                "Raise it, or have RINGSPANN confirm it.",
            ),
            source=page,
        )
        .where(applies)
        .not_checked(when(applies & ~has_row, own_factor >= table_factor, False), _NAME_THE_INSTALLATION)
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
        ),
    )
