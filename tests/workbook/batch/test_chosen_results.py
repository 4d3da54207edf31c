"""A batch that names its results, and the results that are given on request only."""

import pandas
import pytest

import calcs
from addin.cli import run
from calcs import CalcError
from workbook.batch import size_frame
from workbook.functions import cc_size

HEADERS = ["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"]
CATALOGS, TOO_FAST, BAD = (["C", 630, speed, "belt", 8, 2] for speed in (360, 9000, -1))
PLANT = pandas.DataFrame([CATALOGS, BAD], columns=HEADERS)


def test_the_command_writes_only_the_named_results(tmp_path):
    PLANT.to_csv(tmp_path / "plant.csv", index=False)
    files = [str(tmp_path / "plant.csv"), "-o", str(tmp_path / "sized.csv")]
    assert run(["batch", "fxr-backstop", *files, "--results", "Part, verdict"]) == 1
    assert (tmp_path / "sized.csv").read_text("utf-8-sig").splitlines() == [
        ",".join([*HEADERS, "part", "verdict"]),
        "C,630,360,belt,8,2,FXRW 140-63 MX,PASS",
        "C,630,-1,belt,8,2,,CHECK",
    ]


def test_without_the_verdict_a_bad_row_shows_its_error():
    sized = size_frame("fxr-backstop", PLANT, results=["part"])
    assert list(sized.columns) == [*HEADERS, "part", "error"]
    assert "shaft_speed is -1" in sized.error[1]


@pytest.mark.parametrize(
    ("results", "reason"),
    [("verdict,prt", "no result 'prt'"), ("highest_installation", "on request"), (",", "no result is")],
)
def test_a_name_that_is_no_result_is_refused(results, reason):
    with pytest.raises(CalcError, match=reason):
        size_frame("fxr-backstop", PLANT, results=results)


def test_nothing_is_tried_unless_it_is_asked_for(monkeypatch):
    for name in ("headroom", "fixes"):
        monkeypatch.delattr(type(calcs.method("fxr-backstop")), name)
    assert "best_fix" not in size_frame("fxr-backstop", PLANT).columns


def test_a_live_list_gives_headroom_for_a_pass_and_a_fix_for_a_fail():
    names = [["highest_motor_power", "highest_shaft_speed", "best_fix"]]
    _, passing, failing = cc_size("fxr-backstop", [HEADERS, CATALOGS, TOO_FAST], names)
    # The FXRW 140-63 MX slips at 12 500 N·m, and 12 500 · 360 / (1.2 · 9550 · 0.61) is 643.72.
    assert passing == [643.7, 3000, ""]
    assert failing[:2] == ["", ""]
    assert "rpm" in failing[2]
    assert "PASS, FXRW" in failing[2]


def test_a_segment_has_its_own_headroom_and_the_conveyor_a_factor():
    conveyor = {"tag": "L", "chain_width": 100, "temperature": 20, "speed": 10, "starts_per_hour": 1}
    conveyor |= {"force_at_speed": 400, "force_at_length": 1000, "goods_load": 100}
    plant = pandas.DataFrame([conveyor | {"segment_length": length} for length in (8, 2)])
    sized = size_frame("chain", plant, results="highest_goods_load,highest_goods_load_factor")
    spare_n = 400 - 10 * 113.47 * 0.21
    assert list(sized.highest_goods_load) == pytest.approx([100 + spare_n / 0.21 / m for m in (8, 2)], abs=0.1)
    assert list(sized.highest_goods_load_factor) == pytest.approx([1 + spare_n / 210] * 2, abs=0.001)
