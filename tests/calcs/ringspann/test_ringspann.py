"""Backstops and freewheels. Expected figures are printed in the catalog, or worked by hand in the comments."""

import pytest

import calcs
from tests.support.examples import assert_check, sized
from tests.support.sampling import samples


def test_the_python_call_is_typed_and_raises():
    method = calcs.method("fxr-backstop")
    result = method(motor_power=900, shaft_speed=410, installation="belt", incline=8, drives=2, shaft_diameter=120)
    assert (round(result["selection_torque"]), result.part, result.verdict) == (15345, "FXRW 170-63 MX", "PASS")
    assert (result.governing_check, round(result.utilisation, 3)) == ("Selection torque", 0.808)  # 15345 / 19000
    assert result.candidates["size"][3].assessment == "rejected: Selection torque 15345.22 > 12500 N·m"
    assert (result.parts[0].designation, result.parts[0].quantity) == ("FXRW 170-63 MX, d = 120 mm, M_R = 19000 Nm", 2)
    assert (result["centring_depth"], result["dim_a"], result["wear"]) == (6.2, 500, "free of wear")
    with pytest.raises(calcs.OutOfRangeError, match="shaft_speed is -1 rpm; it must be above 0"):
        method(back_torque=1, shaft_speed=-1)
    with pytest.raises(calcs.InvalidValueError, match="no input 'power'"):
        method(power=1)


class TestFxrBackstop:
    def test_the_three_bases(self):
        assert sized("fxr-backstop", back_torque=10000)["selection_torque"] == 12000
        # 3600 t/h is 9.81 kN/s; 80 m and 2 drives give 392.4 kW; 1.2 · 9550 · 0.78 · 392.4 / 360
        assert sized("fxr-backstop", lift_height=80, throughput=3600)["selection_torque"] == pytest.approx(9743.292)

    @pytest.mark.parametrize(
        ("changes", "needed"),
        [
            ({"lift_height": 80}, "throughput"),
            ({"throughput": 100}, "lift_height"),
            ({"incline": None}, "incline"),
            ({"incline": 16}, "own_factor"),
            ({"installation": "fan"}, "installation"),
        ],
    )
    def test_what_is_missing_is_named(self, changes, needed):
        result = sized("fxr-backstop", **changes)
        assert (result.verdict, list(result.problems)) == ("CHECK", [needed])

    def test_an_own_factor_covers_a_steep_belt(self):
        assert sized("fxr-backstop", incline=18, own_factor=0.9)["selection_torque"] == pytest.approx(
            16244.55
        )  # 1.2 · 9550 · 0.81 · 1.75

    @pytest.mark.parametrize(
        ("plant", "size"), [(20833, "140-63"), (25000 / 1.2, "140-63"), (20834, "170-63"), (26000, "170-63")]
    )
    def test_the_whole_plant_takes_part_in_the_choice(self, plant, size):
        """Two of size 140 hold 2 · 12,500 / 1.2 = 20,833.3 N·m."""
        result = sized("fxr-backstop", plant_back_torque=plant)
        assert (result.verdict, result.part) == ("PASS", f"FXRW {size} MX")
        named = sized("fxr-backstop", plant_back_torque=plant, named_size="FXRW 140-63 MX")
        assert named.verdict == ("PASS" if size == "140-63" else "FAIL")

    @pytest.mark.parametrize(
        ("load", "size"),
        [
            ({"lift_height": 80, "throughput": 3600, "motor_power": None}, "FXRW 200-63 MX"),  # 2 · 9743 N·m
            ({"plant_back_torque": 26000}, "FXRW 240-96 LX"),  # 1.2 · 26 000 N·m
        ],
    )
    def test_without_the_number_of_drives_one_backstop_holds_the_whole_load(self, load, size):
        result = sized("fxr-backstop", drives=None, **load)
        assert (result.verdict, result.part, result.problems) == ("CHECK", size, {})

    def test_an_unknown_number_of_drives_is_check_with_a_size(self):
        # 1.2 · 9550 · 0.69 · 400 / 300 = 10,543 N·m
        result = calcs.method("fxr-backstop")(motor_power=400, shaft_speed=300, installation="belt", incline=10)
        assert (result.verdict, result.part) == ("CHECK", "FXRW 140-63 MX")
        assert result.reason.startswith("Enter the number of drives.")

    def test_a_set_slip_torque_is_checked_and_ordered(self):
        assert sized("fxr-backstop", set_slip_torque=9000).verdict == "FAIL"
        result = sized("fxr-backstop", set_slip_torque=14000)
        assert (result.verdict, result["order_line"]) == ("PASS", "FXRW 170-63 MX, M_R = 14000 Nm")
        assert (result["slip_torque"], result["total_slip_torque"]) == (19000, 28000)

    @pytest.mark.parametrize(
        ("changes", "words", "noted"),
        [
            # The plant's back torque is 2 · 12,234 / 1.2 = 20,389 N·m, and a 150 mm shaft needs size 200.
            ({"shaft_diameter": 150}, "gearbox must take 30000", True),
            ({"shaft_diameter": 150, "set_slip_torque": 20400}, "gearbox must take 20400", True),
            ({"shaft_diameter": 150, "set_slip_torque": 20300}, "never slips", False),
            ({"motor_power": 100, "shaft_speed": 320}, "needs oil", True),
            ({}, "needs oil", False),
        ],
        ids=str,
    )
    def test_a_note_shows_where_it_applies(self, changes, words, noted):
        assert any(words in note for note in sized("fxr-backstop", **changes).notes) == noted

    def test_a_pass_says_what_it_leaves_out(self):
        assert sized("fxr-backstop").not_checked == ["Shaft diameter", "Slip torques hold the whole plant"]
        assert sized("fxr-backstop", shaft_diameter=100, plant_back_torque=20000).not_checked == []

    def test_other_outcomes(self):
        assert sized("fxr-backstop", drives=1).verdict == "CHECK"
        assert sized("fxr-backstop", named_size="FXRW 120-50 MX").verdict == "FAIL"
        assert sized("fxr-backstop", motor_power=100, shaft_speed=320)["wear"] == "sprags rub"
        too_much = sized("fxr-backstop", motor_power=6000)
        assert (too_much.verdict, too_much.part, too_much.parts, too_much.problems) == ("FAIL", None, [], {})

    def test_the_function_and_the_candidates_agree(self):
        method = calcs.method("fxr-backstop")
        for entries in samples(method, 200, invalid_share=0):
            result = method.evaluate(entries | {"named_size": None})
            suitable = [size.designation for size in result.candidates["size"] if size.assessment == "suitable"]
            in_doubt = [size.designation for size in result.candidates["size"] if "to be confirmed" in size.assessment]
            tight = [size.designation for size in result.candidates["size"] if "reserve" in size.assessment]
            if tight and not suitable:
                assert result.part == tight[-1]  # the strongest is the nearest
            elif suitable or not in_doubt:
                assert result.part == next(iter(suitable), None)
            else:
                assert result.part in in_doubt

    @pytest.mark.parametrize(
        ("changes", "not_offered"),
        [
            ({"back_torque": 60000, "shaft_speed": 2500, "named_size": "FXRW 240-96 LX"}, "faster shafts"),
            ({"back_torque": 95000, "set_slip_torque": 100000}, "at least"),  # the strongest slips at 107,000 N·m
            ({"set_slip_torque": 12234, "named_size": "FXRW 120-50 MX"}, "lower slip torque"),
        ],
        ids=str,
    )
    def test_a_remedy_leaves_out_what_cannot_be_done(self, changes, not_offered):
        result = sized("fxr-backstop", **changes)
        assert result.verdict == "FAIL" and not_offered not in result.reason


OWN, KNOWN = "Own factor reaches the table's", "Known back torque agrees with the lift"
MOTOR, PLANT = "Known back torque agrees with the motor", "Plant's back torque agrees with the drives'"
LIFTS_OFF = "Freewheeling reaches the lift-off speed"
LIFT = {"lift_height": 80, "throughput": 3600}  # 392.4 kW for each of two drives


class TestEntriesAreCompared:
    def test_a_low_own_factor_is_named_with_the_tables(self):
        result = sized("fxr-backstop", own_factor=0.3)
        assert result.verdict == "CHECK" and "0.3, is below the table's, 0.78" in result.reason

    def test_a_low_known_torque_is_named_with_the_lifts(self):
        # 9550 · 0.89 · (120 · 4000 · 9.81 / 3600) / 400 = 27,793.4 N·m
        lift = {"lift_height": 120, "throughput": 4000, "installation": "belt", "incline": 14}
        result = calcs.method("backstop")(**lift, shaft_speed=400, back_torque=2000, nominal_torque=4000)
        assert result.verdict == "CHECK" and "2000 N·m" in result.reason and "27793.4 N·m" in result.reason

    @pytest.mark.parametrize(
        ("changes", "check"), [({"own_factor": 0.75}, OWN), (LIFT | {"back_torque": 7000}, KNOWN)], ids=str
    )
    @pytest.mark.parametrize("blank", ["installation", "incline"])
    def test_without_a_row_of_the_table_a_plausible_figure_is_not_checked(self, changes, check, blank):
        result = sized("fxr-backstop", **changes, **{blank: None})
        assert result.verdict == "PASS" and check in result.not_checked

    def test_a_known_torque_below_the_motors_is_ordinary(self):
        result = sized("fxr-backstop", back_torque=2000)
        assert (result.verdict, result.unused_inputs) == ("PASS", [])

    def test_a_known_torque_far_below_the_motors_asks_about_the_unit(self):
        assert "kN·m" in sized("fxr-backstop", back_torque=10.2).reason
        assert MOTOR in sized("fxr-backstop", back_torque=10.2, motor_power=None).not_checked


class TestPlainFreewheels:
    @pytest.mark.parametrize(("ring", "sprags"), [("inner", "lift-off X"), ("outer", "lift-off Z")])
    @pytest.mark.parametrize("driving", [None, "high"])
    def test_figures_outrank_the_class_of_the_driving_speed(self, ring, sprags, driving):
        duty = {"motor_power": 11, "shaft_speed": 100, "nominal_torque": 3000, "lift_off_speed": 700}
        result = sized(
            "overrunning-clutch", **duty, freewheeling_speed="very high", free_ring=ring, driving_speed=driving
        )
        assert (result.verdict, result.part) == ("PASS", sprags)

    @pytest.mark.parametrize(("coldest", "warmest"), [(-45, None), (10, 60), (-20, 30)])
    def test_an_ambient_outside_the_table_costs_only_the_lubricant(self, coldest, warmest):
        result = sized("backstop", nominal_torque=600, ambient_min=coldest, ambient_max=warmest)
        assert (round(result["selection_torque"]), result["oil_grade"], result.problems) == (528, None, {})
        assert result.verdict == "PASS" and "Lubricant" in result.not_checked

    def test_an_own_operating_factor_without_a_driver_is_not_checked(self):
        result = sized("overrunning-clutch", driver=None, own_factor=1, nominal_torque=900)
        assert result.verdict == "PASS" and "Own factor reaches the driver's range" in result.not_checked

    def test_a_torque_inside_the_range_of_k_says_what_it_reaches(self):
        """9550 · 200 / 985 = 1939.1 N·m, and 4000 / 1939.1 = 2.06."""
        duty = {"motor_power": 200, "shaft_speed": 985, "driver": "soft-start motor", "nominal_torque": 4000}
        assert "K = 2.06" in sized("overrunning-clutch", **duty).reason
        assert [sized("overrunning-clutch", **duty, own_factor=k).verdict for k in (2, 2.1)] == ["PASS", "FAIL"]

    def test_no_lift_off_speed_is_advised_that_the_clutch_would_never_reach(self):
        """Driving at 1480 rpm needs a lift-off at 3700."""
        duty = {"lift_off_speed": 700, "nominal_torque": 900}
        assert "3700 rpm" in sized("overrunning-clutch", **duty, overrunning_speed=3700).reason
        assert "3700 rpm" not in sized("overrunning-clutch", **duty, overrunning_speed=1500).reason

    @pytest.mark.parametrize("required_life", [None, 16666])
    def test_a_life_up_to_the_catalogs_is_not_checked(self, required_life):
        assert "Life" in sized("indexing-freewheel", required_life=required_life).not_checked


@pytest.mark.parametrize(
    ("name", "changes", "check", "verdict"),
    [
        ("fxr-backstop", {"own_factor": 0.78}, OWN, "PASS"),
        ("fxr-backstop", {"own_factor": 0.77}, OWN, "CHECK"),
        ("fxr-backstop", {"incline": 18, "own_factor": 0.89}, OWN, "PASS"),
        ("fxr-backstop", {"incline": 18, "own_factor": 0.88}, OWN, "CHECK"),
        ("fxr-backstop", {"installation": None, "own_factor": 0.7}, OWN, "CHECK"),
        ("backstop", {"own_factor": 0.91}, OWN, "CHECK"),
        # 0.9 · 9550 · 0.78 · 392.4 / 360 = 7307.5 N·m, and 6651.7 with the table's lowest factor
        ("fxr-backstop", LIFT | {"back_torque": 7308}, KNOWN, "PASS"),
        ("fxr-backstop", LIFT | {"back_torque": 7307}, KNOWN, "CHECK"),
        ("fxr-backstop", LIFT | {"back_torque": 6651, "installation": None}, KNOWN, "CHECK"),
        ("fxr-backstop", LIFT | {"motor_power": 393}, "Motor can lift the load", "PASS"),
        ("fxr-backstop", LIFT | {"motor_power": 392}, "Motor can lift the load", "CHECK"),
        ("backstop", {"ambient_min": 20, "ambient_max": 20}, "Ambient temperatures are in order", "PASS"),
        ("backstop", {"ambient_min": 21, "ambient_max": 20}, "Ambient temperatures are in order", "CHECK"),
        # 1.75 · 0.85 · 9550 · 55 / 1480 = 527.9 N·m
        ("backstop", {"nominal_torque": 528}, "Selection torque", "PASS"),
        ("backstop", {"nominal_torque": 527}, "Selection torque", "FAIL"),
        ("overrunning-clutch", {"nominal_torque": 888}, "Selection torque", "PASS"),
        ("overrunning-clutch", {"nominal_torque": 887}, "Selection torque", "CHECK"),
        # 1.25 · 9550 · 55 / 1480 = 443.6 N·m
        ("overrunning-clutch", {"nominal_torque": 444}, "Selection torque", "CHECK"),
        ("overrunning-clutch", {"nominal_torque": 443}, "Selection torque", "FAIL"),
        ("overrunning-clutch", {"lift_off_speed": 3700, "overrunning_speed": 3700}, LIFTS_OFF, "PASS"),
        ("overrunning-clutch", {"lift_off_speed": 3700, "overrunning_speed": 3699}, LIFTS_OFF, "CHECK"),
        ("backstop", {"nominal_torque": 600, "stall_torque": 600}, "Motor's stall torque", "PASS"),
        ("backstop", {"nominal_torque": 600, "stall_torque": 601}, "Motor's stall torque", "CHECK"),
        # 9550 · 0.78² · 630 / 360 = 10,167.9 N·m, and 8424.8 with the table's lowest factor
        ("fxr-backstop", {"back_torque": 1017}, MOTOR, "PASS"),
        ("fxr-backstop", {"back_torque": 1016}, MOTOR, "CHECK"),
        ("fxr-backstop", {"back_torque": 842, "installation": None}, MOTOR, "CHECK"),
        # 2 · 9550 · 0.61 · 630 / 360 = 20,389.3 N·m
        ("fxr-backstop", {"plant_back_torque": 2039}, PLANT, "PASS"),
        ("fxr-backstop", {"plant_back_torque": 2038}, PLANT, "CHECK"),
        ("overrunning-clutch", {"lift_off_speed": 3700}, "Driving speed with lift-off", "PASS"),
        ("overrunning-clutch", {"lift_off_speed": 3699}, "Driving speed with lift-off", "FAIL"),
        (
            "overrunning-clutch",
            {"freewheeling_speed": "very high", "free_ring": "outer", "driving_speed": "low"},
            "Driving speed with lift-off",
            "CHECK",
        ),
        ("overrunning-clutch", {"own_factor": 1.2}, "Own factor reaches the driver's range", "CHECK"),
        ("indexing-freewheel", {"index_rate": 800}, "Indexing rate", "PASS"),
        ("indexing-freewheel", {"index_rate": 801}, "Indexing rate", "CHECK"),
        ("indexing-freewheel", {"required_life": 16667}, "Life", "CHECK"),
    ],
    ids=str,
)
def test_a_check_on_both_sides_of_its_limit(name, changes, check, verdict):
    assert_check(name, changes, check, verdict)
