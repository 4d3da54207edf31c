"""What to do about a FAIL. A remedy offers only the moves that the inputs leave room for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcs.core.expressions.tree import as_expr, attempt, is_const, may_be_blank
from calcs.core.kinds import Quantity
from calcs.methods.fields import Field
from calcs.methods.words import Condition, Expr, Words, any_of, capitalised, given, join, when


@dataclass(frozen=True, eq=False)
class Move:
    """One thing that the designer can do, in words that fit into a sentence: "use more mounts".

    `input` names the input that it changes, where it is one. `direction` is 1 for more of it, and -1 for less.
    """

    words: Words
    is_open: Condition = True
    input: str = ""
    direction: int = 0

    def where(self, condition: Condition) -> "Move":
        """Offer it only where the condition holds."""
        always = is_const(as_expr(self.is_open), True)
        return replace(self, is_open=condition if always else when(condition, self.is_open, False))


class Remedy(Expr):
    """The words of a FAIL, with the moves that they were made from. `remedy` makes one."""

    __slots__ = ("moves",)

    def __init__(self, words: Words, moves: Sequence[Move] = ()) -> None:
        text = join(words)
        super().__init__(text.op, *text.args, detail=text.detail)
        self.moves = tuple(moves)


def remedy(fault: Words, *moves: Move, otherwise: Words = "") -> Remedy:
    """Return the fault, and one sentence of the moves that are open. Where none is, `otherwise` takes its place."""
    pieces: list[Words] = []
    earlier: list[Expr] = []
    for move in moves:
        is_open = attempt(move.is_open, False)
        pieces.append(when(is_open, when(any_of(earlier), join(", or ", move.words), capitalised(move.words))))
        earlier.append(is_open)
    advice = join(*pieces, when(any_of(earlier), ".", otherwise))
    gap = "" if any(is_const(join(words), "") for words in (fault, advice)) else " "
    return Remedy(join(fault, gap, advice), moves)


def more(field: Field, words: Words) -> Move:
    """Return the move that raises an input. It is not offered at the top of the input's range."""
    top = _ends(field)[1]
    move = Move(words, True, field.declared.name, 1)
    if top is None:
        return move
    return move.where(when(given(field), field < top, True) if may_be_blank(field) else field < top)


def less(field: Field, words: Words) -> Move:
    """Return the move that lowers an input. It is not offered at the bottom of its range, or while it is blank."""
    bottom = _ends(field)[0]
    move = Move(words, True if bottom is None else field > bottom, field.declared.name, -1)
    return move.where(given(field)) if may_be_blank(field) else move


def other(field: Field, option: str | float, words: Words) -> Move:
    """Return the move that chooses another option. It is not offered where that is chosen already."""
    field.declared.kind.read(option, field.declared.name)  # refuses one that the input does not have
    return Move(words, field != option, field.declared.name)


def clear(field: Field, words: Words) -> Move:
    """Return the move that leaves an input blank. It is offered only where the input is filled in."""
    return Move(words, field.entered, field.declared.name)


def _ends(field: Field) -> tuple[float | None, float | None]:
    """Return the lowest and the highest value that an input can take. An open end is None."""
    kind = field.declared.kind
    if not isinstance(kind, Quantity):
        raise TypeError(f"{field.declared.name} is no number, so there is no more or less of it")
    if kind.among:
        return min(kind.among), max(kind.among)
    bottom, top = kind.at_least, kind.at_most
    if step := kind.multiple_of:
        if kind.above is not None:
            bottom = (math.floor(kind.above / step) + 1) * step
        if kind.below is not None:
            top = (math.ceil(kind.below / step) - 1) * step
    return bottom, top
