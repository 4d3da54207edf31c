"""Stand-ins for Excel and Windows, and Excel's rules for a file."""
