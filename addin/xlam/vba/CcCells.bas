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

Private Function WithoutDates(ByVal exact As Variant, ByVal shown As Variant) As Variant
    Dim rowIndex As Long, columnIndex As Long
    Select Case Dimensions(exact)
    Case 0
        If VarType(shown) = vbDate Then exact = DATE_TEXT
    Case 2
        For rowIndex = LBound(exact, 1) To UBound(exact, 1)
            For columnIndex = LBound(exact, 2) To UBound(exact, 2)
                If VarType(shown(rowIndex, columnIndex)) = vbDate Then exact(rowIndex, columnIndex) = DATE_TEXT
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
