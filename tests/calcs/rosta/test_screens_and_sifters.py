"""Screens, feeders and sifters. Expected figures are printed in the catalog, or worked by hand in the comments."""

import pytest

import calcs
from tests.support.examples import assert_check, sized, status

screen, feeder = calcs.method("screen-ab"), calcs.method("feeder-au-do")
RUNNING = {"speed": 980, "working_moment": 288, "screen_length": 4}
HEAVY_END = {"empty_mass": 4000, "material_mass": 500, "mounts": 4, "speed": 980, "known_stroke": 8, "screen_length": 4}


def listed(result):
    return [(each.designation, each.quantity) for each in result.parts]


def test_six_mounts_with_a_heavier_end_are_four_and_two():
    result = sized("screen-ab", heavy_end_share=0.7, **RUNNING)
    # 7063.2 N · 0.7 / 4 and · 0.3 / 2
    assert (result["heavy_end_load"], result["light_end_load"]) == pytest.approx((1236.06, 1059.48))
    assert (result.part, result.verdict, result["stroke"]) == ("AB 38", "PASS", 4)


def test_an_uneven_screen_is_sized_for_both_ends():
    # 1648 N and 706 N: AB 38 ends at 1600 N, and AB 45 starts at 1200 N
    assert sized("screen-ab", heavy_end_share=0.7, heavy_end_mounts=3, **RUNNING).verdict == "FAIL"


def test_the_stroke_is_checked_on_the_empty_screen():
    duty = {"empty_mass": 1000, "material_mass": 600, "mounts": 4, "speed": 980, "working_moment": 780}
    result = screen(**duty, series="AB-D", screen_length=3, named_size="AB-D 38")
    assert result["empty_stroke"] == pytest.approx(7.8)  # against 7 mm; loaded, it is 6.96
    assert (result.verdict, status(result, "Stroke")) == ("FAIL", "FAIL") and "empty" in result.reason


def test_a_screen_at_37_g_does_not_pass():
    result = screen(empty_mass=2000, material_mass=500, mounts=4, speed=2900, known_stroke=8, screen_length=3)
    assert result["machine_factor"] == pytest.approx(37.6, abs=0.05)
    assert result.verdict == "CHECK" and "ours" in result.reason


def test_the_ab_50_types_are_tried_where_the_series_has_no_size():
    result = screen(**HEAVY_END, heavy_end_share=0.6)
    # 12 066 N is past AB 50 TWIN's 12 000, and 8044 N is short of AB 50-2 TWIN's 8400
    assert (result.verdict, listed(result)) == ("PASS", [("AB 50-2 TWIN", 2), ("AB 50-2", 2)])
    assert result.part == "AB 50-2 TWIN + AB 50-2"
    assert result["natural_frequency"] == pytest.approx(3.444, abs=0.001)  # √((2·640 + 2·320)·1000 / 4100) / 2π
    assert listed(screen(**HEAVY_END)) == [("AB 50 TWIN", 4)]  # 10 055 N each


def test_a_named_size_stands_at_both_ends_unless_another_is_named():
    duty = HEAVY_END | {"heavy_end_share": 0.6, "named_size": "AB 50-2 TWIN"}
    assert status(screen(**duty), "Load, lower end") == "FAIL"
    assert screen(**duty, named_light_end="AB 50 TWIN").verdict == "PASS"


@pytest.mark.parametrize(("stroke", "words"), [(2, "slides"), (3.9, "far too low"), (12, "thrown too far")])
def test_a_missing_conveying_speed_says_why(stroke, words):
    # At 980 rpm and 45°, K·sin β is 0.38 for each millimetre of stroke
    assert any(words in note for note in sized("screen-ab", speed=980, known_stroke=stroke).notes)


def test_the_conveying_speed_is_estimated_from_a_throw_of_1_5():
    # At 420 rpm and 30°, K·sin β is 1.5 at a radius of 15.214 mm
    velocity = calcs.function("ROSTA_VELOCITY")
    with pytest.raises(calcs.OutOfRangeError, match=r"from 1\.5 to 3\.3"):
        velocity(15.21, 420, 30)
    assert velocity.native_body(15.22, 420, 30) == pytest.approx(velocity(15.22, 420, 30), rel=5e-4)


@pytest.mark.parametrize(("mass", "noted"), [(970, True), (1015, False)])
def test_a_natural_frequency_outside_the_printed_range_is_noted(mass, noted):
    # On 4 AB-D 27, 970 kg gives 4.09 Hz and 1015 kg 3.996 Hz
    result = sized("screen-ab", series="AB-D", mounts=4, material_mass=0, empty_mass=mass)
    assert any("3 to 4 Hz" in note for note in result.notes) == noted


def test_a_feeder_far_from_resonance_does_not_pass():
    result = feeder(frame_mass=45, empty_mass=14, material_mass=4, speed=980, stroke=4, trough_length=1)
    assert status(result, "Share of resonance, lower end") == "CHECK"  # 117 of 560 N/mm
    assert result.verdict != "PASS"


def test_a_feeder_above_95_percent_gets_two_more_arms():
    # c_f = 25.8 kg · 23.376 = 604 N/mm, which is 97 % of four AU-DO 27
    result = sized("feeder-au-do", frame_mass=100, empty_mass=33.2, named_size="AU-DO 27")
    assert (result["arms"], result.verdict) == (6, "CHECK")


def test_a_feeder_gets_the_arms_that_its_load_needs_while_they_stay_near_resonance():
    # c_f = 168 kg · 10.532 = 1769 N/mm: 14 arms give 90 % but carry 147 N against 145; 16 give 79 %
    duty = {"material_mass": 0, "speed": 980, "stroke": 4, "named_size": "AU-DO 18"}
    assert status(feeder(**duty, frame_mass=840, empty_mass=210), "Load") == "FAIL"
    # c_f = 172 kg · 10.532 = 1812 N/mm: 14 arms carry 151 N; 16 give 81 %
    result = feeder(**duty, frame_mass=860, empty_mass=215)
    assert (result["arms"], result.verdict) == (16, "PASS")


@pytest.mark.parametrize(("length", "noted"), [(0.99, True), (1, False)])
def test_arms_closer_than_a_metre_get_a_note(length, noted):
    result = sized("feeder-au-do", trough_length=length)
    assert (result.verdict, any("closer than" in note for note in result.notes)) == ("PASS", noted)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("screen-ab", {"mounts": 4, "named_size": "AB 50"}, "fewer mounts"),
        ("feeder-au-do", {"named_mount": "AB 38"}, "fewer mounts"),
        ("sifter-av", {"empty_mass": 150}, "fewer arms"),
        ("sifter-ak", {"empty_mass": 14000, "speed": 100}, "reduce the speed"),
        ("feeder-au-do", {"speed": 980, "stroke": 6, "named_size": "AU-DO 27"}, "slower motors"),
    ],
    ids=str,
)
def test_a_remedy_leaves_out_what_cannot_be_done(name, changes, words):
    result = sized(name, **changes)
    assert result.verdict == "FAIL" and words not in result.reason.lower()


def test_985_rpm_is_the_motor_of_the_980_column():
    result = feeder(frame_mass=270, empty_mass=82, material_mass=30, stroke=6, trough_length=1.4, speed=985)
    assert (result.verdict, result.part, result["arms"]) == ("PASS", "AU-DO 38", 4)


@pytest.mark.parametrize(("speed", "stroke"), [(750, 8), (751, 7), (1000, 7), (1001, 5), (1500, 5)])
def test_a_column_serves_up_to_the_synchronous_speed(speed, stroke):
    assert calcs.function("ROSTA_MAX_STROKE")("AB-D 38", speed) == stroke


def test_a_feeder_without_its_length_says_what_is_not_checked():
    result = sized("feeder-au-do", trough_length=None)
    assert result.verdict == "PASS" and "Spacing of the arms" in result.not_checked


@pytest.mark.parametrize(
    ("name", "changes", "check", "verdict"),
    [
        ("screen-ab", {"screen_length": 7}, "Length of the screen", "PASS"),
        ("screen-ab", {"screen_length": 7.1}, "Length of the screen", "FAIL"),
        ("screen-ab", {"named_size": "AB 45"}, "Load, lower end", "FAIL"),
        # AB 38: empty, f = √(360 000 / 680) / 2π = 3.662 Hz, so the ratio is 3 at 659.2 rpm
        ("screen-ab", {"named_size": "AB 38", "speed": 660}, "Frequency ratio", "PASS"),
        ("screen-ab", {"named_size": "AB 38", "speed": 659}, "Frequency ratio", "CHECK"),
        # By the printed 3 Hz it is 3 at 540 rpm, and by AB-D's 3.5 Hz at 630 rpm
        ("screen-ab", {"named_size": "AB 38", "speed": 540}, "Frequency ratio", "CHECK"),
        ("screen-ab", {"named_size": "AB 38", "speed": 539}, "Frequency ratio", "FAIL"),
        ("screen-ab", {"named_size": "AB-D 18", "speed": 630}, "Frequency ratio", "CHECK"),
        ("screen-ab", {"named_size": "AB-D 18", "speed": 629}, "Frequency ratio", "FAIL"),
        # 2,000 N · 6 / 9.81 = 1,223.2 kg
        ("screen-ab", {"named_size": "AB 38", "material_mass": 543}, "Load with the whole material", "PASS"),
        ("screen-ab", {"named_size": "AB 38", "material_mass": 544}, "Load with the whole material", "CHECK"),
        # On four, the ratio is 1.4 at a share of 0.5833
        ("screen-ab", {"mounts": 4, "heavy_end_share": 0.583}, "Mounts are loaded alike", "PASS"),
        ("screen-ab", {"mounts": 4, "heavy_end_share": 0.584}, "Mounts are loaded alike", "CHECK"),
        # 15 mm · 680 / 720 = 14.17 mm
        ("screen-ab", {"named_size": "AB 38", "speed": 980, "known_stroke": 14.1}, "Stroke", "PASS"),
        ("screen-ab", {"named_size": "AB 38", "speed": 980, "known_stroke": 14.2}, "Stroke", "CHECK"),
        ("screen-ab", {"named_size": "AB 38", "speed": 980, "known_stroke": 15.1}, "Stroke", "FAIL"),
        # 600 N · 6 / 9.81 = 367 kg
        ("screen-ab", {"named_size": "AB 38", "empty_mass": 367}, "Load, lower end", "PASS"),
        ("screen-ab", {"named_size": "AB 38", "empty_mass": 366}, "Load, lower end", "CHECK"),
        ("screen-ab", {"named_size": "AB 38", "empty_mass": 326}, "Load, lower end", "FAIL"),  # with 40 kg of material
        ("screen-ab", RUNNING | {"known_stroke": 3.61}, "Known stroke", "PASS"),
        ("screen-ab", RUNNING | {"known_stroke": 3.59}, "Known stroke", "CHECK"),
        # K is 1 at 1.863 mm
        ("screen-ab", {"speed": 980, "known_stroke": 1.87}, "Machine factor, lower end", "PASS"),
        ("screen-ab", {"speed": 980, "known_stroke": 1.86}, "Machine factor, lower end", "CHECK"),
        ("screen-ab", {"heavy_end_share": 0.55, "heavy_end_mounts": 3}, "Mounts stand in pairs", "CHECK"),
        ("screen-ab", {"coupling": 0.19}, "Share of the material", "CHECK"),
        ("screen-ab", {"coupling": 0.3}, "Share of the material", "PASS"),
        # K·sin 30° is 1 at 1.679 mm
        ("feeder-au-do", {"stroke": 1.68}, "Material is thrown", "PASS"),
        ("feeder-au-do", {"stroke": 1.67}, "Material is thrown", "CHECK"),
        # Empty, 101 kg gives 247.7 N against 250; loaded, it is 251.6 N
        ("feeder-au-do", {"frame_mass": 71, "named_mount": "AB 27"}, "Mount load, lower end", "CHECK"),
        ("feeder-au-do", {"frame_mass": 70, "named_mount": "AB 27"}, "Mount load, lower end", "FAIL"),
        ("feeder-au-do", {"trough_length": 0.5}, "Spacing of the arms, lower end", "PASS"),
        ("feeder-au-do", {"trough_length": 0.49}, "Spacing of the arms, lower end", "CHECK"),
        ("sifter-ak", {"safety_factor": 1.2}, "Safety factor", "CHECK"),
        ("sifter-ak", {"safety_factor": 1.5}, "Safety factor", "PASS"),
        # Empty, 230 kg gives 564 N against 600; loaded, it is 1,055 N
        ("sifter-av", {"empty_mass": 230, "material_mass": 200}, "Load, lower end", "CHECK"),
        ("sifter-av", {"radius": 3, "arm_length": 106}, "Room for both heads", "PASS"),
        ("sifter-av", {"radius": 3, "arm_length": 105}, "Room for both heads", "CHECK"),
        ("sifter-av", {"cross_radius": 21}, "Short half axis", "CHECK"),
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
