Option Explicit

Private WithEvents excelEvents As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set excelEvents = Application
    For Each book In Application.Workbooks
        CcRepairLater book
    Next book
    CcRepairWaiting
    CcDescribeOnce
End Sub

' While a workbook leaves Protected View, calls to Excel can fail in this event. Its activation follows.
Private Sub excelEvents_WorkbookOpen(ByVal Wb As Workbook)
    CcRepairLater Wb
End Sub

Private Sub excelEvents_WorkbookActivate(ByVal Wb As Workbook)
    CcRepairWaiting
    CcDescribeOnce
End Sub
