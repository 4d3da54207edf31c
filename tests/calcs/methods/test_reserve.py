"""The input `reserve` keeps a share spare on every load and torque, and never fails a design."""

import pytest

import calcs
import catalogs
from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Limit, choose
from calcs.methods.rules import breaches
from tests.duties import SOUND
from tests.support.examples import METHODS, sized
from tests.support.sampling import first_and_rest, samples, samples_with_own_tables

FORCES_AND_TORQUES = ("N", "N·m")


@pytest.mark.parametrize("name", METHODS)
def test_every_rating_of_a_load_or_torque_keeps_the_reserve(name):
    method = calcs.method(name)
    unmarked = {
        limit.label
        for limit in method.limits
        if limit.unit in FORCES_AND_TORQUES and limit.relation == "≤" and limit.governs and not limit.keeps_reserve
    }
    assert not unmarked
    assert method.inputs["reserve"].role == "assumption"


@first_and_rest(3)
@pytest.mark.parametrize("name", METHODS)
def test_a_reserve_is_kept_by_a_pass_and_fails_nothing(name, share):
    method = calcs.method(name)
    marked = {limit.label for limit in method.limits if limit.keeps_reserve}
    duties = [*map(method.entries, SOUND[name]), *samples(method, 40, invalid_share=0)]
    duties += samples_with_own_tables(method, 15) if method.own_tables else []
    for entries in duties[share]:
        blank, zero, kept = (method.evaluate(entries | {"reserve": reserve}) for reserve in (None, 0, 30))
        assert (zero.values, zero.checks, zero.notes) == (blank.values, blank.checks, blank.notes)
        assert kept.verdict != "FAIL" or blank.verdict == "FAIL", entries
        if kept.verdict == "PASS":
            assert all((row.utilisation or 0) * 1.3 <= 1 + 1e-9 for row in kept.checks if row.name in marked), entries


def test_a_named_size_says_what_it_has_to_spare_and_which_size_keeps_the_reserve():
    result = sized("fxr-backstop", reserve=20, named_size="FXRW 140-63 MX")  # 12 500 / 12 234 = 1.0218
    assert result.reason == (
        "The reserve of 20 % is not kept: “Selection torque” has only 2.1 % to spare. "
        "In place of FXRW 140-63 MX, try FXRW 170-63 MX."
    )
    reasons = {candidate.designation: candidate.assessment for candidate in result.candidates["size"]}
    assert (reasons["FXRW 140-63 MX"], reasons["FXRW 170-63 MX"]) == ("holds, but without the reserve", "suitable")


def test_a_reserve_that_looks_like_a_fraction_is_queried():
    result = sized("fxr-backstop", reserve=0.2)
    assert result.verdict == "CHECK" and "enter 20" in result.reason


def test_a_part_without_a_rated_load_says_that_no_reserve_is_kept():
    result = sized("drive-head-elastic", reserve=20)
    assert "Load with the reserve" in result.not_checked and result.unused_inputs == ["reserve"]


def _mounts(limits):
    """A choice among AB 18, 27 and 38, which carry up to 300, 800 and 1600 N (p. 67)."""
    sheet = Declaration("made-up", "Made up", catalogs.catalog("rosta"))
    load = sheet.input("load", Quantity("Load"), role="load")

    def assess(part, scope):
        scope.check(limits(Limit("Load", load, "≤", part.max_load_n, "N")))

    part = choose(sheet, "size", "Mount", catalogs.table("rosta_ab"), ["AB 18", "AB 27", "AB 38"], assess, remedy="")
    return sheet.finish(part.designation)


@pytest.mark.parametrize(
    ("load", "part", "verdict"), [(250, "AB 18", "PASS"), (251, "AB 27", "PASS"), (700, "AB 27", "CHECK")]
)
def test_the_reserve_may_be_met_exactly_and_is_never_bought_with_a_doubt(load, part, verdict):
    method = _mounts(lambda limit: limit.with_reserve().doubtful(limit.limit == 1600, "Ask."))
    result = method(load=load, reserve=20)
    assert (result.part, result.verdict) == (part, verdict)


def test_a_makers_method_that_chooses_a_part_must_keep_the_reserve():
    assert "it chooses a part, but marks no load or torque with_reserve()" in breaches(_mounts(lambda limit: limit))


def test_a_lower_limit_cannot_keep_a_reserve():
    with pytest.raises(ValueError, match="held below a rating"):
        Limit("Load", 1, "≥", 2).with_reserve()
