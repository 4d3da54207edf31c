"""Says what goes where on a generated sheet."""
