"""Every function, method and example, by name: the makers' and the product's own."""

from functools import cache
from typing import TYPE_CHECKING

from calcs import general, makers
from calcs.core.equations.function import AnyFunction
from calcs.core.errors import InvalidValueError
from calcs.core.kinds import quoted
from calcs.core.room import Room
from calcs.makers import method, method_names, method_with

if TYPE_CHECKING:
    from calcs.methods import Example, Method

__all__ = ["examples", "function", "functions", "method", "method_names"]


@cache
def functions() -> dict[str, AnyFunction]:
    return makers.functions() | general.FUNCTIONS


def function(name: str) -> AnyFunction:
    return makers.find_function(name, functions())


def examples(name: str, room: Room = Room.FULL) -> list[tuple["Method", "Example"]]:
    """Return a method's examples, or the one example of that name."""
    for method_name in method_names():
        if name.startswith(method_name):
            owner = method_with(method_name, room)
            found = [(owner, example) for example in owner.examples if name in (method_name, example.name)]
            if found:
                return found
    known: dict[str, None] = {}
    for owner in map(method, method_names()):
        known |= dict.fromkeys([owner.name, *(example.name for example in owner.examples)])
    raise InvalidValueError(f"there is no method {quoted(name)}; choose from {', '.join(known)}")
