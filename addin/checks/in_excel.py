"""The trial in real Excel. It opens a private instance, and touches none of the user's workbooks."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import astuple
from pathlib import Path

import xlwings

import calcs
from addin.checks import examples
from addin.checks.child import report
from addin.checks.diagnosis import Diagnosis
from addin.checks.real_excel import ENDED, SEE_THE_GUIDE, STARTED
from addin.transport import from_excel
from calcs.core.kinds import Quantity
from workbook.audit import audit
from workbook.functions import spreadsheet_functions
from workbook.templates import template


@contextmanager
def excel_with(add_in: Path) -> Iterator[xlwings.App]:
    """Yield a private Excel with the add-in opened by name, since one that a program starts skips XLSTART."""
    app = xlwings.App(visible=False)
    process_id = str(app.pid)
    report(STARTED, process_id)
    try:
        with app:
            app.display_alerts = False
            app.api.Workbooks.Open(str(add_in))
            yield app
    finally:
        report(ENDED, process_id)


def _diagnosis(subject: str, faults: list[str], if_none: str) -> Diagnosis:
    if faults:
        return Diagnosis(subject, faults[0] + (f" (and {len(faults) - 1} more)" if faults[1:] else ""), SEE_THE_GUIDE)
    return Diagnosis(subject, if_none)


def try_functions(app: xlwings.App) -> Diagnosis:
    cell = app.books[0].sheets[0]["A1"]

    def result(formula: str) -> object:
        cell.formula = formula
        return from_excel(cell.raw_value)

    functions = spreadsheet_functions().values()
    outcomes = (examples.disagreement(function, result(function.example_formula)) for function in functions)
    faults = list(filter(None, outcomes))
    numeric = next(
        function
        for function in functions
        if all(isinstance(parameter.kind, Quantity) for parameter in function.parameters)
    )
    for argument, error_type in (("1/0", 2), ("B1", 3), ("NA()", 7)):  # B1 is blank
        formula = f"=ERROR.TYPE({numeric.name}({','.join([argument] * len(numeric.parameters))}))"
        if (found := result(formula)) != error_type:
            faults.append(f"{formula} gives {found!r}, not {error_type}")
    return _diagnosis("Functions in Excel", faults, f"{len(functions)} agree with Python, and errors are Excel's own")


def try_edition(app: xlwings.App, folder: Path, *, portable: bool) -> Diagnosis:
    """Recalculate, save and audit a new workbook. One input changes, so stored values cannot pass for Excel's."""
    edition = "Portable edition" if portable else "Add-in edition"
    method = calcs.method(calcs.method_names()[0])  # any one method will do
    example = method.examples[0]
    name, value = next((name, value) for name, value in example.inputs.items() if isinstance(value, int | float))
    new, saved = folder / f"{edition}.xlsx", folder / f"{edition} saved.xlsx"
    new.write_bytes(template(portable=portable))
    book = app.books.open(new)
    sheet = book.sheets[example.name]
    sheet[name].value = value * 2
    app.api.CalculateFull()
    faults = [
        f"{example.name}!{result} is {found!r}, not {wanted!r}"
        for result, wanted in method.evaluate({**example.inputs, name: value * 2}).values.items()
        if isinstance(wanted, float) and not examples.agree(found := from_excel(sheet[result].raw_value), wanted)
    ]
    book.save(saved)
    book.close()
    audited = audit(saved)
    notes = [note for note in audited.notes if note.kind != "example-input"]  # the other inputs are the example's
    faults += [f"{finding.where}: {finding.message}" for finding in (*audited.findings, *notes)]
    return _diagnosis(edition, faults, "it recalculates, and the file that Excel saved passes the audit")


def trial(add_in: Path) -> Iterator[Diagnosis]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, excel_with(add_in) as app:
        yield Diagnosis("Excel", f"{app.version} build {app.api.Build} on {app.api.OperatingSystem} opens the add-in")
        yield try_functions(app)
        for portable in (False, True):
            yield try_edition(app, Path(folder), portable=portable)


if __name__ == "__main__":
    for diagnosis in trial(Path(sys.argv[1])):
        report(*astuple(diagnosis))
