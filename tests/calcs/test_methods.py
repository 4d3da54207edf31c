"""Whole methods. Expected figures are printed in the catalogs, or worked by hand in the comments."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calcs
import catalogs
from calcs.methods import Declaration, Example, Limit
from calcs.rosta.tables import sizes
from tests.support.examples import EXAMPLES, METHODS, sized, status
from tests.support.sampling import INVALID, samples

READINGS = {"force_at_speed": 1100, "force_at_length": 1000, "motor_derating": 0.95}
CHAINS = [name for name in EXAMPLES if name.startswith("chain")]


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_gives_its_printed_figures_and_does_not_fail(name):
    result = sized(name)
    assert not {
        key: result[key] for key, figure in EXAMPLES[name][1].printed.items() if not figure.agrees_with(result[key])
    }
    assert result.verdict != "FAIL" and not result.problems
    assert not [key for key, value in result.values.items() if isinstance(value, calcs.CellError)]


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_missing_or_invalid_input_never_passes(name):
    method, example = EXAMPLES[name]
    entries = method.entries(example.inputs)
    for key, declared in method.all_inputs.items():
        if key in entries or "." not in key:
            required = declared.required and key in entries and not entries.keys() & declared.alternatives
            for bad in ["lots", True, calcs.CellError("#N/A"), *([None] if required else [])]:
                result = method.evaluate(entries | {key: bad})
                assert result.verdict != "PASS" and key in result.problems, (key, bad)


@pytest.mark.parametrize("name", METHODS)
@given(data=st.data())
def test_no_input_gives_nan_infinity_or_a_traceback(name, data):
    method = calcs.method(name)
    entries = method.entries(method.examples[0].inputs)
    for key in data.draw(st.lists(st.sampled_from([*method.inputs, *entries]), max_size=3)):
        entries[key] = data.draw(
            st.one_of(st.floats(), st.floats(min_value=0), st.sampled_from([*INVALID, 5e-324, 1e308]))
        )
    result = method.evaluate(entries)
    assert all(math.isfinite(value) for value in result.values.values() if isinstance(value, float))
    assert result.verdict in ("PASS", "CHECK", "FAIL") and result.checks
    assert (result.verdict == "PASS") == (not result.reason)


@pytest.mark.parametrize(
    ("name", "load"),
    [("fxr-backstop", "motor_power"), *((name, "empty_mass") for name in METHODS[4:-1] if name != "feeder-au-do")],
)
@given(st.floats(0.2, 4), st.floats(1, 2))
def test_more_load_never_selects_a_smaller_part(name, load, scale, factor):
    usual = EXAMPLES[name][1].inputs[load]
    lighter, heavier = (sized(name, **{load: usual * scale * each})["size"] for each in (1, factor))
    if isinstance(lighter, str) and isinstance(heavier, str):
        order = catalogs.part_tables()[catalogs.name_key(lighter)][0].column("designation")
        assert order.index(heavier) >= order.index(lighter)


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
        # K = 1.643, 1.653, 1.745 and 1.755 at these speeds
        ("shaker-au", {"speed": 324}, "Machine factor K", "PASS"),
        ("shaker-au", {"speed": 325}, "Machine factor K", "CHECK"),
        ("shaker-au", {"speed": 334}, "Machine factor K", "CHECK"),
        ("shaker-au", {"speed": 335}, "Machine factor K", "FAIL"),
        # 14 / tan 5° = 160.02 mm
        ("shaker-au", {"arm_length": 161, "named_size": "AU 27"}, "Swing", "PASS"),
        ("shaker-au", {"arm_length": 160, "named_size": "AU 27"}, "Swing", "FAIL"),
        ("shaker-au", {"arm_angle": 31}, "Lean of the arms", "FAIL"),
        ("shaker-au", {"arm_angle": 9}, "Lean of the arms, lower end", "FAIL"),
        ("shaker-au", {"series": "AR", "arm_length": 301}, "Length of an AR arm", "CHECK"),
        ("shaker-as", {"named_size": "AS-C 18"}, "Stroke", "FAIL"),
        ("shaker-as", {"named_size": "AS-C 27", "operation": "by load", "support_arms": 4}, "Load", "FAIL"),
        ("shaker-as", {"radius": 2, "speed": 801, "named_size": "AS-C 27"}, "Speed", "FAIL"),
        ("shaker-two-mass", {"counter_mass": 300}, "Counter mass equals the trough", "CHECK"),
        ("shaker-two-mass", {"speed": 509}, "Machine factor K", "FAIL"),
        (
            "shaker-two-mass",
            {"named_size": "AR 38", "arm_length": 200, "arm_length_2": 301},
            "Length of an AR arm",
            "FAIL",
        ),
        ("shaker-accumulators", {"speed": 580}, "Machine factor K", "FAIL"),
        ("shaker-accumulators", {"counter_mass": 375}, "Double arms for two masses only", "FAIL"),
        # 870 / (152 + 200 · count) is 116 %, 91 % and 76 %
        *(
            (
                "shaker-accumulators",
                {"named_accumulator": "DO-A 50x120", "accumulator_count": count},
                "Share of resonance",
                verdict,
            )
            for count, verdict in ((3, "FAIL"), (4, "PASS"), (5, "CHECK"))
        ),
        ("shaker-accumulators", {"named_accumulator": "DO-A 50x120", "radius": 11}, "Accumulator speed", "FAIL"),
        (
            "shaker-accumulators",
            {"named_accumulator": "DO-A 45x80", "radius": 13},
            "Accumulator swings ±5° at most",
            "FAIL",
        ),
        ("drive-head-st", {"rod_length": 140}, "Rod ratio R/L", "FAIL"),
        ("drive-head-st", {"rod_length": 141}, "Rod ratio R/L", "PASS"),
        ("drive-head-st", {"named_size": "ST 60", "rod_length": 260}, "Whole swing", "FAIL"),
        ("drive-head-st", {"named_size": "ST 50", "rod_length": 260}, "Whole swing", "PASS"),
        ("drive-head-st", {"named_size": "ST 80", "thread": "left"}, "Made with a left-hand thread", "FAIL"),
        ("drive-head-elastic", {"head_swing": 5}, "Swing of the head", "PASS"),
        ("drive-head-elastic", {"head_swing": 5.1}, "Swing of the head", "FAIL"),
        ("screen-ab", {"screen_length": 7}, "Length of the screen", "PASS"),
        ("screen-ab", {"screen_length": 7.1}, "Length of the screen", "FAIL"),
        ("screen-ab", {"named_size": "AB 45"}, "Load, lower end", "FAIL"),
        # AB 38: f = √(360 000 / 720) / 2π = 3.559 Hz, so the ratio is 3 at 640.6 rpm
        ("screen-ab", {"named_size": "AB 38", "speed": 641}, "Frequency ratio", "PASS"),
        ("screen-ab", {"named_size": "AB 38", "speed": 640}, "Frequency ratio", "FAIL"),
        ("screen-ab", {"named_size": "AB 38", "speed": 980, "known_stroke": 15.1}, "Stroke", "FAIL"),
        ("screen-ab", {"series": "AB-D", "speed": 2900, "known_stroke": 2}, "Stroke", "CHECK"),
        ("feeder-au-do", {"frame_mass": 63.2}, "Mass ratio m₁/m₂", "PASS"),
        ("feeder-au-do", {"frame_mass": 63}, "Mass ratio m₁/m₂", "FAIL"),
        ("feeder-au-do", {"named_size": "AU-DO 38"}, "Advised at this speed", "FAIL"),
        ("feeder-au-do", {"speed": 1200}, "Speed is near the table's", "CHECK"),
        ("feeder-au-do", {"trough_length": 1.6}, "Spacing of the arms", "CHECK"),
        ("feeder-au-do", {"named_mount": "AB 18"}, "Mount load", "FAIL"),
        # 25 / tan 5° = 285.75 mm
        ("sifter-ak", {"leg_length": 286}, "Whole swing", "PASS"),
        ("sifter-ak", {"leg_length": 285}, "Whole swing", "FAIL"),
        ("sifter-ak", {"speed": 401}, "Joint: one suits the duty", "FAIL"),
        ("sifter-av", {"arm_length": 573}, "Arm length", "PASS"),
        ("sifter-av", {"arm_length": 572}, "Arm length", "FAIL"),
        ("sifter-av", {"arm_length": None}, "Arm length", "CHECK"),
        ("sifter-av", {"motion": "elliptic", "cross_radius": 5, "arm_length": 229}, "Arm length", "PASS"),
        ("sifter-av", {"motion": "elliptic", "cross_radius": 9, "arm_length": 229}, "Arm length", "FAIL"),
    ],
    ids=str,
)
def test_a_check_on_both_sides_of_its_limit(name, changes, check, verdict):
    result = sized(name, **changes)
    assert status(result, check) == verdict
    assert verdict == "PASS" or result.verdict in (verdict, "FAIL")


def lines(result):
    return [(each.designation, each.article, each.quantity) for each in result.parts]


def test_parts_lists():
    assert lines(sized("shaker-au", threads=None, operation=None)) == [
        ("AU 27", "07011003", 6),
        ("AU 27L", "07021003", 6),
        ("Threaded rod M16", "", 6),
    ]
    double = sized("shaker-two-mass", series="AR", arm_length=210, arm_length_2=170, operation=None)
    assert lines(double) == [("AR 38", "07291004", 24), ("Tube Ø40 × 4 mm", "", 8)]
    assert lines(sized("shaker-accumulators"))[:2] == [("AS-C 38", "07071004", 8), ("DO-A 50x120", "01041016", 8)]
    assert lines(sized("drive-head-st", thread="left")) == [("ST 45L", "07041004", 1)]
    assert sized("shaker-as", named_size="AS-PV 45").parts[0].item == "Arm (on request)"


def test_a_named_arm_is_counted_as_the_catalog_counts_it():
    assert sized("shaker-au", named_size="AU 27", support_arms=None, operation="by load")["arms"] == 6


def test_an_uneven_screen_is_sized_for_both_ends():
    result = sized("screen-ab", heavy_end_share=0.7, speed=980, working_moment=288, screen_length=4)
    assert (result["heavy_end_load"], result["light_end_load"]) == pytest.approx(
        (1648.08, 706.32)
    )  # 7063.2 N · 0.7 / 3 and · 0.3 / 3
    assert result.verdict == "FAIL"  # AB 38 ends at 1600 N, and AB 45 starts at 1200 N
    even = sized("screen-ab", heavy_end_share=0.7, heavy_end_mounts=4, speed=980, working_moment=288, screen_length=4)
    assert (even.part, even.verdict, even["stroke"]) == ("AB 38", "PASS", 4)


@pytest.mark.parametrize(
    ("name", "series", "load"),
    [("shaker-as", "AS-P", "arm_load"), ("shaker-two-mass", "AD-P", "arm_load"), ("sifter-ak", "AK", "leg_load")],
)
def test_a_method_and_rosta_select_choose_alike(name, series, load):
    for scale in (0.1, 0.4, 0.9, 1.3, 2, 3):
        for radius in (6, 14, 18):
            result = sized(name, empty_mass=EXAMPLES[name][1].inputs["empty_mass"] * scale, radius=radius)
            k = result.values.get("machine_factor")
            chosen = calcs.function("ROSTA_SELECT").on_values(
                series, result[load], result.entries["speed"], k, 2 * radius
            )
            assert str(chosen) == str(result["size"]) and (chosen in sizes(series) or str(chosen) == "#N/A")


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


def test_a_new_method_needs_only_its_declaration():
    from calcs.core.kinds import Quantity
    from workbook.sheets.calculation import Calculation
    from workbook.sheets.writer import workbook_bytes
    from workbook.xlsx.package import Package
    from workbook.xlsx.reader import read_book

    sheet = Declaration("bolt", "A bolt", catalogs.catalog("rosta"))
    stress = sheet.step(
        "stress", sheet.input("pull", Quantity("Pull", "F", "N", above=0)) / 50, Quantity("Stress", "σ", "MPa")
    )
    sheet.check(Limit("Stress", stress, "≤", 640, "MPa"))
    method = sheet.finish("M8", Example("bolt", "A bolt", {"pull": 16000}))
    assert method(pull=16000).utilisation == 0.5
    book = read_book(Package(workbook_bytes([Calculation(method, {"pull": 40000.0}, "bolt")], portable=True), "bolt"))
    assert {"FAIL", 800} <= {cell.value for cell in book.sheet("bolt").cells.values()}
