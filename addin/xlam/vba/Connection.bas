' The rest of this module is conveycalc's. It is here because the declarations above are private.

' Starts Python, or finds it running, and returns xlwings' object for calling it.
Public Function XLPy() As Object
    Dim folder As String
    Dim connection As Variant
    folder = FolderOf(CcInterpreter())
    If Not LoadedFrom(folder) Then
        ' A virtual environment keeps the DLL one folder up, and pip install --user in the user's profile.
        If Not LoadedFrom(FolderOf(folder)) Then
            If Not LoadedFrom(CcDllFolder()) Then
                Err.Raise vbObjectError + 1, "conveycalc", XLPyDLLName & " cannot be loaded for " & CcInterpreter()
            End If
        End If
    End If
    If XLPyDLLActivateAuto(connection, CcCommand(), 1) <> 0 Then
        Err.Raise vbObjectError + 2, "conveycalc", CStr(connection)
    End If
    Set XLPy = connection
End Function

Private Function LoadedFrom(ByVal folder As String) As Boolean
    If folder <> "" Then LoadedFrom = LoadLibrary(folder & "\" & XLPyDLLName) <> 0
End Function

Private Function FolderOf(ByVal fullName As String) As String
    FolderOf = Left$(fullName, InStrRev(Replace(fullName, "/", "\"), "\") - 1)
End Function
