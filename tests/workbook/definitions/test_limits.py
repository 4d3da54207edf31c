"""The definitions against the limits of Excel, which drops a name or refuses the file where one is broken."""

import re

import pytest
from openpyxl.formula import Tokenizer

from workbook.definitions.names import Definition, definitions

LOOKS_LIKE_A_CELL = re.compile(r"[A-Z]{1,3}\d+|R\d*|C\d*|R\d*C\d*", re.IGNORECASE)
# The functions of Excel 2007, which alone are stored without a prefix, as far as a formula of ours can have them.
UNPREFIXED = re.compile(
    "ABS|AND|ATAN|COLUMNS|COS|DEGREES|ERROR.TYPE|IF|IFERROR|INDEX|ISERROR|ISLOGICAL|ISNUMBER|ISTEXT|LOWER|MATCH|MAX|MIN"
    "|MOD|NA|NOT|OR|PI|RADIANS|ROUND|ROUNDUP|ROWS|SIN|SQRT|SUBSTITUTE|SUMPRODUCT|TAN|TRIM|VALUE"
)


def calls_in(formula):
    """Each call as (function, depth, the first token of each argument). Brackets count towards the depth too."""
    open_calls = []
    for token in Tokenizer(f"={formula}").items:
        if open_calls and open_calls[-1][1][-1] is None:
            open_calls[-1][1][-1] = token.value
        if token.subtype == "OPEN":
            open_calls.append((token.value[:-1], [None]))
        elif token.type == "SEP":
            open_calls[-1][1].append(None)
        elif token.subtype == "CLOSE":
            function, arguments = open_calls.pop()
            yield function, len(open_calls) + 1, arguments
    assert not open_calls


def broken_limits(definition):
    formula, calls = definition.formula, list(calls_in(definition.formula))
    lets = [arguments for function, _, arguments in calls if function == "_xlfn.LET"]
    lambdas = [arguments for function, _, arguments in calls if function == "_xlfn.LAMBDA"]
    declared = [each[:-1:2] for each in lets] + [each[:-1] for each in lambdas]
    local_names = [[re.sub(r"^_xl(pm|op)\.", "", name).lower() for name in names] for names in declared]
    every_local = {name for names in local_names for name in names}
    functions = {function for function, _, _ in calls if function}
    kept = {
        "length": len(formula) < 8192,
        "comment": 0 < len(definition.comment) <= 255,
        "depth": all(depth <= 64 for _, depth, _ in calls),
        "text": all(len(text) <= 255 for text in re.findall(r'"((?:[^"]|"")*)"', formula)),
        "arguments": all(len(arguments) <= 255 for function, _, arguments in calls if function),
        "LET": all(len(each) % 2 and 1 <= len(each) // 2 <= 126 for each in lets),
        "LAMBDA": all(len(each) - 1 <= 253 for each in lambdas),
        "name": re.fullmatch(r"[A-Za-z][\w.]{0,254}", definition.name, re.ASCII),
        "local name": all(re.fullmatch(r"[a-z]\w{0,254}", name, re.ASCII) for name in every_local),
        "cell": not any(map(LOOKS_LIKE_A_CELL.fullmatch, {definition.name, *every_local})),
        "twice": all(len(set(names)) == len(names) for names in local_names),
        "prefix": all(
            each.startswith(("_xlfn.", "_xlpm.")) or each in definition.needs or UNPREFIXED.fullmatch(each)
            for each in functions
        ),
    }
    return {limit for limit, holds in kept.items() if not holds}


def test_every_definition_keeps_to_the_limits():
    assert {name: broken for name, each in definitions().items() if (broken := broken_limits(each))} == {}
    assert len({name.lower() for name in definitions()}) == len(definitions())


@pytest.mark.parametrize(
    ("limit", "changes"),
    [
        ("length", {"formula": "1" + "+1" * 4096}),
        ("comment", {"comment": "x" * 256}),
        ("depth", {"formula": "ABS(" * 65 + "1" + ")" * 65}),
        ("text", {"formula": f'"{"x" * 256}"'}),
        ("arguments", {"formula": f"MAX({'1,' * 255}1)"}),
        ("LET", {"formula": "_xlfn.LET(_xlpm.a,1,_xlpm.b,2)"}),
        ("LET", {"formula": f"_xlfn.LET({''.join(f'_xlpm.a_{n},1,' for n in range(127))}1)"}),
        ("LAMBDA", {"formula": f"_xlfn.LAMBDA({''.join(f'_xlpm.a_{n},' for n in range(254))}1)"}),
        ("name", {"name": "A B"}),
        ("local name", {"formula": "_xlfn.LAMBDA(_xlpm.a.b,1)"}),
        ("local name", {"formula": "_xlfn.LAMBDA([_xlpm.a],1)"}),
        ("cell", {"name": "FXR1"}),
        ("cell", {"formula": "_xlfn.LAMBDA(_xlop.r1c1,1)"}),
        ("twice", {"formula": "_xlfn.LAMBDA(_xlpm.a,_xlop.A,1)"}),
        ("prefix", {"formula": "SEQUENCE(2)"}),
    ],
)
def test_a_broken_limit_is_seen(limit, changes):
    assert broken_limits(Definition(**{"name": "FINE", "formula": "1", "comment": "Fine."} | changes)) == {limit}
