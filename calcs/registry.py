"""Every function and every method, by name. Each maker's package lists its own; nothing loads until asked for."""

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from calcs import ringspann, rosta, varioflow
from calcs.core.errors import InvalidValueError
from calcs.core.function import Function
from calcs.core.kinds import quoted

if TYPE_CHECKING:
    from calcs.methods import Example, Method

_MAKERS = (ringspann, rosta, varioflow)
_METHODS = {name: f"{maker.__name__}.{place}" for maker in _MAKERS for name, place in maker.METHODS.items()}


@cache
def functions() -> dict[str, Function[..., Any]]:
    modules = [f"{maker.__name__}.{name}" for maker in _MAKERS for name in maker.FUNCTION_MODULES]
    return {
        member.name: member
        for module in [*modules, "calcs.general"]
        for member in vars(import_module(module)).values()
        if isinstance(member, Function)
    }


def function(name: str) -> Function[..., Any]:
    try:
        return functions()[name.strip().upper()]
    except KeyError:
        raise InvalidValueError(f"there is no function {quoted(name)}") from None


def method_names() -> list[str]:
    return list(_METHODS)


@cache
def method(name: str) -> "Method":
    if name not in _METHODS:
        raise InvalidValueError(f"there is no method {quoted(name)}; the methods are {', '.join(_METHODS)}")
    module, declare = _METHODS[name].split(":")
    declared: Method = getattr(import_module(module), declare)()
    return declared


def examples(name: str) -> list[tuple["Method", "Example"]]:
    """A method's examples, or the one example of that name."""
    for method_name in _METHODS:
        if name.startswith(method_name):
            owner = method(method_name)
            found = [(owner, each) for each in owner.examples if name in (method_name, each.name)]
            if found:
                return found
    known = dict.fromkeys(n for each in _METHODS for n in (each, *(e.name for e in method(each).examples)))
    raise InvalidValueError(f"there is no method {quoted(name)}; choose from {', '.join(known)}")
