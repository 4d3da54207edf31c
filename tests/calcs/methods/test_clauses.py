"""Every clause of the catalogs is accounted for, and every check rests on one and can bite."""

from dataclasses import replace

import pytest

import calcs
import catalogs
from calcs.core.expressions.tree import as_expr, is_const, is_const_text, walk
from calcs.methods.rules import breaches, checks_for, clauses_of
from tests.duties import CASES, REMEDIES, SOUND
from tests.support.examples import METHODS


def notes_for(clause, method):
    """Return those of a clause's note words that occur in a method's notes."""
    nodes = walk([note.expr for note in method.notes], lambda node: node.args)
    texts = [node.detail for node in nodes if is_const_text(node)]
    return [words for words in clause.notes if any(words in text for text in texts)]


def things_in(method, clause):
    """What a method has of all that a clause names, by kind."""
    columns = [*(method.table.inputs if method.table else ()), *method.own_tables]
    results = {name.partition(".")[0] for name in method.results}
    return {
        "checks": {label for found in checks_for(clause, method) for label in (found, found.split(", lower end")[0])},
        "notes": set(notes_for(clause, method)),
        "inputs": {*method.inputs, *columns} & set(clause.inputs),
        "steps": results & set(clause.steps),
    }


def false_claims(clause):
    had = {name: things_in(calcs.method(name), clause) for name in clause.methods}
    claims = [name for name in clause.functions if name not in calcs.functions()]
    claims += [name for name in clause.rulings if name not in catalogs.rulings()]
    for kind in ("checks", "notes", "inputs", "steps"):
        claims += [name for name in getattr(clause, kind) if not any(name in things[kind] for things in had.values())]
    is_acted_on = clause.checks or clause.notes or clause.inputs or clause.steps
    for name, things in had.items():
        if (clause.checks and not things["checks"]) or (is_acted_on and not any(things.values())):
            claims.append(name)
    return claims


@pytest.mark.parametrize("name", METHODS)
def test_a_clause_names_only_what_its_methods_have(name):
    clauses = clauses_of(calcs.method(name))
    assert clauses
    assert {clause.name: claims for clause in clauses if (claims := false_claims(clause))} == {}


def test_a_clause_of_no_method_names_only_what_exists():
    for clause in catalogs.clauses().values():
        assert set(clause.methods) <= set(METHODS), clause.name
        assert clause.methods or not false_claims(clause), clause.name


def test_a_false_claim_is_found():
    clause = catalogs.Clause("a", catalogs.catalog("fxr").page(68), "So.", ("fxr-backstop",), ("Shaft speed",))
    assert false_claims(clause) == []
    assert false_claims(replace(clause, checks=("Shaft speed", "Colour"))) == ["Colour"]
    assert false_claims(replace(clause, methods=("fxr-backstop", "chain"))) == ["chain"]
    assert false_claims(replace(clause, notes=("paint it",), rulings=("none",))) == ["none", "paint it"]


@pytest.mark.parametrize("name", METHODS)
def test_a_method_keeps_the_rules_of_declaring(name):
    assert breaches(calcs.method(name)) == []


@pytest.mark.parametrize("name", METHODS)
def test_some_duty_makes_each_check_end_otherwise_than_pass(name):
    """Being listed as not checked counts only for what can never be checked."""
    method = calcs.method(name)
    duties = [case.inputs for case in CASES if case.method == name]
    duties += [SOUND[name][0] | changes for remedied, changes, *_ in REMEDIES if remedied == name]
    duties += [example.inputs for example in method.examples]
    bitten = set()
    for duty in duties:
        checks = method.evaluate(duty).checks[-len(method.limits) :]
        for limit, check in zip(method.limits, checks, strict=True):
            has_remark = check.verdict in ("FAIL", "CHECK") and check.remark  # none, where an input is missing
            if has_remark or (check.left_out and is_const(as_expr(limit.holds), True)):
                bitten.add(limit)
    assert [limit.label for limit in method.limits if limit not in bitten] == []
