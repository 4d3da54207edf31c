"""Crank shakers and drive heads. Expected figures are printed in the catalog, or worked by hand in the comments."""

import pytest

import calcs
from calcs.rosta.tables import sizes
from tests.support.examples import EXAMPLES, assert_check, sized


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
    ],
    ids=str,
)
def test_a_check_on_both_sides_of_its_limit(name, changes, check, verdict):
    assert_check(name, changes, check, verdict)
