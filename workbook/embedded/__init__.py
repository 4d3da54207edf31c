"""The functions as named LAMBDAs, which a workbook carries in itself and which need no add-in."""
