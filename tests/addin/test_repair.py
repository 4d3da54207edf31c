"""What the add-in does to a workbook that opens: its VBA, from the event on, against a stand-in that counts."""

import openpyxl
import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, VBAArray

from tests.support.books import write_example
from tests.support.excel.vba_excel import Excel, Items, Plain, Sheet

THEIRS = r"C:\Users\Jo\AppData\Roaming\Microsoft\Excel\XLSTART\ConveyCalc.xlam"
AUTOMATIC = -4105


class Application(Plain):
    def __init__(self, book):
        self.timers, self.statuses = [], []
        super().__init__(
            Workbooks=Items([book]), Calculation=AUTOMATIC, OnTime=lambda _, macro: self.timers.append(macro)
        )

    def vba_set(self, name, value, *_, **__):
        super().vba_set(name, value)
        if name.lower() == "statusbar":
            self.statuses.append(value)


class Opened:
    """A workbook whose open event has fired. Excel refuses its first `refusals` changes of a link."""

    def __init__(self, modules, server, *sheets, links=(), refusals=0, names=None):
        self.sheets, self.refusals, self.changes = sheets, refusals, []
        book = Plain(
            Name="mailed.xlsx",
            Saved=True,
            Worksheets=Items(sheets),
            Names=Items([Plain(Name=name, RefersTo=formula) for name, formula in (names or {}).items()]),
            LinkSources=lambda _: VBAArray([(1, len(links))], items=list(links)) if links else EMPTY,
            ChangeLink=self._change_link,
        )
        self.application = Application(book)
        events = modules["ThisWorkbook"].partition("As Application\n")[2]
        changed = {
            "CcRepair": modules["CcRepair"].replace("Application.", 'CreateObject("App").'),
            "CcEvents": events.replace("Private", "Public")
            .replace("As Workbook", "As Object")
            .replace("CcDescribeOnce", ""),
        }
        self.excel = Excel(modules | changed, server, book=book, app=self.application)
        self.fire("WorkbookOpen")

    def _protection(self):
        return [each.properties["protectcontents"] for each in self.sheets]

    def _change_link(self, old, new, _):
        self.refusals -= 1
        if self.refusals >= 0:
            raise VBARuntimeError(1004, "Not available in Protected View.")
        self.changes.append((old, new, self._protection()))

    def fire(self, event):
        self.excel.do(f'excelEvents_{event} CreateObject("Book")')
        assert all(self._protection()) and self.application.properties["calculation"] == AUTOMATIC
        return self

    def wait(self):
        while self.application.timers:
            self.excel.do(self.application.timers.pop().rpartition("!")[2])
        assert all(self._protection())
        return [dialog[1] for dialog in self.excel.dialogs]

    def let_calls_bind(self):
        for sheet in self.sheets:
            sheet.on_call = lambda: self.excel.interpreter.run("FXR_MA", [630, 360, 0.61])


def calling(**options):
    return Sheet([["=A2*2", "=FXR_MA(1,2,3)"]], **options)


def test_a_link_to_someone_elses_copy_is_pointed_at_this_one_on_activation(modules, server):
    links = [r"C:\other.xlam", THEIRS, r"C:\conveycalc\prices.xlsx"]
    book = Opened(modules, server, calling(), calling(generated=False), links=links)
    assert book.changes == []
    book.fire("WorkbookActivate").fire("WorkbookActivate")
    assert book.changes == [(THEIRS, book.excel.value("ThisWorkbook.FullName"), [False, True])]
    assert book.wait() == [] and book.sheets[0].visited == []


@pytest.mark.parametrize("refusals", [1, 2])
def test_a_repair_that_excel_refuses_is_tried_again(modules, server, refusals):
    book = Opened(modules, server, calling(), links=[THEIRS], refusals=refusals).fire("WorkbookActivate")
    assert book.changes == [] and book.wait() == [] and len(book.changes) == 1


def test_a_repair_that_keeps_failing_is_reported_once(modules, server):
    book = Opened(modules, server, calling(), links=[THEIRS], refusals=9).fire("WorkbookActivate")
    (message,) = book.wait()
    assert "mailed.xlsx" in message and "Not available in Protected View." in message
    assert book.fire("WorkbookActivate").wait() == [message]


def test_a_workbook_that_was_closed_meanwhile_is_forgotten(modules, server):
    book = Opened(modules, server, calling(), links=[THEIRS], refusals=1).fire("WorkbookActivate")
    book.application.properties["workbooks"] = Items([])
    assert book.wait() == [] and book.changes == []


def test_calls_that_do_not_bind_are_entered_again_with_progress_and_nothing_else_is(modules, server):
    template = Sheet([["=IF(FALSE,FXR_MA(1,2,3))", "=fxr_ma(1)"], ["=A1*2", "FXR_MA("], ["'=FXR_MA(1)", ""]])
    left = [calling(portable=True), calling(generated=False)]
    book = Opened(modules, server, template, calling(), *left).fire("WorkbookActivate")
    assert sorted(template.entered) == [(1, 1), (1, 2)] and [each.visited for each in left] == [[], []]
    assert book.application.statuses == [*(f"conveycalc: connecting sheet {n} of 2" for n in (1, 2)), False]
    assert book.wait() == []


def test_a_generated_sheet_whose_calls_bind_has_one_cell_visited_and_none_entered(modules, server, tmp_path):
    written = openpyxl.load_workbook(write_example(tmp_path, "fxr-backstop"))["fxr-backstop"]
    sheet = Sheet([["" if each is None else str(each) for each in row] for row in written.values])
    behind_an_if = Sheet([["=IF(FALSE,FXR_MA(1,2,3))", "=FXR_MA(1,2,3)"]])
    book = Opened(modules, server, sheet, behind_an_if)
    book.let_calls_bind()
    assert book.fire("WorkbookActivate").wait() == [] and book.application.assigned == []
    assert (len(sheet.visited), sheet.entered, behind_an_if.entered) == (1, [], [])


@pytest.mark.parametrize("others_bind", [True, False])
def test_calls_of_embedded_functions_are_left_alone(modules, server, others_bind):
    names = {"FXR_MA": "=LAMBDA(a,b,c,a)", "FW_F": "=#NAME?", "Other!FW_F": "=LAMBDA(a,b,a)"}
    mixed = Sheet([["=fxr_ma(1,2,3)", '=FXR_MA(1,2,FW_F("belt",8))']])
    book = Opened(modules, server, calling(), mixed, names=names)
    if others_bind:
        book.let_calls_bind()
    assert book.fire("WorkbookActivate").wait() == [] and book.sheets[0].visited == []
    assert set(mixed.visited) == {(1, 2)} and mixed.entered == ([] if others_bind else [(1, 2)])


def test_a_sheet_with_a_password_is_reported_and_the_others_are_still_repaired(modules, server):
    book = Opened(modules, server, calling(password=True), calling()).fire("WorkbookActivate")
    assert book.sheets[1].entered == [(1, 2)]
    assert "Sheet a b: The cell is on a protected sheet." in book.wait()[0]
