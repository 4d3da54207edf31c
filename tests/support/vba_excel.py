"""The built add-in's VBA, run in pyOpenVBA's interpreter. Only the Windows DLL calls and COM are stand-ins."""

import pickle
import re
import subprocess
import sys

from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, VBAArray, VBAErrorValue, VBAObject, method

from tests.support.examples import ROOT

COM_ERROR_BASE = 0x800A0000 - 2**32
ERROR_NAMES = {
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2045: "#SPILL!",
}

WINDOWS_DLLS = """
Private Function LoadLibrary(ByVal fullName As String) As Long
    LoadLibrary = CreateObject("Windows").Load(fullName)
End Function
Private Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal command As String, ByVal mode As Long) As Long
    If CreateObject("Windows").Start(command) Then
        Set result = CreateObject("Windows")
    Else
        result = "Could not create Python process."
        XLPyDLLActivateAuto = 1
    End If
End Function
"""
DIALOGS = """
Public Sub CcAsk(ByVal message As String, ByVal buttons As Long, Optional ByRef answer As Long)
    answer = MsgBox(message, buttons)
End Sub
"""


def modules_of(path):
    """As oletools reads them, which shares no code with what wrote them."""
    parser = VBA_Parser(str(path))
    try:
        return {name.rpartition(".")[0]: code.replace("\r\n", "\n") for _, _, name, code in parser.extract_macros()}
    finally:
        parser.close()


class PythonServer:
    def __init__(self):
        self.process = subprocess.Popen(
            [sys.executable, "-m", "tests.support.com_stand_in"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=ROOT,
        )

    def ask(self, request):
        pickle.dump(request, self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def close(self):
        self.process.communicate(pickle.dumps(None), timeout=30)


def _rows(array, convert):
    ranges = [range(low, high + 1) for low, high in array.bounds]
    if len(ranges) == 1:
        return tuple(convert(array.get([each])) for each in ranges[0])
    return tuple(tuple(convert(array.get([row, column])) for column in ranges[1]) for row in ranges[0])


def over_com(value):
    """A VBA value as pywin32 hands it to Python."""
    if isinstance(value, VBAArray):
        return _rows(value, over_com)
    if isinstance(value, VBAErrorValue):
        return COM_ERROR_BASE + value.number
    return None if value is EMPTY else next(kind(value) for kind in (bool, int, float, str) if isinstance(value, kind))


def back_over_com(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=value)
    return VBAArray(
        [(0, len(value) - 1), (0, len(value[0]) - 1)],
        items=[each for column in zip(*value, strict=True) for each in column],
    )


def in_a_cell(value):
    """Errors become one-item sets, so that no text can be taken for one."""
    if isinstance(value, VBAArray):
        return _rows(value, in_a_cell)
    return {ERROR_NAMES[value.number]} if isinstance(value, VBAErrorValue) else value


class Windows(VBAObject):
    def __init__(self, server):
        self.server, self.commands = server, []
        self.dll_folder, self.starts, self.python_has_ended = "", True, False

    @method
    def Load(self, full_name):
        return int(full_name.startswith(self.dll_folder + "\\xlwings") or not self.dll_folder)

    @method
    def Start(self, command):
        self.commands.append(command)
        self.python_has_ended = False
        return self.starts

    @method
    def CallUDF(self, module, function, arguments):
        if self.python_has_ended:
            raise VBARuntimeError(462, "The remote server machine does not exist or is unavailable")
        return back_over_com(self.server.ask((module, function, over_com(arguments))))


class Excel(ExcelApplication):
    def __init__(self, modules, server, **objects):
        super().__init__()
        self.add_workbook()
        self.windows = Windows(server)
        self.objects = {"windows": self.windows} | objects
        host, create = self.interpreter.host, self.interpreter.host.create
        host.create = lambda name: self.objects.get(name.lower()) or create(name)
        self._count = 0
        for name, code in modules.items():
            if name == "xlwings":
                code = re.sub(r"(?m)^.*\bDeclare .*$", "", code) + WINDOWS_DLLS
            if name == "xlwings" or name.startswith("Cc"):
                self.add_module(DIALOGS if name == "CcDialogs" else code, name=name)

    def do(self, statements):
        self._count += 1
        self.add_module(
            f"Function Test{self._count}()\n{statements.replace('RESULT', f'Test{self._count}')}\nEnd Function",
            name=f"Tests{self._count}",
        )
        return in_a_cell(self.interpreter.run(f"Test{self._count}", []))

    def value(self, expression):
        return self.do(f"RESULT = {expression}")
