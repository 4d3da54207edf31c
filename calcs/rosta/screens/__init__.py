"""The methods for screens and feeders that swing freely."""
