"""Choosing a part among candidates."""
