"""The makers' functions and methods, by name. Each maker's package lists its own; nothing loads until asked for."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from calcs import ringspann, rosta, varioflow
from calcs.core.equations.function import AnyFunction, Function
from calcs.core.errors import InvalidValueError
from calcs.core.kinds import quoted
from calcs.core.room import Room, declaring_with

if TYPE_CHECKING:
    from calcs.methods import Method, Result
    from calcs.methods.own_tables import OwnTable
    from calcs.methods.route import Route
    from calcs.sketching import Canvas, Sketch

_MAKERS = (ringspann, rosta, varioflow)


def _places(listing: str) -> dict[str, str]:
    """Return where each thing is that the makers' packages list under this name, as module:attribute."""
    return {
        name: f"{maker.__name__}.{place}" for maker in _MAKERS for name, place in getattr(maker, listing, {}).items()
    }


def _load(place: str) -> Any:
    module, attribute = place.split(":")
    return getattr(import_module(module), attribute)


_METHODS, _ROUTES, _SPLITS, _OWN_TABLES = map(_places, ("METHODS", "ROUTES", "SPLITS", "OWN_TABLES"))


def functions_among(members: Iterable[object]) -> dict[str, AnyFunction]:
    return {member.name: member for member in members if isinstance(member, Function)}


@cache
def functions() -> dict[str, AnyFunction]:
    modules = [
        import_module(f"{maker.__name__}.{name}")
        for maker in _MAKERS
        for name in getattr(maker, "FUNCTION_MODULES", ())
    ]
    return functions_among(member for module in modules for member in vars(module).values())


def find_function(name: str, known: Mapping[str, AnyFunction]) -> AnyFunction:
    try:
        return known[name.strip().upper()]
    except KeyError:
        raise InvalidValueError(f"there is no function {quoted(name)}") from None


def method_names() -> list[str]:
    return list(_METHODS)


def method(name: str) -> "Method":
    """Return a maker's method, declared on first use and held against the rules for verdicts."""
    return method_with(name, Room.FULL)


_without_rows: dict[str, "Method"] = {}  # these are the same in any room


def method_with(name: str, room: Room) -> "Method":
    """Return a maker's method with the rows that a sheet of this size has."""
    declared = _without_rows.get(name) or _declared(name, room)
    if not declared.input_columns:
        declared.room, _without_rows[name] = Room.FULL, declared
    return declared


@cache
def _declared(name: str, room: Room) -> "Method":
    from calcs.methods.rules import breaches  # the methods take time to load, and a plain function needs none

    if name not in _METHODS:
        raise InvalidValueError(f"there is no method {quoted(name)}; the methods are {', '.join(_METHODS)}")
    declare = _load(_METHODS[name])
    with declaring_with(room):
        declared: Method = declare()
    if faults := breaches(declared):
        raise ValueError(f"the method {name} breaks the rules for verdicts: {'; '.join(faults)}")
    declared.known_tables = tuple(_OWN_TABLES)
    if declared.input_columns and room is not Room.FULL:
        declared.with_full_room = partial(method, name)
    if name in _SPLITS:
        declared.splitter = _load(_SPLITS[name])
    return declared


@cache
def own_tables() -> dict[str, "OwnTable"]:
    """Return every table that a user can enter, by name."""
    return {name: _load(place) for name, place in _OWN_TABLES.items()}


def has_sketch(declared: "Method") -> bool:
    """Return whether the method's maker draws its machine. One that a program declares for itself has no maker."""
    return declared.name in _METHODS and declared.name in _sketches_of_maker(declared.name)


def _sketches_of_maker(method_name: str) -> Mapping[str, Callable[["Canvas"], None]]:
    """Return `SKETCHES` of the maker's module `sketches`, which a maker need not have."""
    maker = next(maker for maker in _MAKERS if method_name in maker.METHODS)
    module = f"{maker.__name__}.sketches"
    return import_module(module).SKETCHES if find_spec(module) else {}


@cache
def sketch(name: str) -> "Sketch":
    """Return the drawing of a method's machine, from `SKETCHES` in its maker's module `sketches`."""
    from calcs.sketching import Canvas  # slow to load, and a plain function needs none

    canvas = Canvas(method_with(name, Room.SMALL))
    _sketches_of_maker(name)[name](canvas)
    return canvas.finish()


def route(result: "Result") -> "Route | None":
    """Return the route that a result describes, or None where its method has no routes."""
    if result.method.name not in _ROUTES:
        return None
    found: Route = _load(_ROUTES[result.method.name])(result)
    return found
