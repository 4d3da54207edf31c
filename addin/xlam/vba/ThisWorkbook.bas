Option Explicit

Private WithEvents excelEvents As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set excelEvents = Application
    For Each book In Application.Workbooks
        CcRepairWorkbook book
    Next book
    CcDescribeOnce
End Sub

Private Sub excelEvents_WorkbookOpen(ByVal Wb As Workbook)
    CcRepairWorkbook Wb
End Sub

Private Sub excelEvents_WorkbookActivate(ByVal Wb As Workbook)
    CcDescribeOnce
End Sub
