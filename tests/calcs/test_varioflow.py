"""Chain conveyors. Expected figures are printed in the catalog, or worked by hand in the comments."""

import pytest

import calcs
from tests.support.examples import EXAMPLES, sized, status
from tests.support.sampling import samples

READINGS = {"force_at_speed": 1100, "force_at_length": 1000, "motor_derating": 0.95}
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
        assert sized("chain-incline", **READINGS, speed=40).verdict == "FAIL"  # 37.7 N·m at most
        assert sized("chain-incline", **READINGS, speed=40, motor_maker="SEW").part == "SEW 40 50Hz"  # 48 · 0.95
        assert sized("chain-straight", **READINGS | {"motor_derating": None, "temperature": 40}).verdict == "PASS"

    def test_the_sheet_and_vf_motor_choose_alike(self):
        for entries in samples(calcs.method("chain"), 80, invalid_share=0):
            result = calcs.method("chain").evaluate(entries | {"named_motor": None, "motor_derating": 1})
            if isinstance(result["drive_torque"], float):
                options = map(entries.get, ("motor_maker", "mains_frequency", "speed_control", "speed_tolerance"))
                assert str(
                    calcs.function("VF_MOTOR").on_values(entries["speed"], result["drive_torque"], *options)
                ) == str(result["motor"])
