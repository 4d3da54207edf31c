' Categories, descriptions and argument help in the function wizard.
Option Explicit
Option Private Module

Private Const MOST_ATTEMPTS As Long = 3

Public CcWizardFault As String ' the Help button shows it, since the functions work without their descriptions

Private described As Boolean
Private attempts As Long

' Excel refuses this until a workbook is showing, so it is tried again whenever one is activated.
Public Sub CcDescribeOnce()
    If described Or attempts >= MOST_ATTEMPTS Then Exit Sub
    If ActiveWorkbook Is Nothing Then Exit Sub
    attempts = attempts + 1
    TryToDescribe
    If Not described Then DescribeAsWorkbook
    ThisWorkbook.Saved = True
End Sub

Private Sub TryToDescribe()
    On Error GoTo Failed
    CcDescribeAll
    described = True
    CcWizardFault = ""
    Exit Sub
Failed:
    CcWizardFault = Err.Description
End Sub

' Excel may refuse MacroOptions for an add-in, as a hidden workbook.
Private Sub DescribeAsWorkbook()
    Dim hadEvents As Boolean, wasUpdating As Boolean
    hadEvents = Application.EnableEvents
    wasUpdating = Application.ScreenUpdating
    On Error Resume Next ' each setting must be put back, whichever line fails
    Application.EnableEvents = False ' showing the add-in activates it, which would call this again
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    TryToDescribe
    ThisWorkbook.IsAddin = True
    Application.ScreenUpdating = wasUpdating
    Application.EnableEvents = hadEvents
End Sub

Public Sub CcDescribe(ByVal functionName As String, ByVal summary As String, ByVal group As String, ByVal hints As Variant)
    Application.MacroOptions Macro:=CcMacro(functionName), _
        Description:=summary, Category:=group, ArgumentDescriptions:=hints
End Sub
