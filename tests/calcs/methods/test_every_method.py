"""What holds for every method."""

import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calcs
import catalogs
from calcs.core.kinds import is_free_text
from calcs.methods import Declaration, Example, Limit
from tests.support.examples import EXAMPLES, METHODS, sized, status
from tests.support.sampling import INVALID


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_gives_its_printed_figures_and_does_not_fail(name):
    result = sized(name)
    assert not {
        key: result[key] for key, figure in EXAMPLES[name][1].printed.items() if not figure.agrees_with(result[key])
    }
    assert result.verdict != "FAIL" and not result.problems
    assert not [key for key, value in result.values.items() if isinstance(value, calcs.CellError)]


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_missing_or_invalid_input_never_passes(name):
    method, example = EXAMPLES[name]
    entries, judged = method.entries(example.inputs), set()
    for key, declared in method.all_inputs.items():
        if key in entries or "." not in key:
            required = declared.required and key in entries and not entries.keys() & declared.alternatives
            for bad in [
                1.0 if is_free_text(declared.kind) else "lots",
                True,
                calcs.CellError("#N/A"),
                *([None] if required else []),
            ]:
                result = method.evaluate(entries | {key: bad})
                assert result.verdict != "PASS" and key in result.problems, (key, bad)
            judged.add(key)
    assert judged >= {*method.inputs, *entries}


@pytest.mark.parametrize("name", METHODS)
@given(data=st.data())
def test_no_input_gives_nan_infinity_or_a_traceback(name, data):
    method = calcs.method(name)
    entries = method.entries(method.examples[0].inputs)
    for key in data.draw(st.lists(st.sampled_from([*method.inputs, *entries]), max_size=3)):
        entries[key] = data.draw(
            st.one_of(st.floats(), st.floats(min_value=0), st.sampled_from([*INVALID, 5e-324, 1e308]))
        )
    result = method.evaluate(entries)
    assert all(math.isfinite(value) for value in result.values.values() if isinstance(value, float))
    assert result.verdict in ("PASS", "CHECK", "FAIL") and result.checks
    assert (result.verdict == "PASS") == (not result.reason)


SIZED_BY_MASS = [name for name in METHODS if "empty_mass" in calcs.method(name).inputs and name != "feeder-au-do"]


@pytest.mark.parametrize(
    ("name", "load"), [("fxr-backstop", "motor_power"), *((name, "empty_mass") for name in SIZED_BY_MASS)]
)
def test_more_load_never_selects_a_smaller_part(name, load):
    usual = EXAMPLES[name][1].inputs[load]
    # Two heads may be smaller than one, and arms may be larger to make up for a fixed number of accumulators.
    counts = {"drive-head-elastic": {"head_count": 1}, "shaker-accumulators": {"accumulator_count": None}}.get(name, {})
    rising_loads = [usual * 0.2 * 1.1**step for step in range(40)]  # up to eight times the example's
    chosen = [(value, sized(name, **counts, **{load: value})["size"]) for value in rising_loads]
    judged = [(value, size) for value, size in chosen if isinstance(size, str)]
    assert len(judged) >= 15 and len({size for _, size in judged}) >= 2
    order = catalogs.part_tables()[catalogs.name_key(judged[0][1])][0].column("designation")
    for (lighter_load, lighter), (_, heavier) in pairwise(judged):
        if order.index(heavier) < order.index(lighter):  # only where whole pairs of the smaller arm were too stiff
            passed_over = sized(name, **counts, **{load: lighter_load}, named_size=heavier)
            assert status(passed_over, "Share of resonance, lower end") == "CHECK", (lighter_load, lighter, heavier)


def test_a_check_gives_no_advice_while_it_is_unknown_whether_it_applies():
    assert "40 °C" not in calcs.method("chain").evaluate({}).reason


def test_a_new_method_needs_only_its_declaration():
    from calcs.core.kinds import Quantity
    from workbook.sheets.plan.calculation import Calculation
    from workbook.sheets.render.writer import workbook_bytes
    from workbook.xlsx.package import Package
    from workbook.xlsx.reader import read_book

    sheet = Declaration("bolt", "A bolt", catalogs.catalog("rosta"))
    stress = sheet.step(
        "stress", sheet.input("pull", Quantity("Pull", "F", "N", above=0)) / 50, Quantity("Stress", "σ", "MPa")
    )
    sheet.check(Limit("Stress", stress, "≤", 640, "MPa"))
    method = sheet.finish("M8", Example("bolt", "A bolt", {"pull": 16000}))
    assert method(pull=16000).utilisation == 0.5
    book = read_book(Package(workbook_bytes([Calculation(method, {"pull": 40000.0}, "bolt")], portable=True), "bolt"))
    assert {"FAIL", 800} <= {cell.value for cell in book.sheet("bolt").cells.values()}
