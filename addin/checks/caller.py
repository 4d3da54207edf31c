"""Does what the add-in's VBA does: loads xlwings' DLL, has it start Python, and calls that through COM.

It uses ctypes alone, as Excel needs no pywin32 on its side, and pywin32 may be the thing that is broken.
"""

import ctypes
import json
import sys
from ctypes import byref, c_long, c_uint, c_ulong, c_ushort, c_void_p
from pathlib import Path

from addin.checks.child import last_line, report

assert sys.platform == "win32", "xlwings' DLL needs Windows"

Cell = str | float | None

_VT_R8, _VT_BSTR, _VT_VARIANT, _VT_ARRAY = 5, 8, 12, 0x2000
_GET_IDS_OF_NAMES, _INVOKE = 5, 6  # places in IDispatch's table of methods
_DISPATCH_METHOD = 1
_NO_ERROR_DIALOGS = 0x8003
_NULL_GUID = bytes(16)

_automation = ctypes.WinDLL("oleaut32")
_automation.SysAllocString.restype = _automation.SafeArrayCreateVector.restype = c_void_p


class _Content(ctypes.Union):
    _fields_ = (("number", ctypes.c_double), ("text", ctypes.c_wchar_p), ("pointer", c_void_p), ("_", c_void_p * 2))


class _Variant(ctypes.Structure):
    _fields_ = (("kind", c_ushort), ("_", c_ushort * 3), ("content", _Content))


class _Arguments(ctypes.Structure):
    _fields_ = (("values", ctypes.POINTER(_Variant)), ("names", c_void_p), ("count", c_uint), ("named", c_uint))


class _ExceptionInfo(ctypes.Structure):
    _fields_ = (
        ("codes", c_ushort * 2),
        ("source", ctypes.c_wchar_p),
        ("description", ctypes.c_wchar_p),
        ("_", c_void_p * 5),
    )


def _variant(value: Cell | list[Cell]) -> _Variant:
    if value is None:
        return _Variant()
    if isinstance(value, list):
        array = c_void_p(_automation.SafeArrayCreateVector(_VT_VARIANT, 0, len(value)))
        for place, item in enumerate(value):
            _automation.SafeArrayPutElement(array, byref(c_long(place)), byref(_variant(item)))
        return _Variant(kind=_VT_ARRAY | _VT_VARIANT, content=_Content(pointer=array))
    if isinstance(value, str):
        return _Variant(kind=_VT_BSTR, content=_Content(pointer=_automation.SysAllocString(value)))
    return _Variant(kind=_VT_R8, content=_Content(number=value))


def _com_method(dispatch: c_void_p, place: int, *arguments: object) -> int:
    table = ctypes.cast(dispatch, ctypes.POINTER(ctypes.POINTER(c_void_p)))[0]
    prototype = ctypes.WINFUNCTYPE(c_ulong, *[c_void_p] * (1 + len(arguments)))  # each takes one machine word
    return int(prototype(table[place])(dispatch, *arguments))


def _connect(dll: str, command: str) -> c_void_p:
    ctypes.windll.kernel32.SetErrorMode(_NO_ERROR_DIALOGS)
    ctypes.oledll.ole32.CoInitialize(None)
    try:
        library = ctypes.WinDLL(dll)
    except OSError as error:
        sys.exit(f"{Path(dll).name} cannot be loaded: {error}")
    result = _Variant()
    if library.XLPyDLLActivateAuto(byref(result), command.encode("mbcs"), 1):
        sys.exit(" ".join(result.content.text.split()) if result.kind == _VT_BSTR else "the DLL did not start Python")
    return c_void_p(result.content.pointer)


def _call_udf(python: c_void_p, module: str, function: str, values: list[Cell]) -> str | float:
    member, result, exception = c_long(), _Variant(), _ExceptionInfo()
    last_first = (_Variant * 3)(_variant(values), _variant(function), _variant(module))
    status = _com_method(
        python, _GET_IDS_OF_NAMES, _NULL_GUID, byref(ctypes.c_wchar_p("CallUDF")), 1, 0, byref(member)
    ) or _com_method(
        python,
        _INVOKE,
        member.value,
        _NULL_GUID,
        0,
        _DISPATCH_METHOD,
        byref(_Arguments(values=last_first, count=len(last_first))),
        byref(result),
        byref(exception),
        byref(c_uint()),
    )
    if status:
        sys.exit(last_line(exception.description or f"COM error {status:#x}"))
    if result.kind == _VT_R8:
        return float(result.content.number)
    return (result.content.text or "") if result.kind == _VT_BSTR else f"a COM value of type {result.kind}"


def main() -> None:
    """Read the DLL's path, the command line and the calls as JSON, and report each answer."""
    dll, command, calls = json.load(sys.stdin)
    python = _connect(dll, command)
    for module, function, values in calls:
        report(json.dumps(_call_udf(python, module, function, values)))


if __name__ == "__main__":
    main()
