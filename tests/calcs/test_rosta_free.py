"""Screens, feeders and sifters. Expected figures are printed in the catalog, or worked by hand in the comments."""

import pytest

from tests.support.examples import assert_check, sized


def test_an_uneven_screen_is_sized_for_both_ends():
    result = sized("screen-ab", heavy_end_share=0.7, speed=980, working_moment=288, screen_length=4)
    assert (result["heavy_end_load"], result["light_end_load"]) == pytest.approx(
        (1648.08, 706.32)
    )  # 7063.2 N · 0.7 / 3 and · 0.3 / 3
    assert result.verdict == "FAIL"  # AB 38 ends at 1600 N, and AB 45 starts at 1200 N
    even = sized("screen-ab", heavy_end_share=0.7, heavy_end_mounts=4, speed=980, working_moment=288, screen_length=4)
    assert (even.part, even.verdict, even["stroke"]) == ("AB 38", "PASS", 4)


@pytest.mark.parametrize(
    ("name", "changes", "check", "verdict"),
    [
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
    assert_check(name, changes, check, verdict)
