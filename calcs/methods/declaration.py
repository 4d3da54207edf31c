"""The words in which a method is declared."""

import re
from dataclasses import replace
from typing import Any, Protocol

import catalogs
from calcs.core.errors import InvalidValueError
from calcs.core.expr import Cell, Entry, Expr, any_of, as_expr, attempt, is_error, join, over, refuse, when
from calcs.core.kinds import Kind, Quantity, kind_of
from calcs.methods.examples import Example
from calcs.methods.limits import Limit, judge
from calcs.methods.method import Method
from calcs.methods.model import Chart, Column, Grid, Heading, Input, Step
from catalogs import Catalog, Source


class Scope(Protocol):
    """Where steps go: on the sheet itself, or into one candidate's row."""

    def step(
        self,
        name: str,
        expr: Any,
        kind: Kind | None = None,
        *,
        source: Source | None = None,
        digits: int = 1,
        applies: Any = True,
        how: str = "",
        listed: bool = True,
    ) -> Cell: ...


def origin(expr: Expr) -> tuple[Kind | None, Source | None]:
    """The meaning and the source of the first equation or table behind an expression."""
    if expr.op == "call":
        return expr.detail.result, expr.detail.source
    if expr.op == "part":
        return None, expr.args[0].detail[0].source
    branches = {"if": expr.args[1:], "iferror": expr.args[:1]}.get(expr.op, ())
    return next((found for found in map(origin, branches) if any(found)), (None, None))


def make_input(name: str, kind: Kind, default: Any, *, optional: bool, hint: str) -> Input:
    entry = Entry(name, kind)
    required = default is None and not optional
    fallback = refuse(_missing(name, kind)) if required else default
    used = when(Expr("blank", entry), fallback, Expr("read", entry))
    return Input(name, kind, default, required, hint, entry, Cell(f"{name}.used", used, kind.symbol, kind))


def _missing(name: str, kind: Kind, why: str = "") -> InvalidValueError:
    return InvalidValueError(f"{name} is blank{why}; it must be {kind.allowed}")


def need(needed: Input, condition: Any, why: str) -> None:
    """Make an optional input an error when it is blank and the condition holds."""
    blank, fallback, read = needed.cell.expr.args
    missing = refuse(_missing(needed.name, needed.kind, f", but is needed {why}"))
    needed.cell.expr = when(blank, when(attempt(condition, False), missing, fallback), read)


class Declaration:
    """Declare inputs, steps, limits, parts and notes in the order of the sheet, then call `finish`."""

    def __init__(self, name: str, title: str, catalog: Catalog) -> None:
        self.method = Method(name, title, catalog)
        self.limits: list[Limit] = []
        self.sizes: list[Cell] = []
        self.invalid_inputs = self.helper("invalid_inputs", "")  # their labels; filled in by `finish`
        self.input_faults: list[tuple[str, Expr]] = []
        self.method.parts.columns = [
            Column("part_role", "Item", "sentence"),
            Column("part_designation", "Designation", "sentence"),
            Column("part_article", "Article", "name"),
            Column("part_quantity", "Quantity", digits=0),
            Column("part_listed", "", "hidden"),
        ]

    def __getitem__(self, name: str) -> Cell:
        """An input or a step that has been declared."""
        if name in self.method.inputs:
            return self.method.inputs[name].cell
        return next(each.cell for each in self.method.body if isinstance(each, Step) and each.name == name)

    def input(
        self,
        name: str,
        kind: object,
        *,
        default: Any = None,
        optional: bool = False,
        label: str = "",
        hint: str = "",
    ) -> Cell:
        """`kind` is a Quantity, a Text, or the annotation of an equation's parameter."""
        meaning = kind_of(kind)
        declared = make_input(name, meaning, default, optional=optional, hint=hint)
        declared.kind = replace(meaning, label=label or meaning.label)
        self.method.inputs[name] = declared
        self.input_faults.append((declared.kind.label, is_error(declared.cell)))
        return declared.cell

    def entered(self, *names: str) -> Expr:
        """Whether any of these inputs is filled in, validly or not."""
        return any_of(~Expr("blank", self.method.inputs[name].entry) for name in names)

    def figure(self, expr: Expr, symbol: str) -> Cell:
        """A part's figure under a symbol, so that a working can name it."""
        cell = self.helper(f"figure.{len(self.method.helpers)}", expr)
        cell.symbol = symbol
        return cell

    def need(self, name: str, condition: Any, why: str) -> None:
        need(self.method.inputs[name], condition, why)

    def need_unless(self, name: str, *alternatives: str) -> None:
        """Make an optional input required when none of its alternatives is filled in."""
        self.need(name, ~self.entered(*alternatives), f"without {' or '.join(alternatives)}")
        self.method.inputs[name].required = True
        self.method.inputs[name].alternatives = alternatives

    def heading(self, title: str) -> None:
        self.method.body.append(Heading(re.sub(r"\W+", "_", title.lower()), title))

    def step(
        self,
        name: str,
        expr: Any,
        kind: Kind | None = None,
        *,
        source: Source | None = None,
        digits: int = 1,
        applies: Any = True,
        how: str = "",
        listed: bool = True,
        advisory: bool = False,
    ) -> Cell:
        """A named result. An equation's call brings its own label, symbol, unit and page.

        An advisory step is left blank where it has no result. `listed` matters to candidates only.
        """
        own_kind, own_source = origin(as_expr(expr))
        meaning = kind or own_kind
        assert meaning is not None, f"step {name} needs a kind"
        value = when(applies, expr)
        cell = Cell(name, attempt(value) if advisory else value, meaning.symbol)
        self.method.body.append(Step(meaning, cell, source or own_source, digits, how, advisory))
        return cell

    def helper(self, name: str, expr: Any) -> Cell:
        """A value that several formulas share, but that a reader need not see."""
        self.method.helpers.append(Cell(name, expr))
        return self.method.helpers[-1]

    def figures(self, name: str, title: str, figures: dict[str, tuple[Quantity, Expr]]) -> None:
        """Catalog figures side by side, such as a part's dimensions."""
        grid = Grid(name, title)
        for key, (kind, expr) in figures.items():
            grid.add(Column(key, kind.label, unit=kind.unit, public=True), [attempt(expr)])
        self.method.body.append(grid)

    def check(self, *limits: Limit) -> None:
        self.limits.extend(limits)

    def part(self, role: Any, designation: Any, quantity: Any, article: Any = "", *, applies: Any = True) -> None:
        parts = self.method.parts
        number = len(parts.rows) + 1
        known = (as_expr(designation) != "") & (as_expr(quantity) > 0)
        listed = parts.put(number, "part_listed", attempt(when(applies, known, False), False))
        for column, value in zip(parts.columns, (role, designation, article, quantity), strict=False):
            parts.put(number, column.name, when(listed, attempt(value)))

    def note(self, *text: Any, applies: Any = True) -> None:
        name = f"note.{len(self.method.notes) + 1}"
        self.method.notes.append(Cell(name, attempt(when(applies, join(*text)))))

    def ruling(self, *names: str, applies: Any = True) -> None:
        self.method.rulings.extend((catalogs.ruling(name), attempt(applies, False)) for name in names)

    def chart(self, chart: Chart) -> None:
        self.method.chart = chart

    def finish(self, selected: Any, *examples: Example) -> Method:
        """`selected` is the part that the summary names."""
        method = self.method
        self.invalid_inputs.expr = join(*(when(fault, f", {label}") for label, fault in self.input_faults))
        cells = [each.cell for each in method.body if isinstance(each, Step) and not each.advisory]
        faults = [is_error(cell) for cell in cells]
        if method.table:
            grid = method.table.grid
            computed = [each.name for each in grid.columns if each.public and each.name not in method.table.inputs]
            faults += [is_error(over("sum", grid.cells(name))) for name in computed]
        valid = self.invalid_inputs == ""
        automatic = [
            Limit(
                "Inputs are complete and valid",
                holds=valid,
                tolerated=True,
                advice=join("Missing or invalid: ", Expr("drop_two", self.invalid_inputs), "."),
            ),
            Limit(
                "Every step has a result",
                holds=~any_of(faults),
                applies=valid & ~any_of(Expr("isna", size) for size in self.sizes),
                tolerated=True,
                advice="A step shows an error: the inputs lie outside the catalog's method.",
            ),
        ]
        method.outcome = {"part": Cell("part", attempt(selected))}
        method.outcome |= judge(method.checks, [*automatic, *self.limits])
        method.examples = list(examples)
        return method
