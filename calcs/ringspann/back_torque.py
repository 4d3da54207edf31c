"""The three ways to a backstop's selection torque, which both backstop methods share."""

from collections.abc import Callable

from calcs.core.expr import Cell, first_case, when
from calcs.core.kinds import Quantity, Text
from calcs.core.maths import given, given_or
from calcs.methods import Declaration
from calcs.ringspann import torques
from catalogs import Source

MOTOR_POWER, LIFT, BACK_TORQUE = "motor power", "lift height and throughput", "known back torque"


def declare_inputs(sheet: Declaration, installations: tuple[str, ...]) -> None:
    sheet.input("motor_power", torques.MotorPower, optional=True)
    sheet.input("shaft_speed", torques.ShaftSpeed, label="Speed of the backstop's shaft")
    sheet.input("installation", Text("Kind of installation", installations), optional=True, hint="Sets the factor F")
    sheet.input("incline", torques.Incline, optional=True, hint="For a belt")
    sheet.input(
        "own_factor",
        torques.Factor,
        optional=True,
        label="Own selection factor",
        hint="In place of the table's",
    )
    sheet.input("lift_height", torques.LiftHeight, optional=True, hint="With throughput, goes before motor power")
    sheet.input("throughput", torques.Throughput, optional=True, hint="Of the whole conveyor")
    sheet.input(
        "back_torque",
        torques.BackTorque,
        optional=True,
        label="Known back torque of one drive",
        hint="Goes before the other two",
    )
    sheet.need_unless("motor_power", "back_torque", "lift_height")
    sheet.need_unless("installation", "back_torque", "own_factor")
    sheet.need("lift_height", sheet.entered("throughput"), "with throughput")
    sheet.need("throughput", sheet.entered("lift_height"), "with lift_height")
    belt_from_table = (sheet["installation"] == "belt") & ~sheet.entered("back_torque")
    sheet.need("incline", belt_from_table & ~sheet.entered("own_factor"), "for a belt")
    too_steep = sheet["incline"] > torques.STEEPEST_BELT_DEG
    sheet.need("own_factor", belt_from_table & too_steep, "for a belt steeper than the table's 15°")


def declare_steps(
    sheet: Declaration,
    page: Source,
    drives: float,
    from_motor: Callable[[float, float, float], float],
    from_back_torque: Callable[[float], float],
) -> Cell:
    """Returns the selection torque."""
    installation, incline, own_factor = sheet["installation"], sheet["incline"], sheet["own_factor"]
    speed = sheet["shaft_speed"]
    sheet.heading("Selection torque")
    basis = sheet.step(
        "basis",
        first_case([(given(sheet["back_torque"]), BACK_TORQUE), (given(sheet["lift_height"]), LIFT)], MOTOR_POWER),
        Text("Worked out from"),
        source=page,
        how="the most direct basis that is entered",
    )
    by_motor, by_lift = basis == MOTOR_POWER, basis == LIFT
    from_table = torques.fw_f2(installation, incline)
    f_squared = sheet.step(
        "f_squared",
        when(given(own_factor), own_factor**2, from_table),
        source=page,
        digits=2,
        applies=by_motor,
    )
    factor = sheet.step(
        "factor",
        given_or(own_factor, torques.fw_f(installation, incline)),
        source=page,
        digits=2,
        applies=by_lift,
    )
    flow = sheet.step("load_flow", torques.fw_load_flow(sheet["throughput"]), source=page, digits=3, applies=by_lift)
    power = sheet.step("lift_power", torques.fw_pl(sheet["lift_height"], flow, drives), source=page, applies=by_lift)
    back_torque = sheet.step(
        "static_torque",
        when(by_lift, torques.fw_ml(power, speed, factor), sheet["back_torque"]),
        Quantity("Static back torque of one drive", "M_L", "N·m"),
        source=page,
        digits=0,
        applies=~by_motor,
    )
    from_table_applies = ~given(own_factor) & (basis != BACK_TORQUE)
    sheet.ruling("printed-f-squared", applies=by_motor & from_table_applies)
    sheet.ruling("belt-between-rows", applies=from_table_applies & (installation == "belt"))
    sheet.ruling("belt-above-15", applies=given(own_factor))
    sheet.ruling("torque-basis", applies=~by_motor)
    sheet.note(
        "The motor power is not used: the torque comes from the ",
        basis,
        ".",
        applies=~by_motor & given(sheet["motor_power"]),
    )
    torque = when(by_motor, from_motor(sheet["motor_power"], speed, f_squared), from_back_torque(back_torque))
    return sheet.step("selection_torque", torque, digits=0)
