"""Audits the names that stand for our functions: are they our definitions, whole, and still right?"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from calcs.core.equations.function import AnyFunction
from workbook.compare import same_value
from workbook.embedded.recognising import NO_MEANING, Known, hides, is_embeddable, is_ours, survey_of
from workbook.functions import spreadsheet_functions
from workbook.inspection.findings import Audit, Finding, figure_text
from workbook.xlsx.addresses import a1
from workbook.xlsx.reader import Book

if TYPE_CHECKING:  # slow to load, and only a workbook with embedded functions needs it
    from workbook.engine import Recalculator
    from workbook.evaluation.recalculation import Address

_TAKES_THE_PLACE = "a defined name takes the place of a conveycalc function"
_REMEDY = "run embed again"
_SHOWN, _LEAD = 120, 30  # characters of a definition, and how many of them precede the first difference
_PROBING_FACTORS = (0.1, 0.5, 2, 10)


def audit_definitions(book: Book, audit: Audit) -> None:
    survey = survey_of(book)
    for name in survey.foreign:
        message = f"{_TAKES_THE_PLACE}, and is not its embedded definition"
        audit.findings.append(
            Finding("name-redirected", message, "", "", name, "no such name", book.names[name.lower()])
        )
    faulty = {key: function.parts[key] for function in survey.embedded.values() for key in function.faulty}
    audit.findings += [_fault(known, book) for key, known in faulty.items() if key.upper() not in survey.foreign]
    parts = {key for function in survey.embedded.values() for key in function.parts}
    for sheet in book.sheets:
        for key, meaning in sheet.names.items():
            is_function = key.upper() in spreadsheet_functions()
            if (is_function or key in parts) and hides(sheet, key, book):
                message = _TAKES_THE_PLACE if is_function else "a sheet's name hides one that embedded functions read"
                audit.findings.append(
                    Finding("name-redirected", message, sheet.name, "", key.upper(), "no such name", meaning)
                )
    for name, function in survey.embedded.items():
        if function.older_format is not None and not function.faulty:
            _check_older(spreadsheet_functions()[name], function.older_format, audit)


def _fault(known: Known, book: Book) -> Finding:
    meaning = book.names.get(known.name.lower(), "")
    if meaning in NO_MEANING:
        message = f"a name that embedded functions build on is gone; {_REMEDY}"
        return Finding("name-missing", message, "", "", known.name, "its definition", "none")
    fault = "is of another release than they are" if is_ours(known.name, meaning) else "is changed"
    same = next((at for at, (a, b) in enumerate(zip(known.formula, meaning, strict=False)) if a != b), 0)
    start = max(same - _LEAD, 0)
    expected, found = (
        "…" * (start > 0) + text[start : start + _SHOWN] + "…" * (len(text) > start + _SHOWN)
        for text in (known.formula, meaning)
    )
    message = f"a name that embedded functions build on {fault}"
    return Finding("table-changed", message, "", "", known.name, expected, found)


def _probes(function: AnyFunction) -> Iterator[list[object]]:
    """The function's example, and that with each number made larger and smaller in turn."""
    example = list(function.example)
    yield example
    for place, value in enumerate(example):
        if isinstance(value, int | float):
            yield from ([*example[:place], value * factor, *example[place + 1 :]] for factor in _PROBING_FACTORS)


def _check_older(function: AnyFunction, version: int, audit: Audit) -> None:
    """Report an older definition that differs from today's on sample arguments, even if no cell calls it yet."""
    from workbook.engine.embedded_calls import as_embedded

    older = as_embedded(function, version)
    for values in _probes(function):
        old, new = older.on_values(*values), older.today.on_values(*values)
        if not same_value(old, new):
            call = f"{function.name}({', '.join(map(figure_text, values))})"
            message = f"this definition has since been corrected, as {call} shows; {_REMEDY}"
            audit.findings.append(
                Finding("method-corrected", message, "", "", function.name, figure_text(new), figure_text(old))
            )
            return


def audit_embedded_calls(run: "Recalculator", address: "Address", audit: Audit) -> None:
    """Report a formula's calls of embedded definitions that are gone, or have since been corrected."""
    from workbook.engine.embedded_calls import AsEmbedded
    from workbook.evaluation.values import flat

    survey, where = survey_of(run.book), (address[0].name, a1(address[1]))
    if not survey.embedded:
        return
    translation = run.translation(address)
    for name in dict.fromkeys(translation.unlinked):
        if is_embeddable(name) and name not in survey.embedded and name not in survey.foreign:
            message = f"the workbook carries functions, but not this one, so it needs the add-in; {_REMEDY}"
            audit.findings.append(Finding("name-missing", message, *where, name, "its definition", "none"))
    if not any(isinstance(term.ours, AsEmbedded) and term.ours.older_format for term in translation.terms):
        return
    for call in run.calls_in(address):
        if isinstance(call.function, AsEmbedded):
            pairs = zip(flat(call.result), flat(call.function.today.on_cells(*call.arguments)), strict=False)
            for old, new in pairs:
                if not same_value(old, new):
                    message = f"today's definition gives another result; {_REMEDY}"
                    name = call.function.name
                    audit.findings.append(
                        Finding("method-corrected", message, *where, name, figure_text(new), figure_text(old))
                    )
                    return
