"""One parameter of a function: its kind, its default and its help."""

import inspect
from dataclasses import dataclass
from typing import Any

from calcs.core.kinds import Kind, Quantity, Text, is_blank
from calcs.core.number_text import plain

REQUIRED = inspect.Parameter.empty


@dataclass(frozen=True)
class AsEntered(Text):
    """An argument that the function reads itself. With `whole`, a range arrives in one piece."""

    whole: bool = False

    def read(self, value: Any, name: str) -> Any:
        return value


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    default: Any

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    @property
    def help(self) -> str:
        text = self.kind.label
        if isinstance(self.kind, Quantity):
            text += f" [{self.kind.unit or 'no unit'}]: {self.kind.allowed}"
        elif self.kind.options:
            many = len(self.kind.allowed) > 180  # Excel cuts help off at 255 characters
            text += f", such as {', '.join(self.kind.options[:3])}" if many else f": {self.kind.allowed}"
        if self.required:
            return f"{text}."
        if self.default is None:
            return f"{text}. Optional."
        return f"{text}. Default: {self.default if isinstance(self.default, str) else plain(self.default)}."

    def read(self, value: object) -> Any:
        if self.default is not REQUIRED and is_blank(value):
            return self.default
        return self.kind.read(value, self.name)
