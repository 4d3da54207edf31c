"""Chain conveyors. Expected figures are printed in the catalog, or worked by hand in the comments."""

import pytest

import calcs
from tests.duties.varioflow import curve, rise, segment
from tests.support.examples import EXAMPLES, sized, status
from tests.support.sampling import samples

READINGS = {"force_at_speed": 1100, "force_at_length": 1000, "motor_derating": 0.95}
DOUBTS_OF_A_MOTOR = ("Speed deviation", "Drive torque", "Converter suits a connecting drive")
CHAINS = [name for name in EXAMPLES if name.startswith("chain")]


class TestChain:
    def sized(self, *segments, **changes):
        rows = [{"segment_length": length, "goods_load": load, **more} for length, load, more in segments]
        return sized("chain-straight", **READINGS | {"segments": rows} | changes)

    @pytest.mark.parametrize("name", CHAINS)
    def test_an_example_names_the_readings_that_it_needs(self, name):
        result = sized(name)
        assert result.verdict == "CHECK" and all(word in result.reason for word in ("F(v)", "F(L)", "derating"))
        assert sized(name, **READINGS).verdict == "PASS"
        assert sized(name, **READINGS | {"force_at_length": 400}).verdict == "FAIL"  # 400 · 0.955 · 0.83 = 317 N

    def test_without_readings_a_force_above_the_ceiling_fails(self):
        unread = {
            "force_at_speed": None,
            "force_at_length": None,
            "speed": 10,
        }  # the ceiling is 1250 · 0.955 · 0.83 = 990.8 N
        assert status(self.sized((74, 50, {}), **unread), "Chain force") == "CHECK"  # 986.3 N
        assert status(self.sized((75, 50, {}), **unread), "Chain force") == "FAIL"  # 999.7 N

    def test_blank_rows_are_ignored_and_thirty_fit(self):
        rows = [{}, {"segment_length": 10, "goods_load": 50}, {}, {"segment_length": 1, "goods_load": 40}]
        assert sized("chain-straight", segments=rows)["chain_force"] == pytest.approx(133.287 + 11.2287)
        assert self.sized(*[(1, 50, {})] * 30)["chain_force"] == pytest.approx(30 * 13.3287)
        with pytest.raises(calcs.InvalidValueError, match="at most 30"):
            self.sized(*[(1, 50, {})] * 31)
        assert "segments" in self.sized().problems

    def test_light_goods_bring_in_the_return_strand(self):
        assert self.sized((10, 26.94, {}))["return_added"] == "no"
        # back: 10 · 13.47 · 0.21 = 28.287; forward: 10 · 33.47 · 0.21 = 70.287
        assert self.sized((10, 20, {}))["chain_force"] == pytest.approx(98.574)
        assert self.sized((10, 20, {}), return_strand="in the table").verdict == "CHECK"
        assert self.sized((10, 0, {}), (10, 20, {}), return_strand="in the table")["chain_force"] == pytest.approx(
            98.574
        )

    def test_three_curves_bring_in_the_return_strand(self):
        curve = (2, 50, {"curve": "horizontal", "curve_angle": 90})
        back, forward = 2 * 13.47 * 0.21, 2 * 63.47 * 0.21
        start = (back * 1.1 + back) * 1.1 + back
        assert self.sized(curve, curve, curve)["chain_force"] == pytest.approx(
            (((start + forward) * 1.1 + forward) * 1.1 + forward) * 1.1
        )
        assert self.sized(curve, curve)["start_force"] == 0

    def test_downhill_is_judged_by_the_peak_and_never_passes(self):
        result = self.sized((10, 50, {}), (10, 50, {"incline": -30}))
        assert (result["segment_force.2"], result["chain_force"], result.verdict) == (
            0,
            pytest.approx(133.287),
            "CHECK",
        )

    def test_the_limits_of_the_chain(self):
        accumulating = {"mode": "accumulation"}
        assert status(self.sized((0.5, 869, {})), "Goods on one link") == "PASS"
        assert status(self.sized((0.5, 870, {})), "Goods on one link") == "FAIL"
        assert self.sized((2, 50, accumulating), chain_type="cleated", own_chain_load=15).verdict == "FAIL"
        assert self.sized((2, 50, accumulating), chain_type="static friction").verdict == "CHECK"
        on_slope = self.sized((2, 50, accumulating | {"incline": 5}))
        assert (str(on_slope["chain_force"]), on_slope.verdict) == ("#NUM!", "CHECK") and on_slope.problems
        assert list(self.sized((2, 50, {"curve": "vertical"})).problems) == ["curve_angle.1"]

    def test_the_drive(self):
        result = sized("chain-incline", **READINGS)
        assert (result.part, result["drive_torque"], result["motor_torque"]) == (
            "Rexroth 21 50Hz",
            pytest.approx(44.83, abs=0.01),
            pytest.approx(67.545),
        )
        assert result["links"] == 918  # (2 · 15 + 0.9315 + 0.725) / 0.0345 = 917.6
        assert sized("chain-incline", **READINGS, speed=40).part == "Rexroth 27 50Hz"  # 46.2 · 0.95 is too little
        assert sized("chain-incline", **READINGS, speed=40, motor_maker="SEW").part == "SEW 40 50Hz"  # 48 · 0.95
        assert sized("chain-straight", **READINGS | {"motor_derating": None, "temperature": 40}).verdict == "PASS"

    def test_the_sheet_and_vf_motor_choose_alike(self):
        """VF_MOTOR knows no doubts and no graphs, so it gives #N/A where the sheet names a motor with CHECK."""
        method, outcomes = calcs.method("chain"), []
        for entries in samples(method, 80, invalid_share=0):
            choosing = ("motor_maker", "mains_frequency", "speed_control", "speed_tolerance")
            options = {name: entries.get(name) for name in choosing}
            goods_n_m = 10 + 3 * len(outcomes)  # 8 to 90 N·m
            result = duty(segment(25, goods_n_m), speed=entries["speed"], **options)
            chosen = calcs.function("VF_MOTOR").on_values(entries["speed"], result["drive_torque"], *options.values())
            in_doubt = any(check.verdict == "CHECK" and check.name in DOUBTS_OF_A_MOTOR for check in result.checks)
            assert str(chosen) == ("#N/A" if in_doubt else str(result["motor"])), entries
            outcomes.append(str(chosen) != "#N/A")
        assert outcomes.count(True) >= 30 and outcomes.count(False) >= 5


def duty(*segments, **changes):
    plain = {"chain_width": 100, "temperature": 20, "speed": 20, "starts_per_hour": 1}
    readings = {"force_at_speed": 1250, "force_at_length": 1250}
    return calcs.method("chain").evaluate(
        plain | readings | {"segments": list(segments or [segment(10, 50)])} | changes
    )


def assert_ends(result, verdict, *words):
    assert result.verdict == verdict, result.reason
    assert all(word in result.reason for word in words), result.reason


def left_out(result):
    return {check.name for check in result.checks if check.left_out}


class TestMotor:
    def test_a_named_motor_is_held_against_what_is_entered(self):
        named = {"named_motor": "Rexroth 21 50Hz"}
        assert_ends(duty(segment(25, 175), **named, mains_frequency=60), "CHECK", "60 Hz", "50 Hz")
        assert_ends(duty(**named, motor_maker="SEW"), "CHECK", "SEW", "Rexroth")
        assert_ends(duty(**named, speed_control="converter"), "CHECK", "converter", "fixed")
        assert_ends(duty(**named, motor_maker="Rexroth", mains_frequency=50, speed_control="fixed"), "PASS")

    def test_a_default_is_no_entry(self):
        result = duty(named_motor="SEW 4-26 60Hz")
        assert result.verdict == "PASS" and "Named motor suits the mains" in left_out(result)
        assert_ends(duty(named_motor="SEW 10 60Hz", speed_tolerance=0.15), "FAIL", "try SEW 21 60Hz")

    @pytest.mark.parametrize(
        ("speed", "verdict"), [(4.9, "FAIL"), (5, "PASS"), (60, "PASS"), (61, "CHECK"), (70, "FAIL")]
    )
    def test_a_converter_keeps_to_its_range_and_the_speed_to_its_graph(self, speed, verdict):
        assert_ends(duty(speed=speed, speed_control="converter", motor_maker="Rexroth"), verdict)
        assert (str(calcs.function("VF_MOTOR").on_values(speed, 9, None, None, "converter")) == "#N/A") == (
            verdict == "FAIL"
        )

    @pytest.mark.parametrize("frequency", [50, 60])
    @pytest.mark.parametrize(("speed", "verdict"), [(5, "PASS"), (8, "PASS"), (12.4, "PASS"), (12.5, "CHECK")])
    def test_a_converter_has_its_full_torque_from_20_to_50_hz(self, speed, verdict, frequency):
        # 25 · 173.47 · 0.21 · 0.0661 = 60.2 N·m, between 57 and 90. 50 Hz is 1410 / 47 · 0.414 = 12.42 m/min.
        result = duty(segment(25, 160), speed=speed, speed_control="converter", mains_frequency=frequency)
        assert (result.verdict, result.part) == (verdict, f"Rexroth 4-26 {frequency}Hz")
        assert result["field_frequency"] == pytest.approx(50 * speed / 12.42)
        assert any("15 Hz" in note and "20 Hz" in note for note in result.notes)

    def test_above_a_converters_highest_torque_it_fails_and_sew_has_no_band_of_full_torque(self):
        assert_ends(duty(segment(25, 160), speed=40, speed_control="converter"), "FAIL", "too weak")  # 60.2 > 45
        sew = {"speed": 8, "speed_control": "converter", "motor_maker": "SEW"}
        assert_ends(duty(segment(25, 200), **sew), "CHECK", "graph")  # 74.1 N·m, between 69 and 81

    @pytest.mark.parametrize(
        ("speed", "frequency", "verdict"), [(25, 60, "PASS"), (26, 60, "CHECK"), (24, 50, "CHECK")]
    )
    def test_a_connecting_drive_has_only_the_slow_converter(self, speed, frequency, verdict):
        result = duty(speed=speed, mains_frequency=frequency, speed_control="converter", drive="connecting drive")
        assert_ends(result, verdict)

    @pytest.mark.parametrize(
        ("speed", "words"), [(7, "4.8 and 9.7"), (3, "lowest real speed is 4.8"), (58, "highest real speed is 45.7")]
    )
    def test_the_reason_names_the_speeds_that_there_are(self, speed, words):
        assert_ends(duty(speed=speed), "CHECK", words, "ours")
        assert_ends(duty(speed=speed, speed_tolerance=0.15), "FAIL", words)

    def test_the_reason_says_where_the_motors_near_the_speed_are_too_weak(self):
        assert_ends(duty(segment(20, 150), speed=40), "CHECK", "runs at 30.4", "too weak")  # 45.4 N·m
        assert "too weak" not in duty(speed=7).reason

    def test_a_remedy_offers_only_what_can_help(self):
        assert "converter" in duty(speed=7).reason and "converter" not in duty(speed=3).reason  # from 5 m/min
        weak = {"named_motor": "Rexroth 10 50Hz", "speed": 10, "motor_derating": 0.5}
        assert_ends(result := duty(segment(20, 150), **weak), "FAIL", "too weak", "cool")
        assert "slower" not in result.reason and "other maker" not in result.reason
        assert_ends(result := duty(force_at_length=100), "FAIL", "shorten the conveyor")
        assert not [words for words in ("accumulation", "speed", "start") if words in result.reason]
        assert_ends(duty(force_at_speed=100, starts_per_hour=5), "FAIL", "lower the speed", "start less often")

    def test_more_than_ten_starts_are_not_checked(self):
        assert left_out(duty(starts_per_hour=11)) - left_out(duty(starts_per_hour=10)) == {
            "Motor at more than 10 starts an hour"
        }

    def test_an_advised_slip_clutch_ends_at_70_nm(self):
        slow = {"speed": 5, "drive": "transmission drive"}
        assert_ends(duty(segment(15, 340), **slow), "CHECK", "slip clutch")  # 15 · 353.47 · 0.21 · 0.0661 = 73.6
        assert_ends(duty(segment(15, 320), **slow), "PASS")  # 69.4
        assert_ends(duty(segment(15, 340), speed=5), "PASS")


class TestGoods:
    def test_the_single_item_is_checked_as_well_as_the_mean(self):
        result = duty(segment(10, 98), item_mass=10, item_length=69)
        assert_ends(result, "FAIL", "single item")
        assert result["item_link_load"] == pytest.approx(98.0665 / 2)
        assert duty(item_mass=3, item_length=10)["item_link_load"] == pytest.approx(29.41995)  # all on one link
        assert_ends(duty(segment(1, 900), item_mass=1, item_length=100), "FAIL", "mean load")
        assert (duty().verdict, left_out(duty())) == ("PASS", {"Single item on one link"})
        assert_ends(duty(item_mass=10), "CHECK", "Length of one item")

    @pytest.mark.parametrize(("load", "verdict"), [(88, "CHECK"), (89, "PASS")])
    def test_items_touch_in_accumulation(self, load, verdict):
        queue = segment(4, load, mode="accumulation")  # 0.9 · 98.07 = 88.3 N/m
        assert_ends(duty(queue, item_mass=1, item_length=100, goods_material="plastic"), verdict)

    def test_goods_slide_on_a_slope_without_cleats(self):
        assert_ends(duty(*rise(60), goods_material="plastic"), "CHECK", "slide", "ours")
        assert_ends(duty(*rise(15), goods_material="plastic"), "CHECK", "slide")  # atan 0.25 = 14.04°
        assert_ends(duty(*rise(14), goods_material="plastic"), "PASS")
        assert_ends(duty(*rise(5)), "CHECK", "friction")
        assert_ends(duty(*rise(60), chain_type="cleated", own_chain_load=15), "PASS")

    def test_the_safe_side_of_an_own_friction_depends_on_its_use(self):
        queue, plastic = segment(4, 100, mode="accumulation"), {"goods_material": "plastic"}
        assert_ends(duty(queue, **plastic, own_mu_goods=0.2), "CHECK", "0.2,", "0.25")
        assert_ends(duty(queue, **plastic, own_mu_goods=0.4), "PASS")
        assert_ends(duty(*rise(15), **plastic, own_mu_goods=0.4), "CHECK", "0.268", "0.25")  # tan 15°
        assert_ends(duty(*rise(10), **plastic, own_mu_goods=0.4), "PASS")
        assert_ends(duty(*rise(10), **plastic, own_mu_goods=0.2), "PASS")
        assert "own_mu_goods" in duty(own_mu_goods=0.1).unused_inputs


class TestRoute:
    def test_own_figures_are_held_against_the_tables(self):
        assert_ends(duty(own_mu_rail=0.1), "CHECK", "0.1,", "0.21")
        assert_ends(duty(own_chain_load=5), "CHECK", "5 N/m", "13.5 N/m")
        assert_ends(duty(own_chain_load=5, chain_type="cleated"), "CHECK", "13.5 N/m")
        assert_ends(duty(own_chain_load=15, own_mu_rail=0.3), "PASS")
        bend = curve("horizontal", 180)
        assert_ends(duty({}, segment(5, 50, **bend, curve_factor=1.05)), "CHECK", "segment 2, 1.05", "1.15")
        assert_ends(duty(segment(5, 50, **bend, curve_factor=1.15)), "PASS")

    @pytest.mark.parametrize(
        ("end", "incline", "verdict", "words"),
        [
            ({}, 30, "CHECK", "by 30° after segment 1"),
            (curve("horizontal", 90), 30, "CHECK", "no vertical curve"),
            ({"curve_factor": 1.05}, 30, "CHECK", "no vertical curve"),
            ({"curve_factor": 1.1}, 30, "PASS", ""),
            (curve("vertical", 30), 30, "PASS", ""),
            (curve("vertical", 5), 30, "CHECK", "curve of 5°, but the slope changes by 30°"),
            (curve("vertical", 30), 0, "CHECK", "curve of 30°, but the slope changes by 0°"),
        ],
    )
    def test_a_change_of_slope_needs_its_vertical_curve(self, end, incline, verdict, words):
        route = segment(2, 50, **end), {}, segment(3, 50, incline=incline)
        assert_ends(duty(*route, chain_type="cleated", own_chain_load=15), verdict, words)

    def test_a_loop_has_no_return_strand(self):
        result = duty(*[segment(7, 145, **curve("horizontal", 90))] * 4, speed=10, drive="connecting drive")
        assert (result.verdict, result["return_added"]) == ("PASS", "no")
        assert result["chain_force"] == pytest.approx(7 * 158.47 * 0.21 * (1.1 + 1.1**2 + 1.1**3 + 1.1**4))

    def test_a_listed_return_strand_comes_first_and_is_no_part_of_the_length(self):
        listed = {"return_strand": "in the table", "drive": "transmission drive"}
        result = duty(segment(16, 0), segment(16, 50), **listed)
        assert (result.verdict, result["conveyor_length"], result["slip_clutch"]) == ("PASS", 16, "advised")
        assert_ends(duty(segment(0.5, 0), segment(16, 50), **listed), "CHECK", "return strand")
        assert_ends(duty(segment(16, 50), segment(16, 0), **listed), "CHECK", "List it first")

    def test_the_graph_of_the_length_ends_at_30_m(self):
        assert_ends(duty(segment(30, 50)), "PASS")
        assert_ends(duty(segment(30, 50), segment(0.5, 50)), "CHECK", "30 m")

    @pytest.mark.parametrize("column", ["segment_length", "goods_load", "incline", "curve_angle"])
    def test_a_heavier_segment_raises_the_force(self, column):
        usual = segment(4, 50, incline=10, **curve("horizontal", 45))
        assert duty(usual | {column: 2 * usual[column]})["chain_force"] > duty(usual)["chain_force"]
