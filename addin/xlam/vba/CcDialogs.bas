' Windows' own message box, because VBA's shows Greek letters as question marks.
Option Explicit
Option Private Module

Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal message As LongPtr, ByVal caption As LongPtr, ByVal buttons As Long) As Long

Public Sub CcAsk(ByVal message As String, ByVal buttons As Long, Optional ByRef answer As Long)
    Dim caption As String
    caption = "conveycalc"
    answer = MessageBoxW(Application.Hwnd, StrPtr(message), StrPtr(caption), buttons)
End Sub
