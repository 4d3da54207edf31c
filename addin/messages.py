"""Text for the ribbon's message boxes, which cannot scroll."""

from collections.abc import Sequence

_MOST_LISTED = 12


def at_most(lines: Sequence[str]) -> list[str]:
    """Return the lines that fit a message box, and a count of the rest."""
    more = len(lines) - _MOST_LISTED
    return [*lines[:_MOST_LISTED], f"and {more} more"] if more > 0 else list(lines)
