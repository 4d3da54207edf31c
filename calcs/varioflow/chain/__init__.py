"""The method for a chain conveyor."""
