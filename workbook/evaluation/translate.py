"""Turns a stored formula into terms, each of which will pass a guard, or says why it cannot."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any, NamedTuple

import formualizer

from calcs import CellError
from calcs.core.equations.function import AnyFunction
from workbook.evaluation.allowed import FUNCTIONS, OPERATORS, SIGNS, Rule
from workbook.evaluation.arguments import BOUND, CRITERION, RELATIONS, Kind
from workbook.evaluation.formula_tokens import OPENINGS, function_name, names_the_add_in, tokens
from workbook.evaluation.references import Block, Name, OtherFileError, References, filled_part
from workbook.evaluation.values import NotEvaluableError, ValueOrArray
from workbook.xlsx.addresses import Area, Position
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Book, Sheet

_LONGEST_FORMULA = 8192  # Excel's limit
_DEEPEST_NESTING = 128
_MOST_TERMS = 5000
_ERROR = re.compile(r"#(?:N/A|[A-Z/0_]+[!?])")
_READ_ANYWHERE = ("INDIRECT", "OFFSET", "TABLE", ":")

Tree = dict[str, Any]  # formualizer's syntax tree


class OurFunctions(NamedTuple):
    """The functions that a formula may call besides Excel's own.

    `resolve` takes one of them, its name as stored, and where it is called. It returns the function that answers
    there, or raises NotEvaluableError.
    """

    by_name: Mapping[str, AnyFunction]
    resolve: Callable[[AnyFunction, str, Book, Sheet], AnyFunction]
    taking_whole_columns: tuple[str, ...] = ()  # those that pass over the empty end of a range


@dataclass(slots=True, eq=False)
class Term:
    """A constant, a reference, or an operation on other terms."""

    constant: ValueOrArray = None
    block: Block | None = None
    name: str = ""
    rule: Rule | None = None
    ours: AnyFunction | None = None
    operands: list["Term"] = field(default_factory=list)
    kind: Kind | None = None  # what the operation that uses it takes
    arrays: bool = False  # whether that operation works cell by cell
    is_summed: bool = False


@dataclass(slots=True)
class Translation:
    terms: list[Term] = field(default_factory=list)  # each after its operands, so the last is the whole
    ours: list[str] = field(default_factory=list)  # the functions of ours that it calls
    unlinked: list[str] = field(default_factory=list)  # those of them that it calls with no link to the add-in
    reads: list[Block] = field(default_factory=list)
    reads_anywhere: bool = False  # whether it may read cells beyond those
    obstacle: str = ""
    reference_texts: list[str] = field(default_factory=list)  # addresses and names, as written
    reference_terms: list[Term] = field(default_factory=list)  # those that stand for cells
    picks_cells: bool = False  # whether @ or # makes what it reads depend on the sheet's layout
    moved: dict[Term, Block] | None = None  # what each reference reads, where the terms are another formula's
    copies: Sequence["Translation"] = ()  # all that share its terms, from the one that they were made for

    def reading(self, reads: list[Block]) -> "Translation":
        """The same formula on other cells."""
        moved = dict(zip(self.reference_terms, reads, strict=True))
        return Translation(self.terms, self.ours, self.unlinked, reads, moved=moved, copies=self.copies)

    def block_of(self, term: Term) -> Block | None:
        return term.block if self.moved is None else self.moved.get(term)


def _in_order(whole: Term) -> list[Term]:
    """Return a formula's terms, each once and after its operands."""
    done: dict[Term, None] = {}
    stack = [whole]
    while stack:
        if waiting := [operand for operand in stack[-1].operands if operand not in done]:
            stack += reversed(waiting)
        else:
            done[stack.pop()] = None
    return list(done)


def _parsed(formula: str) -> Tree:
    if len(formula) > _LONGEST_FORMULA:
        raise NotEvaluableError("is too long")
    if formula.count("(") > _DEEPEST_NESTING:
        steps = ((kind in OPENINGS) - (kind == "close") for kind, _ in tokens(formula) or ())
        if max(accumulate(steps), default=0) > _DEEPEST_NESTING:
            raise NotEvaluableError("is nested too deeply")
    try:
        tree: Tree = formualizer.parse(f"={formula}").to_dict()
    except (formualizer.ParserError, formualizer.TokenizerError):
        raise NotEvaluableError("cannot be read") from None
    return tree


def _constant(tree: Tree) -> Value:
    if tree["node_type"] == "UnaryOp" and tree["operator"] == "-":
        number = _constant(tree["operand"])
        if isinstance(number, float):
            return -number
    value = tree.get("value")
    if isinstance(value, str) and _ERROR.fullmatch(value):
        return CellError(value, f"the formula holds {value}")
    if not isinstance(value, str | float | int):
        raise NotEvaluableError("cannot be read")
    return float(value) if type(value) is int else value


class Translator:
    def __init__(self, book: Book, functions: OurFunctions) -> None:
        self.references, self.functions = References(book), functions

    def translate(self, formula: str, sheet: Sheet, position: Position, *, is_array: bool) -> Translation:
        walk = _Walk(self, sheet, position, is_array)
        result = walk.result
        try:
            whole = walk.formula(formula, arrays=is_array)
            if whole.block and whole.block.is_cut:
                raise NotEvaluableError("calculates with whole columns or rows")
            result.terms = _in_order(whole)
        except (NotEvaluableError, RecursionError) as error:
            result.obstacle = "is nested too deeply" if isinstance(error, RecursionError) else str(error)
            result.reads_anywhere = True
            ours = self.functions.by_name
            called = (function_name(text[:-1], ours) for kind, text in tokens(formula) or () if kind == "function")
            result.ours = [name for name in called if name in ours]
        return result


class _Walk:
    """Turns one formula into terms. It goes on past an obstacle, to learn which cells the formula reads."""

    def __init__(self, translator: Translator, sheet: Sheet, position: Position, is_array: bool) -> None:
        self.references, self.functions = translator.references, translator.functions
        self.sheet, self.position, self.is_array = sheet, position, is_array
        self.result = Translation()
        self.open_names: list[str] = []
        self.visited = 0

    def formula(self, text: str, *, arrays: bool) -> Term:
        if re.search(f'"{_ERROR.pattern}"', text):  # the tree does not tell #N/A from "#N/A"
            self._refuse("has text that reads as an error")
        return self._term(_parsed(text), arrays)

    def _refuse(self, obstacle: str) -> Term:
        self.result.obstacle = self.result.obstacle or obstacle
        return Term()

    def _term(self, tree: Tree, arrays: bool) -> Term:
        self.visited += 1
        if self.visited > _MOST_TERMS:
            raise NotEvaluableError("is too long once its names are spelled out")
        match tree["node_type"]:
            case "Literal":
                return Term(_constant(tree))
            case "Array":
                rows = [[_constant(value) for value in row] for row in tree["rows"]]
                plain = not any(isinstance(value, CellError) for row in rows for value in row)
                return Term(rows) if plain and len(set(map(len, rows))) == 1 else self._refuse("has an odd array")
            case "Omitted":
                return Term()
            case "Reference":
                return self._reference(tree["reference"], arrays)
            case "UnaryOp" if tree["operator"] == "+":
                term = self._term(tree["operand"], arrays)
                # Excel hands on the value, so that SUM no longer sees a cell.
                return self._value_of(term, arrays=arrays) if term.block else term
            case "UnaryOp":
                return self._apply(tree["operator"], SIGNS.get(tree["operator"]), [tree["operand"]], arrays)
            case "BinaryOp":
                operands = [tree["left"], tree["right"]]
                return self._apply(tree["operator"], OPERATORS.get(tree["operator"]), operands, arrays)
            case "Function":
                name = function_name(tree["name"], self.functions.by_name)
                if ours := self.functions.by_name.get(name):
                    return self._call(ours, tree["name"], tree["args"])
                return self._apply(name, FUNCTIONS.get(name), tree["args"], self.is_array)
        raise NotEvaluableError("is of a form that is not evaluated here")

    def _call(self, ours: AnyFunction, stored_name: str, trees: list[Tree]) -> Term:
        self.result.ours.append(ours.name)
        if not names_the_add_in(stored_name):
            self.result.unlinked.append(ours.name)
        operands = [self._term(tree, self.is_array) for tree in trees]
        try:
            ours = self.functions.resolve(ours, stored_name, self.references.book, self.sheet)
        except NotEvaluableError as error:
            return self._refuse(str(error))
        for operand in operands:
            if operand.block and operand.block.is_cut:
                if ours.name not in self.functions.taking_whole_columns:
                    return self._refuse(f"passes whole columns or rows to {ours.name}")
                operand.block = filled_part(operand.block)
        return Term(name=ours.name, ours=ours, operands=operands)

    def _apply(self, name: str, rule: Rule | None, trees: list[Tree], arrays: bool) -> Term:
        if rule is None and name not in ("SINGLE", "@", "ANCHORARRAY", "#"):
            self.result.reads_anywhere |= name in _READ_ANYWHERE
            what = name if name[0].isalpha() or len(name) > 1 else f'the operator "{name}"'
            self._refuse(f"uses {what}, which is not evaluated outside Excel")
        operands = [self._term(tree, arrays or name == "SUMPRODUCT") for tree in trees]
        if rule is None:
            return self._one_cell_or_spill(name, operands)
        for place, tree in enumerate(trees):
            if tree["node_type"] == "Omitted":
                if place not in rule.omitted:
                    return self._refuse(f"leaves an argument of {name} empty")
                operands[place] = Term(rule.omitted[place])
        return self._operation(name, rule, operands, arrays)

    def _operation(self, name: str, rule: Rule, operands: list[Term], arrays: bool) -> Term:
        kinds = rule.kinds(len(operands))
        if kinds is None:
            return self._refuse(f"gives {name} a number of arguments that is not evaluated here")
        for operand, kind in zip(operands, kinds, strict=True):
            operand.kind, operand.arrays, operand.is_summed = kind, arrays and rule.cell_by_cell, name == "SUM"
            if operand.block and operand.block.is_cut and (kind.takes == "one" or kind.counts_empty_cells):
                return self._refuse("calculates with whole columns or rows")
            if kind is CRITERION and operand.name == "&" and operand.operands[0].constant in RELATIONS:
                operand.operands[1].kind = BOUND
        return Term(name=name, rule=rule, operands=operands)

    def _value_of(self, term: Term, *, arrays: bool) -> Term:
        return self._operation("IF", FUNCTIONS["IF"], [Term(True), term], arrays)

    def _one_cell_or_spill(self, name: str, operands: list[Term]) -> Term:
        """Translate SINGLE and ANCHORARRAY, which Excel shows as @ and #."""
        self.result.picks_cells = True
        block = operands[0].block if len(operands) == 1 else None
        if name in ("SINGLE", "@") and len(operands) == 1:
            if block is None:
                return self._value_of(operands[0], arrays=False)
            (top, left), (bottom, right) = block.area
            cell = (top if top == bottom else self.position[0]), (left if left == right else self.position[1])
            if (top == bottom or left == right) and block.area.holds(cell):
                return Term(block=Block(block.sheet, Area(cell, cell)))
        elif name in ("ANCHORARRAY", "#") and block and block.area.size == 1:
            anchor = block.sheet.cells.get(block.area.first)
            if anchor and anchor.array:
                self.result.reads.append(Block(block.sheet, anchor.array))
                return Term(block=self.result.reads[-1])
        return self._refuse("picks from a range in a way that is not evaluated here")

    def _reference(self, text: str, arrays: bool) -> Term:
        self.result.reference_texts.append(text)
        try:
            found = self.references.resolve(text, self.sheet, self.position, in_name=bool(self.open_names))
        except NotEvaluableError as error:
            self.result.reads_anywhere |= not isinstance(error, OtherFileError) and "_xlpm." not in text
            return self._refuse(str(error))
        if not isinstance(found, Name):
            self.result.reads.append(found)
            self.result.reference_terms.append(Term(block=found))
            return self.result.reference_terms[-1]
        if found.name.lower() in self.open_names:
            return self._refuse(f"uses the name {found.name}, which refers to itself")
        self.open_names.append(found.name.lower())
        term = self.formula(found.meaning, arrays=arrays)
        self.open_names.pop()
        return term
