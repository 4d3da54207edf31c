"""Pauses Python's search for garbage."""

import gc
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


def with_collection_paused(work: Callable[P, R]) -> Callable[P, R]:
    """For work that builds many objects and keeps them. They would set off search after search that frees nothing."""

    @wraps(work)
    def paused(*args: P.args, **kwargs: P.kwargs) -> R:
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return work(*args, **kwargs)
        finally:
            if was_collecting:
                gc.enable()

    return paused
