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
            ({"lift_height": 80, "throughput": 100, "drives": None}, "drives"),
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

    @pytest.mark.parametrize(("plant", "verdict"), [(20833, "PASS"), (25000 / 1.2, "PASS"), (20834, "FAIL")])
    def test_the_slip_torques_must_hold_the_whole_plant(self, plant, verdict):
        assert sized("fxr-backstop", plant_back_torque=plant).verdict == verdict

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
            assert result.part == next(
                (c.designation for c in result.candidates["size"] if c.assessment == "suitable"), None
            )


@pytest.mark.parametrize(
    ("name", "changes", "check", "verdict"),
    [
        # 1.75 · 0.85 · 9550 · 55 / 1480 = 527.9 N·m
        ("backstop", {"nominal_torque": 528}, "Selection torque", "PASS"),
        ("backstop", {"nominal_torque": 527}, "Selection torque", "FAIL"),
        ("overrunning-clutch", {"nominal_torque": 888}, "Selection torque", "PASS"),
        ("overrunning-clutch", {"nominal_torque": 887}, "Selection torque", "FAIL"),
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
        ("indexing-freewheel", {"index_rate": 801}, "Indexing rate", "FAIL"),
        ("indexing-freewheel", {"required_life": 17000}, "Life", "FAIL"),
    ],
    ids=str,
)
def test_a_check_on_both_sides_of_its_limit(name, changes, check, verdict):
    assert_check(name, changes, check, verdict)
