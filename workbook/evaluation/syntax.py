"""Has formualizer parse a formula: in pieces, if it is longer or deeper than that parser takes at once."""

import re
from functools import lru_cache
from typing import Any

import formualizer

from calcs import CellError
from workbook.evaluation.formula_tokens import OPENINGS, Token, tokens
from workbook.evaluation.values import NotEvaluableError
from workbook.xlsx.cells import Value

Tree = dict[str, Any]  # formualizer's syntax tree

UNREADABLE = "cannot be read"
TOO_DEEP = "is nested too deeply"
_LONGEST_FORMULA = 8192  # Excel's limit
_DEEPEST_NESTING = 128
_ERROR = re.compile(r"#(?:N/A|[A-Z/0_]+[!?])")
_HIDDEN_PREFIX = re.compile(r"_xl(?:fn|ws|pm|op)\.")  # stored, but neither shown nor counted by Excel
_PIECE = "_conveycalc_piece_"
_MOST_OPERANDS_IN_A_PIECE = 32
_OPERATORS_LOOSEST_FIRST = (("=", "<>", "<", "<=", ">", ">="), ("&",), ("+", "-"), ("*", "/"), ("^",))


def _at_once(formula: str) -> Tree:
    tree: Tree = formualizer.parse(f"={formula}").to_dict()
    return tree


class _Pieces:
    """Parses each bracket, and each stretch of a long chain, on its own. A name stands for it in the next piece."""

    def __init__(self) -> None:
        self._trees: dict[str, Tree] = {}

    def parsed(self, formula: str) -> Tree:
        """Return the tree of the whole formula."""
        groups: list[list[Token]] = [[]]
        for token in tokens(formula) or ():
            if token.kind in OPENINGS:
                is_a_call = token.kind == "bracket" and groups[-1] and groups[-1][-1].kind == "piece"
                groups.append([Token("function", f"{groups[-1].pop().text}(") if is_a_call else token])
                if len(groups) - 1 > _DEEPEST_NESTING:
                    raise NotEvaluableError(TOO_DEEP)
            elif token.kind == "close" and len(groups) > 1:
                opening, *inside = groups.pop()
                groups[-1].append(Token("piece", self._named(opening.text + self._arguments(inside) + token.text)))
            else:
                groups[-1].append(token)
        if len(groups) > 1:
            raise NotEvaluableError(UNREADABLE)
        return self._trees[self._named(self._arguments(groups[0]))]

    def _arguments(self, inside: list[Token]) -> str:
        arguments, _ = _split(inside, "comma", (",",))
        return ",".join(self._shortened(argument, 0) for argument in arguments)

    def _shortened(self, chain: list[Token], level: int) -> str:
        """Return a chain's text with its first operands named as pieces. Excel, too, works from left to right."""
        if level == len(_OPERATORS_LOOSEST_FIRST) or len(chain) < _MOST_OPERANDS_IN_A_PIECE:
            return "".join(token.text for token in chain)
        (first, *rest), operators = _split(chain, "infix", _OPERATORS_LOOSEST_FIRST[level])
        text = self._shortened(first, level + 1)
        for count, (operator, operand) in enumerate(zip(operators, rest, strict=True), 1):
            text = text if count % _MOST_OPERANDS_IN_A_PIECE else self._named(text)
            text += operator + self._shortened(operand, level + 1)
        return text

    def _named(self, text: str) -> str:
        name = f"{_PIECE}{len(self._trees)}_"
        self._trees[name] = self._grafted(_at_once(text))
        return name

    def _grafted(self, tree: Tree) -> Tree:
        if tree.get("reference") in self._trees:
            return self._trees[tree["reference"]]
        for key in tree.keys() & {"left", "right", "operand"}:
            tree[key] = self._grafted(tree[key])
        if "args" in tree:
            tree["args"] = [self._grafted(argument) for argument in tree["args"]]
        if tree.get("name") in self._trees:
            return {"node_type": "Call", "callee": self._trees[tree["name"]], "args": tree["args"]}
        if _PIECE in tree.get("reference", "") + tree.get("name", ""):  # as in INDEX(...):B9
            raise NotEvaluableError("makes a range of a result, which is not evaluated outside Excel")
        return tree


def _split(chain: list[Token], kind: str, texts: tuple[str, ...]) -> tuple[list[list[Token]], list[str]]:
    """Return the stretches between such tokens, and those tokens' texts."""
    stretches: list[list[Token]] = [[]]
    separators = []
    for token in chain:
        if token.kind == kind and token.text in texts:
            stretches.append([])
            separators.append(token.text)
        else:
            stretches[-1].append(token)
    return stretches, separators


def parsed(formula: str) -> Tree:
    """Return a formula's tree, or raise NotEvaluableError."""
    if len(formula) > _LONGEST_FORMULA and len(_HIDDEN_PREFIX.sub("", formula)) > _LONGEST_FORMULA:
        raise NotEvaluableError("is too long")
    if re.search(f'"{_ERROR.pattern}"', formula):  # the tree does not tell #N/A from "#N/A"
        raise NotEvaluableError("has text that reads as an error")
    try:
        try:
            return _at_once(formula)
        except formualizer.ParserError as error:
            if "(max " not in str(error) or _PIECE in formula:  # it names the limit that it has met
                raise
            return _Pieces().parsed(formula)
    except (formualizer.ParserError, formualizer.TokenizerError):
        raise NotEvaluableError(UNREADABLE) from None


parsed_definition = lru_cache(maxsize=256)(parsed)
"""As `parsed`, for the meaning of a name, which many formulas share. Its tree must not be changed."""


def constant_in(tree: Tree) -> Value:
    """Return the value of a literal, or of an array's element."""
    if tree["node_type"] == "UnaryOp" and tree["operator"] == "-":
        number = constant_in(tree["operand"])
        if isinstance(number, float):
            return -number
    value = tree.get("value")
    if isinstance(value, str) and _ERROR.fullmatch(value):
        return CellError(value, f"the formula holds {value}")
    if not isinstance(value, str | float | int):
        raise NotEvaluableError(UNREADABLE)
    return float(value) if type(value) is int else value
