' The rest of this module is conveycalc's. It is here because the declarations above are private.

' Starts Python, or finds it running, and returns xlwings' object for calling it.
Public Function XLPy() As Object
    Dim folder As String
    Dim connection As Variant
    folder = FolderOf(CcInterpreter())
    If LoadLibrary(folder & "\" & XLPyDLLName) = 0 Then
        ' A virtual environment keeps the DLL one folder up.
        If LoadLibrary(FolderOf(folder) & "\" & XLPyDLLName) = 0 Then
            Err.Raise vbObjectError + 1, "conveycalc", XLPyDLLName & " is not beside " & CcInterpreter()
        End If
    End If
    If XLPyDLLActivateAuto(connection, CcCommand(), 1) <> 0 Then
        Err.Raise vbObjectError + 2, "conveycalc", CStr(connection)
    End If
    Set XLPy = connection
End Function

Private Function FolderOf(ByVal fullName As String) As String
    FolderOf = Left$(fullName, InStrRev(Replace(fullName, "/", "\"), "\") - 1)
End Function
