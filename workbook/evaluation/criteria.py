"""Guards on SUMIFS and the other functions that take criteria."""

import re

from workbook.evaluation.guards import Arguments, no_cancelling, require, same_shapes
from workbook.evaluation.lookups import LIKE_A_NUMBER, all_cells, as_rows
from workbook.evaluation.values import BLANK, ValueOrArray, once

_CRITERION = re.compile(r"(<=|>=|<>|<|>|=|)(.*)", re.DOTALL)


def _criterion(cells: ValueOrArray, criterion: ValueOrArray) -> None:
    keys = once(all_cells, as_rows(cells))
    unclear = "has a criterion that Excel may read in another way"
    if isinstance(criterion, str) and (parts := _CRITERION.fullmatch(criterion)):
        relation, text = parts.groups()
        require(relation != "<>" or BLANK not in keys.cells, unclear)
        if re.fullmatch(r"-?[0-9]{1,15}", text):
            criterion = float(text)
        else:
            require(relation in ("", "=", "<>") and text[:1].isalpha() and text == text.strip(), unclear)
            require(not LIKE_A_NUMBER.match(text) and text.upper() not in ("TRUE", "FALSE"), unclear)
            criterion = text
    if isinstance(criterion, float):
        require(not keys.has_numbers_as_text and not any(isinstance(cell, bool) for cell in keys.cells), unclear)
    keys.check(criterion)


def countifs(arguments: Arguments, _: ValueOrArray) -> None:
    require(len(arguments) % 2 == 0)
    same_shapes(arguments[::2])
    for cells, criterion in zip(arguments[::2], arguments[1::2], strict=True):
        _criterion(cells, criterion)


def sumifs(arguments: Arguments, result: ValueOrArray) -> None:
    same_shapes(arguments[:2])
    countifs(arguments[1:], result)
    added = once(all_cells, as_rows(arguments[0]))
    require(not added.has_errors, "adds up a range that holds an error")
    no_cancelling([*added.numbers[:1], *added.numbers[-1:]], result)


def sumif(arguments: Arguments, result: ValueOrArray) -> None:
    sumifs([arguments[2 if len(arguments) == 3 else 0], *arguments[:2]], result)
