"""The words in which a method is declared."""

import pytest

import calcs
import catalogs
from calcs import makers
from calcs.core.kinds import Quantity
from calcs.core.room import Room
from calcs.methods import Declaration, Example, InputRows, Limit, Says, choose, compared, select

JOINTS = catalogs.table("rosta_ak")
LOAD = Quantity("Load", "G", "N", above=0)


def new_sheet():
    return Declaration("test", "A test", catalogs.catalog("rosta"))


@pytest.mark.parametrize("name", calcs.method_names())
def test_no_method_reaches_a_value_by_its_name(name, monkeypatch):
    for word in ("__getitem__", "entered", "need", "need_unless"):
        monkeypatch.delattr(Declaration, word)
    monkeypatch.delattr(InputRows, "need")
    assert makers._declared.__wrapped__(name, Room.FULL).name == name


def test_a_misspelt_name_fails_when_the_method_is_built():
    sheet = new_sheet()
    load = sheet.input("load", LOAD)
    with pytest.raises(ValueError, match="twice"):
        sheet.input("load", LOAD)
    with pytest.raises(AttributeError, match="no column max_lod_n"):
        choose(sheet, "size", "Joint", JOINTS, ["AK 15"], lambda part, _: part.max_lod_n, remedy="")
    with pytest.raises(KeyError):
        sheet.ruling("no-such-ruling")
    with pytest.raises(ValueError, match="no input 'lod'"):
        sheet.finish("", Example("test", "", {"lod": 1}))
    sheet = new_sheet()
    load = sheet.input("load", LOAD)
    sheet.step("double", 2 * load, LOAD)
    with pytest.raises(ValueError, match="prints duoble"):
        sheet.finish("", Example("test", "", {"load": 1}, figures={"duoble": 2}))


@pytest.mark.parametrize(
    ("load", "verdict", "reason"),
    [
        (9, "FAIL", "Out."),
        (10, "PASS", ""),
        (20, "PASS", ""),
        (21, "FAIL", "Out."),
        (None, "CHECK", "Enter it. Enter it."),
    ],
)
def test_a_limit_with_two_ends(load, verdict, reason):
    sheet = new_sheet()
    value = sheet.input("load", LOAD, optional=True)
    sheet.check(Limit("Load", value, "≤", 20).and_at_least(10).lacking(~value.entered, "Enter it.").or_fail("Out."))
    result = sheet.finish("")(load=load)
    assert (result.verdict, result.reason) == (verdict, reason)


def test_a_method_declared_as_in_version_0_1_still_works():
    sheet = new_sheet()
    sheet.input("load", LOAD, optional=True)
    sheet.input("mass", Quantity("Mass", "m", "kg", above=0), optional=True)
    sheet.need_unless("load", "mass")
    sheet.need("mass", sheet.entered("load") & (sheet["load"] > 9000), "for a heavy load")

    def assess(part, scope):
        spare = scope.step("spare", part.max_load_n - sheet["load"], LOAD)
        return [Limit("Spare", spare, "≥", 0, "N", governs=False, remedy="Too small.")]

    sizes = JOINTS.column("designation")[::-1]
    joint = select(sheet, "size", "Joint", JOINTS, sizes, assess, remedy="", lowest="spare")
    method = sheet.finish(joint.designation)
    assert method(load=4905).part == "AK 50"  # as on p. 75
    assert list(method.evaluate({}).problems) == ["load"] and list(method.evaluate({"load": 9001}).problems) == ["mass"]


def test_a_limit_without_its_optional_input_is_listed_and_leaves_the_verdict_alone():
    sheet = new_sheet()
    load = sheet.input("load", LOAD, optional=True)
    sheet.check(Limit("Load", load, "≤", 20).needing(load).or_fail("Out."))
    sheet.leave_out("Wind", "Ask.")
    method = sheet.finish("")
    assert (method().verdict, method().reason, method()["not_checked"]) == ("PASS", "", "Load; Wind")
    assert (method(load=21).verdict, method(load=21).not_checked) == ("FAIL", ["Wind"])


@pytest.mark.parametrize(
    ("own", "reason"), [(None, ""), (50, ""), (49, "The own load, 49 N, is below the table's, 50 N. Look again.")]
)
def test_two_entries_that_say_the_same_are_compared(own, reason):
    sheet = new_sheet()
    used = Says("the own load", sheet.input("own", LOAD, optional=True))
    sheet.check(compared("Own load", used, Says("the table's", 50), safer="higher", unit="N", advice="Look again."))
    assert sheet.finish("")(own=own).reason == reason


@pytest.mark.parametrize(("empty", "state"), [(None, None), (19, None), (25, "empty")])
def test_the_worst_state_is_judged_and_named(empty, state):
    sheet = new_sheet()
    states = {"loaded": sheet.input("loaded", LOAD), "empty": sheet.input("empty", LOAD, optional=True)}
    sheet.check(Limit.in_worst_state("Load", states, "≤", 20, "N", JOINTS.source).or_fail("Out."))
    assert sheet.finish("")(loaded=20, empty=empty).reason == (
        f"Load: the worst state is “{state}”. Out." if state else ""
    )


def test_an_entry_without_bearing_is_named():
    sheet = new_sheet()
    load = sheet.input("load", LOAD, default=5)
    sheet.unused(load, "it is too light", applies=load < 10)
    method = sheet.finish("")
    assert method().notes == method(load=10).unused_inputs == []
    assert (method(load=9).notes, method(load=9).unused_inputs) == (["“Load” is not used: it is too light."], ["load"])


def test_a_failure_names_the_nearest_part_or_one_that_suits():
    sifter = calcs.method("sifter-ak")
    duty = {"empty_mass": 1600, "material_mass": 0, "radius": 25, "leg_length": 800}
    # AK 50 carries the 4905 N up to 400 rpm, and AK 45 runs at 600 rpm but carries 3000 N (p. 74).
    assert "The nearest, AK 50, is rejected: Speed 401 > 400 rpm." in sifter(**duty, speed=401).reason
    assert sifter(**duty, speed=230, named_size="AK 45").reason.endswith("In place of AK 45, try AK 50.")
