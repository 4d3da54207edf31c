"""Turns a stored formula into terms, each of which will pass a guard, or says why it cannot."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import NamedTuple

from calcs import CellError
from calcs.core.equations.function import AnyFunction
from workbook.evaluation.formula_tokens import function_name, names_the_add_in, tokens
from workbook.evaluation.references import Block, Name, OtherFileError, References, filled_part
from workbook.evaluation.rules.allowed import FUNCTIONS, OPERATORS, SIGNS, Rule
from workbook.evaluation.rules.arguments import BOUND, CRITERION, RELATIONS
from workbook.evaluation.rules.guards import require
from workbook.evaluation.syntax import TOO_DEEP, Tree, constant_in, parsed, parsed_definition
from workbook.evaluation.terms import Term, Translation, in_order
from workbook.evaluation.values import NotEvaluableError
from workbook.evaluation.variables import Lambda, Scope, is_built_in, variable_keys
from workbook.xlsx.addresses import Area, Position
from workbook.xlsx.reader import Book, Sheet

_MOST_TERMS = 20_000  # a formula of Excel's greatest length has 8,192
_MOST_TERMS_OF_A_NAME = 10_000
_TOO_LONG = "is too long once its names and LAMBDAs are spelled out"
_NOT_CALLED = "has a LAMBDA that is not called"
_READ_ANYWHERE = ("INDIRECT", "OFFSET", "TABLE", ":")


class OurFunctions(NamedTuple):
    """The functions that a formula may call besides Excel's own.

    `resolve` takes one of them, its name as stored, and where it is called. It returns the function that answers
    there, or raises NotEvaluableError.
    """

    by_name: Mapping[str, AnyFunction]
    resolve: Callable[[AnyFunction, str, Book, Sheet], AnyFunction]
    taking_whole_columns: tuple[str, ...] = ()  # those that pass over the empty end of a range


class Translator:
    """Translates the formulas of one workbook."""

    def __init__(self, book: Book, functions: OurFunctions) -> None:
        self.references, self.functions = References(book), functions
        self.too_long: dict[tuple[Sheet, Name], list[str]] = {}  # each such name, with the calls of ours met in it

    def translate(self, formula: str, sheet: Sheet, position: Position, *, is_array: bool) -> Translation:
        """Return the formula's terms, or its obstacle. With a call of ours, an obstacle counts once it is reached."""
        walk = _Walk(self, sheet, position, is_array)
        result = walk.result
        try:
            whole = walk.whole(formula)
            result.terms = in_order(whole)
            if result.ours and not whole.obstacle:
                result.obstacle, result.reads_anywhere = "", False
        except (NotEvaluableError, RecursionError) as error:
            result.obstacle = TOO_DEEP if isinstance(error, RecursionError) else str(error)
            result.reads_anywhere = True
            ours = self.functions.by_name
            called = (function_name(text[:-1], ours) for kind, text in tokens(formula) or () if kind == "function")
            result.ours = [name for name in called if name in ours] or result.ours[:1]
        return result


class _Walk:
    """Turns one formula into terms. It goes on past an obstacle, to learn which cells the formula reads."""

    def __init__(self, translator: Translator, sheet: Sheet, position: Position, is_array: bool) -> None:
        self.references, self.functions, self.too_long = (
            translator.references,
            translator.functions,
            translator.too_long,
        )
        self.sheet, self.position, self.is_array = sheet, position, is_array
        self.result = Translation()
        self.scope = Scope({})
        self.open_bodies: list[int] = []  # of the LAMBDAs that are being spelled out, by identity
        self.visited, self.most_terms = 0, _MOST_TERMS

    def whole(self, formula: str) -> Term:
        """Return the term of a cell's formula."""
        term = self._term(parsed(formula), self.is_array)
        if term.block and term.block.is_cut:
            raise NotEvaluableError("calculates with whole columns or rows")
        return term

    def _refuse(self, obstacle: str) -> Term:
        """Record an obstacle, and return a term that raises it when its value is needed."""
        self.result.obstacle = self.result.obstacle or obstacle
        return Term(name="NA", rule=Rule(guard=lambda *_: require(False, obstacle)), obstacle=obstacle)

    def _term(self, tree: Tree, arrays: bool) -> Term:
        self.visited += 1
        if self.visited > self.most_terms:
            raise NotEvaluableError(_TOO_LONG)
        match tree["node_type"]:
            case "Literal":
                return Term(constant_in(tree))
            case "Array":
                rows = [[constant_in(value) for value in row] for row in tree["rows"]]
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
            case "BinaryOp" if tree["operator"] in OPERATORS:
                return self._chain(tree, arrays)
            case "BinaryOp":
                return self._apply(tree["operator"], None, [tree["left"], tree["right"]], arrays)
            case "Function":
                return self._named_call(tree["name"], tree["args"])
            case "Call" if function := self._function(tree["callee"]):
                return self._spelled_out(function, tree["args"])
        raise NotEvaluableError("is of a form that is not evaluated here")

    def _named_call(self, stored_name: str, trees: list[Tree]) -> Term:
        name = function_name(stored_name, self.functions.by_name)
        if (ours := self.functions.by_name.get(name)) and not self.scope.find(stored_name):
            return self._call(ours, stored_name, trees)
        if name == "LET":
            return self._let(trees)
        if name == "LAMBDA":
            refusal = self._refuse(_NOT_CALLED)
            for tree in trees[-1:]:
                self._term(tree, self.is_array)  # for the cells and the functions of ours in it
            return refusal
        if name not in FUNCTIONS and (function := self._function_named(stored_name)) and not is_built_in(name):
            return self._spelled_out(function, trees)
        return self._apply(name, FUNCTIONS.get(name), trees, self.is_array)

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
        refusal = None
        if rule is None and name not in ("SINGLE", "@", "ANCHORARRAY", "#"):
            self.result.reads_anywhere |= name in _READ_ANYWHERE
            what = name if name[0].isalpha() or len(name) > 1 else f'the operator "{name}"'
            refusal = self._refuse(f"uses {what}, which is not evaluated outside Excel")
        operands = [self._term(tree, arrays or name == "SUMPRODUCT") for tree in trees]
        if rule is None:
            return refusal or self._one_cell_or_spill(name, operands)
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

    def _chain(self, tree: Tree, arrays: bool) -> Term:
        """Translate operators from left to right. It loops, since a sum can have thousands of terms."""
        links = []
        while tree["node_type"] == "BinaryOp" and tree["operator"] in OPERATORS:
            links.append(tree)
            tree = tree["left"]
        term = self._term(tree, arrays)
        for link in reversed(links):
            operands = [term, self._term(link["right"], arrays)]
            term = self._operation(link["operator"], OPERATORS[link["operator"]], operands, arrays)
        self.visited += len(links) - 1
        return term

    def _reference(self, text: str, arrays: bool) -> Term:
        self.result.reference_texts.append(text)
        if variable := self.scope.find(text):
            return self._use(variable)
        try:
            found = self._resolved(text)
        except NotEvaluableError as error:
            self.result.reads_anywhere |= not isinstance(error, OtherFileError) and "_xlpm." not in text
            return self._refuse(str(error))
        if not isinstance(found, Name):
            self.result.reads.append(found)
            self.result.reference_terms.append(Term(block=found))
            return self.result.reference_terms[-1]
        if found.name.lower() in self.scope.names:
            return self._refuse(f"uses the name {found.name}, which refers to itself")
        with self._within(self._scope_of(found), found):
            return self._term(parsed_definition(found.meaning), arrays)

    def _resolved(self, text: str) -> Block | Name:
        return self.references.resolve(text, self.sheet, self.position, in_name=bool(self.scope.names))

    def _scope_of(self, name: Name) -> Scope:
        return Scope({}, (*self.scope.names, name.name.lower()))

    @contextmanager
    def _within(self, scope: Scope, name: Name | None = None) -> Iterator[None]:
        """Translate in another scope. A name that proves too long is remembered, so that only one cell pays for it."""
        if name and (ours := self.too_long.get((self.sheet, name))) is not None:
            self.result.ours += ours
            raise NotEvaluableError(_TOO_LONG)
        outer, calls_before, limit = (self.scope, self.most_terms), len(self.result.ours), _MOST_TERMS_OF_A_NAME
        start, self.scope = self.visited, scope
        self.most_terms = min(self.most_terms, start + limit) if name else self.most_terms
        try:
            yield
        finally:
            self.scope, self.most_terms = outer
            if name and self.visited > start + limit:
                self.too_long[self.sheet, name] = self.result.ours[calls_before:][:1]

    def _use(self, variable: Term | Lambda) -> Term:
        """Return one use of a variable. A reference stays one, and a calculation is done once for all its uses."""
        if isinstance(variable, Lambda):
            return self._refuse(_NOT_CALLED)
        if variable.rule or variable.ours:
            return self._value_of(variable, arrays=True)
        return Term(variable.constant, variable.block)

    def _meaning(self, tree: Tree) -> Term | Lambda:
        """Translate what a variable is to stand for."""
        return self._function(tree) or self._term(tree, self.is_array)

    def _let(self, trees: list[Tree]) -> Term:
        if len(trees) < 3 or len(trees) % 2 == 0:
            raise NotEvaluableError("gives LET a wrong number of arguments")
        self.result.picks_cells = True
        with self._within(self.scope):
            for key, tree in zip(variable_keys(trees[:-1:2]), trees[1::2], strict=True):
                self.scope = self.scope.with_variable(key, self._meaning(tree))
            return self._term(trees[-1], self.is_array)

    def _function(self, tree: Tree) -> Lambda | None:
        """Return the user's function that a tree stands for, if it is a LAMBDA or names one."""
        if tree["node_type"] == "Reference":
            return self._function_named(tree["reference"])
        if tree["node_type"] == "Function" and function_name(tree["name"], ()) == "LAMBDA" and tree["args"]:
            return Lambda(variable_keys(tree["args"][:-1]), tree["args"][-1], self.scope)
        return None

    def _function_named(self, text: str) -> Lambda | None:
        if variable := self.scope.find(text):
            return variable if isinstance(variable, Lambda) else None
        with suppress(NotEvaluableError):  # then it is refused as any other name or function is
            found = self._resolved(text)
            if isinstance(found, Name) and function_name(found.name, ()) not in self.functions.by_name:
                if found.name.lower() in self.scope.names:
                    return Lambda([], parsed_definition(found.meaning), self.scope, found, is_recursive=True)
                with self._within(self._scope_of(found)):
                    function = self._function(parsed_definition(found.meaning))
                return function and function._replace(name=found)
        return None

    def _spelled_out(self, function: Lambda, trees: list[Tree]) -> Term:
        """Translate a call of a user's function as its body, with the arguments as its variables."""
        self.result.picks_cells = True
        arguments = [self._meaning(tree) for tree in trees]
        if function.is_recursive or id(function.body) in self.open_bodies:
            return self._refuse("uses a LAMBDA that calls itself")
        if len(trees) != len(function.parameters) or any(tree["node_type"] == "Omitted" for tree in trees):
            return self._refuse("does not give a LAMBDA one argument for each parameter")
        scope = function.scope
        for key, argument in zip(function.parameters, arguments, strict=True):
            scope = scope.with_variable(key, argument)
        self.open_bodies.append(id(function.body))
        with self._within(scope, function.name):
            term = self._term(function.body, self.is_array)
        self.open_bodies.pop()
        return term
