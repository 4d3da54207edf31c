"""Every difference between an earlier format and today is a listed correction."""

import pytest

import calcs
import catalogs
from calcs.core.expressions.tree import as_expr
from catalogs import library
from tests.support.formats import list_correction, method_to_change, raise_format
from tests.support.sampling import samples
from workbook.formats import changes_since, frozen, live
from workbook.sheets.record import FORMAT_VERSION


@pytest.mark.parametrize("count", [10, pytest.param(200, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", calcs.method_names())
def test_each_difference_on_seeded_duties_has_a_listed_correction(name, count):
    """The current format has none listed, so there this shows that frozen data gives the method's own results."""
    versions = [version for version in range(1, FORMAT_VERSION + 1) if frozen.has(version, name)]
    assert versions
    for inputs in samples(calcs.method(name), count):
        for version in versions:
            changes = changes_since(version, name, inputs)
            assert changes.corrections or not changes.differences, (version, inputs, changes.differences)


def names_in(version, method_name):
    is_older = version < FORMAT_VERSION
    blueprint = frozen.blueprint(version, method_name) if is_older else live.blueprint(method_name, "")
    results = {name for result in blueprint.results for name in (result, result.partition(".")[0])}
    return {("check", label) for label, _ in blueprint.checks} | {("result", name) for name in results}


def unknown_names(correction):
    unknown = {("method", name) for name in correction.methods if name not in calcs.method_names()}
    if not 1 < correction.format_version <= FORMAT_VERSION:
        unknown.add(("format", correction.format_version))
    known = {
        each
        for name in set(correction.methods) & set(calcs.method_names())
        for version in range(1, FORMAT_VERSION + 1)
        if frozen.has(version, name)
        for each in names_in(version, name)
    }
    named = {("check", each) for each in correction.checks} | {("result", each) for each in correction.results}
    return unknown | (named - known)


def test_each_correction_names_what_exists(monkeypatch):
    list_correction(monkeypatch, "misspelt", ("chain", "chian"), 999, checks=("None",), results=("part", "prat"))
    faults = {name: unknown for name, each in catalogs.corrections().items() if (unknown := unknown_names(each))}
    assert faults == {"misspelt": {("method", "chian"), ("format", 999), ("check", "None"), ("result", "prat")}}


def test_an_entry_is_read_and_a_misspelt_key_is_refused():
    entry = {"catalog": "fxr", "page": "67", "format": 2, "methods": ["backstop"], "text": "So.", "results": ["part"]}
    source = catalogs.catalog("fxr").page(67)
    assert library._correction("a", entry) == catalogs.Correction("a", source, 2, ("backstop",), "So.", (), ("part",))
    for wrong in (entry | {"check": ["Bore"]}, entry | {"results": []}):
        with pytest.raises(ValueError, match="correction a has"):
            library._correction("a", wrong)


def test_a_correction_bears_only_where_its_own_signs_show(monkeypatch):
    raise_format(monkeypatch)
    method = method_to_change(monkeypatch, "chain")
    row = next(name for name in frozen.blueprint(1, "chain").results if name.endswith(".2") and name in method.results)
    method.results[row].expr = as_expr(-1)
    label, _ = live.checks_of(method)[0]  # that of the inputs, which passes before and after
    column = row.partition(".")[0]
    list_correction(monkeypatch, "test-column", ("chain",), results=(column,))
    list_correction(monkeypatch, "test-other-check", ("chain",), checks=(label,))
    list_correction(monkeypatch, "test-other-method", ("backstop",), results=(column,))
    list_correction(monkeypatch, "test-already-in-it", ("chain",), 1, results=(column,))
    changes = changes_since(1, "chain", method.examples[0].inputs)
    assert [each.new for each in changes.differences if each.name == row] == [-1]
    assert [each.name for each in changes.corrections if each.name.startswith("test-")] == ["test-column"]
