' Categories, descriptions and argument help in the function wizard.
Option Explicit
Option Private Module

Private described As Boolean

' Excel refuses this until a workbook is showing, so it is tried again whenever one is activated.
Public Sub CcDescribeOnce()
    If described Then Exit Sub
    On Error GoTo NotYet
    CcDescribeAll
    described = True
NotYet:
    ThisWorkbook.Saved = True
End Sub

Public Sub CcDescribe(ByVal functionName As String, ByVal summary As String, ByVal group As String, ByVal hints As Variant)
    Application.MacroOptions Macro:="'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName, _
        Description:=summary, Category:=group, ArgumentDescriptions:=hints
End Sub
