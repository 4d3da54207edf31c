"""xlwings' real Windows code, in a process of its own, with stand-ins for pywin32 and the COM libraries.

It answers pickled CallUDF requests on standard input, as the COM server answers Excel.
"""

import atexit
import ctypes
import datetime
import pickle
import sys
import webbrowser
from unittest.mock import MagicMock

PYWIN32 = [
    "pythoncom",
    "pywintypes",
    "win32api",
    "win32con",
    "win32event",
    "win32gui",
    "win32process",
    "win32timezone",
    "win32com",
]
WIN32COM = ["client", "server", "server.util", "server.policy", "server.dispatcher"]


def load_xlwings():
    import xlwings

    for name in [*PYWIN32, *(f"win32com.{each}" for each in WIN32COM)]:
        sys.modules[name] = MagicMock(__file__=name)
    sys.modules["pywintypes"].TimeType = datetime.datetime
    sys.modules["win32com"].server.util.unwrap.side_effect = ValueError  # no argument is a COM object
    for name in ("CDispatch", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    ctypes.PyDLL, ctypes.oledll, ctypes.windll = MagicMock(), MagicMock(), MagicMock()
    from xlwings import _xlwindows, com_server, udfs

    atexit.unregister(_xlwindows.cleanup)
    # What xlwings does by itself on Windows.
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return com_server.XLPython()


def main():
    server = load_xlwings()
    opened = []
    webbrowser.open = opened.append
    while request := pickle.load(sys.stdin.buffer):
        if request == "registered":
            answer = {
                name: each.__xlfunc__
                for name, each in vars(__import__("addin.udfs").udfs).items()
                if hasattr(each, "__xlfunc__")
            }
        else:
            answer = opened if request == "opened" else server.CallUDF(*request)
        pickle.dump(answer, sys.stdout.buffer)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
