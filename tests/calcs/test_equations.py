"""Single functions against the catalogs' tables and hand calculations."""

import math
from itertools import dropwhile, product

import pytest

import calcs
import catalogs
from calcs.rosta.tables import SERIES, sizes


def cell(name, *arguments):
    result = calcs.function(name).on_cells(*arguments)
    return result.code if isinstance(result, calcs.CellError) else result


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (("FW_F2", "belt", 0), 0.50),
        (("FW_F2", "belt", 6), 0.50),
        (("FW_F2", "belt", 6.01), 0.61),
        (("FW_F2", "belt", 15), 0.79),
        (("FW_F2", "belt", 15.01), "#NUM!"),
        (("FW_F2", "belt"), "#VALUE!"),
        (("FW_F", "elevator", 90), 0.92),
        (("FW_LOAD_FLOW", 1800), 4.905),
        (("FW_PL", 80, 5, 2), 200),
        (("FW_BACKSTOP_MA_LOAD", 1000), 1750),
        (("FW_CLUTCH_K", "1-2 cylinder engine"), 3.15),
        (("FW_CLUTCH_K", "gas turbine", "low"), 0.8),
        (("FW_DRIVING_SPEED", 700), 280),
        (("FW_INDEX_LIFE", 800), 2083.3333),
        (("FW_INDEX_LIFE", 801), "#NUM!"),
        (("FW_SELF_LOCKING", 5.7105931, 0.1), 1),
        (("FW_SPRAG_TORQUE", 10, 50, 2000, 5.7105931), 100),
        (("FW_SPRAG_ANGLE", 48, 40, 4.2, 4.2, 0.3), "#NUM!"),
        (("FW_SPRAG_ANGLE", 40, 40, 4, 4, 9), "#NUM!"),
        (("FW_SPRAG_TYPE", "backstop", "medium"), "standard"),
        (("FW_SPRAG_TYPE", "indexing", "high"), "RIDUVIT"),
        (("FW_SPRAG_TYPE", "backstop", "very high", "outer"), "lift-off Z"),
        (("FW_SPRAG_TYPE", "backstop", "very high"), "#VALUE!"),
        (("FW_SPRAG_TYPE", "overrunning clutch", "very high", "outer"), "hydrodynamic lift-off"),
        (("FW_SPRAG_TYPE", "overrunning clutch", "very high", "inner", "low"), "lift-off X"),
        (("FW_OIL_GRADE", 0), "ISO VG 46/68"),
        (("FW_OIL_GRADE", -15, 15), "ISO VG 32"),
        (("FW_OIL_GRADE", -16), "ISO VG 10"),
        (("FW_OIL_GRADE", 20, 10), "#NUM!"),
        (("FW_OIL", "Total", -30), "EQUIVIS XLT 15"),
        (("FW_GREASE", "BP", -16), "#N/A"),
        (("ROSTA_ARMS_STATIC", 10, 400), 4),
        (("ROSTA_ARMS_STATIC", 600, 981), 6),
        (("ROSTA_ARMS_STATIC", 600.1, 981), 8),
        (("ROSTA_ARMS_RESONANT", 63, 10), 8),
        (("ROSTA_ARMS_RESONANT", 57, 10), 6),  # 95 % of 6 · 10
        (("ROSTA_ARMS_RESONANT", 57.1, 10), 8),
        (("ROSTA_ARMS_RESONANT", 63, 10, 12), 12),
        (("ROSTA_ARMS_RESONANT", 1, 100), 4),
        (("ROSTA_FREQUENCY", 39.4784176, 1000), 1),
        (("ROSTA_SWING", 100, 100), 45),
        (("ROSTA_ISOLATION", 9, 3), 87.5),
        (("ROSTA_ISOLATION", 3, 3), "#NUM!"),
        (("ROSTA_ISOLATION", 1, 3), "#NUM!"),
        (("ROSTA_VELOCITY", 14, 320, 30), "#NUM!"),
        (("ROSTA_VELOCITY", 25, 500, 30), "#NUM!"),
        (("ROSTA_RATED_LOAD", "AD-P 38", 2.04), 600),
        (("ROSTA_RATED_LOAD", "AD-P 38", 2.05), 500),
        (("ROSTA_RATED_LOAD", "AR 27", 4), 200),
        (("ROSTA_MAX_STROKE", "AB-D 45", 740), 10),
        (("ROSTA_MAX_STROKE", "AB-D 45", 751), 8),
        (("ROSTA_MAX_STROKE", "AB 38", 3000), 15),
        (("ROSTA_AUDO_LOAD", "AU-DO 45", 980), 690),
        (("ROSTA_AUDO_CD", "AU-DO 38", 740), 190),
        (("ROSTA_ACCUMULATOR_SPEED", "DO-A 50x200", 8.2), 860),
        (("ROSTA_ACCUMULATOR_SPEED", "DO-A 50x200", 8.3), 540),
        (("ROSTA_AR_WALL", "AR 27", 160), 3),
        (("ROSTA_AR_WALL", "AR 27", 161), 4),
        (("ROSTA_AR_WALL", "AR 38", 300), 5),
        (("VF_KT", 0), 1.12),
        (("VF_KT", 10), 1.06),
        (("VF_KT", 45), 0.955),
        (("VF_KT", 60), 0.94),
        (("VF_ELONGATION", 50), 0.35),
        (("VF_CB", 1), 1),
        (("VF_CB", 1.5), 0.915),
        (("VF_CB", 10), 0.83),
        (("VF_CB", 10.5), 0.77),
        (("VF_CB", 30), 0.71),
        (("VF_CB", 30.1), 0.62),
        (("VF_CURVE_K", 0, "vertical"), 1),
        (("VF_CURVE_K", 46, "vertical"), 1.3),
        (("VF_CURVE_K", 91, "vertical"), "#NUM!"),
        (("VF_CURVE_K", 50, "horizontal"), 1.075),
        (("VF_F_ALLOWED", 1250, 1250, 0, 0), 1250),
        (("VF_F_ALLOWED", 900, 1000, 0, 0), 1008),
        (("VF_SEGMENT_F", 0, 4, 13, 100, 0.2, 1, "accumulation"), "#VALUE!"),
        (("VF_SEGMENT_F", 0, 4, 13, 100, 0.2, 1, "accumulation", 0.25, 5), "#NUM!"),
        (("VF_SEGMENT_F", 10, 10, 10, 40, 0.2, 1.2, None, None, -30), 0),
        (("VF_SEGMENT_F", 0, 2, 10, 40, 0.2, 1, None, None, 90), 100),
        (("VF_CHAIN_LOAD", 80, "static friction"), 12.52),
        (("VF_MU_GOODS", "metal", "oil"), 0.11),
        (("VF_MU_GOODS", "glass", "dry", "steel-coated"), 0.25),
        (("VF_GOODS_LOAD", 2, 0.5), 39.2266),
        (("VF_LINKS", 0.9315), 27),
        (("VF_LINKS", 0.932), 28),
        (("VF_CHAIN_LENGTH", 10, 1.6565), 21.6565),
        (("VF_UNIT_LENGTH", "centre drive"), 1.794),
        (("VF_CURVE_LENGTH", 180, "horizontal", 500), 3.542),
        (("VF_MU_RAIL", "water"), 0.21),
        (("VF_MOTOR_CURRENT", 714, 400, 50), 0.8),
        (("VF_MOTOR_CURRENT", 734, 400, 60), 1.4),
        (("VF_MOTOR_CURRENT", 738, 575, 60), 0.6),
        (("VF_OVERLOAD_LIFE", 15), 62.5),
        (("VF_CLUTCH_SETTING", 100), 10),
        (("VF_CLUTCH_SETTING", 1000), 66.1),
        (("VF_CLUTCH_ADVISED", 10, 20), "optional"),
        (("VF_CLUTCH_ADVISED", 9.9, 20), "advised"),
        (("VF_CLUTCH_ADVISED", 10, 19), "advised"),
        (("VF_CLUTCH_ADVISED", 30, 30, "cleated"), "advised"),
        (("VF_CHEMICAL", "phenol"), "unsuitable (0)"),
        (("VF_CHEMICAL", "turpentine substitute"), "no data"),
        (
            ("VF_CHEMICAL", "chloroform"),
            "highly resistant (++); the catalog's text says to avoid all chlorinated hydrocarbons",
        ),
        (
            ("VF_SEW_ORDER", "SEW 13 50Hz", "direct", "L"),
            "SA47 DRS71S4/TH, i = 44.22, 0.37 kW, 50 Hz, mounting position M2 (M1), output A, terminal box 180°",
        ),
        (("CC_PART", "fxrw 140 - 63 mx", "Slip torque"), 12500),
        (("CC_PART", "AU 27L", "article"), "07021003"),
        (("CC_PART", "AB 38", "d"), "#VALUE!"),
    ],
    ids=str,
)
def test_against_the_catalog_or_a_hand_calculation(call, expected):
    assert cell(*call) == (expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-7))


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (("FXR_SELECT", 12499.9), "FXRW 140-63 MX"),
        (("FXR_SELECT", 12500), "FXRW 140-63 MX"),
        (("FXR_SELECT", 12500.000001), "FXRW 170-63 MX"),
        (("FXR_SELECT", 1000, None, 110), "FXRW 140-63 MX"),
        (("FXR_SELECT", 1000, None, 110.1), "FXRW 170-63 MX"),
        (("FXR_SELECT", 1000, None, 241), "#N/A"),
        (("FXR_SELECT", 25000, 2100), "FXRW 200-63 MX"),
        (("FXR_SELECT", 25000, 2101), "FXRW 240-96 LX"),
        (("FXR_SELECT", 25000, 2501), "#N/A"),
        (("ROSTA_SELECT", "AU", 399.9), "AU 27"),
        (("ROSTA_SELECT", "AU", 400), "AU 27"),
        (("ROSTA_SELECT", "AU", 400.1), "AU 38"),
        (("ROSTA_SELECT", "AU", 400, 800), "AU 27"),
        (("ROSTA_SELECT", "AU", 400, 801), "#N/A"),
        (("ROSTA_SELECT", "AS-P", 50, 300, None, 21), "AS-P 18"),
        (("ROSTA_SELECT", "AS-P", 50, 300, None, 21.1), "AS-P 27"),
        (("ROSTA_SELECT", "AD-C", 600, 300, 2.03), "AD-C 38"),
        (("ROSTA_SELECT", "AD-C", 600, 300, 2.1), "AD-C 45"),
        (("ROSTA_SELECT", "AD-C", 600, 300, 4.1), "#N/A"),
        (("ROSTA_SELECT", "AD-C", 600), "#VALUE!"),
        (("ROSTA_SELECT", "AB", 49.9), "#N/A"),
        (("ROSTA_SELECT", "AB", 50), "AB 15"),
        (("ROSTA_SELECT", "AB", 1000, None, None, 15.1), "#N/A"),
        (("ROSTA_SELECT", "AB-D", 1100, 980, None, 4), "AB-D 18"),
        (("ROSTA_SELECT", "AB-D", 1100, 1001, None, 4), "AB-D 27"),
        (("ROSTA_SELECT", "AB-D", 900, 1460, None, 4), "#N/A"),
        (("ROSTA_SELECT", "AB-D", 1100, None, None, 4), "#VALUE!"),
        (("ROSTA_SELECT", "AU-DO", 50, 740), "AU-DO 38"),
        (("ROSTA_SELECT", "AU-DO", 50, 980), "AU-DO 18"),
        (("ROSTA_SELECT", "AU-DO", 151, 1460), "#N/A"),
        (("ROSTA_SELECT", "AU-DO", 50), "#VALUE!"),
        (("ROSTA_SELECT", "AK", 9000, 301), "#N/A"),
        (("ROSTA_SELECT", "AV", 599), "#N/A"),
        (("VF_MOTOR", 20, 71.1), "Rexroth 21 50Hz"),
        (("VF_MOTOR", 20, 71.2), "#N/A"),
        (("VF_MOTOR", 18, 71.2), "Rexroth 16 50Hz"),
        (("VF_MOTOR", 10, 20, "Rexroth", 60), "#N/A"),
        (("VF_MOTOR", 11, 20, "Rexroth", 60), "Rexroth 13 60Hz"),
        (("VF_MOTOR", 7, 20, "SEW", 60), "SEW 7 60Hz"),
        (("VF_MOTOR", 20, 20, "Rexroth", 50, "converter"), "Rexroth 4-26 50Hz"),
        (("VF_MOTOR", 40, 28, "Rexroth", 50, "converter"), "Rexroth 16-60 50Hz"),
        (("VF_MOTOR", 40, 28.1, "Rexroth", 50, "converter"), "#N/A"),
    ],
    ids=str,
)
def test_selections_at_their_limits(call, expected):
    assert cell(*call) == expected


@pytest.mark.parametrize("series", SERIES)
def test_every_rosta_size_is_chosen_at_its_rating_and_left_just_above_it(series):
    for size in sizes(series):
        row = catalogs.part(size)
        rating = next(
            filter(
                None, map(row.get, ("max_load_n", "max_load_k2_n", "max_load_980_n", "max_force_n", "spring_rate_n_mm"))
            )
        )
        speed = 980 if series == "AU-DO" else None
        assert (
            cell("ROSTA_SELECT", series, rating - 0.01, speed, 2)
            == cell("ROSTA_SELECT", series, rating, speed, 2)
            == size
        )
        assert cell("ROSTA_SELECT", series, rating + 0.01, speed, 2) != size


def rank(designation, order):
    return order.index(designation) if designation in order else len(order)


def test_more_torque_never_selects_a_smaller_backstop():
    order, judged = catalogs.table("ringspann_fxrw").column("designation"), set()
    for speed, bore in product((1, 360, 1500, 3000, 6500), (1, 60, 110, 180, 250)):
        chosen = [cell("FXR_SELECT", 500 * 1.15**step, speed, bore) for step in range(42)]  # up to 154 000 N·m
        assert chosen == sorted(chosen, key=lambda size: rank(size, order)), (speed, bore)
        judged.update(chosen)
    assert judged == {*order, "#N/A"}


@pytest.mark.slow
@pytest.mark.parametrize("series", SERIES)
def test_more_load_never_selects_a_smaller_rosta_part(series):
    order, judged = sizes(series), set()
    for speed, k, stroke in product((50, 300, 700, 1450), (0.5, 2, 4), (1, 8, 20)):
        chosen = [cell("ROSTA_SELECT", series, 50 * 1.25**step, speed, k, stroke) for step in range(34)]  # to 79 kN
        chosen = list(dropwhile(lambda size: size == "#N/A", chosen))  # too light a load fits no mount
        assert chosen == sorted(chosen, key=lambda size: rank(size, order)), (speed, k, stroke)
        judged.update(chosen)
    assert len(judged & set(order)) >= len(order) / 2


def test_the_sprag_angle_agrees_with_the_geometry():
    """The two faces' centres lie on radii ψ apart; the clamping line joins the two contact points."""
    outer, inner, face, distance = 48, 40, 4.2, 0.6
    a, b = inner + face, outer - face
    psi = math.acos((a * a + b * b - distance**2) / (2 * a * b))
    exact = math.degrees(math.atan2(outer * math.sin(psi), outer * math.cos(psi) - inner))
    assert cell("FW_SPRAG_ANGLE", outer, inner, face, face, distance) == pytest.approx(exact, rel=1e-3)


def test_the_flight_time_agrees_with_a_simulated_throw():
    radius_m, rpm, angle = 0.012, 500, math.radians(35)
    omega, amplitude = rpm * math.pi / 30, radius_m * math.sin(angle)
    start = math.asin(9.81 / (amplitude * omega**2)) / omega
    flight = next(
        t
        for t in (step * 1e-6 for step in range(1000, 200_000))
        if amplitude * (math.sin(omega * start) + omega * math.cos(omega * start) * t) - 9.81 * t * t / 2
        <= amplitude * math.sin(omega * (start + t))
    )
    expected = 9.81 * flight**2 / 2 / math.tan(angle) * rpm
    assert cell("ROSTA_VELOCITY", 12, rpm, 35) == pytest.approx(expected, rel=1e-4)


def test_the_table_for_the_native_conveying_speed_keeps_its_stated_accuracy():
    velocity = calcs.function("ROSTA_VELOCITY")
    for throw in [*(1.5001 + step * 0.001798 for step in range(1000)), 3.29999]:
        radius = throw / 0.5 * 9810 / (600 * math.pi / 30) ** 2
        assert velocity.native_body(radius, 600, 30) == pytest.approx(velocity(radius, 600, 30), rel=5e-4)


def test_a_segment_table_spills_the_catalogs_forces():
    table = [[10, 50, None, None], [None] * 4, [4, 100, 1, "accumulation"], [1, 40, "", ""]]
    assert [row[0] for row in cell("VF_SEGMENTS", table, 13.47, 0.21, 0.25)] == [
        pytest.approx(133.3, abs=0.05),
        "",
        pytest.approx(328.6, abs=0.05),
        pytest.approx(339.8, abs=0.05),
    ]
    spoilt = cell("VF_SEGMENTS", [[10, 50], [4, None], [1, 40]], 13.47, 0.21)
    assert [str(row[0]) for row in spoilt[1:]] == ["#VALUE!"] * 2
    assert cell("VF_SEGMENTS", [[10]], 13.47, 0.21) == cell("VF_SEGMENTS", [[None, None]], 13.47, 0.21) == "#VALUE!"
    assert cell("VF_SEGMENTS", calcs.CellError("#REF!"), 13.47, 0.21) == "#REF!"


def test_systems_follow_the_machine_factor():
    assert cell("ROSTA_SYSTEMS", "crank", 1.64).startswith("one mass (AU")
    assert cell("ROSTA_SYSTEMS", "crank", 1.7).startswith("one mass, if ROSTA agrees")
    assert cell("ROSTA_SYSTEMS", "crank", 2.2).startswith("one mass with accumulators")
    assert cell("ROSTA_SYSTEMS", "crank", 2.3).startswith("two masses (AD-P")
    assert "AK, AV" in cell("ROSTA_SYSTEMS", "gyratory")


def test_explain_gives_the_working_and_source_or_the_reason():
    text = cell("CC_EXPLAIN", "fxr_ma", 630, 360, 0.61)
    assert text.startswith("M_A = 1.2 · 9550 · 0.61 · 630 / 360 = 12 234 N·m") and text.endswith(
        "(RINGSPANN FXR, p. 67)"
    )
    assert "from M_A = 1.2 · 9550 · F² · P₀ / n_SP" in text
    assert "(2 · π / 60 · 320)²" in cell("CC_EXPLAIN", "ROSTA_K", 14, 320)
    assert cell("CC_EXPLAIN", "FXR_MA", 630, 0, 0.61) == "#NUM!: shaft_speed_rpm is 0 rpm; it must be above 0"
    assert "holds the error #REF!" in cell("CC_EXPLAIN", "FXR_MA", calcs.CellError("#REF!"), 1, 1)
    assert all(
        len(calcs.function("CC_EXPLAIN").on_values(f.name, *f.example)) <= 255 for f in calcs.functions().values()
    )
