"""The methods `backstop`, `overrunning-clutch` and `indexing-freewheel`.

The catalog text has no size tables for these, so each ends in a check against a nominal torque that the user enters.
"""

from typing import Any

from calcs.core.expr import Cell, Expr, attempt, when
from calcs.core.kinds import Quantity, Text
from calcs.core.maths import given, given_or
from calcs.methods import Declaration, Example, Limit, Method
from calcs.ringspann import back_torque, lubricants, sprags, torques
from calcs.ringspann.torques import FREEWHEELS

_TORQUES = FREEWHEELS.page(14)


def _declare_chosen_freewheel(sheet: Declaration) -> None:
    nominal = Quantity("Nominal torque of the chosen freewheel", "M_N", "N·m", above=0)
    sheet.input("nominal_torque", nominal, optional=True, hint="From RINGSPANN's size tables")
    sheet.input("ambient_min", lubricants.Coldest, optional=True, hint="For the oil grade")
    sheet.input("ambient_max", lubricants.Warmest, optional=True, label="Highest ambient temperature")
    sheet.need("ambient_min", sheet.entered("ambient_max"), "with ambient_max")


def _conclude(sheet: Declaration, torque: Cell, sprag_type: Any, duty_given: Expr) -> Cell:
    """Sprag type, oil and the torque check. Returns the sprag type."""
    nominal, coldest = sheet["nominal_torque"], sheet["ambient_min"]
    sheet.heading("Sprag type and lubricant")
    recommended = sheet.step("sprag_type", sprag_type, applies=duty_given, advisory=True)
    oil = sheet.step(
        "oil_grade",
        lubricants.fw_oil_grade(coldest, sheet["ambient_max"]),
        applies=given(coldest),
        advisory=True,
    )
    sheet.check(
        Limit(
            "Selection torque",
            torque,
            "≤",
            nominal,
            "N·m",
            _TORQUES,
            lacks=~given(nominal),
            advice="Enter the nominal torque M_N of the chosen freewheel.",
            remedy="Choose a freewheel with a higher nominal torque.",
        ),
        Limit(
            "A sprag type covers the duty",
            holds=given(recommended),
            source=sprags.SPRAG_TYPES.source,
            applies=duty_given,
            tolerated=True,
            advice="No sprag type in the catalog covers this duty. Ask RINGSPANN.",
        ),
    )
    sheet.note("No single oil grade covers these temperatures. Ask RINGSPANN.", applies=given(coldest) & ~given(oil))
    sheet.note(
        "Lubricants with friction-reducing additives such as MoS₂ need RINGSPANN's consent, "
        "except in FXM and FXN (p. 105)."
    )
    sheet.ruling("nominal-torque")
    sheet.ruling("sprag-duty", applies=duty_given)
    sheet.ruling("lubricant-overlap", applies=given(coldest))
    return recommended


def _declare_freewheeling(sheet: Declaration) -> tuple[Cell, Cell]:
    duty = sheet.input(
        "freewheeling_speed",
        sprags.Duty,
        optional=True,
        label="Freewheeling speed",
        hint="For the sprag type",
    )
    ring = sheet.input("free_ring", sprags.FreeRing, optional=True, hint="Matters at a very high speed")
    sheet.need("free_ring", duty == "very high", "at a very high speed")
    return duty, ring


def backstop() -> Method:
    sheet = Declaration("backstop", "Single backstop without torque limiter", FREEWHEELS)
    back_torque.declare_inputs(sheet, torques.FACTORS.distinct("installation"))
    duty, ring = _declare_freewheeling(sheet)
    _declare_chosen_freewheel(sheet)
    torque = back_torque.declare_steps(sheet, _TORQUES, 1, torques.fw_backstop_ma, torques.fw_backstop_ma_load)
    sprag_type = _conclude(sheet, torque, sprags.fw_sprag_type("backstop", duty, ring), given(duty))
    sheet.note("Starting the motor in the locked direction makes torque peaks that can destroy the backstop (p. 14).")
    sheet.note(
        "With several drives and no torque limiter, each backstop must hold the whole plant: enter the plant's total."
    )
    sheet.ruling("backstop-square", applies=sheet["basis"] == back_torque.MOTOR_POWER)
    inputs = {
        "motor_power": 55,
        "shaft_speed": 1480,
        "installation": "bucket conveyor",
        "freewheeling_speed": "very high",
        "free_ring": "inner",
    }
    return sheet.finish(sprag_type, Example("backstop", "Bucket conveyor with a 55 kW drive", inputs))


def overrunning_clutch() -> Method:
    sheet = Declaration("overrunning-clutch", "Overrunning clutch", FREEWHEELS)
    power = sheet.input("motor_power", torques.MotorPower, label="Rated power of the driver")
    speed = sheet.input("shaft_speed", torques.ShaftSpeed, label="Speed of the clutch while driving")
    driver = sheet.input("driver", torques.Driver, optional=True, hint="Sets the factor K")
    own_factor = sheet.input(
        "own_factor",
        torques.OperatingFactor,
        optional=True,
        label="Own operating factor",
        hint="Blank: the top of the driver's range",
    )
    sheet.need_unless("driver", "own_factor")
    duty, ring = _declare_freewheeling(sheet)
    driving = sheet.input("driving_speed", sprags.DrivingSpeed, default="high", hint="For the sprag type")
    lift_off = sheet.input(
        "lift_off_speed", torques.LiftOffSpeed, optional=True, hint="Of a clutch with lift-off X or Z"
    )
    _declare_chosen_freewheel(sheet)

    sheet.heading("Selection torque")
    factor = sheet.step("operating_factor", given_or(own_factor, torques.fw_clutch_k(driver)), digits=2)
    torque = sheet.step("selection_torque", torques.fw_clutch_ma(power, speed, factor))
    top_speed = sheet.step("max_driving_speed", torques.fw_driving_speed(lift_off), digits=0, applies=given(lift_off))
    sprag_type = _conclude(sheet, torque, sprags.fw_sprag_type("overrunning clutch", duty, ring, driving), given(duty))
    sheet.check(
        Limit(
            "Driving speed with lift-off",
            speed,
            "≤",
            top_speed,
            "rpm",
            FREEWHEELS.page(12),
            applies=given(lift_off) | (sprag_type == "lift-off X") | (sprag_type == "lift-off Z"),
            lacks=~given(lift_off),
            advice="Enter the lift-off speed of the chosen clutch.",
            remedy="The clutch drives above 40 % of its lift-off speed. Choose another type.",
        ),
        Limit(
            "Own factor reaches the driver's range",
            factor,
            "≥",
            torques.fw_clutch_k(driver, "low"),
            source=_TORQUES,
            applies=given(own_factor) & given(driver),
            tolerated=True,
            advice="The operating factor is below the catalog's range for this driver.",
            governs=False,
        ),
    )
    sheet.note("K can reach 20, as when a motor starts direct on line through a rubber coupling (p. 14).")
    sheet.ruling("operating-factor-commas", "operating-factor-default")
    inputs = {
        "motor_power": 55,
        "shaft_speed": 1480,
        "driver": "direct-start motor",
        "freewheeling_speed": "high",
    }
    return sheet.finish(sprag_type, Example("overrunning-clutch", "55 kW motor started direct on line", inputs))


def indexing_freewheel() -> Method:
    sheet = Declaration("indexing-freewheel", "Indexing freewheel", FREEWHEELS)
    page = FREEWHEELS.page(103)
    rate = sheet.input("index_rate", Quantity("Indexing rate", "f", "1/min", above=0))
    wanted = sheet.input("required_life", Quantity("Required life", "L_req", "h", above=0), optional=True)
    duty = sheet.input(
        "total_indexes",
        Text("Total number of indexes", ("medium", "high")),
        optional=True,
        hint="For the sprag type",
    )
    torque = sheet.input(
        "peak_torque",
        Quantity("Selection torque", "M_A", "N·m", above=0),
        optional=True,
        hint="The catalog has no equation for it",
    )
    _declare_chosen_freewheel(sheet)
    sheet.need("peak_torque", sheet.entered("nominal_torque"), "with nominal_torque")

    sheet.heading("Life")
    in_range = rate <= torques.MOST_INDEXES_PER_MIN
    life = sheet.step("life", torques.fw_index_life(rate), digits=0, applies=in_range)
    sheet.check(
        Limit(
            "Indexing rate",
            rate,
            "≤",
            torques.MOST_INDEXES_PER_MIN,
            "1/min",
            page,
            remedy="No catalog freewheel is known to index this fast.",
        ),
        Limit(
            "Life",
            life,
            "≥",
            wanted,
            "h",
            page,
            applies=when(in_range, given(wanted), False),
            remedy="The life falls short. Ask RINGSPANN.",
        ),
    )
    sprag_type = _conclude(sheet, torque, sprags.fw_sprag_type("indexing", duty), given(duty))
    sheet.note(
        "The catalog gives no equation for an indexing freewheel's torque. RINGSPANN advises, "
        "given the peak torque (p. 14)."
    )
    sheet.note("The life assumes 10⁸ indexes, which holds only for a freewheel loaded in the range of wear (p. 103).")
    sheet.ruling("indexing-torque")
    example = Example("indexing-freewheel", "100 indexes a minute", {"index_rate": 100}, page, {"life": (16666, 1)})
    return sheet.finish(attempt(sprag_type), example)
