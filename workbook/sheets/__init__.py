"""Generated sheets: where everything goes, how it looks, and writing it with openpyxl."""
