"""What people start: the Excel functions, the add-in's builder and installer, and the command line."""
