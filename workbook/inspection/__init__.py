"""Holds a generated sheet against its blueprint, and records what differs. The audit and recalc both build on it."""
