"""The .xlsx format itself: what a file stores, and changing stored values and nothing else."""
