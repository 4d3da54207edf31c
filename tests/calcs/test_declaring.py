"""The words in which a method is declared."""

import pytest

import calcs
import catalogs
from calcs import makers
from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Example, InputRows, Limit, choose, select
from calcs.methods.by_name import ByName

JOINTS = catalogs.table("rosta_ak")
LOAD = Quantity("Load", "G", "N", above=0)


def new_sheet():
    return Declaration("test", "A test", catalogs.catalog("rosta"))


@pytest.mark.parametrize("name", calcs.method_names())
def test_no_method_reaches_a_value_by_its_name(name, monkeypatch):
    for word in ("__getitem__", "entered", "need", "need_unless"):
        monkeypatch.delattr(ByName, word)
    monkeypatch.delattr(InputRows, "need")
    assert makers.method.__wrapped__(name).name == name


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
