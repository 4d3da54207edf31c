"""When two spellings are the same name."""

IGNORED_IN_NAMES = " \u00a0-_"
_DROP_IGNORED = str.maketrans("", "", IGNORED_IN_NAMES)


def name_key(name: str) -> str:
    """Return the name without case, spaces, hyphens and underscores."""
    return name.lower().translate(_DROP_IGNORED)
