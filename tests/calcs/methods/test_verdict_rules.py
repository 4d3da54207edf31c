"""The rules that every method's verdict keeps, on seeded duties."""

from functools import cache

import pytest

import calcs
import catalogs
from calcs.core.expressions.tree import Cell, walk
from calcs.core.kinds import Quantity
from tests.duties import CASES, HEAVIER, REMEDIES, SOUND, TYPICAL
from tests.support.examples import METHODS, status
from tests.support.sampling import first_and_rest, samples


@cache
def valid_duties(name):
    method = calcs.method(name)
    duties = [*map(method.entries, SOUND[name]), *samples(method, 150, invalid_share=0)]
    return [entries for entries in duties if not method.evaluate(entries).problems]


@cache
def varied_duties(name):
    """The seeded duties, after the cases, which reach the rarer checks."""
    method = calcs.method(name)
    cases = [method.entries(case.inputs) for case in CASES if case.method == name]
    return [*(entries for entries in cases if not method.evaluate(entries).problems), *valid_duties(name)]


def naming_inputs(method):
    return [name for name in method.inputs if name.startswith("named")]


def range_of(method, key, size):
    """The automatic choice stays in the series, or the range of motors, that is entered."""
    columns = {
        "named_size": {"series": "series"},
        "named_motor": {"motor_maker": "maker", "mains_frequency": "frequency_hz", "speed_control": "control"},
    }.get(key, {})
    return {name: catalogs.part(size).get(column) for name, column in columns.items() if name in method.inputs}


@pytest.mark.parametrize("name", METHODS)
def test_a_sound_and_fully_entered_duty_passes(name):
    assert SOUND[name]
    for duty in SOUND[name]:
        result = calcs.method(name)(**duty)
        assert (result.verdict, result.reason) == ("PASS", "")


# The others choose only among the user's own sizes, or choose none.
CHOOSING_FROM_A_CATALOG = [name for name in METHODS if naming_inputs(calcs.method(name))]


@pytest.mark.parametrize("name", CHOOSING_FROM_A_CATALOG)
def test_every_check_that_depends_on_a_size_takes_part_in_choosing_one(name):
    method = calcs.method(name)
    sizes, judged = {id(method.results[size]) for size in method.candidates}, 0
    for row in method.checks.rows[2:]:
        sources = walk([row["check_status"]], lambda node: [node.expr] if isinstance(node, Cell) else node.args)
        if sizes & set(map(id, sources)):
            assert row["check"].expr.detail in method.choosing_checks
            judged += 1
    assert judged >= len(sizes) > 0


@pytest.mark.slow
@first_and_rest(12)
@pytest.mark.parametrize("name", CHOOSING_FROM_A_CATALOG)
def test_if_a_named_size_passes_the_automatic_choice_does_not_fail(name, share):
    method, passed = calcs.method(name), 0
    for entries in valid_duties(name)[share]:
        unnamed = entries | dict.fromkeys(naming_inputs(method))
        automatic = method.evaluate(unnamed)
        for key in naming_inputs(method):
            for size in method.inputs[key].kind.options:
                series = range_of(method, key, size)
                if method.evaluate(unnamed | series | {key: size}).verdict == "PASS":
                    passed += 1
                    chosen = method.evaluate(unnamed | series) if series else automatic
                    assert chosen.verdict != "FAIL", (unnamed | series, size, chosen.reason)
    assert passed


@pytest.mark.slow
@first_and_rest(12)
@pytest.mark.parametrize(("name", "check", "key", "factor"), HEAVIER, ids=str)
def test_a_heavier_duty_never_lowers_the_utilisation_of_a_named_size(name, check, key, factor, share):
    method, judged, risen = calcs.method(name), 0, 0
    for entries in valid_duties(name)[share]:
        result = method.evaluate(entries)
        if entries.get(key) is None:
            continue
        sizes = [result[size] for size in method.candidates]
        named = {
            key: size for key in naming_inputs(method) for size in sizes if size in method.inputs[key].kind.options
        }
        lighter, heavier = (
            next(
                row.utilisation
                for row in method.evaluate(entries | named | {key: entries[key] * scale}).checks
                if row.name == check
            )
            for scale in (1, factor)
        )
        if lighter is not None and heavier is not None:
            assert heavier >= lighter * (1 - 1e-12), entries
            judged += 1
            risen += heavier > lighter
    assert judged >= (3 if share.start else 1)
    assert risen or share.start  # the sound duties come first, and must show it


def other_values(method, key, value):
    declared = method.inputs[key]
    kind = declared.kind
    if not isinstance(kind, Quantity):
        return kind.options
    usual = value or declared.default or TYPICAL[method.name].get(key, 6)
    values = kind.among or [usual * scale for scale in (1.01, 1.5, 0.6, 3, 0.2, 10, 0.02, -1)]
    whole = [round(value / kind.multiple_of) * kind.multiple_of for value in values] if kind.multiple_of else values
    return [float(value) for value in whole if kind.admits(value)]


def shown(result):
    return result.values, result.checks, result.notes, result.parts


@first_and_rest(4)
@pytest.mark.parametrize("name", METHODS)
def test_every_input_has_a_bearing_or_the_sheet_says_that_it_has_none(name, share):
    """A step between two rows of a table may change nothing, so each input takes several values."""
    method, judged = calcs.method(name), 0
    for entries in valid_duties(name)[:60][share]:
        result = method.evaluate(entries)
        if result.part is None and method.candidates:
            continue  # what describes the part waits for one
        before = shown(result)
        for key in method.inputs.keys() - result.unused_inputs:
            changed = (method.evaluate(entries | {key: value}) for value in other_values(method, key, entries.get(key)))
            assert any(shown(duty) != before for duty in changed), (key, entries)
        judged += 1
    assert judged >= (10 if share.start else 2)


@pytest.mark.parametrize(("name", "changes", "check", "words", "followed"), REMEDIES, ids=str)
def test_following_a_remedy_leads_to_a_pass(name, changes, check, words, followed):
    method, duty = calcs.method(name), SOUND[name][0] | changes
    failed = method(**duty)
    assert status(failed, check) == "FAIL" and words in failed.reason
    assert method(**duty | followed).verdict == "PASS"


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_each_check_that_fails_on_a_seeded_duty_has_a_remedy_that_is_followed_above(name):
    method = calcs.method(name)
    failing = {
        row.name for entries in valid_duties(name) for row in method.evaluate(entries).checks if row.verdict == "FAIL"
    }
    assert failing and failing <= {check for owner, _, check, _, _ in REMEDIES if owner == name}


@pytest.mark.parametrize("name", METHODS)
def test_a_fail_always_has_a_failed_check_with_a_page_of_the_catalog(name):
    method, judged = calcs.method(name), 0
    for entries in varied_duties(name):
        result = method.evaluate(entries)
        if result.verdict == "FAIL":
            pages = [check.page for check in result.checks if check.verdict == "FAIL"]
            assert pages and all(page[:1].isdigit() for page in pages), entries
            judged += 1
    assert judged >= 3


def statuses(method, entries):
    """Each declared limit's status, or None where an input is missing or invalid."""
    result = method.evaluate(entries)
    if result.problems:
        return None
    cells = method.checks.cells("check_status")[-len(method.limits) :]
    return dict(zip(method.limits, map(result.evaluation.value, cells), strict=True))


def silenced(method, before, after, key):
    """The checks that were made, and are now neither made nor listed. A check may go on in another row."""
    if "FAIL" in after.values():
        return []  # nothing hides behind a FAIL, and with no part there is none to check
    still_there = {limit.label for limit, status in after.items() if status != "n/a"}
    return [
        limit.label
        for limit, status in before.items()
        if status not in ("n/a", "not checked")
        and limit.label not in still_there
        and key.partition(".")[0] not in limit.about
    ]


def is_optional_figure(declared):
    """A blank with a default is that default: another machine, to which other checks may apply."""
    return declared.default is None and (not declared.required or bool(declared.alternatives))


@first_and_rest(30)
@pytest.mark.parametrize("name", METHODS)
def test_clearing_an_optional_input_never_silences_a_check_on_another_entry(name, share):
    method, judged, found = calcs.method(name), 0, {}
    optional = [key for key, declared in method.inputs.items() if is_optional_figure(declared)]
    for entries in varied_duties(name)[share]:
        before = statuses(method, entries)
        for key in optional:
            if entries.get(key) is not None and (after := statuses(method, entries | {key: None})):
                judged += 1
                found |= {(key, label): entries for label in silenced(method, before, after, key)}
    assert not found, list(found)
    assert judged >= 3 or not optional


@first_and_rest(30)
@pytest.mark.parametrize("name", [name for name in METHODS if calcs.method(name).typed_figures])
def test_typing_an_own_figure_never_switches_off_a_check(name, share):
    method, judged, found = calcs.method(name), 0, {}
    for entries in varied_duties(name)[share]:
        for key in method.typed_figures:
            typed = [entry for entry, value in entries.items() if entry.partition(".")[0] == key and value is not None]
            if typed and (without := statuses(method, entries | dict.fromkeys(typed))):
                judged += 1
                found |= {(key, label): entries for label in silenced(method, without, statuses(method, entries), "")}
    assert not found, list(found)
    assert judged >= 1
