"""The expression tree, its operations, and working it out in Python."""
