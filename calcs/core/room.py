"""How many rows a method is declared with. Each row costs a sheet formulas, so a sheet need not have them all."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import StrEnum

from calcs.core.errors import InvalidValueError


class Room(StrEnum):
    """The sizes of sheet, from the smallest up."""

    SMALL = "small"
    MEDIUM = "medium"
    FULL = "full"

    def machine_rows(self, most: int) -> int:
        """Return the rows for a machine's own parts, such as a chain's segments, of the `most` that it may have."""
        return min(most, {Room.SMALL: 8, Room.MEDIUM: 16}.get(self, most))

    def own_rows(self, most: int) -> int:
        """Return the rows for a user's own table, of the `most` that it may have."""
        return min(most, {Room.SMALL: 4, Room.MEDIUM: 24}.get(self, most))

    @property
    def and_larger(self) -> list["Room"]:
        """This size, then each larger one."""
        sizes = list(Room)
        return sizes[sizes.index(self) :]


def room_named(name: str) -> Room:
    """Return the room of this name, or raise InvalidValueError."""
    try:
        return Room(name)
    except ValueError:
        raise InvalidValueError(f"there is no room {name!r}; choose from {', '.join(Room)}") from None


_being_declared = ContextVar("room", default=Room.FULL)


def room_being_declared() -> Room:
    """Return the room that a method gets if it is declared here. It is FULL outside `declaring_with`."""
    return _being_declared.get()


@contextmanager
def declaring_with(room: Room) -> Iterator[None]:
    """Give this room to the methods that are declared inside, so that no maker's code has to pass it on."""
    token = _being_declared.set(room)
    try:
        yield
    finally:
        _being_declared.reset(token)
