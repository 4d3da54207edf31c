"""The trial behind `addin doctor --excel`: in real Excel where there is one, and its own logic on a stand-in."""

import shutil
from types import SimpleNamespace

import pytest

from addin.checks import in_excel, real_excel
from addin.computer import Computer
from addin.xlam.build import add_in_bytes
from calcs import CellError
from tests.support.books import set_entries, stored_by_name
from tests.support.examples import WORKED_EXAMPLES, printed
from workbook.engine import evaluate_formula
from workbook.templates import template

NAME_ERROR_OVER_COM = 0x800A0000 - 2**32 + 2029


@pytest.fixture
def built_here(tmp_path):
    """An add-in for this Python. Nothing is installed."""
    if not real_excel.is_installed():
        pytest.skip("real Excel needs Windows and Excel")
    computer, add_in = Computer.current(), tmp_path / "conveycalc-test.xlam"
    add_in.write_bytes(add_in_bytes(computer.interpreter, computer.dll_folder))
    return add_in


def test_the_doctors_trial_passes_in_real_excel(built_here):
    diagnoses = real_excel.examine(built_here)
    assert len(diagnoses) == 4 and [each for each in diagnoses if each.remedy] == []


def test_the_worked_examples_and_refusals_in_real_excel(built_here):
    with in_excel.excel_with(built_here) as app:
        cell = app.books[0].sheets[0]["A1"]
        for row in WORKED_EXAMPLES:
            cell.formula = row["formula"]
            assert cell.value == printed(row), row["formula"]
        for formula, error_type in (("FXR_MA(-1,360,0.61)", 6), ("FXR_SELECT(1E6)", 7)):
            cell.formula = f"=ERROR.TYPE({formula})"
            assert cell.value == error_type


class EngineCell:
    """A cell whose formula our own engine works out."""

    formula = ""

    @property
    def raw_value(self):
        if self.formula.startswith("=ERROR.TYPE"):
            error = evaluate_formula(self.formula.removeprefix("=ERROR.TYPE").replace("B1", '""'))
            return {"#DIV/0!": 2.0, "#VALUE!": 3.0, "#N/A": 7.0}[error.code] if isinstance(error, CellError) else None
        value = evaluate_formula(self.formula)
        return value[0][0] if isinstance(value, list) else value


def with_cell(cell):
    return SimpleNamespace(books=[SimpleNamespace(sheets=[{"A1": cell}])])


def test_the_trial_tells_working_functions_from_missing_ones():
    working = in_excel.try_functions(with_cell(EngineCell()))
    assert not working.remedy, working
    missing = in_excel.try_functions(with_cell(SimpleNamespace(raw_value=NAME_ERROR_OVER_COM)))
    assert missing.remedy and "#NAME?" in missing.finding


def stand_in_excel(recalculate):
    """Of one sheet. `recalculate` gets the file, the sheet's name and what was typed."""

    def open_book(path):
        [(title, stored)] = [pair for pair in stored_by_name(path).items() if "verdict" in pair[1]]
        cells = {name: SimpleNamespace(raw_value=value) for name, value in stored.items()}

        def calculate():
            recalculate(path, title, {name: cell.value for name, cell in cells.items() if hasattr(cell, "value")})
            for name, value in stored_by_name(path)[title].items():
                cells[name].raw_value = value

        app.api.CalculateFull = calculate
        return SimpleNamespace(sheets={title: cells}, save=lambda to: shutil.copy(path, to), close=lambda: None)

    app = SimpleNamespace(books=SimpleNamespace(open=open_book), api=SimpleNamespace())
    return app


def test_the_trial_tells_a_recalculated_edition_from_stored_values(tmp_path, portable, run, monkeypatch):
    def recalculate(path, title, entries):
        edited = set_entries(shutil.copy(path, tmp_path / "edited.xlsx"), title, **entries)
        run("recalc", edited, "-o", path, "--force")

    monkeypatch.setattr(in_excel, "template", lambda portable: template(["fxr-backstop"], portable=portable))
    working = in_excel.try_edition(stand_in_excel(recalculate), tmp_path, portable=portable)
    assert not working.remedy, working
    assert in_excel.try_edition(stand_in_excel(lambda *_: None), tmp_path, portable=portable).remedy
