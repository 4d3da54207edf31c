' Makes a received workbook use this copy of the add-in. A workbook with nothing of ours is not touched.
Option Explicit
Option Private Module

Public Sub CcRepairWorkbook(ByVal book As Object)
    Dim wasSaved As Boolean, isLinked As Boolean
    Dim links As Variant, link As Variant
    Dim sheet As Object
    On Error GoTo GiveUp ' a workbook must open whatever happens here
    wasSaved = book.Saved
    links = book.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        For Each link In links
            If IsCopyOfAddIn(CStr(link)) Then
                isLinked = True
                If StrComp(link, ThisWorkbook.FullName, vbTextCompare) <> 0 Then Relink book, CStr(link)
            End If
        Next link
    End If
    If Not isLinked Then
        For Each sheet In book.Worksheets
            If IsGenerated(sheet) Then CcBindSheet sheet
        Next sheet
    End If
    If wasSaved And Not book.Saved Then book.Saved = True
GiveUp:
End Sub

Private Function IsCopyOfAddIn(ByVal link As String) As Boolean
    Dim fileName As String
    fileName = LCase$(Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1))
    IsCopyOfAddIn = fileName Like "conveycalc*.xlam" Or fileName = LCase$(ThisWorkbook.Name)
End Function

' A portable sheet calls no add-in, so it does not count.
Private Function IsGenerated(ByVal sheet As Object) As Boolean
    Dim defined As Object
    On Error GoTo RecordIsGone
    For Each defined In sheet.Names
        If LCase$(defined.Name) Like "*!" & CC_RECORD_NAME Then
            IsGenerated = InStr(defined.RefersToRange.Value, "| add-in edition |") > 0
        End If
    Next defined
RecordIsGone:
End Function

' Excel changes no link while a sheet that uses it is protected.
Private Sub Relink(ByVal book As Object, ByVal link As String)
    Dim opened As New Collection
    Dim sheet As Object
    For Each sheet In book.Worksheets
        If IsGenerated(sheet) Then
            If Unprotected(sheet) Then opened.Add sheet
        End If
    Next sheet
    On Error Resume Next
    book.ChangeLink link, ThisWorkbook.FullName, xlExcelLinks
    On Error GoTo 0
    For Each sheet In opened
        ProtectAgain sheet
    Next sheet
End Sub

' A function's bare name, as a generated file stores it, may not bind until its formula is entered again.
Public Sub CcBindSheet(ByVal sheet As Object)
    Dim cell As Object
    Dim calculation As Long
    Dim wasProtected As Boolean, started As Boolean
    On Error GoTo Restore
    For Each cell In sheet.UsedRange.Cells
        If CallsAddIn(cell) Then
            If Not started Then
                calculation = Application.Calculation
                started = True
                Application.Calculation = xlCalculationManual
                wasProtected = Unprotected(sheet)
            End If
            cell.Formula = cell.Formula
        End If
    Next cell
Restore:
    If wasProtected Then ProtectAgain sheet
    If started Then Application.Calculation = calculation
End Sub

Private Function CallsAddIn(ByVal cell As Object) As Boolean
    Dim prefix As Variant
    If Not cell.HasFormula Then Exit Function
    If cell.HasArray Then Exit Function
    For Each prefix In Split(CC_FUNCTION_PREFIXES)
        If UCase$(cell.Formula) Like "*[!A-Z0-9_.]" & prefix & "*(*" Then CallsAddIn = True
    Next prefix
End Function

' True if the sheet was protected and now is not. A password that the user has set is left alone.
Private Function Unprotected(ByVal sheet As Object) As Boolean
    If Not sheet.ProtectContents Then Exit Function
    On Error Resume Next
    sheet.Unprotect ""
    On Error GoTo 0
    Unprotected = Not sheet.ProtectContents
End Function

Private Sub ProtectAgain(ByVal sheet As Object)
    sheet.Protect DrawingObjects:=False, Contents:=True, AllowFormattingColumns:=True, AllowFormattingRows:=True
End Sub
