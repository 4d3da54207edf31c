"""Lays out any method as a sheet."""

from collections.abc import Sequence
from functools import cache

from calcs.core.evaluate import Evaluation
from calcs.core.expr import Cell, Entry, Expr, all_of, as_expr, attempt, join, when
from calcs.core.kinds import Kind, Quantity
from calcs.core.number_text import plain
from calcs.methods import Example, Method
from calcs.methods.model import Chart, Column, Grid, Heading, Input, Step
from workbook.sheets.plan import KEY_COLUMN, RECORD_LINE, WIDTH, Plan, Slot, add_footer, add_heading, height_for
from workbook.sheets.record import RECORD_NAME

LONGEST_INLINE_LIST = 255
CHART_LINE = "chart"
CHART_HEIGHT_PT = 250
SKETCH_LINE = "sketch"
SKETCH_HEIGHT_PT = 165
_NUMBER_LENGTH, _NAME_LENGTH = 7, 15


def number_format(digits: int | None) -> str:
    return "General" if digits is None else "#,##0" + ("." + "0" * digits if digits else "")


def options_of(kind: Kind) -> tuple[str, ...]:
    return tuple(map(plain, kind.among)) if isinstance(kind, Quantity) else kind.options


def series_line(number: int, point: int) -> str:
    return f"chart.{number}.{point}"


def _longest(expr: Expr) -> int:
    """About how many characters a text can run to."""
    if expr.op == "const":
        return len(str(expr.detail))
    if expr.op in ("if", "iferror"):
        return max(map(_longest, expr.args[-2:]))
    if expr.op == "&":
        return sum(map(_longest, expr.args))
    return _NUMBER_LENGTH if expr.op == "round" else _NAME_LENGTH


@cache
def plan_for(method: Method, example: Example | None) -> Plan:
    return _Layout(method, example).plan


class _Layout:
    def __init__(self, method: Method, example: Example | None) -> None:
        self.plan = plan = Plan(steps=set(method.results.values()))
        self.method = method
        self.helpers = list(method.helpers)
        self.printed: dict[str, Cell] = {}
        add_heading(plan, method.title, Cell("subtitle", self._subtitle(example)))
        self._verdict()
        self._inputs()
        plan.start_block(SKETCH_LINE, height_pt=SKETCH_HEIGHT_PT)
        self._body()
        self._grid(method.checks)
        if method.parts.rows:
            self._grid(method.parts)
        if method.chart:
            plan.start_block(CHART_LINE, height_pt=CHART_HEIGHT_PT)
        self._notes()
        add_footer(plan)
        self._hidden_lines(method.chart)
        for name, cell in [*((each.name, each.entry) for each in method.inputs.values()), *method.results.items()]:
            if "." not in name:
                self._name(name, [cell])
        plan.names[RECORD_NAME] = ((RECORD_LINE, 1),) * 2
        for block in method.body:
            if isinstance(block, Grid) and len(block.rows) > 1:
                for column in block.columns:
                    if column.public:
                        self._name(column.name, block.cells(column.name))

    def _notes(self) -> None:
        """In one cell, so that those that do not apply leave no gaps. They stay on the page of what is above them."""
        notes = self.method.notes
        self.helpers += notes
        self.plan.add("gap.notes", height_pt=9)
        text = Cell("notes", join(*(when(note != "", join("• ", note, "\n")) for note in notes)))
        height = sum(height_for(_longest(note.expr), WIDTH) - 4 for note in notes) + 4
        self.plan.add("notes", Slot(1, WIDTH, text, "note"), height_pt=height)

    def _name(self, name: str, cells: Sequence[Expr]) -> None:
        assert name not in self.plan.names, f"{self.method.name} uses the name {name} twice"
        self.plan.names[name] = (self.plan.places[id(cells[0])], self.plan.places[id(cells[-1])])

    def _subtitle(self, example: Example | None) -> Expr:
        """Also sets up the printed figures, which show only while the example's inputs are unchanged."""
        catalog = f"{self.method.catalog.maker}: {self.method.catalog.title}"
        if example is None:
            return as_expr(catalog)
        as_printed = Evaluation(self.method.entries(example.inputs))
        table = self.method.table
        rows_used = len(example.inputs[table.grid.name]) if table else 0
        inputs = [each for each in self.method.inputs.values() if each.name not in example.spare]
        inputs += [each for column in (table.inputs.values() if table else ()) for each in column[:rows_used]]
        compared = [each.cell for each in inputs] + ([table.count] if table else [])
        unchanged = Cell(
            "example_unchanged", attempt(all_of(cell == as_printed.value(cell) for cell in compared), False)
        )
        self.helpers.append(unchanged)
        self.printed = {
            name: Cell(f"{name}.printed", when(unchanged, each.value)) for name, each in example.printed.items()
        }
        origin = (
            f"the catalog's example, p. {example.source.page}" if example.source else "sample inputs, not the catalog's"
        )
        return join(catalog, when(unchanged, f".  {example.title} ({origin})"))

    def _verdict(self) -> None:
        outcome = self.method.outcome
        fields = [
            ("Verdict", outcome["verdict"], 1, 3, "verdict", "General"),
            ("Selected", outcome["part"], 4, 5, "outcome", "General"),
            ("Governing check", outcome["governing_check"], 9, 6, "outcome", "General"),
            ("Utilisation", outcome["utilisation"], 15, 2, "outcome", "0%"),
        ]
        self.plan.start_block(
            "outcome.labels", *(Slot(column, span, label, "heading_centre") for label, _, column, span, _, _ in fields)
        )
        self.plan.add(
            "outcome",
            *(Slot(column, span, cell, style, shown) for _, cell, column, span, style, shown in fields),
            height_pt=30,
        )
        self.plan.add("outcome.reason", Slot(1, WIDTH, outcome["verdict_reason"], "reason"), height_pt=42)
        self.plan.add(
            "outcome.not_checked",
            Slot(1, 2, Cell("not_checked.label", when(outcome["not_checked"] != "", "Not checked:")), "reason_label"),
            Slot(3, WIDTH - 2, outcome["not_checked"], "reason"),
            height_pt=28,
        )

    def _headed(self, key: str, title: str, *labels: tuple[int, int, str]) -> None:
        slots = [
            Slot(column, span, text, "heading_centre" if span < 4 else "heading_small") for column, span, text in labels
        ]
        self.plan.start_block(key, Slot(1, 5, title, "heading"), *slots)

    def _inputs(self) -> None:
        self._headed(
            "inputs",
            "Inputs: fill in the yellow cells",
            (6, 2, "Entry"),
            (8, 1, "Unit"),
            (9, 2, "Used"),
            (11, 6, "Allowed"),
        )
        for each in self.method.inputs.values():
            hint = _hint(each)
            self.plan.add(
                f"input.{each.name}",
                Slot(1, 4, each.kind.label, "label"),
                Slot(5, 1, each.kind.symbol, "symbol"),
                Slot(6, 2, each.entry, "entry"),
                Slot(8, 1, each.kind.unit, "unit"),
                Slot(9, 2, each.cell, "used"),
                Slot(11, 6, hint, "small"),
                height_pt=max(height_for(len(each.kind.label), 4, small=False), height_for(len(hint), 6)),
            )

    def _body(self) -> None:
        heading = ""
        for block in self.method.body:
            if isinstance(block, Heading):
                heading = block.title
            elif isinstance(block, Grid):
                self._grid(block)
                heading = heading or "Results"
            else:
                if heading:
                    printed = "Printed" if self.printed else ""
                    self._headed(
                        f"steps.{block.name}",
                        heading,
                        (6, 2, "Result"),
                        (8, 1, "Unit"),
                        (9, 2, printed),
                        (11, 5, "Working"),
                        (16, 1, "Page"),
                    )
                    heading = ""
                self._step(block)

    def _step(self, step: Step) -> None:
        kind, page = step.kind, step.source.page if step.source else ""
        slots = [Slot(1, 4, kind.label, "label"), Slot(5, 1, kind.symbol, "symbol")]
        height = max(height_for(len(kind.label), 4, small=False), height_for(len(page), 1))
        if step.cell.expr.op == "&":  # a phrase, such as an order line
            slots.append(Slot(6, 10, step.cell, "phrase"))
        else:
            length = _longest(step.working.expr)
            # The line of numbers is the longer of a working's two, and may wrap on its own.
            two_lines = "\n" in "".join(_texts(step.working.expr))
            height = max(height, height_for(length + 20 * two_lines, 5, at_least_lines=1 + two_lines))
            if isinstance(kind, Quantity):
                slots += [Slot(6, 2, step.cell, "result", number_format(step.digits)), Slot(8, 1, kind.unit, "unit")]
            else:
                slots.append(Slot(6, 3, step.cell, "result_text"))
            slots += [Slot(9, 2, self.printed.get(step.name), "printed"), Slot(11, 5, step.working, "small")]
        self.plan.add(f"step.{step.name}", *slots, Slot(16, 1, page, "page"), height_pt=height)

    def _grid(self, grid: Grid) -> None:
        columns: list[tuple[Column, list[Expr | None]]] = []
        for column in grid.columns:
            cells = grid.cells(column.name)
            columns.append((column, list(cells)))
            printed = [self.printed.get(cell.name) if isinstance(cell, Cell) else None for cell in cells]
            if any(cell is not None for cell in printed):
                columns.append(
                    (Column(f"{column.name}.printed", "Printed", unit=column.unit, digits=column.digits), list(printed))
                )
        spans = _spans([column for column, _ in columns])
        starts, visible, hidden = [], 1, KEY_COLUMN + 1
        for span in spans:
            starts.append(visible if span else hidden)
            visible, hidden = visible + span, hidden + (not span)
        placed = list(zip(columns, starts, spans, strict=True))

        self.plan.start_block(f"{grid.name}.title", Slot(1, WIDTH, grid.title, "heading"))
        if grid.caption:
            self.plan.add(
                f"{grid.name}.caption",
                Slot(1, WIDTH, grid.caption, "note"),
                height_pt=height_for(len(grid.caption), WIDTH),
            )
        headers = [
            Slot(
                start,
                span,
                f"{column.label}\n[{column.unit}]" if column.unit else column.label,
                "column_left" if column.content == "sentence" else "column",
            )
            for (column, _), start, span in placed
            if span
        ]
        self.plan.add(
            f"{grid.name}.header",
            *headers,
            height_pt=28 if any("\n" in str(slot.content) for slot in headers) else 16.5,
        )
        tallest_pt = 27.5 if len(grid.rows) > 20 else 54  # a long grid must fit on one page
        for number in range(len(grid.rows)):
            line = self.plan.add(f"{grid.name}.{number + 1}")
            for (column, contents), start, span in placed:
                cell = contents[number]
                shown = "0%" if column.content == "percent" else number_format(column.digits)
                if column.name in ("check_value", "check_limit"):
                    shown = "[>=1000]#,##0;[>=10]0.0;0.00"
                line.slots.append(Slot(start, span or 1, cell, _style(column, cell), shown))
                if column.content in ("sentence", "word") and isinstance(cell, Cell):
                    length = _longest(cell.expr) if column.content == "sentence" or cell.expr.op == "const" else 0
                    line.height_pt = max(line.height_pt, min(height_for(length, span), tallest_pt))

    def _hidden_lines(self, chart: Chart | None) -> None:
        plan = self.plan
        for helper in self.helpers:
            plan.add(f"helper.{helper.name}", Slot(1, 1, helper, "hidden"), hidden=True)
        for number, (name, xs, ys) in enumerate(chart.series if chart else ()):
            for point, values in enumerate(zip(xs, ys, strict=True)):
                cells = (
                    Slot(column, 1, Cell(f"chart: {name}", value), "hidden") for column, value in enumerate(values, 1)
                )
                plan.add(series_line(number, point), *cells, hidden=True)
        for each in self.method.all_inputs.values():
            options = options_of(each.kind)
            if len(",".join(options)) > LONGEST_INLINE_LIST and options not in plan.lists:
                lines = [
                    plan.add(f"list.{each.name}.{n}", Slot(1, 1, option, "hidden"), hidden=True)
                    for n, option in enumerate(options)
                ]
                plan.lists[options] = ((lines[0].key, 1), (lines[-1].key, 1))


def _texts(expr: Expr) -> list[str]:
    return [expr.detail] if isinstance(expr.detail, str) else [text for each in expr.args for text in _texts(each)]


def _hint(each: Input) -> str:
    allowed = each.kind.allowed if isinstance(each.kind, Quantity) else "from the list"
    return f"{each.need}; {allowed}. {each.hint}".strip()


def _style(column: Column, cell: Expr | None) -> str:
    if isinstance(cell, Entry):
        return "entry_small"
    if column.name.endswith(".printed"):
        return "printed"
    if column.name == "check_page":
        return "page"
    return {"sentence": "small", "status": "status", "hidden": "hidden"}.get(column.content, "figure")


def _spans(columns: Sequence[Column]) -> list[int]:
    """How many sheet columns each takes: 0 if hidden, 2 for a name, and sentences share what is left."""
    spans = [{"hidden": 0, "name": 2, "sentence": 0}.get(column.content, 1) for column in columns]
    sentences = [place for place, column in enumerate(columns) if column.content == "sentence"]
    spare = WIDTH - sum(spans)
    for order, place in enumerate(sentences):
        spans[place] = (spare + order) // len(sentences)
    assert sum(spans) <= WIDTH, "the grid is too wide for the page"
    return spans
