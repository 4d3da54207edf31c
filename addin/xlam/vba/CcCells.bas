' Cell values on their way to Python and back.
Option Explicit
Option Private Module

Private Const DATE_TEXT As String = "a date"

' An argument as plain values. Errors stay errors: COM hands them to Python as their codes.
Public Function CcPack(Optional given As Variant) As Variant
    If IsMissing(given) Then
        CcPack = Empty
    ElseIf Not IsObject(given) Then
        CcPack = WithoutDates(given, given)
    ElseIf TypeName(given) <> "Range" Then
        CcPack = CVErr(xlErrValue)
    ElseIf given.Areas.Count > 1 Then
        CcPack = CVErr(xlErrValue) ' Value2 would give the first area alone
    Else
        ' Value2 keeps every digit of a currency cell, but only Value tells a date from a number.
        CcPack = WithoutDates(given.Value2, given.Value)
    End If
End Function

' An argument of CC_SIZE. Whole columns or rows end with their last filled cell, so that a million are never sent.
Public Function CcPackList(Optional given As Variant) As Variant
    If IsMissing(given) Then
        CcPackList = Empty
    ElseIf TypeName(given) <> "Range" Then
        CcPackList = CcPack(given)
    ElseIf given.Areas.Count > 1 Then
        CcPackList = CcPack(given)
    ElseIf given.Rows.Count = given.Worksheet.Rows.Count Then
        CcPackList = CcPack(given.Resize(FilledCount(given, True), given.Columns.Count))
    ElseIf given.Columns.Count = given.Worksheet.Columns.Count Then
        CcPackList = CcPack(given.Resize(given.Rows.Count, FilledCount(given, False)))
    Else
        CcPackList = CcPack(given)
    End If
End Function

' The rows or columns up to the last filled one, found by halving. UsedRange counts formats, and End skips hidden rows.
Private Function FilledCount(ByVal given As Object, ByVal ofRows As Boolean) As Long
    Dim most As Long, middle As Long, rest As Object
    FilledCount = 1
    most = IIf(ofRows, given.Rows.Count, given.Columns.Count)
    Do While FilledCount < most
        middle = (FilledCount + most) \ 2
        If ofRows Then
            Set rest = given.Cells(middle + 1, 1).Resize(most - middle, given.Columns.Count)
        Else
            Set rest = given.Cells(1, middle + 1).Resize(given.Rows.Count, most - middle)
        End If
        If Application.WorksheetFunction.CountA(rest) = 0 Then
            most = middle
        Else
            FilledCount = middle + 1
        End If
    Loop
End Function

Private Function WithoutDates(ByVal exact As Variant, ByVal shown As Variant) As Variant
    Dim rowIndex As Long, columnIndex As Long
    Select Case Dimensions(exact)
    Case 0
        If VarType(shown) = vbDate Then exact = DATE_TEXT
    Case 2
        For rowIndex = LBound(exact, 1) To UBound(exact, 1)
            For columnIndex = LBound(exact, 2) To UBound(exact, 2)
                If VarType(shown(rowIndex, columnIndex)) = vbDate Then
                    ' With its number, or two tags that Excel took for dates would be one. Str writes a point everywhere.
                    exact(rowIndex, columnIndex) = DATE_TEXT & " (" & Trim$(Str$(Round(CDbl(exact(rowIndex, columnIndex)), 5))) & ")"
                End If
            Next columnIndex
        Next rowIndex
    End Select
    WithoutDates = exact
End Function

' Python's answer, with each error mark made a real Excel error.
Public Function CcUnpack(ByVal answer As Variant) As Variant
    Dim rowIndex As Long, columnIndex As Long
    Select Case Dimensions(answer)
    Case 0
        answer = Unmarked(answer)
    Case 1
        For columnIndex = LBound(answer) To UBound(answer)
            answer(columnIndex) = Unmarked(answer(columnIndex))
        Next columnIndex
    Case 2
        For rowIndex = LBound(answer, 1) To UBound(answer, 1)
            For columnIndex = LBound(answer, 2) To UBound(answer, 2)
                answer(rowIndex, columnIndex) = Unmarked(answer(rowIndex, columnIndex))
            Next columnIndex
        Next rowIndex
    End Select
    CcUnpack = answer
End Function

Private Function Unmarked(ByVal content As Variant) As Variant
    Unmarked = content
    If VarType(content) <> vbString Then Exit Function
    If Left$(content, Len(CC_ERROR_MARK)) = CC_ERROR_MARK Then
        Unmarked = CVErr(CLng(Mid$(content, Len(CC_ERROR_MARK) + 1)))
    End If
End Function

Private Function Dimensions(ByRef content As Variant) As Long
    If Not IsArray(content) Then Exit Function
    Dimensions = 1
    On Error GoTo OnlyOne
    If UBound(content, 2) >= LBound(content, 2) Then Dimensions = 2
OnlyOne:
End Function
