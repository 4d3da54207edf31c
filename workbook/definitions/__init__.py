"""Writes today's functions as named LAMBDAs."""
