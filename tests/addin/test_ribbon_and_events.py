"""The rest of the VBA. Where pyOpenVBA's Excel lacks a member, a small stand-in records the call."""

from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import openpyxl
import pytest
from pyopenvba.interpreter import EMPTY, VBAArray, VBAObject

import calcs
from tests.support.books import named, set_entries, stored, write_example
from tests.support.vba_excel import Excel
from workbook.audit import audit
from workbook.sheets.record import Record


class Items(VBAObject):
    def __init__(self, items):
        self.items = items

    def vba_iterate(self):
        return iter(self.items)


class Plain(VBAObject):
    """An object with these properties. It records each assignment."""

    def __init__(self, **properties):
        self.properties = {name.lower(): value for name, value in properties.items()}
        self.assigned = []

    def vba_get(self, name, args=(), named=None):
        value = self.properties[name.lower()]
        return value(*args, **(named or {})) if callable(value) else value

    vba_call = vba_get

    def vba_set(self, name, value, *_, **__):
        self.assigned.append(name.lower())
        self.properties[name.lower()] = value


def sheet(*formulas, generated, portable=False):
    record = Plain(Value=str(Record("fxr-backstop", portable)))
    cells = [Plain(HasFormula=each.startswith("="), HasArray=False, Formula=each) for each in formulas]
    made = Plain(
        Names=Items([Plain(Name="'a b'!cc_record" if generated else "Sheet1!mine", RefersToRange=record)]),
        UsedRange=Plain(Cells=Items(cells)),
        ProtectContents=True,
    )
    made.properties["unprotect"] = lambda *_: made.properties.update(protectcontents=False)
    made.properties["protect"] = lambda **_: made.properties.update(protectcontents=True)
    made.cells = cells
    return made


def repaired(modules, server, links, *sheets):
    changes = []
    book = Plain(
        Saved=True,
        Worksheets=Items(sheets),
        LinkSources=lambda _: VBAArray([(1, len(links))], items=links) if links else EMPTY,
        ChangeLink=lambda old, new, _: changes.append(
            (old, new, [each.properties["protectcontents"] for each in sheets])
        ),
    )
    excel = Excel(modules, server, book=book)
    excel.do('CcRepairWorkbook CreateObject("Book")')
    assert (
        all(each.properties["protectcontents"] for each in sheets) and excel.value("Application.Calculation") == -4105
    )
    return changes, excel.value("ThisWorkbook.FullName")


def test_a_link_to_someone_elses_copy_is_pointed_at_this_one(modules, server):
    theirs = r"C:\Users\Jo\AppData\Roaming\Microsoft\Excel\XLSTART\ConveyCalc.xlam"
    links = [r"C:\other.xlam", theirs, r"C:\conveycalc\prices.xlsx"]
    changes, ours = repaired(modules, server, links, sheet(generated=True), sheet(generated=False))
    assert changes == [(theirs, ours, [False, True])]


def test_a_templates_calls_are_entered_again_and_other_workbooks_are_left_alone(modules, server):
    template = sheet("=IF(A1,FXR_MA(1,2,3))", "=fxr_ma(1)", "=A1*2", "FXR_MA(", generated=True)
    portable = sheet("=INDEX(rosta_arms.size,MATCH(1,A1))", generated=True, portable=True)
    other = sheet("=FXR_MA(1,2,3)", generated=False)
    assert repaired(modules, server, [], template, portable, other)[0] == []
    entered_again = [bool(cell.assigned) for cell in (*template.cells, *portable.cells, *other.cells)]
    assert entered_again == [True, True, False, False, False, False]


def test_the_wizard_gets_a_category_a_description_and_units(modules, server):
    calls = []
    application = Plain(
        MacroOptions=lambda **options: calls.append({key.lower(): value for key, value in options.items()})
    )
    wizard = modules["CcWizard"].replace("Application.MacroOptions", 'CreateObject("Wizard").MacroOptions')
    Excel(modules | {"CcWizard": wizard}, server, wizard=application).do("CcDescribeOnce: CcDescribeOnce")
    assert [each["macro"].rpartition("!")[2] for each in calls] == list(calcs.functions())
    assert calls[0]["category"] == "conveycalc: RINGSPANN" and "[N·m]" in calls[0]["description"]
    assert calls[0]["argumentdescriptions"].items[0] == "Rated power of one motor [kW]: above 0."


def press(modules, server, button, workbook, *, active_cell="A1", save_as=False, answers=()):
    """With `workbook` as the active one."""
    book = Plain(
        Name=workbook.name,
        FullName=str(workbook),
        SaveCopyAs=lambda path: Path(path).write_bytes(workbook.read_bytes()),
    )
    active = Plain(
        Book=book,
        Sheet=Plain(Name="fxr-backstop"),
        Cell=Plain(Address=active_cell),
        GetSaveAsFilename=lambda *_: save_as,
    )
    ribbon = (
        modules["CcRibbon"]
        .replace("As IRibbonControl", "As Object")
        .replace("Application.GetSave", 'CreateObject("Active").GetSave')
    )
    for name in ("Workbook", "Sheet", "Cell"):
        ribbon = ribbon.replace(f"Active{name}", f'CreateObject("Active").{name.replace("Workbook", "Book")}')
    excel = Excel(modules | {"CcRibbon": ribbon}, server, active=active)
    excel.answer_dialogs(*answers)
    excel.do(f"{button} Nothing")
    return [dialog[1] for dialog in excel.dialogs]


@pytest.fixture
def filled_in(tmp_path):
    return set_entries(write_example(tmp_path, "fxr-backstop"), "fxr-backstop", motor_power=900, shaft_speed=410)


def last_page(server):
    return Path(url2pathname(urlparse(server.ask("opened")[-1]).path)).read_text(encoding="utf-8")


def test_explain_audit_and_help(modules, server, filled_in):
    cell = named(openpyxl.load_workbook(filled_in)["fxr-backstop"], "selection_torque").coordinate
    assert "= 1.2 · 9550 · 0.61 · 900 / 410" in press(modules, server, "CcOnExplain", filled_in, active_cell=cell)[0]
    assert press(modules, server, "CcOnAudit", filled_in) == [] and "FXRW 170-63 MX" in last_page(server)
    assert press(modules, server, "CcOnHelp", filled_in) == [] and "FXR_MA(motor_power_kw" in last_page(server)


def test_a_portable_copy_replaces_a_file_only_when_told_to_and_never_the_original(modules, server, filled_in):
    target, before = filled_in.with_name("copy.xlsx"), filled_in.read_bytes()
    target.write_bytes(b"old")
    press(modules, server, "CcOnPortable", filled_in, save_as=str(target), answers=[7])
    assert target.read_bytes() == b"old"
    assert "Saved" in press(modules, server, "CcOnPortable", filled_in, save_as=str(target), answers=[6, 1])[1]
    assert stored(target, "fxr-backstop", "size") == "FXRW 170-63 MX" and audit(target).calculations[0].record.portable
    assert (
        "never changed" in press(modules, server, "CcOnPortable", filled_in, save_as=str(filled_in), answers=[6, 1])[1]
    )
    assert filled_in.read_bytes() == before


def test_insert_sheet_copies_the_calculation_and_clears_up(modules, server):
    copied, target_sheet = [], sheet("=FXR_MA(1,2,3)", generated=True)

    def open_workbook(path):
        assert [each.sheet_name for each in audit(Path(path)).calculations] == ["sifter-ak"]
        copied.append(Path(path))
        return Plain(Worksheets=lambda number: Plain(Copy=lambda **_: copied.append(number)), Close=lambda _: None)

    active = Plain(
        Book=Plain(Sheets=lambda *number: target_sheet if number else Plain(Count=1)),
        Open=open_workbook,
        Tag="sifter-ak",
    )
    ribbon = (
        modules["CcRibbon"]
        .replace("As IRibbonControl", "As Object")
        .replace("ActiveWorkbook", 'CreateObject("Active").Book')
    )
    excel = Excel(
        modules | {"CcRibbon": ribbon.replace("Workbooks.Open", 'CreateObject("Active").Open')}, server, active=active
    )
    excel.do('CcOnInsert CreateObject("Active")')
    assert (excel.dialogs, copied[1], copied[0].exists(), target_sheet.cells[0].assigned) == ([], 2, False, ["formula"])
