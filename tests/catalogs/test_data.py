"""Relations that the figures must keep, which a typing slip would break."""

import math
from itertools import pairwise

import pytest

import catalogs
from catalogs import table

ROSTA_SERIES = [
    name for name in catalogs.table_names() if name.startswith("rosta") and "designation" in table(name).columns
]
ARMS = [row for name in ("as_p", "as_pv", "as_c", "ad_p", "ad_pv", "ad_c") for row in table(f"rosta_{name}").rows]
MOTORS = table("varioflow_gear_motors").rows
PITCH_CIRCLE_M = 12 * 0.0345


def right_hand(name):
    return [row for row in table(name).rows if row.get("thread_hand") != "left"]


def by_designation(row):
    return row.designation


def test_row_counts_are_the_catalogs():
    counts = {name.removeprefix("rosta_"): len(table(name).rows) for name in ROSTA_SERIES}
    assert counts == {
        "au": 14, "ar": 2, "as_p": 6, "as_pv": 6, "as_c": 6, "ad_p": 5, "ad_pv": 5, "ad_c": 4,
        "do_a": 6, "st": 13, "ab": 7, "ab_twin": 2, "ab_d": 7, "au_do": 5, "ak": 10, "av": 10,
    }  # fmt: skip
    assert len(table("ringspann_fxrw").rows) == 10
    assert len(MOTORS) == 11 + 11 + 12 + 12


@pytest.mark.parametrize("name", [*ROSTA_SERIES, "ringspann_fxrw"])
def test_a_series_rises_in_rating_and_weight_and_falls_in_speed(name):
    rows = right_hand(name)
    rising = [
        c
        for c in table(name).columns
        if "dim_" not in c
        and any(word in c for word in ("_load", "force", "torque", "spring_rate_n", "weight", "max_bore_mm"))
    ]
    assert len(rising) >= 2
    for column in rising:
        figures = [row.get(column) for row in rows if row.get(column) is not None]
        assert all(a < b for a, b in pairwise(figures)), column
    if name != "ringspann_fxrw":  # the LX sizes start faster than the largest MX
        assert all(a.get("max_speed_rpm") is None or a.max_speed_rpm >= b.max_speed_rpm for a, b in pairwise(rows))


def test_articles_and_designations_are_unique():
    rows = [row for name in ROSTA_SERIES for row in table(name).rows]
    assert all(len(row.article) == 8 and row.article.isdigit() for row in rows)
    assert len({row.article for row in rows}) == len(rows)
    assert len(catalogs.part_tables()) == len(rows) + 10 + len(MOTORS)
    assert catalogs.part("AB-D 50-1.6").article == "07281005"


@pytest.mark.parametrize("name", ["rosta_au", "rosta_st", "rosta_av"])
def test_a_left_hand_head_differs_from_its_twin_only_in_the_thread(name):
    for left in (row for row in table(name).rows if row.thread_hand == "left"):
        right = catalogs.part(left.designation.removesuffix("L"))
        assert {key for key in vars(left) if left.get(key) != right.get(key)} == {
            "designation",
            "article",
            "thread_hand",
            "dim_m",
        }
        assert left.dim_m == right.dim_m + "L"


@pytest.mark.parametrize("arm", ARMS, ids=by_designation)
def test_an_arms_spring_rate_and_stroke_follow_from_its_head_and_length(arm):
    head = catalogs.part("AU " + arm.designation.split()[1])
    single = head.dynamic_torque_nm_deg * 360_000 / (math.pi * arm.dim_a_mm**2)
    assert arm.spring_rate_n_mm == pytest.approx(single * (1.5 if arm.series.startswith("AD") else 1), rel=0.05)
    assert arm.max_stroke_mm == round(2 * arm.dim_a_mm * math.sin(math.radians(5)))


def test_on_request_marks():
    marked = {row.designation for _, row in catalogs.part_tables().values() if row.get("on_request") == "yes"}
    single = {f"{series} {size}" for series in ("AS-P", "AS-PV", "AS-C") for size in (15, 45, 50)}
    assert marked == single | {"AD-P 45", "AD-P 50", "AD-PV 45", "AD-PV 50", "AD-C 45"}


def test_an_accumulator_is_half_as_stiff_as_its_element_and_its_radius_goes_with_its_angle():
    for row in table("rosta_accumulators").rows:
        assert 2 * row.pair_spring_rate_n_mm == catalogs.part(row.size).spring_rate_n_mm
        assert row.max_stroke_mm == 2 * row.max_radius_mm
        assert row.max_radius_mm / row.swing_deg == pytest.approx(2.5 if "45" in row.size else 2.72, abs=0.02)


def test_a_twin_mount_is_two_mounts():
    for twin in table("rosta_ab_twin").rows:
        single = catalogs.part(twin.designation.removesuffix(" TWIN"))
        for column in ("min_load_n", "max_load_n", "spring_rate_n_mm", "horizontal_spring_rate_n_mm"):
            assert twin.get(column) == 2 * single.get(column)


def test_f_squared_is_f_times_f_at_two_decimals():
    for row in table("ringspann_selection_factors").rows:
        assert row.f_squared == pytest.approx(row.f**2, abs=0.0052)


def test_fxrw_bores_are_those_of_the_spanish_table():
    fxrw = table("ringspann_fxrw")
    assert fxrw.column("max_bore_mm") == [65, 80, 95, 110, 130, 155, 185, 205, 230, 240]
    assert fxrw.column("standard_bore_mm") == [None] * 4 + [110, 150] + [None] * 4


@pytest.mark.parametrize("motor", MOTORS, ids=by_designation)
def test_a_motors_speed_agrees_with_its_ratio_and_the_sprocket(motor):
    assert motor.min_speed_m_min == pytest.approx(PITCH_CIRCLE_M * motor.min_output_speed_rpm, rel=0.035)
    assert motor.max_speed_m_min == pytest.approx(PITCH_CIRCLE_M * motor.max_output_speed_rpm, rel=0.025)
    if motor.control == "fixed" and motor.maker == "Rexroth":
        assert motor.max_output_speed_rpm == pytest.approx(motor.motor_speed_rpm / motor.ratio, rel=0.06)
    elif motor.control == "fixed":  # SEW's table has no motor speed; a four-pole motor slips by up to a sixth
        assert 0.83 < motor.max_output_speed_rpm * motor.ratio / (30 * motor.frequency_hz) < 1
    assert 20 < motor.torque_nm <= motor.max_torque_nm <= 90


def test_delta_currents_are_root_three_times_star_currents():
    for row in table("varioflow_motor_types").rows:
        assert row.current_1_a == pytest.approx(math.sqrt(3) * row.current_2_a, abs=0.1)
        assert row.current_3_a == pytest.approx(math.sqrt(3) * row.current_4_a, abs=0.1)


def test_a_curve_holds_twice_its_arc_and_two_straight_ends():
    for row in table("varioflow_curve_lengths").rows:
        assert row.chain_length_m == pytest.approx(
            2 * (0.2 + math.radians(row.angle_deg) * row.radius_mm / 1000), abs=0.0015
        )


def test_units_hold_whole_links():
    for row in table("varioflow_units").rows:
        assert row.chain_length_m / 0.0345 == pytest.approx(round(row.chain_length_m / 0.0345), abs=0.02)


@pytest.mark.parametrize("name", catalogs.table_names())
def test_every_table_is_a_frame_with_its_source(name):
    frame = catalogs.frame(name)
    assert list(frame.columns) == list(table(name).columns) and len(frame) == len(table(name).rows) > 0
    assert ", p. " in frame.attrs["source"]


def test_unknown_names_are_refused():
    with pytest.raises(KeyError, match="rosta_ab"):
        table("nothing")
    with pytest.raises(KeyError, match="AB 39"):
        catalogs.part("AB 39")
