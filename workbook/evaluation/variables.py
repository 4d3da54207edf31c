"""The variables of LET and LAMBDA, and where each is known."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from workbook.evaluation.references import Name
from workbook.evaluation.syntax import Tree
from workbook.evaluation.terms import Term
from workbook.evaluation.values import NotEvaluableError
from workbook.xlsx.addresses import Area

_VARIABLE = re.compile(r"[^\W\d][\w.]*")


class Scope(NamedTuple):
    """What is known at one place in a formula. `names` are the defined names whose meaning that place is part of."""

    variables: Mapping[str, "Term | Lambda"]
    names: tuple[str, ...] = ()

    def find(self, text: str) -> "Term | Lambda | None":
        """Return what a variable stands for, or None if the text is no variable here."""
        return self.variables.get(text.lower()) if self.variables else None

    def with_variable(self, key: str, meaning: "Term | Lambda") -> "Scope":
        """Return this scope with one more variable, which hides an outer one of its name."""
        return Scope({**self.variables, key: meaning}, self.names)


class Lambda(NamedTuple):
    """A user's function. Its body sees the scope in which it was written, not the one in which it is called."""

    parameters: list[str]
    body: Tree
    scope: Scope
    name: Name | None = None  # the defined name that holds it
    is_recursive: bool = False  # whether it is named within its own meaning


def variable_keys(trees: list[Tree]) -> list[str]:
    """Return the keys of the variables that a LET or LAMBDA declares. Raise NotEvaluableError for odd ones."""
    keys = [tree.get("reference", "").lower() for tree in trees]
    if any(key.startswith(("_xlop.", "[")) for key in keys):
        raise NotEvaluableError("has a LAMBDA with an optional parameter")
    if len(set(keys)) < len(keys) or not all(_VARIABLE.fullmatch(key) and not Area.parse(key.upper()) for key in keys):
        raise NotEvaluableError("has a variable whose name is repeated or not allowed")
    return keys


def is_built_in(name: str) -> bool:
    """Whether Excel stores a function of its own under this name. A call reaches that, whatever else is defined."""
    from openpyxl.utils.formulas import FORMULAE  # slow to load, and only a user's function needs it

    return name.upper() in FORMULAE
