"""Which functions are evaluated, on which values, and how much work they may take."""
