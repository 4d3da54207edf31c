"""The methods `backstop`, `overrunning-clutch` and `indexing-freewheel`."""

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Example, Limit, Method, Says, compared
from calcs.methods.words import given, given_or, join, larger, one_of, round_up, when
from calcs.ringspann import sprags, torques
from calcs.ringspann.back_torque import ask_for_conveyor, selection_torque
from calcs.ringspann.cross_checks import cross_check
from calcs.ringspann.freewheel import (
    TORQUE_PAGE,
    ask_for_freewheel,
    ask_for_freewheeling,
    note_mounting,
    recommend_oil,
    recommend_sprags,
    torque_limit,
)
from calcs.ringspann.freewheel_sizes import ask_for_diameter, choose_size
from calcs.ringspann.torques import FREEWHEELS


def backstop() -> Method:
    sheet = Declaration("backstop", "Single backstop without torque limiter", FREEWHEELS)
    conveyor = ask_for_conveyor(sheet, torques.FACTORS.distinct("installation"), several_drives=False)
    freewheeling = ask_for_freewheeling(sheet)
    diameter = ask_for_diameter(sheet)
    freewheel = ask_for_freewheel(sheet)

    needed = selection_torque(sheet, conveyor, TORQUE_PAGE, 1, torques.fw_backstop_ma, torques.fw_backstop_ma_load)
    cross_check(sheet, conveyor, TORQUE_PAGE, 1)
    size = choose_size(sheet, "Backstop", freewheel, needed.torque, conveyor.shaft_speed, diameter)
    torque_alone = given(conveyor.back_torque) & ~given(conveyor.lift_height) & ~size.decides
    sheet.unused(conveyor.shaft_speed, "the torque comes from the known back torque", applies=torque_alone)
    for_duty = sprags.fw_sprag_type("backstop", freewheeling.speed, freewheeling.ring)
    sprag_type = recommend_sprags(sheet, for_duty, freewheeling.speed)
    recommend_oil(sheet, freewheel)

    sheet.note("Starting the motor in the locked direction makes torque peaks that can destroy the backstop (p. 14).")
    sheet.note(
        "With several drives and no torque limiter, each backstop must hold the whole plant: enter the plant's total."
    )
    note_mounting(sheet)
    sheet.ruling("backstop-square", applies=needed.is_by_motor)
    inputs = {
        "motor_power": 55,
        "shaft_speed": 1480,
        "installation": "bucket conveyor",
        "freewheeling_speed": "very high",
        "free_ring": "inner",
    }
    return sheet.finish(size.or_else(sprag_type), Example("backstop", "Bucket conveyor with a 55 kW drive", inputs))


def overrunning_clutch() -> Method:
    sheet = Declaration("overrunning-clutch", "Overrunning clutch", FREEWHEELS)
    power = sheet.input("motor_power", torques.MotorPower, label="Rated power of the driver")
    speed = sheet.input("shaft_speed", torques.ClutchSpeed)
    driver = sheet.input("driver", torques.Driver, optional=True, hint="Sets the factor K")
    own_factor = sheet.input(
        "own_factor",
        torques.OperatingFactor,
        optional=True,
        label="Own operating factor",
        hint="Blank: the top of the driver's range",
    )
    driver.needed_unless(own_factor)
    freewheeling = ask_for_freewheeling(sheet)
    driving = sheet.input("driving_speed", sprags.DrivingSpeed, default="high", hint="Not used with a lift-off speed")
    lift_off = sheet.input(
        "lift_off_speed", torques.LiftOffSpeed, optional=True, hint="Of a clutch with lift-off X or Z"
    )
    overrunning = sheet.input(
        "overrunning_speed",
        Quantity("Highest speed while overrunning", "n_over", "rpm", above=0),
        optional=True,
        hint="With your own sizes",
    )
    diameter = ask_for_diameter(sheet)
    freewheel = ask_for_freewheel(sheet)

    sheet.heading("Selection torque")
    load_torque = Quantity("Torque of the load in steady running", "M_L", "N·m")
    sheet.step("load_torque", torques.TORQUE_PER_KW_AT_1_RPM * power / speed, load_torque, source=TORQUE_PAGE)
    factor = sheet.step("operating_factor", given_or(own_factor, torques.fw_clutch_k(driver)), digits=2)
    torque = sheet.step("selection_torque", torques.fw_clutch_ma(power, speed, factor))
    top_speed = sheet.step("max_driving_speed", torques.fw_driving_speed(lift_off), digits=0, applies=given(lift_off))
    fastest = sheet.helper("fastest", larger(speed, given_or(overrunning, 0)))
    size = choose_size(sheet, "Overrunning clutch", freewheel, torque, fastest, diameter)
    sheet.leave_out(
        "Speed while overrunning",
        "Only the driving speed is checked. Enter the highest speed while overrunning.",
        applies=size.decides & ~given(overrunning),
    )
    sheet.unused(overrunning, "it is held against your own sizes only", applies=~size.decides)
    drives_at = when(given(lift_off), when(speed <= top_speed, "low", "high"), driving)
    for_duty = sprags.fw_sprag_type("overrunning clutch", freewheeling.speed, freewheeling.ring, drives_at)
    remedy = (
        "An inner ring that overruns very fast needs lift-off X: enter a lift-off speed that suits. "
        "Or let the outer ring overrun."
    )
    sprag_type = recommend_sprags(sheet, for_duty, freewheeling.speed, remedy)
    recommend_oil(sheet, freewheel)
    sheet.check(
        Limit("Driving speed with lift-off", speed, "≤", top_speed, "rpm", FREEWHEELS.page(12))
        .where(given(lift_off) | one_of(sprag_type, ("lift-off X", "lift-off Z")))
        .lacking(~given(lift_off), "Enter the lift-off speed of the chosen clutch.")
        .or_fail(
            join(
                "The clutch drives above 40 % of its lift-off speed. Choose one that lifts off at ",
                round_up(speed / torques.LIFT_OFF_SHARE),
                " rpm or more. Or choose a type without lift-off X or Z, and clear the lift-off speed.",
            )
        ),
        compared(
            "Own factor reaches the driver's range",
            Says("the own operating factor", own_factor),
            Says("the lowest for this driver", torques.fw_clutch_k(driver, "low")),
            safer="higher",
            advice="Raise it, or have RINGSPANN confirm it.",
            source=TORQUE_PAGE,
        ),
    )
    sheet.leave_out(
        "Own factor against the driver's range", "To check it, enter the driving machine.", applies=~given(driver)
    )
    sheet.unused(driving, "the lift-off speed and the clutch's speed decide", applies=given(lift_off))
    sheet.unused(
        driving,
        "it matters only at a very high freewheeling speed",
        applies=~given(lift_off) & (freewheeling.speed != "very high"),
    )
    sheet.ruling("lift-off-figures", applies=given(lift_off))

    sheet.note("K can reach 20, as when a motor starts direct on line through a rubber coupling (p. 14).")
    note_mounting(sheet)
    sheet.ruling("operating-factor-commas", "operating-factor-default")
    inputs = {"motor_power": 55, "shaft_speed": 1480, "driver": "direct-start motor", "freewheeling_speed": "high"}
    example = Example("overrunning-clutch", "55 kW motor started direct on line", inputs)
    return sheet.finish(size.or_else(sprag_type), example)


def indexing_freewheel() -> Method:
    sheet = Declaration("indexing-freewheel", "Indexing freewheel", FREEWHEELS)
    page = FREEWHEELS.page(103)
    rate = sheet.input("index_rate", Quantity("Indexing rate", "f", "1/min", above=0))
    wanted = sheet.input("required_life", Quantity("Required life", "L_min", "h", above=0), optional=True)
    duty = sheet.input(
        "total_indexes", Text("Total number of indexes", ("medium", "high")), optional=True, hint="For the sprag type"
    )
    torque = sheet.input(
        "peak_torque",
        Quantity("Selection torque", "M_A", "N·m", above=0),
        optional=True,
        hint="The catalog has no equation for it",
    )
    freewheel = ask_for_freewheel(sheet, has_sizes=False)
    torque.needed_with(freewheel.nominal_torque)

    sheet.heading("Life")
    in_range = rate <= torques.MOST_INDEXES_PER_MIN
    life = sheet.step("life", torques.fw_index_life(rate), digits=0, applies=in_range)
    sheet.check(
        Limit("Indexing rate", rate, "≤", torques.MOST_INDEXES_PER_MIN, "1/min", page).or_fail(
            "No catalog freewheel is known to index this fast. Index more slowly, or ask RINGSPANN."
        ),
        Limit("Life", life, "≥", wanted, "h", page)
        .where(in_range)
        .needing(wanted)
        .or_fail("The life falls short. Index more slowly, plan to replace the freewheel sooner, or ask RINGSPANN."),
    )
    sheet.unused(wanted, "the catalog gives no life at this indexing rate", applies=~in_range)
    sheet.unused(torque, "there is no nominal torque to hold it against", applies=~given(freewheel.nominal_torque))
    sheet.check(torque_limit(torque, freewheel.nominal_torque))
    sprag_type = recommend_sprags(sheet, sprags.fw_sprag_type("indexing", duty), duty)
    recommend_oil(sheet, freewheel)

    sheet.note(
        "The catalog gives no equation for an indexing freewheel's torque. RINGSPANN advises, "
        "given the peak torque (p. 14)."
    )
    sheet.note("The life assumes 10⁸ indexes, which holds only for a freewheel loaded in the range of wear (p. 103).")
    note_mounting(sheet)
    sheet.ruling("nominal-torque", "indexing-torque")
    example = Example("indexing-freewheel", "100 indexes a minute", {"index_rate": 100}, page, {"life": (16666, 1)})
    return sheet.finish(sprag_type, example)
