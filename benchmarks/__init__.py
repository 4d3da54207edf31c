"""Measures speed. Run `python -m benchmarks` from a checkout."""
