"""What the reader needs to know of a table's columns."""

from collections.abc import Mapping
from typing import Protocol

from calcs.methods.model import Input, InputTable


class Form(Protocol):
    """The columns that a table may have. A method is a form, and so is a table of a user's own figures."""

    @property
    def inputs(self) -> dict[str, Input]: ...

    @property
    def table(self) -> InputTable | None: ...

    @property
    def results(self) -> Mapping[str, object]: ...

    def __hash__(self) -> int: ...
