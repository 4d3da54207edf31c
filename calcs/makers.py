"""The makers' functions and methods, by name. Each maker's package lists its own; nothing loads until asked for."""

from collections.abc import Iterable, Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from calcs import ringspann, rosta, varioflow
from calcs.core.errors import InvalidValueError
from calcs.core.function import AnyFunction, Function
from calcs.core.kinds import quoted

if TYPE_CHECKING:
    from calcs.methods import Method, Result
    from calcs.methods.route import Route
    from calcs.sketching import Sketch

_MAKERS = (ringspann, rosta, varioflow)
_METHODS = {name: f"{maker.__name__}.{place}" for maker in _MAKERS for name, place in maker.METHODS.items()}
_ROUTES = {
    name: f"{maker.__name__}.{place}" for maker in _MAKERS for name, place in getattr(maker, "ROUTES", {}).items()
}


def functions_among(members: Iterable[object]) -> dict[str, AnyFunction]:
    return {member.name: member for member in members if isinstance(member, Function)}


@cache
def functions() -> dict[str, AnyFunction]:
    modules = [import_module(f"{maker.__name__}.{name}") for maker in _MAKERS for name in maker.FUNCTION_MODULES]
    return functions_among(member for module in modules for member in vars(module).values())


def find_function(name: str, known: Mapping[str, AnyFunction]) -> AnyFunction:
    try:
        return known[name.strip().upper()]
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


def has_sketch(declared: "Method") -> bool:
    """A method that a program declares for itself belongs to no maker, and has none."""
    return declared.name in _METHODS


@cache
def sketch(name: str) -> "Sketch":
    """The drawing of a method's machine, from `SKETCHES` in its maker's module `sketches`."""
    from calcs.sketching import Canvas

    canvas = Canvas(method(name))
    maker = next(each for each in _MAKERS if name in each.METHODS)
    import_module(f"{maker.__name__}.sketches").SKETCHES[name](canvas)
    return canvas.finish()


def route(result: "Result") -> "Route | None":
    """The route that a result describes, where its method has one."""
    if result.method.name not in _ROUTES:
        return None
    module, read = _ROUTES[result.method.name].split(":")
    found: Route = getattr(import_module(module), read)(result)
    return found
