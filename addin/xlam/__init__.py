"""Builds the .xlam file."""
