"""Crank shakers and drive heads. Expected figures are printed in the catalog, or worked by hand in the comments."""

import pytest

import calcs
from calcs.rosta.tables import sizes
from tests.support.examples import EXAMPLES, assert_check, sized, status

TOO_STIFF = "Share of resonance, lower end"
HEAD_SPEED = "Speed of the head"


def lines(result):
    return [(each.designation, each.article, each.quantity) for each in result.parts]


def test_parts_lists():
    assert lines(sized("shaker-au", threads=None, operation=None)) == [
        ("AU 27", "07011003", 6),
        ("AU 27L", "07021003", 6),
        ("Threaded rod M16", "", 6),
        ("ST 45", "07031004", 1),
    ]
    double = sized("shaker-two-mass", series="AR", arm_length=210, arm_length_2=170, operation=None)
    assert lines(double)[:2] == [("AR 38", "07291004", 24), ("Tube Ø40 × 4 mm", "", 8)]
    assert lines(sized("shaker-accumulators"))[:2] == [("AS-C 38", "07071004", 8), ("DO-A 50x120", "01041016", 8)]
    assert lines(sized("drive-head-st", thread="left")) == [("ST 45L", "07041004", 1)]
    assert sized("shaker-as", named_size="AS-PV 45").parts[0].item == "Arm (on request)"


def test_a_named_arm_is_counted_as_the_catalog_counts_it():
    assert sized("shaker-au", named_size="AU 27", support_arms=None, operation="by load")["arms"] == 6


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


@pytest.mark.parametrize(
    ("name", "changes", "check", "verdict"),
    [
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
            for count, verdict in ((3, "CHECK"), (4, "PASS"))
        ),
        ("shaker-accumulators", {"named_accumulator": "DO-A 50x120", "accumulator_count": 5}, TOO_STIFF, "CHECK"),
        # 870 / (152 + 3 · 300) is 83 %
        ("shaker-accumulators", {"named_accumulator": "DO-A 50x200", "accumulator_count": 3}, TOO_STIFF, "PASS"),
        # 210 kg ± 10 % is 189 to 231 kg
        *(
            ("shaker-two-mass", {"counter_mass": mass}, "Counter mass equals the trough", verdict)
            for mass, verdict in ((188, "CHECK"), (189, "PASS"), (231, "PASS"), (232, "CHECK"))
        ),
        # K = 2.028, and sin 29° = 0.485
        ("shaker-two-mass", {}, "Throw K·sin β", "PASS"),
        ("shaker-two-mass", {"arm_angle": 29}, "Throw K·sin β", "CHECK"),
        # C of AU 60 is 85 mm
        ("shaker-au", {"named_size": "AU 60", "arm_length": 170}, "Room for two heads AU", "PASS"),
        ("shaker-au", {"named_size": "AU 60", "arm_length": 169}, "Room for two heads AU", "CHECK"),
        # c_t is 80.9 and 79.7 N/mm, and the softest head has 160
        ("drive-head-elastic", {"empty_mass": 72}, "Head is not too stiff", "PASS"),
        ("drive-head-elastic", {"empty_mass": 71}, "Head is not too stiff", "CHECK"),
        # 90 % of c_t is 219.3 and 220.3 N/mm
        ("drive-head-elastic", {"empty_mass": 217, "named_size": "DO-A 45x80"}, "Spring rate", "PASS"),
        ("drive-head-elastic", {"empty_mass": 218, "named_size": "DO-A 45x80"}, "Spring rate", "CHECK"),
        # DO-A 50x200 may run at 380 rpm at ±5°, and at 540 rpm at ±4°
        *(
            (
                "drive-head-elastic",
                {"named_size": "DO-A 50x200", "speed": speed, "head_swing": swing},
                HEAD_SPEED,
                verdict,
            )
            for speed, swing, verdict in ((380, 5, "PASS"), (381, 4.1, "CHECK"), (540, 4, "PASS"), (541, 4, "CHECK"))
        ),
        # K = 0.962 and 0.939
        ("shaker-as", {"radius": 8.4}, "Machine factor K, lower end", "PASS"),
        ("shaker-as", {"radius": 8.2}, "Machine factor K, lower end", "CHECK"),
        # 6 arms at 125 % of 400 N carry 305.8 kg
        *(
            ("shaker-as", {"named_size": "AS-P 27", "material_mass": mass}, "Load with the whole material", verdict)
            for mass, verdict in ((105, "PASS"), (106, "CHECK"))
        ),
        ("drive-head-st", {"coupling": 0.1}, "Share of the material", "CHECK"),
        ("drive-head-st", {"coupling": 0.21}, "Share of the material", "PASS"),
        # K = 2.5
        ("drive-head-st", {"speed": 400}, "Machine factor K", "CHECK"),
        ("drive-head-st", {"speed": 400, "counter_mass": 200}, "Machine factor K", "PASS"),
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
    ],
    ids=str,
)
def test_a_check_on_both_sides_of_its_limit(name, changes, check, verdict):
    assert_check(name, changes, check, verdict)


def duty(name, empty_mass, material_mass, radius, speed, **more):
    return calcs.method(name)(empty_mass=empty_mass, material_mass=material_mass, radius=radius, speed=speed, **more)


def test_a_drive_head_moves_both_masses():
    # 410 kg · 0.014 m · (37.70 /s)² = 8,158 N, and c_t = 582.7 N/mm (p. 61)
    head = duty("drive-head-st", 200, 50, 14, 360, counter_mass=200, rod_length=600)
    assert (head.verdict, head.part, round(head["force"])) == ("PASS", "ST 60", 8158)
    assert duty("drive-head-elastic", 200, 50, 14, 360, counter_mass=200).part == "DO-A 50x200"


@pytest.mark.parametrize(
    ("name", "head"),
    [("shaker-au", "ST 45"), ("shaker-as", "ST 45"), ("shaker-two-mass", "ST 60"), ("shaker-accumulators", "ST 50")],
)
def test_a_shaker_lists_its_drive_head_and_checks_its_swing_once_the_rod_is_known(name, head):
    # 3,301 N, 8,158 N and 5,221 N
    assert lines(sized(name, rod_length=600))[-1][::2] == (head, 1)
    without = sized(name)
    assert (without.verdict, without["head_size"]) == ("PASS", head)
    assert "Drive head whole swing" in without.not_checked


def test_two_heads_share_a_force_that_no_one_head_takes_at_that_speed():
    # 400 kg · 0.01 m · (41.89 /s)² = 7,018 N, which ST 60 takes. Above 400 rpm the strongest is ST 50, with 6,000 N.
    assert lines(duty("drive-head-st", 400, 0, 10, 400, rod_length=600)) == [("ST 60", "07031006", 1)]
    faster = duty("drive-head-st", 400, 0, 10, 401, rod_length=600)
    assert lines(faster) == [("ST 50", "07031005", 2)]
    assert any("on two rods" in note for note in faster.notes)


@pytest.mark.parametrize(("speed", "is_noted"), [(299, True), (300, False), (600, False), (601, True)])
def test_a_speed_outside_5_to_10_hz_is_noted(speed, is_noted):
    assert any("5 to 10 Hz" in note for note in sized("shaker-as", speed=speed).notes) == is_noted


@pytest.mark.parametrize(
    ("name", "changes", "words", "open_to", "closed_to"),
    [
        # K = 2.03 and 2.5
        ("shaker-as", {}, "add accumulators", {"speed": 360}, {"speed": 400}),
        ("shaker-two-mass", {"speed": 330}, "lean the arms", {"arm_angle": 25}, {"arm_angle": 30}),
        # 6,248 N need ST 60, which swings 6.4° on this rod
        ("drive-head-st", {"empty_mass": 387.5, "rod_length": 250}, "rod longer", {}, {"named_size": "ST 50"}),
        # 300 mm · tan 5° = 26.2 mm
        (
            "shaker-two-mass",
            {"named_size": "AR 38", "arm_length": 250, "arm_length_2": 250},
            "make them longer",
            {"radius": 26},
            {"radius": 27},
        ),
        (
            "shaker-accumulators",
            {"empty_mass": 60, "named_accumulator": "DO-A 50x200"},
            "fewer accumulators",
            {"accumulator_count": 2},
            {"accumulator_count": 1},
        ),
    ],
    ids=str,
)
def test_a_move_is_offered_only_where_it_can_be_followed(name, changes, words, open_to, closed_to):
    assert words in sized(name, **changes, **open_to).reason.lower()
    closed = sized(name, **changes, **closed_to)
    assert closed.reason and words not in closed.reason.lower()


def test_arms_that_would_be_too_soft_get_another_pair():
    # c_t is 82.9 N/mm. Four arms give 76, and six 114.
    result = duty("shaker-as", 80, 20, 15, 300, operation="at resonance", named_size="AS-P 38")
    assert (result["arms"], round(result["tuning"]), status(result, TOO_STIFF)) == (6, 73, "CHECK")
    assert calcs.function("ROSTA_ARMS_RESONANT")(82.9, 19) == 6


def test_the_counter_mass_on_the_longer_half_sets_the_rating():
    # K is 1.972 at the trough, and 290/120 times that at the counter mass.
    arms = {"support_arms": 10, "series": "AR", "arm_length": 120, "arm_length_2": 290}
    result = duty("shaker-two-mass", 200, 50, 10, 420, counter_mass=200, **arms)
    assert (round(result["counter_factor"], 1), status(result, "Machine factor K")) == (4.8, "FAIL")
    # 2.03 · 240/200 = 2.43 takes the column K = 3. 175 kg · 1.2 = 210 kg, and the rod feels 210 + 175 · 1.44 kg.
    result = duty("shaker-two-mass", 200, 50, 14, 360, counter_mass=175, series="AR", arm_length=200, arm_length_2=240)
    assert (result.verdict, result["rated_load"], round(result["rod_force"])) == ("PASS", 500, 9192)


def test_only_the_oscillating_share_of_the_material_balances():
    result = duty("shaker-two-mass", 100, 200, 13, 400, counter_mass=300, support_arms=8)
    assert result.verdict == "CHECK" and "140 kg" in result.reason


def test_a_size_is_found_where_four_arms_are_too_few():
    assert duty("shaker-two-mass", 400, 100, 12, 400, counter_mass=400, operation="at resonance").verdict == "PASS"
    # 1,500 kg · 9.81 / 2,500 N = 5.9
    result = duty("shaker-as", 1500, 0, 14, 300)
    assert (result.verdict, result.part, result["arms"]) == ("PASS", "AS-P 50", 6)


def test_only_the_supporting_arms_carry_a_named_size_at_resonance():
    # 2,060 N on 4 of the 22 arms
    assert_check("shaker-as", {"named_size": "AS-P 27", "support_arms": 4}, "Load", "FAIL")


def test_the_fewest_accumulators_that_reach_the_aim_are_chosen():
    result = duty("shaker-accumulators", 375, 0, 6, 460, support_arms=8)
    assert (result.verdict, result.part, result["accumulators"]) == ("PASS", "DO-A 50x120", 4)


def test_stiffer_arms_make_up_for_a_fixed_number_of_accumulators():
    # 870 / (600 + 10 · 33) is 94 %, and 10 arms of size 38 would give 110 %.
    result = duty("shaker-accumulators", 375, 0, 6, 460, support_arms=10, accumulator_count=2)
    assert (result.verdict, result["size"], result.part) == ("PASS", "AS-C 45", "DO-A 50x200")


def test_two_masses_with_accumulators_stand_on_double_arms():
    assert duty("shaker-accumulators", 200, 50, 12, 400, counter_mass=200)["size"].startswith("AD-P")
    # 4,022 N at 500 N each take 10 arms of three heads.
    result = duty("shaker-accumulators", 200, 50, 12, 400, counter_mass=200, series="AR", arm_length=200)
    assert result.verdict == "PASS"
    assert lines(result)[:2] == [("AR 38", "07291004", 30), ("Tube Ø40 × 3 mm", "", 10)]


def test_two_large_heads_do_not_fit_into_a_short_arm():
    result = duty("shaker-au", 1500, 300, 8, 390, arm_length=100, operation="at resonance", named_size="AU 60")
    assert (result.verdict, status(result, "Room for two heads AU")) == ("CHECK", "CHECK")
