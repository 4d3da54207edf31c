"""A machine that is split into several, as `Method.split` gives it."""

from collections.abc import Iterable


class Split(list[dict[str, object]]):
    """The inputs of each machine, in their order along the route. `words` are lines that tell a person of them."""

    def __init__(self, machines: Iterable[dict[str, object]], words: Iterable[str]) -> None:
        super().__init__(machines)
        self.words = list(words)
