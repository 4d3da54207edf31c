"""Writing an expression as a spreadsheet formula."""
