"""The blocks of a sheet: its verdict, inputs, tables and checks."""
