"""The order in which a sheet and the report show a method's inputs: the required ones, then groups under headings."""

from collections.abc import Iterable

from calcs.methods.model import Input

FIRST = ""
"""The group of the required inputs, which has no heading. One that most duties need may join them."""

DETAILS = "More about the machine"
PART = "The choice of part"
OWN_FIGURES = "Your own figures"


def in_groups(inputs: Iterable[Input]) -> dict[str, list[Input]]:
    """Return the inputs by heading: FIRST, a method's own groups as it declares them, DETAILS, PART and OWN_FIGURES."""
    groups: dict[str, list[Input]] = {FIRST: []}
    for declared in sorted(inputs, key=lambda declared: not declared.required):
        heading = FIRST if declared.required else DETAILS if declared.group is None else declared.group
        groups.setdefault(heading, []).append(declared)
    for heading in (DETAILS, PART, OWN_FIGURES):
        if heading in groups:
            groups[heading] = groups.pop(heading)
    return groups
