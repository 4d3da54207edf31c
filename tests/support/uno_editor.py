"""Run by the system's Python, which has LibreOffice's bridge: SOURCE TARGET EDITS OFFICE_COMMAND..."""

import os
import subprocess
import sys
import time
from pathlib import Path


def connect(uno, pipe):
    context = uno.getComponentContext()
    resolver = context.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", context)
    for _ in range(240):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except uno.getClass("com.sun.star.connection.NoConnectException"):
            time.sleep(0.25)
    raise TimeoutError("LibreOffice did not start")


def apply(edit, sheets):
    sheet = sheets.getByIndex(1)
    sheet.unprotect("")
    if edit == "insert":
        for row in (60, 33, 14, 0):
            sheet.Rows.insertByIndex(row, 2)
        for column in (18, 7, 0):
            sheet.Columns.insertByIndex(column, 1)
        sheet.getCellByPosition(0, 0).String = "A note in an inserted row"
    elif edit == "rename":
        sheet.Name = "Jo's belt #2"
    elif edit == "copy":
        sheets.copyByName(sheet.Name, "Second conveyor", sheets.Count)
        sheets.getByName("Second conveyor").NamedRanges.getByName("motor_power").ReferredCells.getCellByPosition(
            0, 0
        ).Value = 900
    elif edit == "remove":
        sheets.removeByName(sheet.Name)
    elif edit == "insert-segment":
        lengths = sheet.NamedRanges.getByName("segment_length").ReferredCells.RangeAddress
        sheet.Rows.insertByIndex(lengths.StartRow + 1, 1)
        sheet.getCellByPosition(lengths.StartColumn, lengths.StartRow + 1).Value = 7
    elif edit == "delete-step":
        sheet.Rows.removeByIndex(sheet.NamedRanges.getByName("f_squared").ReferredCells.RangeAddress.StartRow, 1)


def main(source, target, edits, *office):
    import uno

    def options(**values):
        return tuple(
            uno.createUnoStruct("com.sun.star.beans.PropertyValue", Name=k, Value=v) for k, v in values.items()
        )

    pipe = f"conveycalc{os.getpid()}"
    with subprocess.Popen([*office, f"--accept=pipe,name={pipe};urp;"], stderr=subprocess.DEVNULL) as process:
        try:
            remote = connect(uno, pipe)
            desktop = remote.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", remote)
            document = desktop.loadComponentFromURL(Path(source).as_uri(), "_blank", 0, options(Hidden=True))
            for edit in edits.split(","):
                apply(edit, document.Sheets)
            document.calculateAll()
            document.storeToURL(Path(target).as_uri(), options(FilterName="Calc MS Excel 2007 XML"))
            document.close(True)
            desktop.terminate()
            process.wait(60)
        finally:
            process.terminate()


if __name__ == "__main__":
    main(*sys.argv[1:])
