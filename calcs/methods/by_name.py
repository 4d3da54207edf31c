"""Reaching inputs and steps by their names, which programs written for version 0.1 do. Our methods pass values."""

from calcs.core.expressions.tree import Cell, Condition, Expr, any_of
from calcs.methods.fields import Field
from calcs.methods.method import Method
from calcs.methods.model import Step


class ByName:
    method: Method
    fields: dict[str, Field]

    def __getitem__(self, name: str) -> Cell:
        """An input or a step that has been declared."""
        steps = {each.name: each.cell for each in self.method.body if isinstance(each, Step)}
        return self.fields[name] if name in self.fields else steps[name]

    def entered(self, *names: str) -> Expr:
        return any_of(self.fields[name].entered for name in names)

    def need(self, name: str, condition: Condition, why: str) -> None:
        self.fields[name].needed_when(condition, why)

    def need_unless(self, name: str, *alternatives: str) -> None:
        self.fields[name].needed_unless(*(self.fields[each] for each in alternatives))
