"""A later add-in changes only the cells that call it, and not those that spell an equation or a figure out."""

import functools

import pytest

import calcs
import catalogs
from calcs.core.expressions.evaluation import Evaluation
from workbook.formats import frozen
from workbook.formats.thawing import with_todays_add_in


def before_and_after(method_name):
    """Each cell of format 2 whose value today's add-in changes, on the method's first example."""
    method, outline = calcs.method(method_name), frozen.blueprint(2, method_name).outline
    entries = method.entries(method.examples[0].inputs)
    own, todays = Evaluation(entries), with_todays_add_in(entries)
    values = {cell.name: (own.value(cell), todays.value(cell)) for cell in outline.calculated.values()}
    return {name: pair for name, pair in values.items() if str(pair[0]) != str(pair[1])}


def scale(monkeypatch, name, factor):
    function = calcs.function(name)
    usual = function.body
    monkeypatch.setattr(function, "body", functools.wraps(usual)(lambda *values: factor * usual(*values)))


def test_an_equation_that_is_called_follows_the_add_in(monkeypatch):
    scale(monkeypatch, "FXR_MA", 1.5)
    old, new = before_and_after("fxr-backstop")["selection_torque"]
    assert new == pytest.approx(1.5 * old)


def test_an_equation_that_is_spelled_out_stays(monkeypatch):
    usual = before_and_after("shaker-au")
    scale(monkeypatch, "ROSTA_CD", 1.001)
    changed = before_and_after("shaker-au").keys() - usual.keys()
    assert "arm_rate" in changed and "size_candidates.arm_rate.1" not in changed


def test_a_figure_that_is_spelled_out_stays(monkeypatch):
    usual = before_and_after("shaker-au")
    for size in (15, 18, 27, 38, 45, 50, 60):
        row = catalogs.part(f"AU {size}")
        monkeypatch.setitem(vars(row), "dynamic_torque_nm_deg", 1.001 * row.dynamic_torque_nm_deg)
    changed = before_and_after("shaker-au").keys() - usual.keys()
    assert "head_torque" in changed and "size_candidates.head_torque.1" not in changed
