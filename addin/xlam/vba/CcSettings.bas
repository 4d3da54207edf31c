' How the add-in starts Python, fixed when it is built. No workbook and no file can change it.
Option Explicit
Option Private Module

Public Const CC_ERROR_MARK As String = "$error_mark"
Public Const CC_RECORD_NAME As String = "$record_name"
Public Const CC_FUNCTION_PREFIXES As String = "$prefixes"

Public Function CcInterpreter() As String
    CcInterpreter = $interpreter
End Function

' Where pip put xlwings' DLL, if that is not near the interpreter.
Public Function CcDllFolder() As String
    CcDllFolder = $dll_folder
End Function

' xlwings' DLL puts in the CLSID and starts this directly, without a shell.
Public Function CcCommand() As String
    CcCommand = """" & CcInterpreter() & """ $python_options -c ""import xlwings; xlwings.serve('$$(CLSID)')"""
End Function
