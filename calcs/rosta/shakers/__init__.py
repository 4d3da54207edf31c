"""The methods for crank-driven shakers and their drive heads."""
